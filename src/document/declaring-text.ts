// The part of a theory that its index is made from: its commands, without the paragraphs between
// them and without the proofs that hold no prose.
//
// Invariant: two theories with the same declaring text have the same index, but for its offsets.
import { floorIndex } from "../base/collections.js";
import { holdsProse, modifierOf, openCommand, unitAt } from "../logic/index/indexer.js";
import { isMarkupRole } from "../syntax/keywords.js";
import { commandEnd, type Command, type ParsedTheory } from "../syntax/spans.js";

/** The index of the first command of each unit that is no heading or paragraph, and the unit. */
function* formalUnits(theory: ParsedTheory): Generator<[number, Command[]]> {
  for (let at = 0; at < theory.commands.length;) {
    const unit = unitAt(theory, at);
    if (!isMarkupRole(unit[0].role)) yield [at, unit];
    at += unit.length;
  }
}

function textOf(theory: ParsedTheory, command: Command): string {
  if (isMarkupRole(command.role)) return command.keyword.name;
  return theory.source.text.slice(theory.tokens[command.first].start, commandEnd(theory, command));
}

export function declaringText(theory: ParsedTheory): string {
  const lines: string[] = [];
  for (const [, unit] of formalUnits(theory)) {
    const isEntered = holdsProse(theory, unit);
    const isAbandoned = unit[unit.length - 1].role === "abandon";
    lines.push([modifierOf(theory, unit[0]), isEntered, isAbandoned].join());
    for (const command of isEntered ? unit : [unit[0]]) lines.push(textOf(theory, command));
  }
  // No source holds a zero.
  return lines.join("\0");
}

/** Names the places of a theory in a way that holds for as long as its declaring text does. */
export class LastingPlaces {
  private readonly unitStarts: number[];

  constructor(private readonly theory: ParsedTheory) {
    this.unitStarts = Array.from(formalUnits(theory), ([first]) => first);
  }

  /** Of the command at `index`. */
  nameOf(index: number): string {
    const unit = floorIndex(this.unitStarts, index);
    const command: Command | undefined = this.theory.commands[index];
    if (!command) return "start";
    if (command.depth === 0 && isMarkupRole(command.role)) {
      return `after ${unit}, in ${openCommand(this.theory, command).target ?? ""}`;
    }
    return `${unit}, step ${index - this.unitStarts[unit]}, depth ${command.depthAfter}`;
  }
}
