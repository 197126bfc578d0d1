// The names in a quoted term that may be constants or types: all but the bound variables.
//
// A library has millions of terms, too many to parse. This only follows brackets and binders:
//
//   ∀x y. …     λ(x, y). …     ∑x∈A. …     {x. …}     {… | x y. …}
//   let x = …; y = … in …      do { x ← …; … }        [… . x ← xs]
//
// In a pattern of `case`, Isabelle takes a constant's name for that constant, and so do we.

import type { Space } from "../logic/names/scope.js";
import { LETTER_SYMBOLS } from "../syntax/symbol-table.js";

export interface TermName {
  name: string;
  offset: number;
  space: Space;
}

interface Word {
  text: string;
  offset: number;
  isName: boolean;
}

/** A longer term is generated data, and gets no links. */
const MOST_WORDS = 6000;

const LETTER = String.raw`(?:[A-Za-z]|\\<(?:${[...LETTER_SYMBOLS].join("|")})>)`;
const IDENTIFIER = String.raw`${LETTER}(?:[\w']+|${LETTER}|\\<\^sub>)*`;
const WORD = new RegExp(
  [
    "''.*?''", // a string
    String.raw`([?']*${IDENTIFIER}(?:\.${IDENTIFIER})*)`, // a name, with the ? or ' of a variable
    String.raw`\d\w*(?:\.\d+)?`, // a number
    String.raw`\\<\^?\w+>`, // a symbol
    String.raw`::|\.\.+|<-|=>|\S`, // a sign
  ].join("|"),
  "g",
);

function wordSet(words: string): Set<string> {
  return new Set(words.split(/\s+/).map((word) => word.replace(/^:(\w+)/, "\\<$1>")));
}

// In these lists, `:name` is the symbol of that name.
const OPENING = wordSet("( [ { :lbrakk :lparr :langle :lbrace");
const CLOSING = wordSet(") ] } :rbrakk :rparr :rangle :rbrace");
const BINDERS = wordSet(`% :lambda :Lambda :And :forall :exists :nexists :some :Sum :Prod :Union
  :Inter :Squnion :Sqinter :integral :Oplus :Otimes ALL EX SOME THE LEAST GREATEST SUP INF UN INT
  SUM PROD MAX MIN SIGMA AE LINT LIM MOST INFM`);
/** After one of these, the head of a binder names no more variables. */
const RELATIONS = wordSet(": = < > :in :le :ge :noteq :subseteq :subset :leftarrow <- in");
const IN_TYPES = wordSet("=> * + :Rightarrow :times :rightharpoonup :rightarrow");
const ARROWS = wordSet(":leftarrow <-");
const TAKING_TYPES = wordSet("TYPE CARD LENGTH DIM OFCLASS");
const KEYWORDS = wordSet("if then else let in case of do");

function wordsOf(term: string): Word[] {
  const words: Word[] = [];
  WORD.lastIndex = 0;
  for (let match = WORD.exec(term); match; match = WORD.exec(term)) {
    const isName = match[1] !== undefined && !KEYWORDS.has(match[1]);
    words.push({ text: match[0], offset: match.index, isName });
  }
  return words;
}

/** What stands between two brackets. Each number is the index of a word. */
interface Level {
  start: number;
  /** Where the variables of a binder start, if one is waiting for its dot. */
  head?: number;
  /** Where the pattern of a `let` or an arrow would start. */
  pattern: number;
  isInLet: boolean;
  /** Whether all of it is a type, and whether the words since a `::` are one. */
  isType: boolean;
  isInConstraint: boolean;
  /** For each variable that is bound in it, the first word that this holds for. */
  bound: [name: string, from: number][];
}

class Scanner {
  /** What each word may be. A variable and a sign have nothing. */
  private readonly spaces: (Space | undefined)[] = [];
  private readonly outer: Level[] = [];
  private level: Level;

  constructor(
    private readonly words: Word[],
    isType: boolean,
  ) {
    this.level = this.levelAt(0, isType);
  }

