// The one model that both back ends read.
//
// A theory is a list of regions, and a region a list of pieces: tokens, and markup commands. Prose
// is a list of blocks, and a paragraph a list of inlines. Every `start` is an offset in the source.
import type { Source } from "../base/source.js";
import type { Doubt } from "../logic/terms/doubt.js";
import type { Run } from "../logic/terms/pretty.js";
import type { Token } from "../syntax/token.js";
import type { Basis } from "./basis.js";

/** A formal comment: a `note` in prose, text that is struck out, or the author's own LaTeX. */
export type Remark =
  | { kind: "note"; body: Block[] }
  | { kind: "cancel"; text: string }
  | { kind: "latex"; text: string; start?: number };

/** A part of a paragraph. One with `display` set stands on lines of its own. */
export type Inline =
  /** Plain prose is LaTeX too, and so of kind `latex`. */
  | Remark
  | { kind: "styled"; style: "emph" | "bold" | "footnote"; body: Block[] }
  | Formal
  /** Outer syntax, printed like the theory itself. */
  | { kind: "source"; pieces: Piece[]; display: boolean }
  /** A `path` may break after its slashes, and a `dotted` name after its dots. */
  | { kind: "typewriter"; text: string; display: boolean; path?: true; dotted?: true }
  | { kind: "url"; url: string }
  | { kind: "cite"; macro: string; location?: Block[]; keys: string[] }
  /** Each item is a subentry of the one before. A `main` entry marks a definition. */
  | { kind: "index"; items: { key: string; body: Block[] }[]; main: boolean }
  /** `name` is that of a LaTeX macro, such as `medskip`. */
  | { kind: "spacing"; name: string }
  | { kind: "rail"; rules: RailRule[] }
  /** A project's own antiquotation: LaTeX in which #1 to #9 stand for the arguments. */
  | { kind: "template"; latex: string; args: string[] }
  | Quotation;

/** Formal text, in the font of theories. */
export interface Formal {
  kind: "formal";
  parts: (Run | Remark)[];
  display: boolean;
  /** It stands outside \isa. */
  bare?: true;
  /** It is the source of an antiquotation, in place of what that would print. */
  unresolved?: true;
  /** Why Isabelle may print it differently. With any, it is marked as written. */
  doubts?: readonly Doubt[];
}

/**
 * One use of an antiquotation, and what it prints. That is exact unless `asWritten` or `unresolved`
 * is set. At most one of those is, and neither if there is a pin.
 */
export interface Quotation {
  kind: "quotation";
  name: string;
  /** As written, with white space reduced. */
  source: string;
  start: number;
  body: Inline[];
  /** The exact LaTeX from a real Isabelle, which takes the place of `body`. */
  pinned?: string;
  /** Set if `body` is our best reading, which may not be Isabelle's text. */
  asWritten?: Doubt;
  /** Set if neither the sources nor a pin can tell what it prints. */
  unresolved?: { cause: string; message: string };
  /** Tells this use from others of the same source, and survives edits to the prose. */
  anchor: () => string;
  /** The declarations that the result comes from. */
  basis: Basis;
}

/** Named after LaTeX's environments. */
export type ListKind = "itemize" | "enumerate" | "description";

/** A `paragraph` may hold empty lines: prose is split only where it has lists. */
export type Block =
  { kind: "paragraph"; body: Inline[] } | { kind: "list"; list: ListKind; items: Block[][] };

/** A part of a syntax diagram. In a list of them, each follows the one before. */
export type Rail =
  | { kind: "box"; terminal: boolean; label: Inline }
  | { kind: "newline" }
  | { kind: "choice"; branches: Rail[][] }
  /** `back` is in the order in which it is drawn, from left to right. */
  | { kind: "loop"; forth: Rail[]; back: Rail[] };

/** One syntax diagram. */
export interface RailRule {
  name?: Inline;
  body: Rail[];
}

/** A heading, `text`, `txt` or `text_raw`. */
export interface Markup {
  kind: "markup";
  role: "heading" | "prose" | "raw";
  /** The keyword, such as `subsection`. */
  command: string;
  start: number;
  body: Block[];
}

/** A remark among the tokens, or a quoted token with remarks inside. */
export interface Annotated {
  kind: "annotated";
  token: Token;
  parts: (Run | Remark)[];
}

/** The unit in which a theory is shown or hidden. */
export type Piece = Token | Markup | Annotated;

/** Neighbouring commands with the same tag. */
export interface Region {
  tag?: string;
  /** `before` and `after` are the white space that disappears with a tagged region. */
  before: Piece[];
  body: Piece[];
  after: Piece[];
}

/** All that a document shows of one theory. */
export interface TheoryDocument {
  name: string;
  source: Source;
  regions: Region[];
  /** In source order, nested ones included. */
  quotations: Quotation[];
}

/** The offset in the source where `piece` starts. */
export function startOf(piece: Piece): number {
  return piece.kind === "annotated" ? piece.token.start : piece.start;
}

/** Whatever their tags, in source order. */
export function allPieces(regions: Region[]): Piece[] {
  return regions.flatMap(({ before, body, after }) => [...before, ...body, ...after]);
}
