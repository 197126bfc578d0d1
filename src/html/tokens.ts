// The tokens of a theory as HTML: coloured, and linked to what they name.
import { memo } from "../base/collections.js";
import { escapeHtml } from "../base/escape.js";
import { References, type Reference } from "../document/references.js";
import type { Translation } from "../document/translator.js";
import type { Space } from "../logic/names/scope.js";
import type { Run } from "../logic/terms/pretty.js";
import type { Theory } from "../session/theory.js";
import { colourOf, type Keyword } from "../syntax/keywords.js";
import type { Command } from "../syntax/spans.js";
import { isAsciiLetter } from "../syntax/symbols.js";
import { bodyOf, contentOf, isDelimited, isProper, type Token } from "../syntax/token.js";
import { linkHtml, span } from "./elements.js";
import { commentHtml, formalHtml } from "./formal.js";
import { anchorId } from "./paths.js";
import { namesInTerm } from "./term-names.js";

/** Where things are, as URLs from the theory's page. What has no page has no URL. */
export interface Links {
  reaches(theory: Theory): boolean;
  declaration(theory: Theory, anchor: string): string | undefined;
  /** A theory, as the header names it. */
  imported(spec: string): string | undefined;
  /** A file, as a command such as ML_file names it. */
  loaded(path: string): string | undefined;
}

/** A declaration that names link to. */
export interface LinkTarget extends Pick<Reference, "theory" | "at"> {
  anchor: string;
  /** Escaped. */
  url: string | undefined;
}

/** The keywords that variables follow, as in `fixes x y :: nat and z`. */
const FIXING = new Set(["fixes", "for", "fix", "obtain", "obtains", "define", "guess", "consider"]);

/** The commands whose quoted tokens are types, up to a `where`. */
const DECLARING_TYPES = /^((co)?datatype|type_synonym|record|typedecl|domain|types)$/;

/** What a quoted token follows if it is notation or ML, and no term. */
const BEFORE_NO_TERM = /^(infix[lr]?|binder|(raw_)?tactic)$/;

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

/** Give it each command and then its tokens, in source order. */
export class LinkedTokens {
  private readonly references: References;
  private command: Command;
  /** The variables of the current statement and its proof, which hide constants. */
  private readonly fixed = new Set<string>();
  /** What the names in its terms have resolved to. Most come many times. */
  private readonly resolved = new Map<Space, Map<string, Reference | undefined>>();
  private readonly targets = new Map<Reference, LinkTarget>();
  private readonly keywords = new Map<Keyword, string>();
  /** The last token but for blanks and comments. */
  private previous = "";
  private hasPassedWhere = false;

  /** `onUse` is told of each mention of a declaration, other than in that declaration. */
  constructor(
    private readonly translation: Translation,
    private readonly links: Links,
    private readonly onUse: (target: LinkTarget) => void,
  ) {
    this.references = new References(translation, (theory) => links.reaches(theory));
    this.command = translation.parsed.commands[0];
  }

  enter(command: Command): void {
    this.command = command;
    this.hasPassedWhere = false;
    if (command.depth === 0) {
      this.fixed.clear();
      this.resolved.clear();
    }

    // A `for` comes after the terms that it is about, so the variables are collected first.
    const { tokens } = this.translation.parsed;
    let isFixing = false;
    let previous = "";
    for (let at = command.first; at < command.next; at++) {
      const token = tokens[at];
      if (!isProper(token)) continue;
      if (token.keyword && isAsciiLetter(token.text.charCodeAt(0)) && token.text !== "and") {
        isFixing = FIXING.has(token.text);
      } else if (isFixing && token.kind === "name" && previous !== "::") {
        this.fixed.add(token.text);
      }
      previous = token.text;
    }
  }

  /** A token that is neither white space nor a comment. A quoted one comes without its shading. */
  html(token: Token): string {
    const { keyword } = token;
    const html = keyword
      ? memo(this.keywords, keyword, () => tokenHtml(token))
      : this.linked(token);
    this.previous = token.text;
    if (token.text === "where") this.hasPassedWhere = true;
    return html;
  }

