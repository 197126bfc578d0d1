// Finds what LaTeX would refuse in prose, without running it.
//
// TeX can be reprogrammed, so nothing is reported where a macro or an environment that we do not
// know could make it right.
import { append } from "../base/collections.js";
import { TEXT_ENVIRONMENTS, readPreamble, type Preamble } from "./preamble.js";

export interface ProseFault {
  offset: number;
  message: string;
  hint: string;
}

export interface Citation {
  key: string;
  offset: number;
}

/** A pattern for a whole name that is one of `alternatives`, which white space separates. */
function oneOf(alternatives: string): RegExp {
  return new RegExp(`^(${alternatives.split(/\s+/).join("|")})$`);
}

/** Macros whose argument is set as ordinary text. */
const TEXT_MACRO = oneOf(`emph text(bf|it|tt|sf|sc|sl|rm|up) footnote caption
  (sub)*section (sub)?paragraph mbox underline`);
const TEXT_ENVIRONMENT = oneOf(TEXT_ENVIRONMENTS.join(" "));
/** Macros after which we cannot tell how TeX reads on. */
const PROGRAMMING_MACRO = oneOf(`catcode def edef gdef let string char makeatletter
  (re)?new(command|environment)[*]? noexpand csname if[a-z]+ halign obeylines`);
const VERBATIM_MACRO = oneOf("verb Verb lstinline path url mintinline");
const VERBATIM_ENVIRONMENT = /verbatim|listing|minted|comment|filecontents/i;
/** The macros whose argument is surely a list of keys. */
const CITING_MACRO = /^(no)?cite[tp]?\*?$/;

/** The characters that ordinary text must not hold, each with its hint. */
const SPECIALS: Record<string, string> = {
  _: "write \\_, or put the name in a cartouche",
  "#": "write \\#",
  "&": "write \\&",
  "^": "write \\^{}, or use math mode",
};

/** A macro with its name, a character that matters, or a stretch of others. */
const TOKEN = /\\([A-Za-z]+\*?|[^]?)|[%{}$_#&^[]|[^\\%{}$_#&^[]+/y;
/** A macro's first argument if that holds no group, after at most two optional ones. */
const ARGUMENT = /^\s*(?:\[[^\]]*\]\s*){0,2}\{([^{}]*)\}/;
const OPTIONS = /^\[[^\]]*\]/;
/** What follows the [ of an optional argument that is too simple to open or close anything. */
const REST_OF_OPTIONS = /^[^\]{}%$\n]*\]/;
/** After a %: more of the line than white space, and not a row of % signs. */
const REST_OF_SENTENCE = /^[ \t]*[^\s%]/;

/** How far we look for the end of an argument, so that unclosed ones do not take quadratic time. */
const LONGEST_ARGUMENT = 500;
const LONGEST_OPTIONS = 200;

/** A place in one stretch of LaTeX. */
class Cursor {
  at = 0;

  constructor(readonly text: string) {}

  /** The next character, unless the text is over. */
  get next(): string | undefined {
    return this.text[this.at];
  }

  /** Moves past the next token, and returns it with its name if it is a macro. */
  token(): { token: string; macro: string | undefined } {
    TOKEN.lastIndex = this.at;
    const [token, macro] = TOKEN.exec(this.text) ?? [this.text.slice(this.at)];
    this.at += token.length;
    return { token, macro };
  }

  /** Matches `pattern` against at most `limit` characters from here. */
  peek(pattern: RegExp, limit: number): RegExpExecArray | null {
    return pattern.exec(this.text.slice(this.at, this.at + limit));
  }

  /** Moves past a match, if there is one. */
  skip(match: RegExpExecArray | null): void {
    if (match) this.at += match[0].length;
  }

  /** Moves past the next `end`, or else to the end of the text. Returns whether there was one. */
  skipPast(end: string): boolean {
    const found = this.text.indexOf(end, this.at);
    this.at = found < 0 ? this.text.length : found + end.length;
    return found >= 0;
  }
}

/** A group or an environment that has not been closed yet. */
interface Opening {
  offset: number;
  holdsText: boolean;
}

/** Reads the prose of one theory in order. Groups and environments may span several texts. */
export class ProseLint {
  readonly faults: ProseFault[] = [];
  readonly citations: Citation[] = [];
  /** The offset of each % that was meant as in "50% of", and hides the rest of its line. */
  readonly percentages: number[] = [];

