// Finds what LaTeX would refuse in prose, without running it.
//
// TeX can be reprogrammed, so nothing is reported where a macro or an environment that we do not know could make it right.
import { append } from "../base/collections.js";

export interface Finding {
  offset: number;
  message: string;
  hint: string;
}

/** Macros whose argument is set as ordinary text. */
const TEXT_MACROS =
  /^(emph|text(bf|it|tt|sf|sc|sl|rm|up)|footnote|caption|(sub)*section|(sub)?paragraph|mbox|underline)$/;
const TEXT_ENVIRONMENTS =
  /^(itemize|enumerate|description|quote|quotation|center|flushleft|flushright|abstract|figure\*?|table\*?)$/;
const VERBATIM = /verbatim|listing|minted|comment|filecontents/i;
const INLINE_VERBATIM = /^(verb|Verb|lstinline|path|url|mintinline)$/;
const SPECIAL: Record<string, string> = {
  _: "write \\_, or put the name in a cartouche",
  "#": "write \\#",
  "&": "write \\&",
  "^": "write \\^{}, or use math mode",
};

interface Open {
  offset: number;
  /** What is inside is ordinary text. */
  plain: boolean;
}

/** Reads the prose of one theory in order. Braces and environments may span several texts. */
export class ProseLint {
  readonly findings: Finding[] = [];
  readonly citations: [key: string, offset: number][] = [];
  /** By `{` or an environment's name, innermost last. */
  private readonly open = new Map<string, Open[]>();
  private depth = 0;
  /** How many of those hold something else than ordinary text. */
  private foreign = 0;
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
  private readonly underscores: boolean;
  private readonly verbatims: Set<string>;
  /** For each environment, how many more times the preamble begins it than ends it. */
  private readonly imbalance = new Map<string, number>();
  private readonly shifting = new Set<string>();

  /** `preamble` is all of the document's own LaTeX. */
  constructor(preamble: string) {
    this.catcodes = /\\catcode|ShortVerb|ShortInline|\\AtBeginDocument\{\\@?makeother/.test(
      preamble,
    );
    this.underscores = /\bunderscore\s*[,}]/.test(preamble);
    this.verbatims = new Set(
      [...preamble.matchAll(/\\(?:lstnew|DefineVerbatim|excludecomment)\w*\{([^{}]*)\}/g)].map(
        ([, name]) => name,
      ),
    );
    for (const [, side, name] of preamble.matchAll(/\\(begin|end)\{([^{}]*)\}/g))
      this.imbalance.set(name, (this.imbalance.get(name) ?? 0) + (side === "begin" ? 1 : -1));
    const definitions = preamble
      .split(/\\(?:(?:re)?newcommand|providecommand|def|let|DeclareRobustCommand)\*?\s*\{?\\/)
      .slice(1);
    for (const each of definitions)
      if (
        /^[^\n]*(\\begin\b|\\end\b|\\\[|\\\(|\\verb|\\lstinline|\\[be]group)/.test(each) ||
        /^[^\n$]*\$[^\n$]*(\n|$)/.test(each)
      )
        this.shifting.add(/^[A-Za-z]*/.exec(each)?.[0] ?? "");
  }

  private find(offset: number, message: string, hint: string): void {
    this.findings.push({ offset, message, hint });
  }

  private enter(what: string, offset: number, plain: boolean): void {
    append(this.open, what, { offset, plain });
    this.depth++;
    if (!plain) this.foreign++;
  }

  /** Returns whether there was one to leave. */
  private leave(what: string): boolean {
    const left = this.open.get(what)?.pop();
    if (left) this.depth--;
    if (left?.plain === false) this.foreign--;
    return left !== undefined;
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
    for (let at = 0; at < text.length;) {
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
        if (this.foreign > 0) continue;
        if (this.math === undefined) this.displayed = text[at] === "$";
        if (this.displayed && text[at] === "$") at++;
        this.math = this.math === undefined ? offset : undefined;
      } else if (token === "[" && !this.groupIsPlain)
        at += /^[^\]{}%$\n]*\]/.exec(text.slice(at, at + 200))?.[0].length ?? 0;
      else this.character(token, offset);
    }
  }

