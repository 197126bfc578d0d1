// The tokens of a theory as HTML: coloured, and linked to what they name.
import { escapeHtml } from "../base/escape.js";
import { References, type Reference } from "../document/references.js";
import type { Translation } from "../document/translator.js";
import type { Space } from "../logic/names/scope.js";
import { colourOf } from "../syntax/keywords.js";
import { longIdentifierEnd } from "../syntax/scan.js";
import { bodyOf, contentOf, isDelimited, type Token } from "../syntax/token.js";
import { linkHtml, span } from "./elements.js";
import { commentHtml, formalHtml } from "./formal.js";

/** Where things are, as URLs from the theory's page. What has no page has no URL. */
export interface Links {
  declaration(reference: Reference): string | undefined;
  /** A theory, as the header names it. */
  imported(spec: string): string | undefined;
  /** A file, as a command such as ML_file names it. */
  loaded(path: string): string | undefined;
}

type Command = Translation["parsed"]["commands"][number];

/** What a name in a term may be, in the order in which that is tried. */
const TERM_SPACES: Space[] = ["constant", "type"];

/** In a term: a symbol, or the first letter of a name, with the ? or ' of a variable. */
const SYMBOL_OR_NAME_START = /\\<\^?\w+>|[?']?[A-Za-z]/g;

/** Shorter names in a term are left alone: they are mostly bound, whatever else they name. */
const SHORTEST_LINKED_NAME = 3;

/** A token with its colour, and without links. */
export function tokenHtml(token: Token): string {
  const { kind, text, keyword } = token;
  if (kind === "blank" || kind === "newline") return text;
  if (kind === "comment") return commentHtml(text);

  const html = formalHtml(text);
  if (keyword) {
    const isWord = kind === "command" || /^[A-Za-z]/.test(text);
    return isWord ? `<b class="k${colourOf(keyword)}">${html}</b>` : html;
  }
  return isDelimited(token) ? quotedHtml(html) : html;
}

/** The shading of a string or a cartouche. */
export function quotedHtml(html: string): string {
  return span("s", html);
}

function canName({ kind, keyword }: Token): boolean {
  return !keyword && kind !== "blank" && kind !== "newline" && kind !== "comment";
}

/** Give it the tokens in source order, since the first mention of a name is marked. */
export class LinkedTokens {
  private readonly references: References;

  constructor(
    translation: Translation,
    private readonly links: Links,
  ) {
    this.references = new References(translation);
  }

  /** A token of `command`, with its colour and its links. */
  html(token: Token, command: Command): string {
    if (!canName(token)) return tokenHtml(token);

    const url = this.fileUrl(token, command);
    if (url !== undefined) return linkHtml(url, formalHtml(token.text));
    if (!isDelimited(token)) return this.name(token.text, this.references.ofToken(token));

    const holdsTerms = command.role !== "begin" && !command.keyword.tags?.includes("ML");
    return holdsTerms ? quotedHtml(this.term(token)) : tokenHtml(token);
  }

  /** The page of the theory or the ML file that `token` names, if it does. */
  private fileUrl(token: Token, { role, keyword }: Command): string | undefined {
    if (role === "begin") return this.links.imported(contentOf(token));
    const loadsFile = keyword.kind === "thy_load" || keyword.name === "use";
    return loadsFile ? this.links.loaded(bodyOf(token).text) : undefined;
  }

  private name(text: string, reference: Reference | undefined): string {
    const html = formalHtml(text);
    const url = reference && this.links.declaration(reference);
    if (url === undefined) return html;
    return `<a${reference?.defines ? ' class="d"' : ""} href="${escapeHtml(url)}">${html}</a>`;
  }

  /** Links the constants and types in a quoted token. It is only scanned, not parsed. */
  private term({ text, start }: Token): string {
    // A link must not cut through \<^bsub>…\<^esub>, which `formalHtml` has to see whole.
    const hasScriptBlock = text.includes("\\<^bs");
    let html = "";
    let done = 0;
    for (const { name, offset } of linkableNames(text)) {
      const reference = this.references.resolve(name, start, TERM_SPACES);
      if (!reference || hasScriptBlock) continue;
      html += formalHtml(text.slice(done, offset)) + this.name(name, reference);
      done = offset + name.length;
    }
    return html + formalHtml(text.slice(done));
  }
}

/** The names in a term that could be constants or types. */
function linkableNames(term: string): { name: string; offset: number }[] {
  const names = [];
  const pattern = SYMBOL_OR_NAME_START;
  pattern.lastIndex = 0;
  for (let match = pattern.exec(term); match; match = pattern.exec(term)) {
    const { 0: head, index: offset } = match;
    if (head.startsWith("\\")) continue;

    pattern.lastIndex = longIdentifierEnd(term, offset + head.length - 1);
    const name = term.slice(offset, pattern.lastIndex);
    const isVariable = head.length > 1;
    // As in `\<alpha>bar` or `\<^sub>max`, where it is the rest of a longer name.
    const followsSymbol = term[offset - 1] === ">";
    if (name.length < SHORTEST_LINKED_NAME || isVariable || followsSymbol) continue;
    names.push({ name, offset });
  }
  return names;
}
