// Reads LaTeX from left to right. It never fails: what is not closed ends with the text.
import { groupEnd } from "../latex/macros.js";

/** The bound keeps a bracket that is never closed from costing a search through all the text. */
const OPTIONAL_ARGUMENT = /\s*\[([^\]]{0,500})\]/y;
/** An argument without braces: a macro or a character. */
const SINGLE_TOKEN = /\\[A-Za-z]+|\\?[^]/uy;
const ENVIRONMENT_BOUNDARY = /\\(begin|end)\s*\{([^}]*)\}/g;

export class LatexReader {
  private at = 0;

  constructor(private readonly text: string) {}

  /** The next character, which stays unread. */
  peek(): string | undefined {
    return this.text[this.at];
  }

  /** Moves past the match, if there is one. `pattern` must be sticky or global. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  rest(): string {
    const rest = this.text.slice(this.at);
    this.at = this.text.length;
    return rest;
  }

  /** The text before `end`, which is passed over too. An escaped dollar ends no formula. */
  upTo(end: string): string {
    let found = this.text.indexOf(end, this.at);
    while (found > 0 && end.startsWith("$") && this.text[found - 1] === "\\") {
      found = this.text.indexOf(end, found + 1);
    }
    if (found < 0) return this.rest();

    const inside = this.text.slice(this.at, found);
    this.at = found + end.length;
    return inside;
  }

  /** The content of `[…]`, or "" if none follows. */
  optional(): string {
    return this.match(OPTIONAL_ARGUMENT)?.[1] ?? "";
  }

  /** The content of `{…}`, or else one token. */
  argument(): string {
    this.match(/\s*/y);
    if (this.peek() !== "{") return this.match(SINGLE_TOKEN)?.[0] ?? "";

    const start = this.at;
    this.at = groupEnd(this.text, start);
    return this.text.slice(start + 1, this.at - 1);
  }

  /** The content of `{…}` in `[…]{…}`. */
  argumentAfterOptional(): string {
    this.optional();
    return this.argument();
  }

  /** The argument of \verb: between two equal characters, or in braces. */
  verbatim(): string {
    const opening = this.peek() ?? "";
    this.at++;
    return this.upTo(opening === "{" ? "}" : opening);
  }

  /** Up to the matching \end, or all the rest if the environment goes on in a later text. */
  environmentBody(name: string): string {
    const start = this.at;
    let depth = 1;
    for (;;) {
      const boundary = this.match(ENVIRONMENT_BOUNDARY);
      if (!boundary) break;
      const [, side, environment] = boundary;
      if (environment === name) depth += side === "begin" ? 1 : -1;
      if (depth === 0) return this.text.slice(start, boundary.index);
    }
    this.at = start;
    return this.rest();
  }
}

/** Splits at the macro or "&" `separator`, where that stands outside groups and environments. */
export function splitOutsideGroups(latex: string, separator: string): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: token, index } of latex.matchAll(/\\[A-Za-z]+|\\.|[{}&]/g)) {
    if (token === "{" || token === "\\begin") depth++;
    if (token === "}" || token === "\\end") depth--;
    if (depth !== 0 || token !== separator) continue;
    parts.push(latex.slice(start, index));
    start = index + token.length;
  }
  return [...parts, latex.slice(start)];
}
