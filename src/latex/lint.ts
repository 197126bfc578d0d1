// Finds what LaTeX would refuse in prose, without running it.
//
// TeX can be reprogrammed, so nothing is reported where a macro or an environment that we do not know could make it right.
import { escapeRegExp } from "../base/escape.js";

export interface Finding {
  offset: number;
  message: string;
  hint: string;
}

/** Macros whose argument is set as ordinary text. */
const TEXT_MACROS = /^(emph|text(bf|it|tt|sf|sc|sl|rm|up)|footnote|caption|(sub)*section|(sub)?paragraph|mbox|underline)$/;
const TEXT_ENVIRONMENTS = /^(itemize|enumerate|description|quote|quotation|center|flushleft|flushright|abstract|figure\*?|table\*?)$/;
const VERBATIM = /verbatim|listing|minted|comment|filecontents/i;
const INLINE_VERBATIM = /^(verb|Verb|lstinline|path|url|mintinline)$/;
const SPECIAL: Record<string, string> = { _: "write \\_, or put the name in a cartouche", "#": "write \\#", "&": "write \\&", "^": "write \\^{}, or use math mode" };

interface Open {
  /** `{` or an environment's name. */
  what: string;
  offset: number;
  /** What is inside is ordinary text. */
  plain: boolean;
}

/** Reads the prose of one theory in order. Braces and environments may span several texts. */
export class ProseLint {
  readonly findings: Finding[] = [];
  readonly citations: [key: string, offset: number][] = [];
  private readonly open: Open[] = [];
  /** Where the formula that we are in starts, and whether with $$. */
  private math: number | undefined;
  private displayed = false;
  /** What ends the verbatim text or comment that we are in. */
  private until: string | undefined;
  /** Whether a group that opens here holds ordinary text. */
  private groupIsPlain = true;
  /** A macro of the document's own may have changed the mode, or the meaning of characters. */
  private unsure = false;
  private readonly catcodes: boolean;
  private readonly shifting = new Set<string>();

