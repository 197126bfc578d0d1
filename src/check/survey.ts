// Shows each rule the parts of a session that it looks at.
import { memo } from "../base/collections.js";
import { diagnostic, tolerating, type Diagnostic } from "../base/diagnostic.js";
import { statOf } from "../base/files.js";
import type { Translation } from "../document/translator.js";
import { lazy } from "../logic/context/site.js";
import { Signature } from "../logic/names/signature.js";
import { translatorOf } from "../project/translator.js";
import type { PlannedTheory } from "../session/plan.js";
import type { CheckedDocument } from "./document.js";
import { FormalTheory } from "./formal.js";
import { PrintedTheory } from "./printed.js";
import type { Finding, Rule } from "./rule.js";
import { RULES } from "./rules/index.js";
import { statementsToRead } from "./suspects.js";

/** The theories in which Isabelle would find no fault that we can find. */
export interface Cleared {
  has(theory: PlannedTheory): boolean;
  add(theory: PlannedTheory): void;
}

export interface SurveyOptions {
  /** In place of all. */
  rules?: readonly Rule[];
  /** Parse and type every statement, however long that takes. */
  allTerms?: boolean;
  /** What need not be looked at again. */
  cleared?: Cleared;
}

/** Up to so many bytes of theories, a session is quick to read in full. */
const SMALL_SESSION = 20_000;

/** One misspelt word can break several rules. */
function firstAtEachPlace(found: Diagnostic[]): Diagnostic[] {
  const byPlace = new Map<string, Diagnostic>();
  for (const each of found) memo(byPlace, `${each.line}:${each.column}`, () => each);
  return [...byPlace.values()];
}

export class Survey {
  private readonly rules: readonly Rule[];
  private readonly readsAllTerms: boolean;
  private readonly cleared?: Cleared;

  constructor(
    private readonly document: CheckedDocument,
    { rules = RULES, allTerms = false, cleared }: SurveyOptions,
  ) {
    const sizes = document.plan.theories.map(({ file }) => statOf(file)?.size ?? 0);
    this.readsAllTerms = allTerms || sizes.reduce((sum, size) => sum + size, 0) <= SMALL_SESSION;
    this.rules = rules;
    this.cleared = cleared;
  }

  /** Theory by theory, and then about the whole document. Each list takes a moment's work. */
  *findings(): Generator<Diagnostic[]> {
    const { document } = this;
    for (const planned of document.plan.theories) {
      const shown = document.theories.find(({ source }) => source.file === planned.file);
      if (shown) yield* this.inDocument(shown);
      // What document_theories adds is another session's to answer for.
      if (planned.role === "extra" || this.cleared?.has(planned)) continue;

      let isClear = true;
      for (const found of this.inFormalText(planned, shown)) {
        isClear &&= found.length === 0;
        yield found;
      }
      if (isClear) this.cleared?.add(planned);
    }
    yield this.apply((rule) => rule.document?.(document));
  }

  private *inDocument(theory: Translation): Generator<Diagnostic[]> {
    const { document } = this;
    yield this.apply((rule) => rule.source?.(theory, document));
    if (!document.prints(theory)) return;
    const printed = new PrintedTheory(theory, document);
    yield this.apply((rule) => rule.printed?.(printed, document));
  }

  private *inFormalText(planned: PlannedTheory, shown?: Translation): Generator<Diagnostic[]> {
    if (!this.rules.some((rule) => "formal" in rule || "statement" in rule)) return;
    const theory = this.formalTheory(planned, shown);
    if (!theory) return;
    yield firstAtEachPlace(this.apply((rule) => rule.formal?.(theory)));
    for (const step of statementsToRead(theory, this.readsAllTerms)) {
      yield this.apply((rule) => rule.statement?.(step, theory));
    }
  }

  /** A theory that no document shows has not been read yet. Undefined if it cannot be. */
  private formalTheory({ theory }: PlannedTheory, shown?: Translation): FormalTheory | undefined {
    const { project } = this.document;
    const { library } = project;
    if (shown) return new FormalTheory(theory, shown.parsed, shown.signature, library);

    const parsed = tolerating(() => library.parse(theory));
    const signature = lazy(() => new Signature(translatorOf(project).registry, theory));
    return parsed && new FormalTheory(theory, parsed, signature, library);
  }

  private apply(look: (rule: Rule) => Iterable<Finding> | undefined): Diagnostic[] {
    return this.rules.flatMap((rule) =>
      [...(look(rule) ?? [])].map(({ severity = rule.severity, message, hint, at }) =>
        diagnostic(severity, rule.code, message, hint, at),
      ),
    );
  }
}
