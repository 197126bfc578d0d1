// Phase 1, translate: each theory of a session to its LaTeX.
//
// Invariant: a theory is read once for all variants. Tags are only marked here; what they hide is
// decided when TeX reads isabelletags.sty. Nothing is written to the output.
import { unique } from "../base/collections.js";
import { fail, type Report } from "../base/diagnostic.js";
import type { Translation } from "../document/translator.js";
import { texFileName } from "../latex/escape.js";
import { theoryLatex } from "../latex/theory.js";
import type { Project } from "../project/project.js";
import { translatorOf } from "../project/translator.js";
import { hidesAnything } from "../session/hiding.js";
import type { Plan } from "../session/plan.js";
import type { Variant } from "../session/variants.js";

/** A theory that the document shows, with all that the later phases need to know of it. */
export interface ShownTheory {
  kind: "shown";
  /** Its file in the document's directory. */
  name: string;
  /** The path of its .thy file. */
  origin: string;
  /** In UTF-8. It depends on the variant only where text must not reach the LaTeX at all. */
  latex: Buffer | ((variant: Variant) => Buffer);
  /** The theory's own text. */
  text: string;
  tags: string[];
}

/** A theory that is left out. It still gets a file, for root.tex may \input it. */
export interface OmittedTheory {
  kind: "omitted";
  name: string;
}

export type TranslatedTheory = ShownTheory | OmittedTheory;

export interface TranslateOptions {
  /** Translate only this theory, and omit the others. */
  only?: string;
  /** Sees each theory before it becomes LaTeX. */
  prepare?: (translation: Translation) => void;
  /** What a variant's tags drop or fold stays out of its LaTeX. */
  omitsSkipped?: boolean;
}

/** The files of a document's directory that no theory may be named after. */
const RESERVED = ["root.tex", "session.tex"];

/** The theories of `plan`, in its order. */
export function translateTheories(
  project: Project,
  plan: Plan,
  report: Report,
  { only, prepare, omitsSkipped }: TranslateOptions,
): TranslatedTheory[] {
  return plan.theories.map((planned): TranslatedTheory => {
    const { theory, file, role } = planned;
    const name = texFileName(theory.name);
    if (RESERVED.includes(name)) {
      const message = `a theory called ${theory.name} would replace the document's ${name}`;
      fail("session", message, "rename the theory", { file, line: 1, column: 1 });
    }

    const wanted = only === undefined || only === theory.name;
    if (role === "hidden" || !wanted) return { kind: "omitted", name };

    const translation = translatorOf(project).translate(planned, plan.session, report);
    prepare?.(translation);
    const latexOf = (variant?: Variant): Buffer =>
      theoryLatex(translation, planned, plan, { variant, omitsSkipped });
    const variesByVariant = omitsSkipped === true || hidesAnything(planned.options);
    return {
      kind: "shown",
      name,
      origin: file,
      latex: variesByVariant ? latexOf : latexOf(),
      text: translation.source.text,
      tags: unique(translation.regions.flatMap(({ tag }) => tag ?? [])),
    };
  });
}
