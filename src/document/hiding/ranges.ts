// Which stretches of a theory's source the option isadoc_hide leaves out.
import type { Hiding } from "../../session/hiding.js";
import { commandEnd, type Command, type ParsedTheory } from "../../syntax/spans.js";
import { endOf, isProper, isWhite, type Token } from "../../syntax/token.js";
import type { Range } from "../excerpts.js";
import { attributesIn, mixfixesIn } from "./annotations.js";

function wordSet(words: string): Set<string> {
  return new Set(words.split(" "));
}

/** The commands that only run methods or arrange their goals. `sorry` and `oops` always show. */
const SCRIPT = wordSet("by . .. apply apply_end done defer prefer back subgoal supply");
/** Those of the skeleton that may take a method. */
const TAKING_METHOD = wordSet("proof qed");
/** Those that say nothing without their attributes, or without their mixfix annotations. */
const ONLY_ATTRIBUTES = wordSet("declare");
const ONLY_MIXFIX = wordSet("notation no_notation type_notation no_type_notation write");
/** Those that lead up to the next statement of a proof. */
const CHAINING = wordSet("then from with ultimately finally");

/** Each `end` by the command whose `begin` it closes, as indices of commands. */
function blockEnds({ tokens, commands }: ParsedTheory): Map<number, number> {
  const ends = new Map<number, number>();
  const unclosed: number[] = [];
  for (const [index, { role, first, next }] of commands.entries()) {
    const opens = tokens.slice(first, next).some(({ keyword }) => keyword?.name === "begin");
    // The oldest headers have no `begin`.
    if (opens || role === "begin") unclosed.push(index);
    const opener = role === "end" ? unclosed.pop() : undefined;
    if (opener !== undefined) ends.set(opener, index);
  }
  return ends;
}

class RangeFinder {
  readonly ranges: Range[] = [];
  private readonly ends: Map<number, number>;

  constructor(
    private readonly theory: ParsedTheory,
    private readonly hiding: Hiding,
  ) {
    this.ends = blockEnds(theory);
  }

  /** Looks at the command of this index. Only if it `isShown` do its parts matter. */
  visit(index: number, isShown: boolean): void {
    const { kinds, commands } = this.hiding;
    const { keyword, role } = this.theory.commands[index];
    const isHidden =
      commands.has(keyword.name) ||
      (kinds.has("header") && role === "begin") ||
      (kinds.has("attributes") && ONLY_ATTRIBUTES.has(keyword.name)) ||
      (kinds.has("mixfix") && ONLY_MIXFIX.has(keyword.name));
    if (isHidden) this.hideUnit(index);
    else if (isShown) this.hideParts(this.theory.commands[index]);
  }

  /** A command goes with its proof, with the `end` of its block, and with what leads up to it. */
  private hideUnit(index: number): void {
    const { commands } = this.theory;
    const { role } = commands[index];
    const depth = role === "theory" || role === "theoryGoal" ? 0 : commands[index].depth;
    const isInProof = (next: Command | undefined): boolean =>
      next !== undefined && next.depth > depth && !["theory", "theoryGoal"].includes(next.role);

    let last = index;
    while (isInProof(commands[last + 1])) last++;
    const isChained = role === "goal" && CHAINING.has(commands[index - 1]?.keyword.name);
    this.hideCommands(commands[isChained ? index - 1 : index], commands[last]);

    const end = this.ends.get(index);
    if (end !== undefined) this.hideCommands(commands[end], commands[end]);
  }

  /** With the remarks after them, and with a modifier such as `private` before them. */
  private hideCommands(first: Command, last: Command): void {
    const { tokens } = this.theory;
    let before = first.first - 1;
    while (before > 0 && isWhite(tokens[before])) before--;
    const isModified = tokens[before]?.keyword?.kind === "before_command";

    const isOwn = (token: Token): boolean =>
      !isWhite(token) && token.keyword?.kind !== "before_command";
    const lastOwn = tokens.slice(last.first, last.next).findLast(isOwn) ?? tokens[last.first];
    this.ranges.push([tokens[isModified ? before : first.first].start, endOf(lastOwn)]);
  }

  private hideParts(command: Command): void {
    const { kinds } = this.hiding;
    const { keyword, role, first, next } = command;
    const words = this.theory.tokens.slice(first, next).filter(isProper);
    const whole: Range = [words[0].start, commandEnd(this.theory, command)];

    const isScript = SCRIPT.has(keyword.name);
    const hasMethod = isScript || TAKING_METHOD.has(keyword.name);
    if (kinds.has("methods") && hasMethod) {
      this.ranges.push(isScript ? whole : [endOf(words[0]), whole[1]]);
    }

    // The brackets of these hold options and patterns.
    if (role === "diagnostic" || keyword.tags?.includes("ML")) return;
    if (kinds.has("mixfix") && !hasMethod) this.ranges.push(...mixfixesIn(words));
    if (kinds.has("attributes")) {
      // Of `using [[simp_trace]]`, only the keyword would be left.
      const isAllArguments = ([from, to]: Range): boolean =>
        from === words[1].start && to === whole[1];
      const attributes = attributesIn(words);
      this.ranges.push(...(attributes.some(isAllArguments) ? [whole] : attributes));
    }
  }
}

/**
 * In the order of their starts; they may overlap. `isShown` tells whether the document shows a
 * command at all. A proof that is folded keeps its methods, so that it still leaves its mark.
 */
export function hiddenRanges(
  theory: ParsedTheory,
  hiding: Hiding,
  isShown: (command: number) => boolean,
): Range[] {
  const finder = new RangeFinder(theory, hiding);
  for (const index of theory.commands.keys()) finder.visit(index, isShown(index));
  return finder.ranges.sort(([a], [b]) => a - b);
}
