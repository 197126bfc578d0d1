// Where the terms of a theory's commands stand, and in which context each is read.
import { contextOf } from "../../logic/context/context.js";
import type { Site } from "../../logic/context/site.js";
import { propsOf, type Fix } from "../../logic/index/clauses.js";
import { isEquations, type Specification } from "../../logic/index/specifications.js";
import type { Place } from "../../logic/names/entry.js";
import { Scope } from "../../logic/names/scope.js";
import type { Signature } from "../../logic/names/signature.js";
import { HOL_SYNTAX } from "../../syntax/isar/grammar.js";
import { readSteps, unitsOf, type Step } from "../../syntax/isar/steps.js";
import type { Translation } from "../translator.js";

/** A command that stands outside proofs, with its proof. */
export interface Unit {
  /** The first is the command itself. One that does not fit its grammar has no parts. */
  steps: Step[];
  specification: Specification | undefined;
  /** The variables that it introduces. The constants that it defines are not among them. */
  variables: Fix[];
  /** Inside the command: its variables have their notation there. */
  place: Place;
  /** The offset of the next unit, from which on what this one declares holds. */
  end: number;
}

function variablesOf(specification: Specification | undefined): Fix[] {
  if (specification?.kind === "theorem") {
    const { fixes, constrains, variables, obtains = [] } = specification;
    return [...fixes, ...constrains, ...variables, ...obtains.flatMap((each) => each.variables)];
  }
  if (!specification || !isEquations(specification)) return [];
  const ofClauses = propsOf(specification.clauses).flatMap((prop) => prop.for ?? []);
  return [...specification.parameters, ...ofClauses];
}

/** The head of a locale or a context has a block of its own, which starts after the keyword. */
function placeInside(step: Step, signature: Signature, specification?: Specification): Place {
  const { keyword, args } = step;
  const isHead = ["locale", "class", "context"].includes(keyword.text);
  const place = signature.placeAt((isHead ? (args.at(-1) ?? keyword) : keyword).start);
  const block = specification && "block" in specification ? specification.block : undefined;
  return { ...place, block: block ?? place.block };
}

export function readUnits(translation: Translation): Unit[] {
  const signature = translation.signature();
  const units = unitsOf(readSteps(translation.parsed, (command) => HOL_SYNTAX.get(command)));
  return units.map((steps, index) => {
    const command = { theory: signature.root, at: steps[0].keyword.start };
    const specification = signature.registry.specification(command);
    return {
      steps,
      specification,
      variables: variablesOf(specification),
      place: placeInside(steps[0], signature, specification),
      end: units.at(index + 1)?.[0].keyword.start ?? translation.source.text.length,
    };
  });
}

/** The constants that a unit defines by equations or rules. */
export function headsOf({ specification }: Unit): Fix[] | undefined {
  return specification && isEquations(specification) ? specification.heads : undefined;
}

/** The context in the unit's block that has all declarations before the offset `at`. */
export function siteAt({ place }: Unit, signature: Signature, at: number): Site {
  return contextOf(new Scope(signature, { ...place, at }));
}

/** The context of a unit's terms. Those of a definition use its constants and their notation. */
export function siteOf(unit: Unit, signature: Signature): Site {
  return siteAt(unit, signature, headsOf(unit) ? unit.end - 1 : unit.place.at);
}
