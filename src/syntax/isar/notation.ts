// Turns a grammar, as grammar.ts writes it, into functions that match tokens.
//
//   rule     = name "=" choice               a rule starts at the left margin
//   choice   = sequence / "|"                the first alternative that fits wins
//   sequence = item+
//   item     = ("&" | "!") atom              reads nothing, but the atom must or must not follow
//            | atom ("?" | "*" | "+")?       repetition is greedy
//            | atom "/" atom                 one or more, with separators
//   atom     = name | TERMINAL | "word" | "(" choice ")"
import type { Token } from "../token.js";

/** A token, with the terminal that it was read as. */
export interface Part<Terminal> {
  terminal: Terminal;
  token: Token;
}

/** One attempt to match a list of tokens. */
export class Match<Terminal> {
  at = 0;
  /** The furthest index that was reached. If the match fails, the fault shows there. */
  furthest = 0;
  readonly parts: Part<Terminal>[] = [];

  constructor(readonly tokens: Token[]) {}

  /** Reads the next token if it `fits`. */
  read(fits: (token: Token) => boolean, terminal?: Terminal): boolean {
    const token: Token | undefined = this.tokens[this.at];
    if (token === undefined || !fits(token)) return false;
    if (terminal !== undefined) this.parts.push({ terminal, token });
    this.at++;
    this.furthest = Math.max(this.furthest, this.at);
    return true;
  }

  backTo(at: number, parts: number): void {
    this.at = at;
    if (this.parts.length > parts) this.parts.length = parts;
  }
}

/** Moves past what it matches. If it fails, it leaves the match where it was. */
export type Matcher<Terminal> = (match: Match<Terminal>) => boolean;

function sequence<T>(items: Matcher<T>[]): Matcher<T> {
  if (items.length === 1) return items[0];
  return (match) => {
    const { at } = match;
    const parts = match.parts.length;
    for (const item of items) {
      if (item(match)) continue;
      match.backTo(at, parts);
      return false;
    }
    return true;
  };
}

function choice<T>(alternatives: Matcher<T>[]): Matcher<T> {
  if (alternatives.length === 1) return alternatives[0];
  return (match) => alternatives.some((alternative) => alternative(match));
}

function repeated<T>(item: Matcher<T>): Matcher<T> {
  return (match) => {
    let before: number;
    do before = match.at;
    while (item(match) && match.at > before);
    return true;
  };
}

function lookahead<T>(item: Matcher<T>, wanted: boolean): Matcher<T> {
  return (match) => {
    const { at, furthest } = match;
    const parts = match.parts.length;
    const fits = item(match);
    match.backTo(at, parts);
    match.furthest = furthest;
    return fits === wanted;
  };
}

const SYMBOL = /"[^"]+"|\w+|\S/g;
const COMMENT = /^#.*/gm;
const START_OF_RULE = /^(?=\w)/m;

export class Grammar<Terminal extends string> {
  private readonly rules = new Map<string, Matcher<Terminal>>();
  /** What is left of the rule that is being compiled. */
  private symbols: string[] = [];

  /** `terminals` tells which tokens fit each name in capitals. */
  constructor(
    text: string,
    private readonly terminals: Record<Terminal, (token: Token) => boolean>,
  ) {
    for (const rule of text.replace(COMMENT, "").trim().split(START_OF_RULE)) {
      const [name, , ...body] = rule.match(SYMBOL) ?? [""];
      this.symbols = body;
      this.rules.set(name, this.choice());
    }
  }

  rule(name: string): Matcher<Terminal> {
    const rule = this.rules.get(name);
    if (!rule) throw new Error(`the grammar has no rule ${name}`);
    return rule;
  }

  private accept(symbol: string): boolean {
    const found = this.symbols[0] === symbol;
    if (found) this.symbols.shift();
    return found;
  }

  private choice(): Matcher<Terminal> {
    const alternatives = [this.sequence()];
    while (this.accept("|")) alternatives.push(this.sequence());
    return choice(alternatives);
  }

  private sequence(): Matcher<Terminal> {
    const items: Matcher<Terminal>[] = [];
    while (![undefined, "|", ")"].includes(this.symbols.at(0))) items.push(this.item());
    return sequence(items);
  }

  private item(): Matcher<Terminal> {
    if (this.accept("&")) return lookahead(this.atom(), true);
    if (this.accept("!")) return lookahead(this.atom(), false);
    const atom = this.atom();
    if (this.accept("?")) return (match) => atom(match) || true;
    if (this.accept("*")) return repeated(atom);
    if (this.accept("+")) return sequence([atom, repeated(atom)]);
    if (this.accept("/")) return sequence([atom, repeated(sequence([this.atom(), atom]))]);
    return atom;
  }

  private atom(): Matcher<Terminal> {
    const [symbol] = this.symbols.splice(0, 1);
    if (symbol === "(") {
      const inner = this.choice();
      this.accept(")");
      return inner;
    }
    if (symbol.startsWith('"')) {
      const word = symbol.slice(1, -1);
      const isWord = ({ text }: Token): boolean => text === word;
      return (match) => match.read(isWord);
    }
    if (this.isTerminal(symbol)) {
      const fits = this.terminals[symbol];
      return (match) => match.read(fits, symbol);
    }
    // Rules refer to each other, and to later ones.
    let rule: Matcher<Terminal> | undefined;
    return (match) => {
      rule ??= this.rule(symbol);
      return rule(match);
    };
  }

  private isTerminal(symbol: string): symbol is Terminal {
    return Object.hasOwn(this.terminals, symbol);
  }
}
