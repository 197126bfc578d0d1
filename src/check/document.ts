// What the rules know about the document that they check.
import { concatMap, unique } from "../base/collections.js";
import { escapeRegExp } from "../base/escape.js";
import type { Source } from "../base/source.js";
import type { Piece, Region } from "../document/model.js";
import type { Translation } from "../document/translator.js";
import { readMacros } from "../latex/macros.js";
import { withOwnTags } from "../latex/session.js";
import type { Project } from "../project/project.js";
import { documentFiles, ownLatex, readDocumentFiles, type Sources } from "../project/sources.js";
import { variantsOf, type Plan } from "../session/plan.js";
import { tagAction, type Variant } from "../session/variants.js";
import { isWhite } from "../syntax/token.js";
import { CitationKeys } from "./citation-keys.js";

/** A theory with one of these in its prose may define or load something for the whole document. */
const ACTS_AS_PREAMBLE = /\\(def|let|\w*command|input|bibitem)\b/;

function actsAsPreamble({ text }: Source): boolean {
  return ACTS_AS_PREAMBLE.test(text);
}

/** All that the document knows of a theory. A build has this without translating it again. */
export interface Outline {
  name: string;
  source: Source;
  filledTags: (string | null)[];
}

/** The tags of the regions that hold more than white space, with null for those that have none. */
export function filledTags(regions: Region[]): Outline["filledTags"] {
  const filled = regions.filter(({ body }) => !body.every(isWhite));
  return unique(filled.map(({ tag }) => tag ?? null));
}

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
  readonly variants: Variant[];
  private readonly inputMacros: string;
  private keys?: CitationKeys;

  /** `theories` are those that are not under `document = false`. */
  constructor(
    readonly project: Project,
    readonly plan: Plan,
    readonly theories: Outline[],
  ) {
    this.files = readDocumentFiles(project, documentFiles(project, plan));
    this.ownLatex = ownLatex(this.files);
    this.variants = variantsOf(plan).map((variant) => withOwnTags(variant, this.ownLatex));

    const preambles = theories.filter(({ source }) => source.derived(actsAsPreamble));
    this.allLatex = [this.ownLatex, ...preambles.map(({ source }) => source.text)].join("\n");
    this.inputMacros = inputMacros(this.allLatex);
    this.readsSession = !this.hasOwnFiles || plan.file !== undefined || this.reads("session");
  }

  get hasOwnFiles(): boolean {
    return this.files.size > 0;
  }

  get citationKeys(): CitationKeys {
    this.keys ??= new CitationKeys(this.files, this.allLatex);
    return this.keys;
  }

  /**
   * All of the document that a rule which runs in a build may use when it looks at one theory.
   * The build keeps that theory's findings for as long as this is the same.
   */
  settingOf(theory: { name: string }): unknown {
    return [this.ownLatex, this.variants, this.prints(theory)];
  }

  /** Whether TeX will read a theory's file. */
  prints({ name }: { name: string }): boolean {
    return this.readsSession || this.reads(name);
  }

  /** Whether at least one variant shows the regions with this tag. */
  shows(tag: string | null): boolean {
    return tag === null || this.variants.some((variant) => tagAction(variant, tag) === "keep");
  }

  visiblePieces({ regions }: Translation): Piece[] {
    return concatMap(regions, ({ tag = null, body }) => (this.shows(tag) ? body : []));
  }

  /** Whether the LaTeX has `\input{name}`, or something to that effect. */
  private reads(name: string): boolean {
    const wholeName = String.raw`${escapeRegExp(name)}\b(?![-\w])`;
    return new RegExp(String.raw`${this.inputMacros}\s*\{?\s*${wholeName}`).test(this.allLatex);
  }
}
