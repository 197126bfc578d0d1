import type { Source } from "../base/source.js";
import { contentOf, isDelimited, isProper, type Token } from "./token.js";

/** Reads proper tokens from left to right. Nothing here fails: a read that does not fit returns undefined and stays put. */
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

  accept(...words: string[]): string | undefined {
    const word = words.find((candidate) => this.at(candidate));
    if (word !== undefined) this.index++;
    return word;
  }

  /** Whether the token `ahead` can stand for a name or an embedded text: it is no keyword. */
  atValue(ahead = 0): boolean {
    const token = this.peek(ahead);
    return (
      token !== undefined &&
      (isDelimited(token) || ["name", "symbolic", "variable", "number"].includes(token.kind))
    );
  }

  valueToken(): Token | undefined {
    return this.atValue() ? this.next() : undefined;
  }

  value(): string | undefined {
    const token = this.valueToken();
    return token && contentOf(token);
  }

  values(): string[] {
    return this.many(() => this.value());
  }

  many<T>(read: () => T | undefined): T[] {
    const items: T[] = [];
    for (let item = read(); item !== undefined; item = read()) items.push(item);
    return items;
  }

  separated<T>(separator: string, read: () => T): T[] {
    const items = [read()];
    while (this.accept(separator)) items.push(read());
    return items;
  }

  /** The tokens inside the brackets that open here. */
  group(open: "(" | "["): Cursor | undefined {
    if (!this.accept(open)) return undefined;
    const from = this.index;
    let depth = 1;
    for (let token = this.next(); token; token = this.next()) {
      if (token.text === "(" || token.text === "[") depth++;
      else if ((token.text === ")" || token.text === "]") && --depth === 0) break;
    }
    return new Cursor(this.tokens.slice(from, depth === 0 ? this.index - 1 : this.index));
  }

  /** The tokens up to the first of `words` outside brackets. */
  until(...words: string[]): Cursor {
    const from = this.index;
    while (!this.done && !words.some((word) => this.at(word))) {
      if (!this.group("(") && !this.group("[")) this.index++;
    }
    return new Cursor(this.tokens.slice(from, this.index));
  }
}

/** A cursor over a file whose grammar we enforce. */
export class StrictCursor extends Cursor {
  constructor(
    readonly source: Source,
    tokens: Token[],
    private readonly hint: string,
  ) {
    super(tokens);
  }

  get offset(): number {
    return this.peek()?.start ?? this.source.text.trimEnd().length;
  }

  expected(what: string, hint = this.hint): never {
    const found = this.peek()?.text.split("\n")[0].slice(0, 40) ?? "the end of the file";
    const unseen = /[^\P{Z} ]|\p{C}/u
      .exec(found)?.[0]
      .codePointAt(0)
      ?.toString(16)
      .toUpperCase()
      .padStart(4, "0");
    if (unseen)
      return this.source.fail(
        this.offset,
        "syntax",
        `expected ${what}, but found the invisible character U+${unseen}`,
        "remove it, or put a plain space in its place",
      );
    return this.source.fail(this.offset, "syntax", `expected ${what}, but found ${found}`, hint);
  }

  require(word: string): void {
    if (!this.accept(word)) this.expected(`"${word}"`);
  }

  /** A value with the offset where it stands. */
  located(what: string): Located {
    const { offset } = this;
    return { value: this.value() ?? this.expected(what), offset };
  }

  /** Any number of values. */
  allLocated(): Located[] {
    return this.many(() => (this.atValue() ? this.located("a name") : undefined));
  }
}

export interface Located {
  value: string;
  offset: number;
}
