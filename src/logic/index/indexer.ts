// Walks through the commands of a theory, and hands each to its reader.
import { Cursor } from "../../syntax/cursor.js";
import { isMarkupRole } from "../../syntax/keywords.js";
import { argumentsOf, commandEnd, type Command, type ParsedTheory } from "../../syntax/spans.js";
import { contentOf } from "../../syntax/token.js";
import { Collector, type Reader } from "./collector.js";
import { CONSTANTS } from "./constants.js";
import type { TheoryIndex } from "./declarations.js";
import { LOCALES } from "./locales.js";
import { ZF, ZF_KEYWORD } from "./packages/other-logics.js";
import { PACKAGES } from "./packages/packages.js";
import { declarePatterns, declareStep, declareThesis } from "./proof-state.js";
import { PROOF_STEPS } from "./proofs.js";
import { SYNTAX } from "./syntax.js";
import { THEOREM_COMMAND, THEOREMS, theorem } from "./theorems.js";
import { UNREAD, unknownCommand } from "./unknown.js";

const READERS = new Map<string, Reader>(
  Object.entries({ ...UNREAD, ...CONSTANTS, ...THEOREMS, ...SYNTAX, ...LOCALES, ...PACKAGES }),
);
const STEPS = new Map<string, Reader>(Object.entries(PROOF_STEPS));

/** A cursor over a command's arguments, past its tags, and the locale of its `(in NAME)`. */
export function openCommand(
  theory: ParsedTheory,
  command: Command,
): { cursor: Cursor; target?: string } {
  // The `private` of the next command stands among these tokens.
  const tokens = argumentsOf(theory, command);
  const cursor = new Cursor(tokens.filter(({ keyword }) => keyword?.kind !== "before_command"));
  while (cursor.accept("%")) cursor.next();
  const target = cursor.at("in", 1) ? cursor.group("(")?.tokens.at(1) : undefined;
  return { cursor, target: target && contentOf(target) };
}

/** The `private` or `qualified` before a command. */
export function modifierOf(
  { tokens }: ParsedTheory,
  { first }: Command,
): "private" | "qualified" | undefined {
  const before = tokens.slice(Math.max(0, first - 3), first);
  const modifier = before.find(({ keyword }) => keyword?.kind === "before_command");
  if (!modifier) return undefined;
  return modifier.text === "private" ? "private" : "qualified";
}

/** The command at `first` with its proof, if it has one. */
export function unitAt({ commands }: ParsedTheory, first: number): Command[] {
  const endsProof = ({ role }: Command): boolean => role === "theory" || role === "theoryGoal";
  let next = first + 1;
  while (commands[next - 1].depthAfter > 0 && next < commands.length && !endsProof(commands[next]))
    next++;
  return commands.slice(first, next);
}

/** Only prose can mention the facts inside a proof, and few proofs hold any. */
export function holdsProse({ tokens }: ParsedTheory, unit: Command[]): boolean {
  if (unit[0].depthAfter === 0) return false;
  if (unit.some(({ role }) => isMarkupRole(role))) return true;
  for (let at = unit[0].first; at < unit[unit.length - 1].next; at++)
    if (tokens[at].kind === "remark") return true;
  return false;
}

class Indexer {
  private readonly out = new Collector();
  /** The blocks of `open_bundle` commands. */
  private readonly openBundles = new Set<number | undefined>();
  /** For each open `begin`, the block outside it and how long the path of names was there. */
  private readonly begins: { block: number | undefined; path: number }[] = [];

  constructor(private readonly theory: ParsedTheory) {}

  index(): TheoryIndex {
    for (let at = 0; at < this.theory.commands.length;) {
      const unit = unitAt(this.theory, at);
      this.readUnit(unit);
      at += unit.length;
    }
    return this.out.finish();
  }

  private moveTo(command: Command): void {
    this.out.command = { name: command.keyword.name, at: this.theory.tokens[command.first].start };
    this.out.restricted = modifierOf(this.theory, command);
  }

