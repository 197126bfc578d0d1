import { Cursor } from "../../syntax/cursor.js";
import { isMarkupRole } from "../../syntax/keywords.js";
import { argumentsOf, commandEnd, type Command, type ParsedTheory } from "../../syntax/spans.js";
import { Collector, type Reader } from "./collector.js";
import type { TheoryIndex } from "./declarations.js";
import { BLOCKS, FACTS, PROOF_STEPS, theorem } from "./facts.js";
import { SPECIFICATIONS } from "./specifications.js";
import { SYNTAX } from "./syntax.js";
import { TYPES } from "./types.js";

const READERS = new Map<string, Reader>(
  Object.entries({ ...SPECIFICATIONS, ...TYPES, ...SYNTAX, ...FACTS, ...BLOCKS }),
);
const STEPS = new Map<string, Reader>(
  Object.entries({
    ...PROOF_STEPS,
    write: SYNTAX.write,
    include: SYNTAX.include,
    including: SYNTAX.including,
  }),
);
const THEOREM = /^(schematic_)?(lemma|theorem|corollary|proposition|goal)$/;

/** A cursor over a command's arguments, past its tags, and the locale that it names with `(in NAME)`. */
function openCommand(theory: ParsedTheory, command: Command): { cursor: Cursor; target?: string } {
  const cursor = new Cursor(
    argumentsOf(theory, command).filter(({ keyword }) => keyword?.kind !== "before_command"),
  );
  while (cursor.accept("%")) cursor.next();
  return {
    cursor,
    target: cursor.at("in", 1) ? cursor.group("(")?.tokens[1]?.text.replaceAll('"', "") : undefined,
  };
}

/** Only prose can mention the facts inside a proof, and few proofs hold any. */
function holdsProse(theory: ParsedTheory, proof: Command[]): boolean {
  if (proof.some(({ role }) => isMarkupRole(role))) return true;
  for (let at = proof[0].first; at < proof[proof.length - 1].next; at++)
    if (theory.tokens[at].kind === "remark") return true;
  return false;
}

function indexProof(
  theory: ParsedTheory,
  [goal, ...steps]: Command[],
  out: Collector,
  enter: (() => void) | undefined,
): void {
  const outside = out.block;
  out.open("proof");
  enter?.();
  for (const step of steps) {
    out.command = theory.tokens[step.first].start;
    if (step.keyword.kind === "next_block") out.close(out.command);
    STEPS.get(step.keyword.name)?.(openCommand(theory, step).cursor, out);
    if (step.depthAfter > step.depth || step.keyword.kind === "next_block") out.open("proof");
    else if (step.depthAfter < step.depth && out.block !== outside) out.close(out.command);
  }
  while (out.block !== outside) out.close(commandEnd(theory, steps.at(-1) ?? goal));
}

/** What a theory declares. */
export function indexTheory(theory: ParsedTheory): TheoryIndex {
  const out = new Collector();
  const { commands, tokens } = theory;
  for (let at = 0; at < commands.length; at++) {
    const command = commands[at];
    const { name } = command.keyword;
    const first = at;
    while (
      commands[at].depthAfter > 0 &&
      at + 1 < commands.length &&
      !["theory", "theoryGoal"].includes(commands[at + 1].role)
    )
      at++;
    const end = tokens[commands[at].next]?.start ?? theory.source.text.length;
    out.command = tokens[command.first].start;
    if (command.role === "end") out.close(out.command);
    if (command.role === "end" || command.role === "begin") continue;

    const outside = out.block;
    const { cursor, target } = openCommand(theory, command);
    if (target) out.open("locale", target);
    const inside = out.block;
    const count = out.index.declarations.length;
    const enter = THEOREM.test(name)
      ? theorem(cursor, out, name.startsWith("schematic"))
      : void READERS.get(name)?.(cursor, out);
    restrict(theory, command, out, count);
    const unit = commands.slice(first, at + 1);
    if (command.depthAfter > 0 && holdsProse(theory, unit)) indexProof(theory, unit, out, enter);
    if (cursor.tokens.at(-1)?.text !== "begin" || name === "notepad")
      while (out.block !== outside) out.close(end);
    else if (out.block === inside) out.open("context");
  }
  const { blocks, declarations } = out.index;
  // The copy keeps no part of the theory's text alive.
  const rest = JSON.parse(
    JSON.stringify({ blocks, declarations: declarations.filter(({ kind }) => kind !== "fact") }),
  ) as TheoryIndex;
  return { ...rest, facts: JSON.stringify(declarations.filter(({ kind }) => kind === "fact")) };
}

/** `qualified` and `private` take the base names of a command's declarations away where its block ends. */
function restrict({ tokens }: ParsedTheory, command: Command, out: Collector, from: number): void {
  const modifier = tokens
    .slice(Math.max(0, command.first - 3), command.first)
    .find(({ keyword }) => keyword?.kind === "before_command");
  if (!modifier) return;
  for (const declaration of out.index.declarations.slice(from)) {
    if (
      declaration.kind === "constant" ||
      declaration.kind === "fact" ||
      declaration.kind === "type"
    )
      declaration.restricted = true;
  }
}
