// Keeps what was made of each theory, with the premises that the work was seen to rest on.
//
// A result stands for as long as its premises do. So an edit to the prose of one theory leaves the
// others alone, and an edit to a declaration reaches those that have looked at their ancestors.
//
// The LaTeX itself is not stored. `watch` has it in memory, and `build` finds it where the last
// build has put it for TeX.
import path from "node:path";
import { memo } from "../../base/collections.js";
import { readIfPresent } from "../../base/files.js";
import { hash } from "../../base/hash.js";
import { loadEntry, saveEntry } from "../../base/store.js";
import { privateDirectory } from "../../project/outputs.js";
import { hashOf, type SourceFile } from "../../project/sources.js";
import type { Library } from "../../session/library.js";
import type { Plan } from "../../session/plan.js";
import { qualifiedName, type Theory } from "../../session/theory.js";
import type { ParsedTheory } from "../../syntax/spans.js";
import { PARTS, Premises, planKey, type Part, type Premise } from "./premises.js";

/** Names one result. */
export interface Question {
  theory: Theory;
  subject: string;
  /** The work's arguments, other than the theory and the plan. */
  given?: string;
}

/** What some work has made, and all that it has looked at. */
export interface Result<T> {
  value: T;
  premises: Premise[];
}

interface StoredResult {
  value: unknown;
  given?: string;
  /** Each with the value that it had. */
  premises: [Premise, string][];
}

interface StoredSession {
  plan: string;
  results: Record<string, StoredResult>;
}

function nameOf({ theory, subject }: Question): string {
  return `${theory.file ?? qualifiedName(theory)} ${subject}`;
}

/** By subject, the files that were made from a source. They go when it goes. */
function filesMade(): Map<string, SourceFile> {
  return new Map();
}

export class TheoryCache {
  private readonly file: string;
  private readonly stored: StoredSession;
  private readonly premises: Premises;
  /** Results not yet stored. Their premises are evaluated later, while TeX is at work. */
  private readonly fresh = new Map<Question, Result<unknown>>();
  /** The logic shares its answers among theories, so one may rest on what another's work read. */
  private readonly shared = new Map<string, Premise>();
  private readonly listed: Set<Theory>;
  private readonly parsed = new Map<Theory, ParsedTheory>();

  constructor(
    private readonly library: Library,
    plan: Plan,
    private readonly output: string,
  ) {
    this.file = path.join(privateDirectory(output), "theories");
    const listed = plan.theories.filter(({ role }) => role === "listed");
    this.listed = new Set(listed.map(({ theory }) => theory));

    const key = planKey(library, plan);
    const last = loadEntry<StoredSession>(this.file);
    this.stored = last?.plan === key ? last : { plan: key, results: {} };
    this.premises = new Premises(library, (part, theory) => this.keyOfPart(part, theory));
  }

  /** An earlier build's answer, if it still holds. Asking makes its files inputs of this build. */
  recall<T>(question: Question): Result<T> | undefined {
    const result: StoredResult | undefined = this.stored.results[nameOf(question)];
    if (!result || result.given !== question.given) return undefined;
    const holds = ([premise, value]: [Premise, string]): boolean =>
      this.premises.valueOf(premise, question.theory) === value;
    if (!result.premises.every(holds)) return undefined;
    return { value: result.value as T, premises: result.premises.map(([premise]) => premise) };
  }

  /** The value must be plain data. */
  keep<T>(question: Question, { value, premises }: Result<T>): void {
    for (const each of premises) {
      if (each.kind === "file" && !each.path.endsWith(".thy")) this.shared.set(each.path, each);
    }
    const usesLogic = premises.some(({ kind }) => kind === "ancestors");
    const shared = usesLogic ? this.shared.values() : [];
    this.fresh.set(question, { value, premises: [...premises, ...shared] });
  }

  /** Like `recall`, for a theory's LaTeX. The last build has put it at `place` in the output. */
  recallFile(question: Question, origin: string, place: string): SourceFile | undefined {
    const wanted = this.recall<string>(question)?.value;
    if (wanted === undefined) return undefined;

    const made = this.library.source(origin).derived(filesMade);
    const file = memo(made, question.subject, () => {
      const bytes = readIfPresent(path.join(this.output, place)) ?? Buffer.alloc(0);
      return { bytes, theory: origin };
    });
    return hashOf(file) === wanted ? file : undefined;
  }

  keepFile(question: Question, origin: string, { value, premises }: Result<SourceFile>): void {
    this.library.source(origin).derived(filesMade).set(question.subject, value);
    this.keep(question, { value: hashOf(value), premises });
  }

  /** Spares the cache parsing a theory itself. */
  offer(theory: Theory, parsed: ParsedTheory): void {
    this.parsed.set(theory, parsed);
  }

  save(): void {
    if (this.fresh.size === 0) return;
    // Evaluating a premise may add a result, which the loop then visits too.
    for (const [question, { value, premises }] of this.fresh) {
      const { theory, given } = question;
      const values = premises.map((each) => [each, this.premises.valueOf(each, theory)] as const);
      const known = values.filter((pair): pair is [Premise, string] => pair[1] !== undefined);
      if (known.length < values.length) continue;
      this.stored.results[nameOf(question)] = { value, given, premises: known };
    }
    this.fresh.clear();
    saveEntry(this.file, this.stored);
  }

  /** Only the listed theories are sure to be parsed, each before those that import it. */
  private keyOfPart(part: Part, theory: Theory): string | undefined {
    if (!this.listed.has(theory)) return undefined;

    const question = { theory, subject: part };
    const known = this.recall<string>(question);
    if (known) return known.value;
    const value = hash(PARTS[part](this.parsed.get(theory) ?? this.library.parse(theory)));
    this.keep(question, { value, premises: [{ kind: "text" }] });
    return value;
  }
}
