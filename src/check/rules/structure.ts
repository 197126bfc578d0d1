// Rules about how a theory is put together: what stops Isabelle before it looks up any name.
import { isOneSlip } from "../../base/suggest.js";
import { isMarkupRole, roleOf, type Keyword } from "../../syntax/keywords.js";
import { isDelimited, type Token } from "../../syntax/token.js";
import type { FormalTheory } from "../formal.js";
import type { Terminal } from "../../syntax/isar/grammar.js";
import { Modes, isTheoryCommand, type Mode } from "../modes.js";
import { Match } from "../../syntax/isar/notation.js";
import type { Step } from "../../syntax/isar/steps.js";
import { METHODS } from "../names/vocabulary.js";
import type { Finding, Rule } from "../rule.js";

export const unmatchedClose: Rule = {
  code: "syntax",
  severity: "warning",
  *formal(theory) {
    if (!theory.strayClose) return;
    yield {
      message: "this \\<close> closes nothing",
      hint: "a cartouche before it ends too early, or lacks its \\<open>",
      at: theory.at(theory.strayClose),
    };
  },
};

/** So many words before a fault are tried as its cause. */
const SUSPECTS = 30;

/** Whether `tokens` would be right as the arguments of the command of `step`. */
function fits(theory: FormalTheory, { keyword }: Step, tokens: Token[]): boolean {
  return theory.syntax(keyword.text)?.(new Match<Terminal>(tokens)) ?? true;
}

function startsMethod(token: Token | undefined): boolean {
  return token !== undefined && (token.text === "(" || METHODS.has(token.text));
}

/**
 * The word of `step`, up to the index `last`, that is one slip from a keyword with which the step
 * would be right: from one of its own, or from a command that can start there.
 */
function misspeltKeyword(
  theory: FormalTheory,
  step: Step,
  last: number,
  isWanted: (keyword: Keyword) => boolean,
): Finding | undefined {
  const { args } = step;
  const mends = (keyword: Keyword, at: number): boolean => {
    if (roleOf(keyword)) return fits(theory, step, args.slice(0, at));
    const token: Token = { ...args[at], kind: "keyword", text: keyword.name, keyword };
    return fits(theory, step, args.with(at, token));
  };

  const keywords = [...theory.parsed.keywords.byName.values()].filter(isWanted);
  for (let at = Math.max(0, last - SUSPECTS); at <= last && at < args.length; at++) {
    const { kind, text } = args[at];
    // Any single letter is one slip from `by` or `if`, and is more likely a variable.
    const isVariable = text.length < 2 && at < last && !startsMethod(args.at(at + 1));
    if (kind !== "name" || isVariable) continue;
    const meant = keywords.filter((each) => isOneSlip(text, each.name) && mends(each, at));
    if (meant.length === 0) continue;
    return {
      message: `${text} is no keyword`,
      hint: `did you mean ${meant.map(({ name }) => name).join(" or ")}?`,
      at: theory.at(args[at]),
    };
  }
  return undefined;
}

function isWord({ name }: Keyword): boolean {
  return /^\w\w/.test(name);
}

/** The likelier ones first. */
const OFTEN_LEFT_OUT = ["begin", ")", "]", "where", "shows", "|", "and"];

/** The keyword or bracket with which, at the index `at`, the step would be right. */
function leftOut(theory: FormalTheory, step: Step, at: number): string | undefined {
  const { args, keyword } = step;
  const mends = (word: string): boolean => {
    const added: Token[] = [{ ...keyword, kind: "keyword", text: word }];
    // At the end of a statement, its conclusion is missing too.
    if (word === "shows" && at === args.length) added.push({ ...keyword, kind: "string" });
    return fits(theory, step, args.toSpliced(at, 0, ...added));
  };
  return OFTEN_LEFT_OUT.find(mends);
}

/** What to do about the argument of index `at`, which does not fit. */
function remedy({ keyword, args }: Step, at: number): string {
  if (/^[“”„]/.test(args[at].text)) return 'write straight quotes: "…"';
  const isMethod = keyword.text === "by" || keyword.text === "apply";
  if (isMethod && args[0].kind === "name" && args[at].text !== ")")
    return "put a method and its arguments in parentheses";
  if (!isMethod && args[at - 1]?.kind !== "keyword" && !isDelimited(args[at]))
    return "a term or a type of several words needs quotes; or a keyword is missing or wrong";
  return "look for a missing keyword, bracket or pair of quotes before it";
}

