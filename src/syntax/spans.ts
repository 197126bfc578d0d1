// Splits a theory into commands and follows the nesting of their proofs.
import { LIMITS } from "../base/limits.js";
import type { Source } from "../base/source.js";
import { isDoubtful } from "./eras.js";
import { roleOf, type Keyword, type Keywords, type Role } from "./keywords.js";
import { requireClosed, tokenize } from "./lexer.js";
import { endOf, isProper, type Token } from "./token.js";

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

export interface ParsedTheory {
  source: Source;
  keywords: Keywords;
  tokens: Token[];
  commands: Command[];
}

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
  `: :: = , ( [ | and where fixes for lemma theorem corollary definition fun primrec locale datatype consts
   from with using unfolding note fix have show assume obtain case by apply`.split(/\s+/),
);

/** A word that is a command in some releases and a name in others counts as a command only where one can stand. */
function standsAsCommand(
  tokens: Token[],
  index: number,
  role: Role,
  previous: Command | undefined,
  doubtful: boolean,
): boolean {
  const after = neighbour(tokens, index, 1);
  if (tokens[index].text.length > 2 && after && AFTER_NAME.has(after.text)) return false;
  if (!doubtful) return true;
  // The oldest header ends with a colon.
  if (previous?.role !== "begin" && BEFORE_NAME.has(neighbour(tokens, index, -1)?.text ?? ""))
    return false;
  const { text } = tokens[index];
  const inProof = (previous?.depthAfter ?? 0) > 0;
  if (role !== "proof" && role !== "goal")
    return (
      startsLine(tokens, index) &&
      after?.text !== "[" &&
      (!inProof || role === "heading" || role === "raw" || role === "diagnostic")
    );
  if (text !== "def" && text !== "guess") return inProof && after?.text !== "[";
  return (
    inProof &&
    after !== undefined &&
    (text === "guess" || (after.kind !== "command" && after.text !== "[" && after.text !== "("))
  );
}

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

export function parseTheory(
  source: Source,
  keywords: Keywords,
  year: number | undefined,
): ParsedTheory {
  const tokens = tokenize(source.text, keywords);
  requireClosed(source, tokens.at(-1));
  const commands: Command[] = [];
  let depth = 0;
  let contexts = 0;
  let inHeader = false;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (inHeader && (token.text === "begin" || token.text === ":")) inHeader = false;
    if (token.keyword?.name === "begin") contexts++;
    if (token.kind !== "command" || !token.keyword) continue;
    const { keyword } = token;
    const role = roleOf(keyword) ?? "theory";
    const previous = commands.at(-1);
    if (inHeader || !standsAsCommand(tokens, index, role, previous, isDoubtful(keyword, year))) {
      token.kind = "name";
      token.keyword = undefined;
      continue;
    }
    inHeader = role === "begin";
    if (previous) previous.next = index;
    const command = {
      keyword,
      role,
      first: index,
      next: tokens.length,
      depth,
      depthAfter: depthAfter(keyword.name, role, depth),
    };
    commands.push(command);
    depth = command.depthAfter;
    if (role === "end") contexts--;
    if (depth + contexts > LIMITS.blockDepth)
      source.fail(
        token.start,
        "limit",
        `proofs and contexts are nested more than ${LIMITS.blockDepth} deep`,
        "close some with qed or end",
      );
  }
  return { source, keywords, tokens, commands };
}

/** The tokens after a command's keyword, up to the next command. */
export function argumentsOf(theory: ParsedTheory, command: Command): Token[] {
  return theory.tokens.slice(command.first + 1, command.next);
}

/** The offset just past a command's last proper token. */
export function commandEnd({ tokens }: ParsedTheory, command: Command): number {
  let last = command.next - 1;
  while (
    last > command.first &&
    (!isProper(tokens[last]) || tokens[last].keyword?.kind === "before_command")
  )
    last--;
  return endOf(tokens[last]);
}
