// Finds commands that no header declares: those of a later release or of a missing import, and
// misspelt ones. To the lexer such a word is a name, and so one more argument of the command before
// it. We take it for a command where that one can have no further argument.
//
//   by     method method?            method = (NAME | CARTOUCHE | "(" … ")") suffix?
//   apply  method                    suffix = "?" | "+" | "[" … "]"
//   qed    method?
//   text   TEXT
//   done
//
// Most other commands take any number of names. There a word must also be laid out like a command.
import { isOneSlip } from "../base/suggest.js";
import { roleOf, type Keyword, type Keywords } from "./keywords.js";
import { isDelimited, isProper, type Token } from "./token.js";

/** How many arguments each of these commands takes at most. A method counts as one. */
const ARGUMENT_COUNTS = new Map(
  Object.entries({
    0: "done . .. sorry \\<proof> oops next then { } also finally moreover ultimately back end",
    1: `apply apply_end proof qed defer prefer ML ML_file ML_val ML_prf setup local_setup term typ
        prop value text txt text_raw chapter section subsection subsubsection paragraph
        subparagraph`,
    2: "by",
  }).flatMap(([count, names]) => names.split(/\s+/).map((name) => [name, Number(count)])),
);

/** For these commands, what stands in parentheses is an argument. For others it is an option. */
const TAKES_METHODS = new Set(["by", "apply", "apply_end", "proof", "qed"]);
const ENDS_IN_OPTIONAL_METHOD = new Set(["by", "proof", "qed"]);

/** These have one text, or equations after `where`. Only a keyword can follow either. */
const DEFINITIONS = new Set(["definition", "abbreviation", "type_synonym"]);
const RECURSIONS = new Set(["fun", "function", "primrec", "inductive", "inductive_set"]);

/** After these keywords, texts and names may follow each other freely. */
const STARTS_LIST = new Set(["if", "for", "monos"]);

/** The commands whose arguments end in a list of propositions. */
const STATEMENTS = new Set("lemma theorem corollary proposition have show hence thus".split(" "));

/** Shorter words are too often near a command by chance. */
const SHORTEST_MISSPELLING = 4;
const LETTERS_ONLY = /^[A-Za-z_]+$/;

/** The span of one command, and what its layout tells. All numbers are indices of tokens. */
class Span {
  constructor(
    private readonly tokens: Token[],
    private readonly first: number,
  ) {}

  /** The proper token after `at`. Undefined if that is the next command, or there is none. */
  after(at: number): number | undefined {
    const { tokens } = this;
    let next = at + 1;
    while (next < tokens.length && !isProper(tokens[next])) next++;
    return next < tokens.length && tokens[next].kind !== "command" ? next : undefined;
  }

  /** The last token of the brackets that open at `at`, or else `at` itself. */
  private groupEnd(at: number): number | undefined {
    let depth = 0;
    for (let next: number | undefined = at; next !== undefined; next = this.after(next)) {
      const { kind, text } = this.tokens[next];
      if (kind === "keyword" && (text === "(" || text === "[")) depth++;
      if (kind === "keyword" && (text === ")" || text === "]")) depth--;
      if (depth <= 0) return next;
    }
    return undefined;
  }

  /** The first item after the keyword and its tags. An item is a token, or a group in brackets. */
  firstItem(): number | undefined {
    let at = this.after(this.first);
    while (at !== undefined && this.tokens[at].text === "%") {
      const tag = this.after(at);
      at = tag === undefined ? undefined : this.after(tag);
    }
    return at;
  }

  /** The item after the one that starts at `at`. */
  nextItem(at: number): number | undefined {
    const last = this.groupEnd(at);
    return last === undefined ? undefined : this.after(last);
  }

  /** The indentation of the token at `at`. Undefined unless it is the first of its line. */
  indentation(at: number): number | undefined {
    const before: Token | undefined = this.tokens[at - 1];
    if (before === undefined || before.kind === "newline") return 0;
    const isIndented = before.kind === "blank" && this.tokens[at - 2]?.kind === "newline";
    return isIndented ? before.text.length : undefined;
  }

  /** Whether the token at `at` starts a line after an empty one, no deeper than the command. */
  startsParagraph(at: number): boolean {
    const indentation = this.indentation(at);
    if (indentation === undefined || indentation > (this.indentation(this.first) ?? 0))
      return false;
    const lineEnd = indentation === 0 ? at - 1 : at - 2;
    return this.tokens[lineEnd - 1]?.kind === "newline";
  }

  /** The token after `at`, if only blanks stand between the two. */
  neighbourInLine(at: number): Token | undefined {
    const next = this.after(at);
    const isBeside = next === at + 1 || (next === at + 2 && this.tokens[at + 1].kind === "blank");
    return isBeside ? this.tokens[next] : undefined;
  }
}

/** Looks for unknown commands among the tokens of one theory. */
export class UnknownCommands {
  constructor(
    private readonly tokens: Token[],
    private readonly keywords: Keywords,
  ) {}

