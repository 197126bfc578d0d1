// Reading positions in a list of tokens, from which the parsers of commands and files are built.
import type { Source } from "../base/source.js";
import { contentOf, isDelimited, isProper, type Token, type TokenKind } from "./token.js";

const BARE_VALUES: readonly TokenKind[] = ["name", "symbolic", "variable", "number"];

/**
 * Reads proper tokens from left to right.
 * Nothing here fails: a read that does not fit returns undefined and stays put.
 */
export class Cursor {
  readonly tokens: Token[];
  index = 0;

  constructor(tokens: Token[]) {
    this.tokens = tokens.filter(isProper);
  }

  get done(): boolean {
    return this.index >= this.tokens.length;
  }

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.index + ahead];
  }

  next(): Token | undefined {
    return this.done ? undefined : this.tokens[this.index++];
  }

  /** Whether the token `ahead` is the unquoted `word`. */
  at(word: string, ahead = 0): boolean {
    return this.peek(ahead)?.text === word;
  }

  /** Reads one of `words`, and returns which. */
  accept(...words: string[]): string | undefined {
    const word = words.find((candidate) => this.at(candidate));
    if (word !== undefined) this.index++;
    return word;
  }

  /** Whether the token `ahead` can stand for a name or an embedded text: it is no keyword. */
  atValue(ahead = 0): boolean {
    const token = this.peek(ahead);
    if (!token) return false;
    return isDelimited(token) || BARE_VALUES.includes(token.kind);
  }

  valueToken(): Token | undefined {
    return this.atValue() ? this.next() : undefined;
  }

  /** Reads a name or an embedded text, and returns it without its quotes. */
  value(): string | undefined {
    const token = this.valueToken();
    return token && contentOf(token);
  }

  values(): string[] {
    return this.many(() => this.value());
  }

  /** item* */
  many<T>(read: () => T | undefined): T[] {
    const items: T[] = [];
    for (let item = read(); item !== undefined; item = read()) items.push(item);
    return items;
  }

  /** item (separator item)* */
  separated<T>(separator: string, read: () => T): T[] {
    const items = [read()];
    while (this.accept(separator)) items.push(read());
    return items;
  }

  /** The tokens inside the brackets that open here; all the rest if they never close. */
  group(open: "(" | "["): Cursor | undefined {
    if (!this.accept(open)) return undefined;
    const from = this.index;
    let depth = 1;
    for (let token = this.next(); token; token = this.next()) {
      if (token.text === "(" || token.text === "[") depth++;
      if (token.text === ")" || token.text === "]") depth--;
      if (depth === 0) return new Cursor(this.tokens.slice(from, this.index - 1));
    }
    return new Cursor(this.tokens.slice(from));
  }

  /** The tokens up to the first of `words` outside brackets. */
  until(...words: string[]): Cursor {
    const from = this.index;
    while (!this.done && !words.some((word) => this.at(word))) {
      const skipped = this.group("(") ?? this.group("[");
      if (!skipped) this.index++;
    }
    return new Cursor(this.tokens.slice(from, this.index));
  }
}

/** A value with the offset where it stands. */
export interface Located {
  value: string;
  offset: number;
}

/** A control or format character, or any space but the plain one. */
const INVISIBLE = /[^\P{Z} ]|\p{C}/u;

/** The first character of `text` that a reader cannot see, in the form U+00A0. */
function firstInvisible(text: string): string | undefined {
  const code = INVISIBLE.exec(text)?.[0].codePointAt(0);
  if (code === undefined) return undefined;
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** A cursor over a file whose grammar we enforce. `hint` goes with its errors. */
export class StrictCursor extends Cursor {
  constructor(
    readonly source: Source,
    tokens: Token[],
    private readonly hint: string,
  ) {
    super(tokens);
  }

  /** Where the next token starts, or else where the text ends. */
  get offset(): number {
    return this.peek()?.start ?? this.source.text.trimEnd().length;
  }

  /** Fails at the next token, which is not `what` the grammar wants. */
  expected(what: string, hint = this.hint): never {
    const found = this.peek()?.text.split("\n")[0].slice(0, 40) ?? "the end of the file";
    const invisible = firstInvisible(found);
    if (invisible) {
      const message = `expected ${what}, but found the invisible character ${invisible}`;
      const remedy = "remove it, or put a plain space in its place";
      return this.source.fail(this.offset, "syntax", message, remedy);
    }
    return this.source.fail(this.offset, "syntax", `expected ${what}, but found ${found}`, hint);
  }

  require(word: string): void {
    if (!this.accept(word)) this.expected(`"${word}"`);
  }

  /** A value that must be there. `what` names it in the error. */
  located(what: string): Located {
    const { offset } = this;
    const value = this.value();
    if (value === undefined) this.expected(what);
    return { value, offset };
  }

  /** Any number of values. */
  allLocated(): Located[] {
    return this.many(() => (this.atValue() ? this.located("a name") : undefined));
  }
}
