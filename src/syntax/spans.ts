// Splits a theory into commands and follows the nesting of their proofs.
import { LIMITS } from "../base/limits.js";
import type { Source } from "../base/source.js";
import { isDoubtful } from "./eras.js";
import { endsHeader } from "./header.js";
import { roleOf, type Keyword, type Keywords, type Role } from "./keywords.js";
import { requireClosed, tokenize } from "./lexer.js";
import { endOf, isProper, type Token } from "./token.js";
import { UnknownCommands } from "./unknown-commands.js";

/** A command's span: its keyword and all tokens up to the next command. */
export interface Command {
  keyword: Keyword;
  role: Role;
  /** Index of the command's keyword among the theory's tokens. */
  first: number;
  /** Index of the next command's keyword. */
  next: number;
  /** How many proofs and blocks are open before and after it. */
  depth: number;
  depthAfter: number;
}

/** A theory as tokens, which add up to its text, and as commands, which index them. */
export interface ParsedTheory {
  source: Source;
  keywords: Keywords;
  tokens: Token[];
  commands: Command[];
}

/** The nearest proper token after (1) or before (-1) the one at `index`. */
function neighbour(tokens: Token[], index: number, step: 1 | -1): Token | undefined {
  let at = index + step;
  while (at >= 0 && at < tokens.length && !isProper(tokens[at])) at += step;
  return tokens[at];
}

function startsLine(tokens: Token[], index: number): boolean {
  let at = index - 1;
  while (at >= 0 && (tokens[at].kind === "blank" || tokens[at].kind === "comment")) at--;
  return at < 0 || tokens[at].kind === "newline";
}

/** No command is followed by one of these, and a name often is. */
const AFTER_NAME = new Set([":", "::", "=", ",", ")", "]", "|", "and"]);
/** After one of these a name or a term must follow. */
const BEFORE_NAME = new Set(
  `: :: = , ( [ | and where fixes for lemma theorem corollary definition fun primrec locale datatype
   consts from with using unfolding note fix have show assume obtain case by apply`.split(/\s+/),
);

/** Short commands such as `..`, `}` and `by` are never meant as names. */
function isFollowedLikeName(tokens: Token[], index: number): boolean {
  if (tokens[index].text.length <= 2) return false;
  const after = neighbour(tokens, index, 1);
  return after !== undefined && AFTER_NAME.has(after.text);
}

/** Whether the proof command `name` can be followed by `after`. */
function canTakeArgument(name: string, after: Token | undefined): boolean {
  if (name === "guess") return after !== undefined;
  // A fact's name may be followed by attributes, and of the commands only `supply`.
  if (after?.text === "[") return name === "supply";
  if (name === "def") return after !== undefined && after.kind !== "command" && after.text !== "(";
  return true;
}

/** Whether a bracket that opens after the token at `from` is still open at `index`. */
function isInBrackets(tokens: Token[], from: number, index: number): boolean {
  let depth = 0;
  for (const { text } of tokens.slice(from, index)) {
    if (text === "(" || text === "[") depth++;
    if (text === ")" || text === "]") depth--;
  }
  return depth > 0;
}

/** For a word that is a command in some releases and a name in others. */
function standsLikeCommand(
  tokens: Token[],
  index: number,
  role: Role,
  previous: Command | undefined,
): boolean {
  // The colon that ends the oldest header asks for no name.
  const before = neighbour(tokens, index, -1);
  if (before && BEFORE_NAME.has(before.text) && previous?.role !== "begin") return false;
  if (previous && isInBrackets(tokens, previous.first, index)) return false;

  const after = neighbour(tokens, index, 1);
  const inProof = previous !== undefined && previous.depthAfter > 0;
  if (role === "proof" || role === "goal") {
    return inProof && canTakeArgument(tokens[index].text, after);
  }

  const allowedInProof = role === "heading" || role === "raw" || role === "diagnostic";
  if (inProof && !allowedInProof) return false;
  return startsLine(tokens, index) && after?.text !== "[";
}

/** How many proofs and blocks are open after a command that finds `depth` of them. */
function depthAfter(name: string, role: Role, depth: number): number {
  switch (role) {
    case "theoryGoal":
      return 1;
    case "theory":
      return name === "notepad" ? 1 : 0;
    case "goal":
      return depth + 1;
    case "qed":
      return Math.max(0, depth - 1);
    case "abandon":
    case "begin":
    case "end":
      return 0;
    default:
      return depth;
  }
}

function failTooDeep(source: Source, token: Token): never {
  const message = `proofs and contexts are nested more than ${LIMITS.blockDepth} deep`;
  return source.fail(token.start, "limit", message, "close some with qed or end");
}

/**
 * The commands among `tokens`. A command's keyword that is used as a name is turned into one, and a
 * name that stands where only a command can into a command.
 */
function findCommands(
  { source, keywords, tokens }: Omit<ParsedTheory, "commands">,
  year: number | undefined,
): Command[] {
  const commands: Command[] = [];
  const unknown = new UnknownCommands(tokens, keywords);
  /** Where the span of the latest command holds an unknown one. */
  let unknownAt: number | undefined;
  let openContexts = 0;
  let inHeader = false;

  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (index === unknownAt) {
      token.keyword = unknown.guess(index, commands[commands.length - 1].depthAfter > 0);
      token.kind = "command";
    }
    const { keyword } = token;
    if (inHeader && endsHeader(token)) inHeader = false;
    if (keyword?.name === "begin") openContexts++;
    if (token.kind !== "command" || !keyword) continue;

    const role = roleOf(keyword) ?? "theory";
    const previous = commands.at(-1);
    const isName =
      inHeader ||
      isFollowedLikeName(tokens, index) ||
      (isDoubtful(keyword, year) && !standsLikeCommand(tokens, index, role, previous));
    if (isName) {
      token.kind = "name";
      token.keyword = undefined;
      continue;
    }

    if (previous) previous.next = index;
    const depth = previous?.depthAfter ?? 0;
    const after = depthAfter(keyword.name, role, depth);
    commands.push({ keyword, role, first: index, next: tokens.length, depth, depthAfter: after });

    unknownAt = unknown.endOfSpan(keyword, index);
    inHeader = role === "begin";
    if (role === "end") openContexts--;
    if (after + openContexts > LIMITS.blockDepth) failTooDeep(source, token);
  }
  return commands;
}

/** `year` is the text's `lastPossibleYear`. Fails if a delimiter is never closed. */
export function parseTheory(
  source: Source,
  keywords: Keywords,
  year: number | undefined,
): ParsedTheory {
  const tokens = tokenize(source.text, keywords);
  requireClosed(source, tokens.at(-1));
  const lexed = { source, keywords, tokens };
  return { ...lexed, commands: findCommands(lexed, year) };
}

/** The tokens after a command's keyword, up to the next command. */
export function argumentsOf(theory: ParsedTheory, command: Command): Token[] {
  return theory.tokens.slice(command.first + 1, command.next);
}

/** A modifier such as `private` lies in the span before the command that it belongs to. */
function isOwnToken(token: Token): boolean {
  return isProper(token) && token.keyword?.kind !== "before_command";
}

/** The offset just past a command's last proper token. */
export function commandEnd({ tokens }: ParsedTheory, command: Command): number {
  let last = command.next - 1;
  while (last > command.first && !isOwnToken(tokens[last])) last--;
  return endOf(tokens[last]);
}