  /** A constant or a type that an antiquotation at `offset` has printed. */
  printedName({ role, text }: Run, offset: number): string | undefined {
    if (role !== "const" && role !== "tconst") return undefined;
    const reference = this.references.resolve(text, offset, [
      role === "const" ? "constant" : "type",
    ]);
    const url = reference && this.targetOf(reference).url;
    return url && `<a class="n" href="${url}">${formalHtml(text)}</a>`;
  }

  private linked(token: Token): string {
    const url = this.fileUrl(token);
    if (url !== undefined) return linkHtml(url, formalHtml(token.text).replaceAll("\n", " "));
    if (isDelimited(token)) return this.holdsTerm() ? this.term(token) : formalHtml(token.text);

    if (this.previous === "::") {
      return this.name(
        token.text,
        this.references.resolve(token.text, token.start, ["type", "locale"]),
      );
    }
    const reference = this.references.ofToken(token);
    const isVariable = this.fixed.has(token.text) && !reference?.defines;
    return this.name(token.text, isVariable ? undefined : reference);
  }

  /** The page of the theory or the ML file that `token` names, if it does. */
  private fileUrl(token: Token): string | undefined {
    const { role, keyword } = this.command;
    if (role === "begin") return this.links.imported(contentOf(token));
    const loadsFile = keyword.kind === "thy_load" || keyword.name === "use";
    return loadsFile ? this.links.loaded(bodyOf(token).text) : undefined;
  }

  private holdsTerm(): boolean {
    const { role, keyword } = this.command;
    const isMixfix = this.previous === "(" && role === "theory";
    if (isMixfix || BEFORE_NO_TERM.test(this.previous)) return false;
    return role !== "begin" && !keyword.tags?.includes("ML");
  }

  private name(text: string, reference: Reference | undefined): string {
    const html = formalHtml(text);
    if (!reference) return html;
    const target = this.targetOf(reference);
    if (target.url === undefined) return html;
    if (reference.defines) return `<a class="d" href="${target.url}">${html}</a>`;
    this.onUse(target);
    return `<a href="${target.url}">${html}</a>`;
  }

  private targetOf(reference: Reference): LinkTarget {
    return memo(this.targets, reference, () => {
      const { theory, at, kind, name } = reference;
      const anchor = anchorId(kind, name);
      const url = this.links.declaration(theory, anchor);
      return { theory, at, anchor, url: url && escapeHtml(url) };
    });
  }

  private resolve(name: string, offset: number, space: Space): Reference | undefined {
    if (!this.references.mayResolve(name, space)) return undefined;
    const known = memo(this.resolved, space, () => new Map<string, Reference | undefined>());
    if (known.has(name)) return known.get(name);
    const reference = this.references.resolve(name, offset, [space]);
    // Only the first mention defines a name.
    if (!reference?.defines) known.set(name, reference);
    return reference;
  }

  private term({ text, start }: Token): string {
    // A link must not cut through \<^bsub>…\<^esub>, which `formalHtml` has to see whole.
    const isInScript = (offset: number): boolean =>
      text.lastIndexOf("\\<^bsu", offset) > text.lastIndexOf("\\<^esu", offset);
    const hasScripts = text.includes("\\<^bsu");
    const declaresType = DECLARING_TYPES.test(this.command.keyword.name) && !this.hasPassedWhere;

    let html = "";
    let done = 0;
    for (const { name, offset, space } of namesInTerm(
      text,
      this.previous === "::" || declaresType,
    )) {
      if (space === "constant" && this.fixed.has(name)) continue;
      const reference = this.resolve(name, start, space);
      if (!reference || (hasScripts && isInScript(offset)) || followsControl(text, offset))
        continue;
      html += formalHtml(text.slice(done, offset)) + this.name(name, reference);
      done = offset + name.length;
    }
    return html + formalHtml(text.slice(done));
  }
}

/** As the R in `\<rightarrow>\<^sub>R`, which is part of a notation. */
function followsControl(text: string, offset: number): boolean {
  return (
    text[offset - 1] === ">" && /\\<\^\w+>$/.test(text.slice(Math.max(0, offset - 10), offset))
  );
}