  /** The index of the unknown command that ends the span of `keyword` at `first`, if one does. */
  endOfSpan(keyword: Keyword, first: number): number | undefined {
    const count = ARGUMENT_COUNTS.get(keyword.name);
    const span = new Span(this.tokens, first);
    if (count !== undefined) return this.beyondArguments(span, keyword.name, count);

    const role = roleOf(keyword);
    const isOutermost = role === "theory" || role === "theoryGoal" || role === "begin";
    const isWorthSearching =
      isOutermost || keyword.guessed === true || STATEMENTS.has(keyword.name);
    return isWorthSearching ? this.amongArguments(span, keyword) : undefined;
  }

  /** What the unknown command at `first` may be, going by what follows it. */
  guess(first: number, inProof: boolean): Keyword {
    const { text: name } = this.tokens[first];
    if (inProof) return { name, kind: "prf_decl", tags: ["proof"], guessed: true };

    const keyword: Keyword = { name, kind: "thy_decl", guessed: true };
    const end = this.endOfSpan(keyword, first) ?? this.tokens.length;
    for (let at = first + 1; at < end; at++) {
      const next = this.tokens[at].keyword;
      if (next?.name === "begin") return { ...keyword, kind: "thy_decl_block" };
      if (next && this.tokens[at].kind === "command") {
        return next.tags?.includes("proof") ? { ...keyword, kind: "thy_goal" } : keyword;
      }
    }
    return keyword;
  }

  /** The word at which a command that takes `count` arguments should have ended. */
  private beyondArguments(span: Span, command: string, count: number): number | undefined {
    let seen = 0;
    for (let at = span.firstItem(); at !== undefined; at = span.nextItem(at)) {
      const { kind, text } = this.tokens[at];
      // In `by simp add: a`, the parentheses are missing, and `a` is no command.
      if (text === ":") return undefined;
      if (kind === "keyword" && !(text === "(" && TAKES_METHODS.has(command))) continue;

      seen++;
      if (seen > count) return kind === "name" ? at : undefined;
      const isOptional = seen === count && ENDS_IN_OPTIONAL_METHOD.has(command);
      if (isOptional && kind === "name" && this.isNoMethod(span, at)) return at;
    }
    return undefined;
  }

  /** Whether the name at `at`, which could be a last method, has arguments or stands apart. */
  private isNoMethod(span: Span, at: number): boolean {
    const indentation = span.indentation(at);
    if (indentation === undefined) return false;
    const next = span.after(at);
    if (next !== undefined && !this.isSuffix(next)) return true;
    return indentation === 0 && span.startsParagraph(at);
  }

  /** The first name that cannot be, or does not look like, an argument of `command`. */
  private amongArguments(span: Span, command: Keyword): number | undefined {
    let textIsLast = DEFINITIONS.has(command.name);
    let before: Token | undefined;
    for (let at = span.firstItem(); at !== undefined; at = span.nextItem(at)) {
      const token = this.tokens[at];
      if (token.text === "where" && RECURSIONS.has(command.name)) textIsLast = true;
      if (STARTS_LIST.has(token.text)) textIsLast = false;

      if (token.kind === "name" && before) {
        if (before.keyword?.name === "begin" || (textIsLast && isDelimited(before))) return at;
        if (this.looksLikeCommand(span, at, before, command)) return at;
      }
      before = token;
    }
    return undefined;
  }

  /** Whether the token can follow a method. Old theories end a command with a semicolon. */
  private isSuffix(at: number): boolean {
    const { text, keyword } = this.tokens[at];
    return ["?", "+", "[", ";"].includes(text) || keyword?.kind === "before_command";
  }

  /** Whether the name at `at`, after a proposition, starts a line like `aply (simp)`. */
  private startsProof(span: Span, at: number): boolean {
    if (span.indentation(at) === undefined) return false;
    const next = span.neighbourInLine(at);
    if (next?.text === "(") return span.neighbourInLine(span.after(at) ?? at)?.text !== "is";
    return next?.text === "-" || (next?.kind === "name" && this.isMisspelt(this.tokens[at].text));
  }

  /** Whether the name at `at` is laid out and spelt like a command that follows `previous`. */
  private looksLikeCommand(span: Span, at: number, before: Token, previous: Keyword): boolean {
    // A keyword asks for what follows it, unless it opens a group that has been closed since.
    if (before.kind === "keyword" && before.text !== "(" && before.text !== "[") return false;
    const afterProposition = isDelimited(before) && STATEMENTS.has(previous.name);
    if (afterProposition && this.startsProof(span, at)) return true;

    const { text } = this.tokens[at];
    if (previous.guessed && text === previous.name) return span.indentation(at) !== undefined;
    if (!span.startsParagraph(at)) return false;

    const next = span.neighbourInLine(at);
    const hasArgument = next !== undefined && (next.kind === "name" || isDelimited(next));
    return hasArgument && (previous.guessed ?? this.isMisspelt(text));
  }

  /** Whether one slip of the hand turns a command into `word`. */
  private isMisspelt(word: string): boolean {
    if (word.length < SHORTEST_MISSPELLING || !LETTERS_ONLY.test(word)) return false;
    const known = [...this.keywords.byName.values()];
    return known.some((keyword) => roleOf(keyword) && isOneSlip(word, keyword.name));
  }
}