  /** `preamble` is all of the document's own LaTeX. */
  constructor(private readonly preamble: string) {
    this.catcodes = /\\catcode|ShortVerb|ShortInline|\\AtBeginDocument\{\\@?makeother/.test(preamble);
    const definitions = preamble.split(/\\(?:(?:re)?newcommand|providecommand|def|let|DeclareRobustCommand)\*?\s*\{?\\/).slice(1);
    for (const each of definitions) if (/^[^\n]*(\\begin\b|\\end\b|\\\[|\\\(|\\verb|\\lstinline|\\[be]group)/.test(each) || /^[^\n$]*\$[^\n$]*(\n|$)/.test(each)) this.shifting.add(/^[A-Za-z]*/.exec(each)?.[0] ?? "");
  }

  private find(offset: number, message: string, hint: string): void {
    this.findings.push({ offset, message, hint });
  }

  /** Something that is no text stands here, such as an antiquotation. */
  skip(): void {
    this.groupIsPlain = false;
  }

  get active(): boolean {
    return this.until === undefined;
  }

  text(text: string, start: number): void {
    const part = /\\([A-Za-z]+\*?|[^]?)|[%{}$_#&^[]|[^\\%{}$_#&^[]+/y;
    for (let at = 0; at < text.length; ) {
      if (this.until !== undefined) {
        const end = text.indexOf(this.until, at);
        if (end < 0) return;
        [at, this.until] = [end + this.until.length, undefined];
        continue;
      }
      part.lastIndex = at;
      const [token, macro] = part.exec(text) ?? [text.slice(at)];
      const offset = start + at;
      at += token.length;
      if (macro !== undefined) at = this.macro(macro, text, at, offset);
      else if (token === "$") {
        if (!this.open.every(({ plain }) => plain)) continue;
        if (this.math === undefined) this.displayed = text[at] === "$";
        if (this.displayed && text[at] === "$") at++;
        this.math = this.math === undefined ? offset : undefined;
      } else if (token === "[" && !this.groupIsPlain) at += /^[^\]{}%$\n]*\]/.exec(text.slice(at, at + 200))?.[0].length ?? 0;
      else this.character(token, offset);
    }
  }

  private character(token: string, offset: number): void {
    if (token === "%") this.until = "\n";
    else if (token === "{") {
      this.open.push({ what: "{", offset, plain: this.groupIsPlain && this.math === undefined });
      this.groupIsPlain = true;
    } else if (token === "}") {
      const at = this.open.findLastIndex(({ what }) => what === "{");
      if (at >= 0) this.open.splice(at, 1);
      else if (!this.catcodes && !this.unsure) this.find(offset, "this } closes nothing", "remove it, or write \\}");
      this.groupIsPlain = false;
    } else if (Object.hasOwn(SPECIAL, token)) {
      const allowed = this.catcodes || this.unsure || this.math !== undefined || !this.open.every(({ plain }) => plain) || (token === "_" && /\bunderscore\s*[,}]/.test(this.preamble));
      if (!allowed) this.find(offset, `a bare ${token} in prose`, SPECIAL[token]);
    } else if (token.trim() !== "") this.groupIsPlain = true;
  }

  /** Returns where to go on. */
  private macro(name: string, text: string, at: number, offset: number): number {
    this.groupIsPlain = TEXT_MACROS.test(name.replace("*", ""));
    const [whole = "", argument = ""] = /^\s*(?:\[[^\]]*\]\s*){0,2}\{([^{}]*)\}/.exec(text.slice(at, at + 500)) ?? [];
    if (name === "(" || name === "[") this.math ??= offset;
    else if (name === ")" || name === "]") this.math = undefined;
    else if (this.shifting.has(name) || /^(catcode|def|edef|gdef|let|string|char|makeatletter|(re)?new(command|environment)\*?|noexpand|csname|if[a-z]+|halign|obeylines)$/.test(name)) this.unsure = true;
    else if (INLINE_VERBATIM.test(name.replace("*", ""))) {
      const from = at + (/^\[[^\]]*\]/.exec(text.slice(at, at + 200))?.[0].length ?? 0);
      this.until = text[from] === "{" && name !== "verb" ? "}" : (text[from] ?? "\n");
      return from + 1;
    } else if (name === "href" || /cite/.test(name)) {
      if (/^(no)?cite[tp]?\*?$/.test(name)) for (const key of argument.replace(/%.*/g, "").split(",")) this.citations.push([key.trim(), offset]);
      return at + whole.length;
    } else if ((name === "begin" || name === "end") && argument !== "") {
      this.environment(name, argument, offset);
      return at + whole.length;
    }
    return at;
  }

  private environment(side: string, name: string, offset: number): void {
    const defined = new RegExp(`\\\\(lstnew|DefineVerbatim|excludecomment)\\w*\\{${escapeRegExp(name)}\\}`).test(this.preamble);
    if (side === "begin" && (VERBATIM.test(name) || defined)) this.until = `\\end{${name}}`;
    else if (side === "begin") this.open.push({ what: name, offset, plain: TEXT_ENVIRONMENTS.test(name) });
    else {
      const at = this.open.findLastIndex(({ what }) => what === name);
      if (at >= 0) this.open.splice(at, 1);
      else if (this.accountable(name)) this.find(offset, `\\end{${name}} closes nothing`, `add \\begin{${name}} before it`);
    }
  }

  /** Whether an environment can only be opened and closed where we see it. */
  private accountable(name: string): boolean {
    const count = (side: string): number => this.preamble.split(`\\${side}{${name}}`).length;
    return !name.startsWith("isa") && !this.unsure && count("begin") === count("end");
  }

  /** One heading, text or comment is over. */
  endOfText(): void {
    if (this.until !== undefined && !this.until.startsWith("\\end")) this.until = undefined;
    if (this.math !== undefined && !this.unsure && !this.catcodes && this.open.length === 0) this.find(this.math, "this formula is never closed", "close it, or write \\$ for a dollar sign");
    this.math = undefined;
    this.groupIsPlain = true;
  }

  endOfTheory(): void {
    for (const { what, offset } of this.open) {
      if (what === "{" ? !this.catcodes && !this.unsure : this.accountable(what)) this.find(offset, `this ${what === "{" ? "{" : `\\begin{${what}}`} is never closed`, what === "{" ? "close it, or write \\{" : `add \\end{${what}}`);
    }
  }
}
