// Cuts a theory into the snippets that a paper can quote, and writes them for isadocsnippets.sty.
import { floorIndex, memo } from "../base/collections.js";
import {
  declaredNames,
  extentOf,
  markedRegions,
  type Declared,
  type Range,
} from "../document/excerpts.js";
import { lineEnd } from "../document/hiding/gaps.js";
import { hide } from "../document/hiding/hide.js";
import { allPieces, startOf, type Piece, type Region } from "../document/model.js";
import type { Translation } from "../document/translator.js";
import { hidingOf } from "../session/hiding.js";
import type { Options } from "../session/options.js";
import type { Plan } from "../session/plan.js";
import { endOf, isWhite } from "../syntax/token.js";
import { DecoratedWriter, type Decorations } from "./decorated.js";
import { decorationsOf, lookLines } from "./looks.js";
import { Output } from "./output.js";
import { Writer } from "./writer.js";

/** LaTeX by what \isasnippet calls it: `Theory.name`, `Theory.name proof` or `Theory:LINE`. */
export type Snippets = Map<string, string>;

/** Where a snippet stands, without and with its proof. */
interface Extent {
  statement: Range;
  whole: Range;
}

/** All the pieces of a theory, with a line end in place of each heading and text. */
function formalPieces(regions: Region[]): Piece[] {
  return allPieces(regions).map((piece) =>
    piece.kind === "markup" ? lineEnd(piece.start) : piece,
  );
}

/** What the snippets of one theory are cut from. */
interface Material {
  translation: Translation;
  /** Without those that isadoc_hide leaves out. */
  pieces: Piece[];
  decorations: Decorations | undefined;
}

/** Snippets hold no headings. */
const WRITER_OPTIONS = { headingPrefix: "" };

function latexOf(pieces: Piece[], decorations: Decorations | undefined): string {
  const out = new Output();
  const writer = decorations
    ? new DecoratedWriter(out, WRITER_OPTIONS, decorations)
    : new Writer(out, WRITER_OPTIONS);
  writer.pieces(pieces);
  return out.bytes.toString();
}

/** Without the white space at both ends, except what indents the first line. */
function trimmed(pieces: Piece[]): Piece[] {
  const first = pieces.findIndex((piece) => !isWhite(piece));
  const last = pieces.findLastIndex((piece) => !isWhite(piece));
  if (first < 0) return [];
  const indented = pieces[first - 1]?.kind === "blank";
  return pieces.slice(indented ? first - 1 : first, last + 1);
}

/** Gives the LaTeX of any range. It writes each once, for one command may declare many names. */
function rangeWriter({ pieces, decorations }: Material): (range: Range) => string {
  const starts = pieces.map(startOf);
  const firstFrom = (offset: number): number => floorIndex(starts, offset - 1) + 1;
  const written = new Map<string, string>();
  return ([from, to]) =>
    memo(written, `${from}-${to}`, () => {
      const inside = pieces.slice(firstFrom(from), firstFrom(to));
      return latexOf(trimmed(inside), decorations);
    });
}

function isQuotable({ declaration, written }: Declared): boolean {
  return !declaration.prefix && written !== undefined;
}

/** Every name with its extent, by precedence: the author's marks, full names, short names. */
function* namedExtents(translation: Translation): Generator<[name: string, extent: Extent]> {
  for (const [name, range] of markedRegions(translation)) {
    yield [name, { statement: range, whole: range }];
  }

  const declared = declaredNames(translation).filter(isQuotable);
  const extents = new Map<number, Extent>();
  const extent = (command: number): Extent =>
    memo(extents, command, () => extentOf(translation, command));
  for (const { name, command } of declared) yield [name, extent(command)];
  for (const { declaration, command } of declared) yield [declaration.name, extent(command)];
}

/** TeX could not read a snippet's name with one of these in it. */
const UNREADABLE = /[%#{}\s]/;

function namedSnippets(material: Material): Snippets {
  const { translation } = material;
  const write = rangeWriter(material);
  const snippets: Snippets = new Map();
  for (const [name, { statement, whole }] of namedExtents(translation)) {
    const key = `${translation.name}.${name}`;
    if (snippets.has(key) || UNREADABLE.test(key)) continue;
    snippets.set(key, write(statement));
    const hasProof = whole[1] > statement[1];
    if (hasProof) snippets.set(`${key} proof`, write(whole));
  }
  return snippets;
}

/** The LaTeX of each line of the source on which something is shown. */
function shownLines({ translation, pieces, decorations }: Material): Map<number, string> {
  const out = new Output();
  const starts: { line: number; offset: number }[] = [];
  const onLine = (line: number): void => void starts.push({ line, offset: out.bytes.length });
  const { source } = translation;
  new DecoratedWriter(out, WRITER_OPTIONS, { ...decorations, source, onLine }).pieces(pieces);

  return new Map(
    starts.map(({ line, offset }, at) => {
      const latex = out.bytes.toString("utf8", offset, starts.at(at + 1)?.offset);
      return [line, latex.replace(/(\\isanewline\n)+$/, "")];
    }),
  );
}

/** The lines of the source that have formal text, shown or not. */
function formalLines({ source, regions }: Translation): Set<number> {
  const lines = new Set<number>();
  for (const piece of allPieces(regions)) {
    if (piece.kind === "markup" || isWhite(piece)) continue;
    const token = piece.kind === "annotated" ? piece.token : piece;
    const last = source.lineOf(endOf(token) - 1);
    for (let line = source.lineOf(token.start); line <= last; line++) lines.add(line);
  }
  return lines;
}

/** One snippet for each line. One whose text is hidden, or shown on another, takes no room. */
function lineSnippets(material: Material): Snippets {
  const { name, source } = material.translation;
  const shown = shownLines(material);
  const formal = formalLines(material.translation);
  return new Map(
    source.lineStarts.map((_, at) => {
      const line = at + 1;
      return [`${name}:${line}`, shown.get(line) ?? (formal.has(line) ? "\\isanoline" : "")];
    }),
  );
}

/** `translation` must reveal hidden regions. Prose is left out, and tags have no effect. */
export function snippetsOf(translation: Translation, options: Options, plan: Plan): Snippets {
  const hiding = hidingOf(options);
  const regions = hiding ? hide(translation, hiding, () => "keep") : translation.regions;
  const material = {
    translation,
    pieces: formalPieces(regions),
    decorations: decorationsOf({ ...translation, regions }, options, plan),
  };
  return new Map([...namedSnippets(material), ...lineSnippets(material)]);
}

const FILE_HEAD =
  "% Generated by isadoc snippets. Load this file in the preamble.\n" +
  "\\RequirePackage{isabelle,isabellesym,isadocsnippets}%\n";

/** A text of this length is written once, however many names it has. */
const WORTH_SHARING = 200;

/** The file that a paper loads. It switches on the looks that any of `options` asks for. */
export function snippetsLatex(snippets: Snippets, options: Options[]): string {
  const firstNames = new Map<string, string>();
  const definitions = [...snippets].map(([name, latex]) => {
    const first = latex.length < WORTH_SHARING ? name : memo(firstNames, latex, () => name);
    const body = first === name ? latex : `\\isasamesnippet{${first}}`;
    return `\\isadefinesnippet{${name}}{%\n${body}}%\n`;
  });
  const looks = lookLines(options).map((line) => `${line}%\n`);
  return [FILE_HEAD, ...looks, ...definitions].join("");
}
