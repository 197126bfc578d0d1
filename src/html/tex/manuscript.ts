// What the pages of one session share as parts of one LaTeX document.
//
// A reference, a citation or a picture cannot be written until the whole document has been read.
// It leaves a mark, its index between two NULs, which no user's text can hold.
import type { Position } from "../../base/diagnostic.js";
import type { Bibliography } from "../../latex/bibliography.js";
import type { SitePath } from "../paths.js";
import { Counters } from "./counters.js";
import type { Sheet } from "./sheet.js";
import { Works } from "./works.js";

/** The surroundings of a session's document. Files are named as TeX would name them. */
export interface DocumentFiles {
  has(name: string): boolean;
  text(name: string): { text: string; file: string } | undefined;
  bibliography(): Bibliography;
  /** Reads the theories that `\input{name}` stands for, if any, and returns HTML in its place. */
  theories(name: string): string | undefined;
  /** Where the site has the document's PDF. */
  pdf?: SitePath;
}

/** What a \label names. */
export interface Target {
  /** In HTML. Empty for what the PDF does not number. */
  number: string;
  /** Such as "Section" or "Lemma". */
  noun: string;
  /** What \autoref says in its place, if that differs. In HTML. */
  autoNoun?: string;
  /** In HTML. */
  title?: string;
}

export interface Label {
  target: Target;
  page: SitePath;
  id: string;
}

/** A part of the text that only TeX can set. */
export interface Picture {
  latex: string;
  /** A `block` takes the width of the text, and a `line` only the room that it needs. */
  shape: "line" | "block";
  /** The definitions that the document has made before it, after its preamble. */
  setup: string;
  position: Partial<Position>;
  /** Set once TeX has drawn it. */
  image?: Image;
}

/** Its measures are in units of the document's font size. */
export interface Image {
  path: SitePath;
  width: number;
  height: number;
  /** How far it reaches below the line. */
  depth: number;
}

const MARKS = /\0(\d+)\0/g;

export class Manuscript {
  readonly counters = new Counters();
  readonly labels = new Map<string, Label>();
  readonly works: Works;
  readonly pictures: Picture[] = [];
  /** The PNG and JPEG files that the pages show. */
  readonly photographs = new Set<string>();
  /** The options of each package that it loads. */
  readonly packages = new Map<string, string>();
  /** Those of its class. */
  classOptions = "";
  /** What \graphicspath puts before the name of an image. */
  imageDirectories: string[] = [];
  /** The definitions since \begin{document}, as LaTeX, by what they define. */
  readonly setup = new Map<string, string>();
  /** KaTeX's HTML by formula, or undefined where it failed. Most formulas come many times. */
  readonly formulas = new Map<string, string | undefined>();
  /** The tags whose commands the PDF lacks. */
  readonly droppedTags = new Set(["invisible"]);
  /** The files that are being read. */
  readonly openFiles = new Set<string>();
  inPreamble = false;

  private readonly pending: ((sheet: Sheet) => string)[] = [];

  /** `place` is the session's directory in the site. */
  constructor(
    readonly files: DocumentFiles,
    readonly place: SitePath,
  ) {
    this.works = new Works(() => files.bibliography());
  }

  /** The mark for HTML that `write` gives when the document has been read. */
  later(write: (sheet: Sheet) => string): string {
    return `\0${this.pending.push(write) - 1}\0`;
  }

  /** Replaces the marks in some HTML of `sheet`. */
  complete(html: string, sheet: Sheet, open: number[] = []): string {
    return html.replace(MARKS, (_, digits: string) => {
      const index = Number(digits);
      // The title of a section may refer to that section by its title.
      if (open.includes(index)) return "";
      return this.complete(this.pending[index]?.(sheet) ?? "", sheet, [...open, index]);
    });
  }
}