  private readonly preamble: Preamble;
  /** By `{` or an environment's name, innermost last. */
  private readonly openings = new Map<string, Opening[]>();
  /** How many those are, and how many of them may hold something other than ordinary text. */
  private depth = 0;
  private foreignDepth = 0;
  /** Whether a group that opens here holds ordinary text: not so the argument of most macros. */
  private nextGroupHoldsText = true;
  /** The formula that we are in. */
  private formulaStart: number | undefined;
  /** Whether the last formula that a dollar sign opened has two of them. */
  private doubleDollar = false;
  /** What ends the verbatim text or the comment that we are in. */
  private skipUntil: string | undefined;
  /** A macro in the prose may have changed the mode, or the meaning of characters. */
  private reprogrammed = false;

  /** `ownLatex` is the text of all the document's own files. */
  constructor(ownLatex: string) {
    this.preamble = readPreamble(ownLatex);
  }

  /** Whether we are in verbatim text or a comment, where TeX obeys nothing. */
  get skipping(): boolean {
    return this.skipUntil !== undefined;
  }

  /** Whether braces and the other special characters still have their usual meanings. */
  private get charactersAreUsual(): boolean {
    return !this.preamble.changesCatcodes && !this.reprogrammed;
  }

  /** Reads a stretch of the author's LaTeX that stands at offset `start` of the theory. */
  text(text: string, start: number): void {
    const cursor = new Cursor(text);
    while (cursor.at < text.length) {
      if (this.skipUntil === undefined) this.token(cursor, start + cursor.at);
      else if (cursor.skipPast(this.skipUntil)) this.skipUntil = undefined;
    }
  }

  /** LaTeX of ours stands here, such as an antiquotation's. It may end in a macro. */
  generatedLatex(): void {
    this.nextGroupHoldsText = false;
  }

  /** One heading, text or comment is over. Only an environment's verbatim text goes on. */
  endOfText(): void {
    if (!this.skipUntil?.startsWith("\\end")) this.skipUntil = undefined;
    if (this.formulaStart !== undefined && this.charactersAreUsual && this.depth === 0) {
      const hint = "close it, or write \\$ for a dollar sign";
      this.fault(this.formulaStart, "this formula is never closed", hint);
    }
    this.formulaStart = undefined;
    this.nextGroupHoldsText = true;
  }

  endOfTheory(): void {
    for (const [name, openings] of this.openings) {
      for (const { offset } of openings) this.neverClosed(name, offset);
    }
  }

  private token(cursor: Cursor, offset: number): void {
    const { token, macro } = cursor.token();
    if (macro !== undefined) this.macro(macro, cursor, offset);
    else if (token === "%") this.comment(cursor, offset);
    else if (token === "$") this.dollar(cursor, offset);
    else if (token === "{") this.openGroup(offset);
    else if (token === "}") this.closeGroup(offset);
    else if (token === "[" && !this.nextGroupHoldsText) this.optionalArgument(cursor);
    else if (Object.hasOwn(SPECIALS, token)) this.special(token, offset);
    else if (token.trim() !== "") this.nextGroupHoldsText = true;
  }

  // Characters

  private comment(cursor: Cursor, offset: number): void {
    const followsDigit = /\d/.test(cursor.text.charAt(cursor.at - 2));
    const hidesProse = cursor.peek(REST_OF_SENTENCE, LONGEST_OPTIONS) !== null;
    if (followsDigit && hidesProse && this.charactersAreUsual && this.foreignDepth === 0) {
      this.percentages.push(offset);
    }
    this.skipUntil = "\n";
  }

  private dollar(cursor: Cursor, offset: number): void {
    // We cannot tell here whether it opens a formula or closes one.
    if (this.foreignDepth > 0) return;
    const opens = this.formulaStart === undefined;
    if (opens) this.doubleDollar = cursor.next === "$";
    if (this.doubleDollar && cursor.next === "$") cursor.at++;
    this.formulaStart = opens ? offset : undefined;
  }

  private optionalArgument(cursor: Cursor): void {
    cursor.skip(cursor.peek(REST_OF_OPTIONS, LONGEST_OPTIONS));
  }

  private special(character: string, offset: number): void {
    const inText = this.formulaStart === undefined && this.foreignDepth === 0;
    if (!inText || !this.charactersAreUsual) return;
    if (character === "_" && this.preamble.allowsUnderscores) return;
    this.fault(offset, `a bare ${character} in prose`, SPECIALS[character]);
  }

