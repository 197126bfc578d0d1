// What the rules know about the document that they check.
import { escapeRegExp } from "../base/escape.js";
import type { Piece } from "../document/model.js";
import type { Translation } from "../document/translator.js";
import { readMacros } from "../latex/macros.js";
import { withOwnTags } from "../latex/session.js";
import type { Project } from "../project/project.js";
import { documentFiles, ownLatex, readDocumentFiles, type Sources } from "../project/sources.js";
import { variantsOf, type Plan } from "../session/plan.js";
import { tagAction, type Variant } from "../session/variants.js";
import { CitationKeys } from "./citation-keys.js";

/** A theory with one of these in its prose may define or load something for the whole document. */
const ACTS_AS_PREAMBLE = /\\(def|let|\w*command|input|bibitem)\b/;

/** A pattern for the macros that read a file: those of LaTeX, and any that `latex` adds. */
function inputMacros(latex: string): string {
  const own = [...readMacros(latex)]
    .filter(([, { body }]) => /\\(input|include)\s*\{#\d/.test(body))
    // The file's name need not be the first argument.
    .map(([name]) => String.raw`${name}(?:\{[^{}]*\})*`);
  return String.raw`\\(${["input", "include", ...own].join("|")})`;
}

export class CheckedDocument {
  /** The author's document_files. Without any, the document is made from our own root.tex. */
  readonly files: Sources;
  /** The LaTeX in those files, without comments. */
  readonly ownLatex: string;
  /** That, and the text of each theory that may add to it. */
  readonly allLatex: string;
  /** Whether the document reads session.tex, and so all of `theories`. */
  readonly readsSession: boolean;
  readonly citationKeys: CitationKeys;
  readonly variants: Variant[];
  private readonly inputMacros: string;

  /** `theories` are those that are not under `document = false`. */
  constructor(
    readonly project: Project,
    readonly plan: Plan,
    readonly theories: Translation[],
  ) {
    this.files = readDocumentFiles(project, documentFiles(project, plan));
    this.ownLatex = ownLatex(this.files);
    this.variants = variantsOf(plan).map((variant) => withOwnTags(variant, this.ownLatex));

    const texts = this.theories.map(({ source }) => source.text);
    const preambles = texts.filter((text) => ACTS_AS_PREAMBLE.test(text));
    this.allLatex = [this.ownLatex, ...preambles].join("\n");
    this.citationKeys = new CitationKeys(this.files, this.allLatex);
    this.inputMacros = inputMacros(this.allLatex);
    this.readsSession = !this.hasOwnFiles || plan.file !== undefined || this.reads("session");
  }

  get hasOwnFiles(): boolean {
    return this.files.size > 0;
  }

  /** Whether TeX will read a theory's file. */
  prints({ name }: Translation): boolean {
    return this.readsSession || this.reads(name);
  }

  /** The pieces of a theory that at least one variant shows. */
  visiblePieces({ regions }: Translation): Piece[] {
    const isKept = (tag: string): boolean =>
      this.variants.some((variant) => tagAction(variant, tag) === "keep");
    return regions.flatMap(({ tag, body }) => (tag === undefined || isKept(tag) ? body : []));
  }

  /** Whether the LaTeX has `\input{name}`, or something to that effect. */
  private reads(name: string): boolean {
    const wholeName = String.raw`${escapeRegExp(name)}\b(?![-\w])`;
    return new RegExp(String.raw`${this.inputMacros}\s*\{?\s*${wholeName}`).test(this.allLatex);
  }
}
