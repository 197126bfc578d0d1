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

export interface SurveyOptions {
  /** In place of all. */
  rules?: readonly Rule[];
  /** Parse and type every statement, however long that takes. */
  allTerms?: boolean;
}

/** Up to so many bytes of theories, a session is quick to read in full. */
const SMALL_SESSION = 20_000;

function placeOf({ line, column }: Diagnostic): string {
  return `${line}:${column}`;
}

/** One misspelt word can break several rules. Only the first to speak of a place is heard. */
function* firstAtEachPlace(lists: Iterable<Diagnostic[]>): Generator<Diagnostic[]> {
  const byPlace = new Map<string, Diagnostic>();
  const isFirst = (each: Diagnostic): boolean => memo(byPlace, placeOf(each), () => each) === each;
  for (const found of lists) yield found.filter(isFirst);
}

/** It gives its findings in lists, each of which takes a moment's work. */
export class Survey {
  readonly readsAllTerms: boolean;
  private readonly rules: readonly Rule[];

  constructor(
    private readonly document: CheckedDocument,
    { rules = RULES, allTerms = false }: SurveyOptions,
  ) {
    const sizes = document.plan.theories.map(({ file }) => statOf(file)?.size ?? 0);
    this.readsAllTerms = allTerms || sizes.reduce((sum, size) => sum + size, 0) <= SMALL_SESSION;
    this.rules = rules;
  }

  /** Theory by theory, and then about the whole document. */
  *findings(translations: Translation[]): Generator<Diagnostic[]> {
    for (const planned of this.document.plan.theories) {
      const shown = translations.find(({ source }) => source.file === planned.file);
      const inDocument = shown ? [...this.inDocument(shown)].flat() : [];
      yield inDocument;

      // A misspelt symbol stops both LaTeX and Isabelle, and is reported once.
      const errors = inDocument.filter(({ severity }) => severity === "error");
      const taken = new Set(errors.map(placeOf));
      for (const found of this.inFormalText(planned, shown)) {
        yield found.filter((each) => !taken.has(placeOf(each)));
      }
    }
    yield* this.aboutDocument();
  }

  *inDocument(theory: Translation): Generator<Diagnostic[]> {
    const { document } = this;
    yield* this.apply((rule) => rule.source?.(theory, document));
    if (!document.prints(theory)) return;
    const printed = new PrintedTheory(theory, document);
    yield* this.apply((rule) => rule.printed?.(printed, document));
  }

  /** `shown` saves reading the theory again. */
  *inFormalText(planned: PlannedTheory, shown?: Translation): Generator<Diagnostic[]> {
    // What document_theories adds is another session's to answer for.
    if (planned.role === "extra") return;
    if (!this.rules.some((rule) => "formal" in rule || "statement" in rule)) return;
    const theory = this.formalTheory(planned, shown);
    if (!theory) return;
    yield* firstAtEachPlace(this.apply((rule) => rule.formal?.(theory)));
    for (const step of statementsToRead(theory, this.readsAllTerms)) {
      yield* this.apply((rule) => rule.statement?.(step, theory));
    }
  }

  aboutDocument(): Generator<Diagnostic[]> {
    return this.apply((rule) => rule.document?.(this.document));
  }

  /** Undefined if the theory has not been read yet, and cannot be. */
  private formalTheory({ theory }: PlannedTheory, shown?: Translation): FormalTheory | undefined {
    const { project } = this.document;
    const { library } = project;
    if (shown) return new FormalTheory(theory, shown.parsed, shown.signature, library);

    const parsed = tolerating(() => library.parse(theory));
    const signature = lazy(() => new Signature(translatorOf(project).registry, theory));
    return parsed && new FormalTheory(theory, parsed, signature, library);
  }

  /** A list for each rule that `look` applies. */
  private *apply(look: (rule: Rule) => Iterable<Finding> | undefined): Generator<Diagnostic[]> {
    for (const rule of this.rules) {
      const findings = look(rule);
      if (!findings) continue;
      yield [...findings].map(({ severity = rule.severity, message, hint, at }) =>
        diagnostic(severity, rule.code, message, hint, at),
      );
    }
  }
}
