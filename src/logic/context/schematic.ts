// Between fixed and schematic variables.
import { memo } from "../../base/collections.js";
import {
  mapAtoms,
  mapTypes,
  schematic,
  typesIn,
  variableKey,
  variables,
  type Term,
} from "../terms/term.js";
import {
  freeType,
  mapTypeVariables,
  schematicType,
  typeVariableKey,
  typeVariables,
  type Type,
  type TypeVariable,
} from "../terms/type.js";
import { NameSupply } from "../terms/variants.js";

/** Tells, by its name, whether a variable or a type variable is meant. */
export type Selection = (name: string) => boolean;

export const ALL: Selection = () => true;

export function generaliseType(type: Type, chosen: Selection = ALL, index = 0): Type {
  return mapTypeVariables(type, (each) =>
    each.kind === "tfree" && chosen(each.name) ? schematicType(each.name, each.sort, index) : each,
  );
}

export function generaliseTypes(term: Term, chosen: Selection = ALL, index = 0): Term {
  return mapTypes(term, (type) => generaliseType(type, chosen, index));
}

/** An index that no schematic variable of `term` has. */
function freshIndex(term: Term): number {
  const all = [...variables(term), ...typeVariables(...typesIn(term))];
  return all.reduce((next, each) => ("index" in each ? Math.max(next, each.index + 1) : next), 0);
}

/** Makes the chosen free variables and type variables schematic, apart from those that are. */
export function generalise(term: Term, chosen: Selection, index = freshIndex(term)): Term {
  return mapAtoms(generaliseTypes(term, chosen, index), (atom) =>
    atom.kind === "free" && chosen(atom.name) ? schematic(atom.name, atom.type, index) : atom,
  );
}

/** New names for variables that are to have one index. Those of lower index keep theirs. */
function distinctNames<V extends { name: string; index: number }>(
  all: V[],
  keyOf: (variable: V) => string,
): Map<string, string> {
  const supply = new NameSupply();
  const inOrder = all.toSorted((a, b) => a.index - b.index || (a.name < b.name ? -1 : 1));
  return new Map(inOrder.map((each) => [keyOf(each), supply.variant(each.name)]));
}

/** The form in which Isabelle stores a theorem: `?x1` becomes `?x`, or `?xa` if that is taken. */
export function zeroIndexes(term: Term): Term {
  const ofTypes = typeVariables(...typesIn(term)).filter((each) => each.kind === "tvar");
  const ofTerms = variables(term).filter((each) => each.kind === "var");
  if ([...ofTypes, ...ofTerms].every(({ index }) => index === 0)) return term;

  const typeNames = distinctNames(ofTypes, typeVariableKey);
  const names = distinctNames(ofTerms, variableKey);
  const renameType = (each: TypeVariable): Type => {
    const name = typeNames.get(typeVariableKey(each));
    return name === undefined ? each : schematicType(name, each.sort);
  };
  const typed = mapTypes(term, (type) => mapTypeVariables(type, renameType));
  return mapAtoms(typed, (atom) =>
    atom.kind === "var" ? schematic(names.get(variableKey(atom)) ?? atom.name, atom.type) : atom,
  );
}

/** Gives a function that calls schematic type variables 'a, 'b, … as it meets them. */
export function typeFixer(
  taken: Iterable<string>,
  defaultSort: readonly string[],
): (type: Type) => Type {
  const supply = new NameSupply(taken);
  const fixed = new Map<string, Type>();
  const fix = (each: TypeVariable): Type =>
    memo(fixed, typeVariableKey(each), () =>
      freeType(supply.typeVariable(), each.sort.length > 0 ? each.sort : defaultSort),
    );
  return (type) => mapTypeVariables(type, (each) => (each.kind === "tvar" ? fix(each) : each));
}

/** The names of the free type variables in some types. */
export function freeTypeNames(types: readonly Type[]): string[] {
  return typeVariables(...types).flatMap((each) => (each.kind === "tfree" ? [each.name] : []));
}