  scan(): TermName[] {
    const { words } = this;
    for (let at = 0; at < words.length; at++) {
      if (words[at].isName && !BINDERS.has(words[at].text)) this.name(at);
      else this.sign(at);
    }
    for (const level of [this.level, ...this.outer]) this.unlinkBound(level, words.length);

    const names: TermName[] = [];
    for (const [at, space] of this.spaces.entries()) {
      if (space) names.push({ name: words[at].text, offset: words[at].offset, space });
    }
    return names;
  }

  private levelAt(start: number, isType: boolean): Level {
    return { start, pattern: start, isInLet: false, isType, isInConstraint: false, bound: [] };
  }

  private name(at: number): void {
    const { words, level } = this;
    if (/^[?']/.test(words[at].text)) return;
    const isClass = words[at - 1]?.text === "::" && words[at - 2]?.text.startsWith("'");
    if (isClass) this.spaces[at] = "locale";
    else this.spaces[at] = level.isType || level.isInConstraint ? "type" : "constant";
  }

  private sign(at: number): void {
    const { level } = this;
    const { text } = this.words[at];
    if (OPENING.has(text)) return this.open(at);
    if (CLOSING.has(text)) return this.close(at);
    level.isInConstraint = text === "::" || (level.isInConstraint && IN_TYPES.has(text));
    if (level.isType) return;

    if (BINDERS.has(text)) level.head = at + 1;
    else if (text === ".") this.endHead(at);
    else if (ARROWS.has(text) && level.head === undefined) this.bindByArrow(at);
    else if (text === "=" && level.isInLet && level.pattern >= 0) this.bindByLet(at);

    if (text === "let" || text === "in") level.isInLet = text === "let";
    if (text === "let" || text === ";" || text === "." || text === "|") level.pattern = at + 1;
    if (text === "," && this.words[level.start - 1]?.text === "[") level.pattern = at + 1;
  }

  private open(at: number): void {
    const { level } = this;
    const isType =
      level.isType || level.isInConstraint || TAKING_TYPES.has(this.words[at - 1]?.text);
    this.outer.push(level);
    this.level = this.levelAt(at + 1, isType);
  }

  private close(at: number): void {
    this.unlinkBound(this.level, at);
    this.level = this.outer.pop() ?? this.levelAt(at + 1, this.level.isType);
  }

  /** The dot at `at` ends the head of a binder, or else the first part of a comprehension. */
  private endHead(at: number): void {
    const { level, words } = this;
    const bracket = words[level.start - 1]?.text;
    if (level.head !== undefined) this.bind(level.head, at, at);
    else if (bracket === "{") this.bind(Math.max(level.pattern, level.start), at, level.start);
    else if (bracket !== "[") {
      // A binder of the theory's own.
      let head = at;
      while (head > level.start && words[head - 1].isName) head--;
      this.bind(head, at, at);
    }
    level.head = undefined;
  }

  private bindByArrow(at: number): void {
    const { level } = this;
    const isComprehension = this.words[level.start - 1]?.text === "[";
    if (level.pattern >= 0) this.bind(level.pattern, at, isComprehension ? level.start : at);
    level.pattern = -1;
  }

  /** In `let x = f x in …`, the second x is not the new one. */
  private bindByLet(at: number): void {
    const { level, words } = this;
    let end = at;
    while (end < words.length && words[end].text !== ";" && words[end].text !== "in") end++;
    this.bind(level.pattern, at, end);
    level.pattern = -1;
  }

  /** The variables among the words from `from` to `to` are bound from the word `scope` on. */
  private bind(from: number, to: number, scope: number): void {
    for (let at = from; at < to && !RELATIONS.has(this.words[at].text); at++) {
      if (this.spaces[at] !== "constant") continue;
      this.spaces[at] = undefined;
      this.level.bound.push([this.words[at].text, scope]);
    }
  }

  private unlinkBound({ bound, start }: Level, end: number): void {
    if (bound.length === 0) return;
    const firstBound = new Map(bound.toReversed());
    for (let at = start; at < end; at++) {
      const from = firstBound.get(this.words[at].text) ?? Infinity;
      if (at >= from && this.spaces[at] === "constant") this.spaces[at] = undefined;
    }
  }
}

/** In the order of `term`, which may be a type instead. */
export function namesInTerm(term: string, isType: boolean): TermName[] {
  const words = wordsOf(term);
  return words.length > MOST_WORDS ? [] : new Scanner(words, isType).scan();
}
