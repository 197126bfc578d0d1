// The text of a theory as HTML: its source with anchors and foldable proofs, and its prose typeset.
// Unlike the document, it shows every command, whatever its tag.
import { append } from "../base/collections.js";
import { declaredNames, extentOf } from "../document/excerpts.js";
import { allPieces, startOf, type Annotated, type Markup, type Piece } from "../document/model.js";
import type { Translation } from "../document/translator.js";
import { isDelimited } from "../syntax/token.js";
import { element } from "./elements.js";
import { formalHtml } from "./formal.js";
import { anchorId } from "./paths.js";
import { Prose, type SessionProse } from "./prose.js";
import { LinkedTokens, quotedHtml, tokenHtml, type Links } from "./tokens.js";

/** A line of a theory's outline. */
export interface Heading {
  /** As in `<h2>`. */
  level: number;
  id: string;
  /** It holds no links, so that it can stand in one. */
  html: string;
}

export interface TheoryHtml {
  html: string;
  outline: Heading[];
}

/** Level 1 is the theory's name. */
const HEADING_LEVELS = new Map([
  ["chapter", 2],
  ["header", 2],
  ["section", 2],
  ["sect", 2],
  ["subsection", 3],
  ["subsect", 3],
  ["subsubsection", 4],
  ["subsubsect", 4],
  ["paragraph", 5],
]);
const LOWEST_LEVEL = 6;

const FOLD_BUTTON =
  '<button class="fold" aria-expanded="true" aria-label="Fold or unfold this proof"></button>';

const ANCHOR_TAGS = /<\/?a\b[^>]*>/g;
const CONTAINER_TAGS = /<\/?(div|figure|blockquote)\b[^>]*>/g;

export function theoryHtml(
  translation: Translation,
  session: SessionProse,
  links: Links,
): TheoryHtml {
  return new TheoryWriter(translation, session, links).write();
}

/** For a theory that does not parse. */
export function plainTheoryHtml(text: string): TheoryHtml {
  return { html: `<div class="source">${formalHtml(text)}</div>`, outline: [] };
}

/** The ids of what each command declares, by its index. Of two equal ids, the first counts. */
function anchorsByCommand(translation: Translation): Map<number, string[]> {
  const anchors = new Map<number, string[]>();
  const taken = new Set<string>();
  for (const { kind, name, command } of declaredNames(translation)) {
    const id = anchorId(kind, name);
    if (!taken.has(id)) append(anchors, command, id);
    taken.add(id);
  }
  return anchors;
}

/** Walks once through the pieces of a theory, and through its commands in step with them. */
class TheoryWriter {
  private readonly prose: Prose;
  private readonly tokens: LinkedTokens;
  private readonly anchors: Map<number, string[]>;
  private readonly output: string[] = [];
  private readonly outline: Heading[] = [];
  /** The index of the first command that has not been reached. */
  private nextCommand = 0;
  /** The offset at which the open proof ends, while one is open. */
  private proofEnd: number | undefined;

  constructor(
    private readonly translation: Translation,
    session: SessionProse,
    links: Links,
  ) {
    this.prose = new Prose(session, (pieces) => pieces.map((each) => this.unlinked(each)).join(""));
    this.tokens = new LinkedTokens(translation, links);
    this.anchors = anchorsByCommand(translation);
  }

  write(): TheoryHtml {
    let afterProse = false;
    for (const piece of allPieces(this.translation.regions)) {
      const offset = startOf(piece);
      this.closeProofBefore(offset);
      // Prose is a block of its own, so the empty lines after it would be too many.
      if (afterProse && piece.kind === "newline") continue;

      this.enterCommandsUpTo(offset);
      this.output.push(this.linked(piece));
      afterProse = piece.kind === "markup";
    }
    this.closeProofBefore(Infinity);

    const html = `<div class="source">${this.output.join("")}</div>\n${this.prose.references()}`;
    return { html, outline: this.outline };
  }

  /** Writes what stands before each command that starts by `offset`: anchors, and a fold. */
  private enterCommandsUpTo(offset: number): void {
    const { tokens, commands } = this.translation.parsed;
    for (; this.nextCommand < commands.length; this.nextCommand++) {
      const index = this.nextCommand;
      const { first, depth } = commands[index];
      if (tokens[first].start > offset) return;

      for (const id of this.anchors.get(index) ?? []) this.output.push(`<a id="${id}"></a>`);
      const startsProof = depth > 0 && commands[index - 1].depth === 0;
      if (startsProof) this.openProof(index - 1, offset);
    }
  }

  /** `statement` is the index of the command that states the goal. */
  private openProof(statement: number, offset: number): void {
    const [, end] = extentOf(this.translation, statement).whole;
    // A proof between (*<*) and (*>*) has left no pieces, so it is behind us already.
    if (end <= offset) return;
    this.output.push(`${FOLD_BUTTON}<div class="proof">`);
    this.proofEnd = end;
  }

  private closeProofBefore(offset: number): void {
    if (this.proofEnd === undefined || offset < this.proofEnd) return;
    this.output.push("</div>");
    this.proofEnd = undefined;
  }

  /** A piece of the theory itself. */
  private linked(piece: Piece): string {
    if (piece.kind === "markup" || piece.kind === "annotated") return this.unlinked(piece);
    const current = Math.max(0, this.nextCommand - 1);
    return this.tokens.html(piece, this.translation.parsed.commands[current]);
  }

  /** A piece whose names are not looked up, such as one that prose quotes. */
  private unlinked(piece: Piece): string {
    if (piece.kind === "markup") return this.markup(piece);
    if (piece.kind === "annotated") return this.annotated(piece);
    return tokenHtml(piece);
  }

  /** A remark among the tokens is typeset. One inside a quoted token stays as it is written. */
  private annotated({ token, parts }: Annotated): string {
    return isDelimited(token) ? quotedHtml(formalHtml(token.text)) : this.prose.runs(parts);
  }

  private markup({ role, command, body }: Markup): string {
    const html = this.prose.blocks(body);
    if (role === "heading") return this.heading(HEADING_LEVELS.get(command) ?? LOWEST_LEVEL, html);

    // A text that only opens a figure, or only adjusts the layout, shows nothing.
    const isEmpty = html.replace(CONTAINER_TAGS, "").trim() === "";
    return isEmpty ? "" : `<div class="prose">${html}</div>`;
  }

  private heading(level: number, html: string): string {
    const id = `section-${this.outline.length + 1}`;
    this.outline.push({ level, id, html: html.replace(ANCHOR_TAGS, "") });
    return element(`h${level} class="prose" id="${id}"`, html);
  }
}