  private readUnit(unit: Command[]): void {
    const { out, theory } = this;
    const [command] = unit;
    this.moveTo(command);
    if (command.role === "end") return this.leaveBody();
    if (command.role === "begin") return;

    const outside = { block: out.block, path: out.path.length };
    const { cursor, target } = openCommand(theory, command);
    if (target) out.open("locale", target);
    const inside = out.block;
    this.readCommand(unit, cursor);
    if (out.command.name === "open_bundle") this.openBundles.add(out.block);

    const hasBody = cursor.tokens.at(-1)?.text === "begin" && command.keyword.name !== "notepad";
    if (hasBody) {
      if (out.block === inside) out.open("context");
      this.begins.push(outside);
    } else {
      const next = theory.tokens.at(unit[unit.length - 1].next);
      this.leave(outside.block, next?.start ?? theory.source.text.length);
    }
  }

  private readerOf(name: string): Reader {
    const isOfZF = Object.hasOwn(ZF, name) && this.theory.keywords.byName.has(ZF_KEYWORD);
    return isOfZF ? ZF[name] : (READERS.get(name) ?? unknownCommand);
  }

  private readCommand(unit: Command[], cursor: Cursor): void {
    const { out } = this;
    const [{ keyword, role }] = unit;
    const entered = holdsProse(this.theory, unit);
    const known = out.declarations.length;

    if (THEOREM_COMMAND.test(keyword.name)) theorem(cursor, out, entered);
    else if (role === "theory" || role === "theoryGoal") {
      this.readerOf(keyword.name)(cursor, out);
      if (entered) out.open("proof");
    }

    if (unit[unit.length - 1].role === "abandon") {
      const isInProof = (block?: number): boolean => entered && block === out.block;
      for (const each of out.declarations.slice(known))
        if (!isInProof(each.block)) each.abandoned = true;
    }
    if (entered) this.readProof(unit);
  }

  /**
   * The block of the outermost goal is open. Each further goal and each `{` gets a block. So does
   * the body that `proof` starts, which `next` replaces with a fresh one.
   */
  private readProof(unit: Command[]): void {
    const { out, theory } = this;
    // For each open goal, the block that it stands in.
    const outside = [out.current?.outer];
    declareThesis(out);
    declarePatterns(openCommand(theory, unit[0]).cursor, out);
    for (const step of unit.slice(1)) {
      this.moveTo(step);
      const { kind, name } = step.keyword;
      if (kind === "next_block") out.close(out.command.at);
      if (!isMarkupRole(step.role) && step.role !== "diagnostic") {
        const { cursor } = openCommand(theory, step);
        declareStep(out);
        declarePatterns(cursor, out);
        STEPS.get(name)?.(cursor, out);
      }

      if (step.depthAfter > step.depth) outside.push(out.block);
      if (step.depthAfter > step.depth || kind === "next_block" || kind === "prf_block")
        out.open("proof");
      else if (step.depthAfter < step.depth && outside.length > 1)
        out.closeDownTo(outside.pop(), out.command.at);
      if (step.depthAfter > step.depth && kind !== "prf_open") declareThesis(out);
    }
    out.closeDownTo(outside[0], commandEnd(theory, unit[unit.length - 1]));
  }

  private leaveBody(): void {
    const outside = this.begins.pop();
    if (!outside) return;
    this.out.path.splice(outside.path);
    this.leave(outside.block, this.out.command.at);
  }

  private leave(outside: number | undefined, offset: number): void {
    const { out } = this;
    const name = this.openBundles.has(out.block) ? out.current?.name : undefined;
    out.closeDownTo(outside, offset);
    if (name) out.add({ kind: "unbundle", name });
  }
}

/** What a theory declares. */
export function indexTheory(theory: ParsedTheory): TheoryIndex {
  return new Indexer(theory).index();
}