function malformed(theory: FormalTheory, step: Step, faultAt: number): Finding {
  const { keyword, args } = step;
  const misspelt = misspeltKeyword(theory, step, faultAt, isWord);
  if (misspelt) return misspelt;

  const missing = leftOut(theory, step, faultAt);
  const token = args.at(faultAt);
  if (!token) {
    return {
      message: `this ${keyword.text} ends too early`,
      hint: missing
        ? `it lacks its ${missing}`
        : "look for an open bracket, a missing argument, or a command's keyword used as a name",
      at: theory.at(args.at(-1) ?? keyword),
    };
  }
  const what = isDelimited(token) ? "this text" : token.text;
  return {
    message: `${what} cannot stand here in ${keyword.text}`,
    hint: missing ? `put ${missing} before it` : remedy(step, faultAt),
    at: theory.at(token),
  };
}

/** Why a command cannot stand in each mode, and what to do about it. */
const MISPLACED: Record<Mode, [why: string, hint: string]> = {
  theory: ["outside a proof", "the proof before it has ended already"],
  prove: ["where a goal wants its proof", "finish that proof first, if only with sorry"],
  state: ["where no goal wants its proof", "state one with have or show, or close the proof"],
  chain: ["where facts wait for a goal", "go on with have, show or obtain"],
};

function misplaced(theory: FormalTheory, previous: Step, step: Step, modes: Modes): Finding {
  const isAllowed = (each: Keyword): boolean =>
    isWord(each) && roleOf(each) !== undefined && modes.allows(each);
  const misspelt = misspeltKeyword(theory, previous, previous.args.length, isAllowed);
  if (misspelt) return misspelt;

  const { keyword } = step.command;
  const closes = isTheoryCommand(keyword) || roleOf(keyword) === "qed";
  const isUnclosed = modes.mode === "state" && closes && keyword.kind !== "qed";
  const closing = { goal: "qed", block: "}", notepad: "end" }[modes.innermost ?? "goal"];
  const [why, hint] = isUnclosed
    ? ["while a proof is open", `close that with ${closing} first`]
    : MISPLACED[modes.mode];
  return { message: `${keyword.name} cannot stand ${why}`, hint, at: theory.at(step.keyword) };
}

/** One fault in a proof would cause more, so the rest of that proof is passed over. */
export const malformedCommand: Rule = {
  code: "syntax",
  severity: "warning",
  *formal(theory) {
    const modes = new Modes();
    let isLost = false;
    for (const [at, step] of theory.steps.entries()) {
      const { keyword } = step.command;
      if (!theory.isStandard(step)) {
        // It may open or close a proof, whatever its kind says.
        isLost = true;
        continue;
      }
      if (isLost && !isTheoryCommand(keyword)) continue;

      // A word that was only guessed to be the next command may be this one's argument.
      const next = theory.steps.at(at + 1)?.command.keyword;
      const faultAt = next && theory.isGuessed(next) ? undefined : step.faultAt;
      const isMisplaced: boolean = !isLost && !modes.allows(keyword);
      if (isMisplaced) yield misplaced(theory, theory.steps[at - 1] ?? step, step, modes);
      else if (faultAt !== undefined) yield malformed(theory, step, faultAt);
      isLost = isMisplaced || faultAt !== undefined;
      modes.follow(keyword);
    }
  },
};

/** That the last `end` is missing altogether is another rule's finding. */
export const unbalancedBlock: Rule = {
  code: "syntax",
  severity: "warning",
  *formal(theory) {
    const steps = theory.steps.filter(({ command }) => !isMarkupRole(command.role));
    if (steps.some(({ command }) => theory.isGuessed(command.keyword))) return;

    const open: Token[] = [];
    for (const [at, { command, keyword, args }] of steps.entries()) {
      open.push(...args.filter(({ text }) => text === "begin"));
      if (command.role !== "end") continue;
      open.pop();
      const isLast = at === steps.length - 1;
      const endsTheory = open.length === 0;
      if (isLast === endsTheory) continue;
      yield {
        message: isLast ? "the theory has one end too few" : "the theory ends here, but goes on",
        hint: isLast ? "add one for each begin" : "remove an end, or add the begin that it lacks",
        at: theory.at(keyword),
      };
      return;
    }
  },
};
