// The text of a theory as HTML.
import { append } from "../base/collections.js";
import { escapeHtml } from "../base/escape.js";
import { declaredNames, extentOf } from "../document/excerpts.js";
import { allPieces, startOf, type Markup, type Piece } from "../document/model.js";
import { References, type Reference } from "../document/references.js";
import type { Translation } from "../document/translator.js";
import type { Space } from "../logic/names/scope.js";
import { colourOf } from "../syntax/keywords.js";
import { longIdentifierEnd } from "../syntax/scan.js";
import { bodyOf, contentOf, isDelimited, type Token } from "../syntax/token.js";
import { formalHtml } from "./formal.js";
import { anchorId } from "./page.js";
import { Prose, type SessionProse } from "./prose.js";

const HEADING_LEVELS: Record<string, number> = {
  chapter: 2,
  header: 2,
  section: 2,
  sect: 2,
  subsection: 3,
  subsect: 3,
  subsubsection: 4,
  subsubsect: 4,
  paragraph: 5,
};
const TERM_SPACES: Space[] = ["constant", "type"];
/** In a term: a symbol, or a name that is not a type variable or schematic. */
const TERM_PART = /\\<\^?\w+>|[?']?[A-Za-z]/g;

export interface Links {
  /** The URL of a declaration, if it has a page. */
  declaration(reference: Reference): string | undefined;
  /** The URL of a theory that the header imports, or of a file that a command loads. */
  imported(spec: string): string | undefined;
  loaded(path: string): string | undefined;
}

export interface Heading {
  level: number;
  id: string;
  html: string;
}

export class TheoryHtml {
  readonly outline: Heading[] = [];
  private readonly prose: Prose;
  private readonly references: References;
  private command = 0;

  constructor(
    private readonly translation: Translation,
    session: SessionProse,
    private readonly links: Links,
  ) {
    this.prose = new Prose(session, (pieces) =>
      pieces.map((piece) => this.piece(piece, true)).join(""),
    );
    this.references = new References(translation);
  }

  render(): string {
    const {
      regions,
      parsed: { tokens, commands },
    } = this.translation;
    const anchors = new Map<number, string[]>();
    const taken = new Set<string>();
    for (const { kind, name, command } of declaredNames(this.translation)) {
      const id = anchorId(kind, name);
      if (!taken.has(id)) append(anchors, command, id);
      taken.add(id);
    }
    const html: string[] = [];
    let next = 0;
    let proofEnd = -1;
    let afterProse = false;
    for (const piece of allPieces(regions)) {
      const start = startOf(piece);
      if (proofEnd >= 0 && start >= proofEnd) html.push("</div>");
      if (start >= proofEnd) proofEnd = -1;
      // Prose is a block of its own, so the empty lines after it would be too many.
      if (piece.kind === "newline" && afterProse) continue;
      for (; next < commands.length && tokens[commands[next].first].start <= start; next++) {
        this.command = next;
        for (const id of anchors.get(next) ?? []) html.push(`<a id="${id}"></a>`);
        if (
          commands[next].depth === 0 ||
          commands[next - 1].depth > 0 ||
          (proofEnd = extentOf(this.translation, next - 1).whole[1]) <= start
        )
          continue;
        html.push(
          '<button class="fold" aria-expanded="true" aria-label="Fold or unfold this proof"></button><div class="proof">',
        );
      }
      if (proofEnd <= start) proofEnd = -1;
      html.push(this.piece(piece, false));
      afterProse = piece.kind === "markup";
    }
    return `<div class="source">${html.join("")}${proofEnd >= 0 ? "</div>" : ""}</div>\n${this.prose.references()}`;
  }

  private markup({ role, command, body }: Markup): string {
    const html = this.prose.blocks(body);
    if (role !== "heading")
      return html.replace(/<\/?(div|figure|blockquote)\b[^>]*>/g, "").trim() === ""
        ? ""
        : `<div class="prose">${html}</div>`;
    const level = Object.hasOwn(HEADING_LEVELS, command) ? HEADING_LEVELS[command] : 6;
    const id = `section-${this.outline.length + 1}`;
    this.outline.push({ level, id, html: html.replace(/<\/?a\b[^>]*>/g, "") });
    return `<h${level} class="prose" id="${id}">${html}</h${level}>`;
  }

  private linked(html: string, reference: Reference | undefined): string {
    const url = reference && this.links.declaration(reference);
    return url === undefined
      ? html
      : `<a${reference?.defines ? ' class="d"' : ""} href="${url}">${html}</a>`;
  }

  /** Short names in a term are left alone: they are mostly bound, whatever else they name. */
  private term({ text, start }: Token): string {
    let html = "";
    let done = 0;
    TERM_PART.lastIndex = 0;
    for (let match = TERM_PART.exec(text); match; match = TERM_PART.exec(text)) {
      if (match[0][0] === "\\") continue;
      const end = (TERM_PART.lastIndex = longIdentifierEnd(
        text,
        match.index + match[0].length - 1,
      ));
      const name = text.slice(match.index, end);
      const reference =
        name.length > 2 && match[0].length === 1 && text[match.index - 1] !== ">"
          ? this.references.resolve(name, start, TERM_SPACES)
          : undefined;
      if (!reference || text.includes("\\<^bs")) continue;
      html += formalHtml(text.slice(done, match.index)) + this.linked(formalHtml(name), reference);
      done = end;
    }
    return html + formalHtml(text.slice(done));
  }

  private piece(piece: Piece, quoted: boolean): string {
    if (piece.kind === "blank" || piece.kind === "newline") return piece.text;
    if (piece.kind === "markup") return this.markup(piece);
    if (piece.kind === "annotated") {
      const { token, parts } = piece;
      if (!isDelimited(token)) return this.prose.parts(parts);
      return `<span class="s">${formalHtml(token.text)}</span>`;
    }
    if (piece.keyword)
      return piece.kind === "command" || /^[A-Za-z]/.test(piece.text)
        ? `<b class="k${colourOf(piece.keyword)}">${formalHtml(piece.text)}</b>`
        : formalHtml(piece.text);
    if (piece.kind === "comment") return `<span class="c">${formalHtml(piece.text)}</span>`;
    const { role, keyword } = this.translation.parsed.commands[this.command];
    const isCode = keyword.tags?.includes("ML") ?? false;
    const url = quoted
      ? undefined
      : role === "begin"
        ? this.links.imported(contentOf(piece))
        : keyword.kind === "thy_load" || keyword.name === "use"
          ? this.links.loaded(bodyOf(piece).text)
          : undefined;
    if (url !== undefined) return `<a href="${escapeHtml(url)}">${formalHtml(piece.text)}</a>`;
    if (isDelimited(piece))
      return `<span class="s">${quoted || isCode || role === "begin" ? formalHtml(piece.text) : this.term(piece)}</span>`;
    return quoted
      ? formalHtml(piece.text)
      : this.linked(formalHtml(piece.text), this.references.ofToken(piece));
  }
}