  // Macros

  private macro(name: string, cursor: Cursor, offset: number): void {
    const unstarred = name.replace("*", "");
    this.nextGroupHoldsText = TEXT_MACRO.test(unstarred);

    if (name === "(" || name === "[") this.formulaStart ??= offset;
    else if (name === ")" || name === "]") this.formulaStart = undefined;
    else if (this.reprograms(name)) this.reprogrammed = true;
    else if (VERBATIM_MACRO.test(unstarred)) this.inlineVerbatim(name, cursor);
    else if (name === "href" || name.includes("cite")) this.reference(name, cursor, offset);
    else if (name === "begin" || name === "end") this.environment(name, cursor, offset);
  }

  private reprograms(macro: string): boolean {
    return this.preamble.shiftingMacros.has(macro) || PROGRAMMING_MACRO.test(macro);
  }

  /** `\verb|…|` ends at the character that it starts with. The others also take `{…}`. */
  private inlineVerbatim(macro: string, cursor: Cursor): void {
    cursor.skip(cursor.peek(OPTIONS, LONGEST_OPTIONS));
    const delimiter = cursor.next ?? "\n";
    cursor.at++;
    this.skipUntil = delimiter === "{" && macro !== "verb" ? "}" : delimiter;
  }

  /** The argument is an address or a list of keys, and may hold any character. */
  private reference(macro: string, cursor: Cursor, offset: number): void {
    const argument = cursor.peek(ARGUMENT, LONGEST_ARGUMENT);
    cursor.skip(argument);
    if (!argument || !CITING_MACRO.test(macro)) return;
    const keys = argument[1].replace(/%.*/g, "").split(",");
    for (const key of keys) this.citations.push({ key: key.trim(), offset });
  }

  // Groups and environments

  private openGroup(offset: number): void {
    this.enter("{", offset, this.nextGroupHoldsText && this.formulaStart === undefined);
    this.nextGroupHoldsText = true;
  }

  private closeGroup(offset: number): void {
    const wasOpen = this.leave("{");
    if (!wasOpen && this.charactersAreUsual) {
      this.fault(offset, "this } closes nothing", "remove it, or write \\}");
    }
    // Another argument of the same macro may follow.
    this.nextGroupHoldsText = false;
  }

  private environment(side: "begin" | "end", cursor: Cursor, offset: number): void {
    const argument = cursor.peek(ARGUMENT, LONGEST_ARGUMENT);
    const name = argument?.[1];
    if (!name) return;
    cursor.skip(argument);
    if (side === "begin") this.beginEnvironment(name, offset);
    else this.endEnvironment(name, offset);
  }

  private beginEnvironment(name: string, offset: number): void {
    const verbatim =
      VERBATIM_ENVIRONMENT.test(name) || this.preamble.verbatimEnvironments.has(name);
    if (verbatim) this.skipUntil = `\\end{${name}}`;
    else this.enter(name, offset, TEXT_ENVIRONMENT.test(name));
  }

  private endEnvironment(name: string, offset: number): void {
    const wasOpen = this.leave(name);
    if (!wasOpen && this.seesBothEnds(name)) {
      this.fault(offset, `\\end{${name}} closes nothing`, `add \\begin{${name}} before it`);
    }
  }

  private neverClosed(name: string, offset: number): void {
    if (name === "{" && this.charactersAreUsual) {
      this.fault(offset, "this { is never closed", "close it, or write \\{");
    } else if (name !== "{" && this.seesBothEnds(name)) {
      this.fault(offset, `this \\begin{${name}} is never closed`, `add \\end{${name}}`);
    }
  }

  /** Whether an environment can only be begun and ended in the prose that we read. */
  private seesBothEnds(name: string): boolean {
    if (name.startsWith("isa") || this.reprogrammed) return false;
    return !this.preamble.unbalancedEnvironments.has(name);
  }

  private enter(name: string, offset: number, holdsText: boolean): void {
    append(this.openings, name, { offset, holdsText });
    this.depth++;
    if (!holdsText) this.foreignDepth++;
  }

  /** Returns whether there was one to leave. */
  private leave(name: string): boolean {
    const opening = this.openings.get(name)?.pop();
    if (!opening) return false;
    this.depth--;
    if (!opening.holdsText) this.foreignDepth--;
    return true;
  }

  private fault(offset: number, message: string, hint: string): void {
    this.faults.push({ offset, message, hint });
  }
}