  private character(token: string, offset: number): void {
    if (token === "%") this.until = "\n";
    else if (token === "{") {
      this.enter("{", offset, this.groupIsPlain && this.math === undefined);
      this.groupIsPlain = true;
    } else if (token === "}") {
      if (!this.leave("{") && !this.catcodes && !this.unsure)
        this.find(offset, "this } closes nothing", "remove it, or write \\}");
      this.groupIsPlain = false;
    } else if (Object.hasOwn(SPECIAL, token)) {
      const allowed =
        this.catcodes ||
        this.unsure ||
        this.math !== undefined ||
        this.foreign > 0 ||
        (token === "_" && this.underscores);
      if (!allowed) this.find(offset, `a bare ${token} in prose`, SPECIAL[token]);
    } else if (token.trim() !== "") this.groupIsPlain = true;
  }

  /** Returns where to go on. */
  private macro(name: string, text: string, at: number, offset: number): number {
    this.groupIsPlain = TEXT_MACROS.test(name.replace("*", ""));
    const [whole = "", argument = ""] =
      /^\s*(?:\[[^\]]*\]\s*){0,2}\{([^{}]*)\}/.exec(text.slice(at, at + 500)) ?? [];
    if (name === "(" || name === "[") this.math ??= offset;
    else if (name === ")" || name === "]") this.math = undefined;
    else if (
      this.shifting.has(name) ||
      /^(catcode|def|edef|gdef|let|string|char|makeatletter|(re)?new(command|environment)\*?|noexpand|csname|if[a-z]+|halign|obeylines)$/.test(
        name,
      )
    )
      this.unsure = true;
    else if (INLINE_VERBATIM.test(name.replace("*", ""))) {
      const from = at + (/^\[[^\]]*\]/.exec(text.slice(at, at + 200))?.[0].length ?? 0);
      this.until = text[from] === "{" && name !== "verb" ? "}" : (text[from] ?? "\n");
      return from + 1;
    } else if (name === "href" || /cite/.test(name)) {
      if (/^(no)?cite[tp]?\*?$/.test(name))
        for (const key of argument.replace(/%.*/g, "").split(","))
          this.citations.push([key.trim(), offset]);
      return at + whole.length;
    } else if ((name === "begin" || name === "end") && argument !== "") {
      this.environment(name, argument, offset);
      return at + whole.length;
    }
    return at;
  }

  private environment(side: string, name: string, offset: number): void {
    if (side === "begin" && (VERBATIM.test(name) || this.verbatims.has(name)))
      this.until = `\\end{${name}}`;
    else if (side === "begin") this.enter(name, offset, TEXT_ENVIRONMENTS.test(name));
    else if (!this.leave(name) && this.accountable(name))
      this.find(offset, `\\end{${name}} closes nothing`, `add \\begin{${name}} before it`);
  }

  /** Whether an environment can only be opened and closed where we see it. */
  private accountable(name: string): boolean {
    return !name.startsWith("isa") && !this.unsure && !this.imbalance.get(name);
  }

  /** One heading, text or comment is over. */
  endOfText(): void {
    if (this.until !== undefined && !this.until.startsWith("\\end")) this.until = undefined;
    if (this.math !== undefined && !this.unsure && !this.catcodes && this.depth === 0)
      this.find(
        this.math,
        "this formula is never closed",
        "close it, or write \\$ for a dollar sign",
      );
    this.math = undefined;
    this.groupIsPlain = true;
  }

  endOfTheory(): void {
    for (const [what, opens] of this.open) {
      if (what === "{" ? this.catcodes || this.unsure : !this.accountable(what)) continue;
      const [opening, hint] =
        what === "{"
          ? [what, "close it, or write \\{"]
          : [`\\begin{${what}}`, `add \\end{${what}}`];
      for (const { offset } of opens) this.find(offset, `this ${opening} is never closed`, hint);
    }
  }
}
