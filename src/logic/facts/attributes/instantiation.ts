// The attributes `of` and `where`, which give values to schematic variables.
//
//   of    = (TERM | "_")* (concl ":" (TERM | "_")*)? (for NAME+)?
//   where = (VARIABLE "=" (TERM | TYPE)) separated by "and" (for NAME+)?
import type { Context } from "../../terms/context.js";
import type { Doubt, Doubted } from "../../terms/doubt.js";
import { readTerms, readType } from "../../terms/read.js";
import { betaNormalise, emptySubstitution, substitute } from "../../terms/substitution.js";
import { termType, variableKey, type Term, type Var } from "../../terms/term.js";
import { ANY_TYPE, matchType, typeVariableKey } from "../../terms/type.js";
import { Unresolved } from "../../terms/unresolved.js";
import { parseSchematic } from "../../terms/variants.js";
import { generalise, schematicTypes, schematics, splitRule } from "../rules.js";

/** The arguments before `for`, and the variables after it, which end up schematic. */
function splitFor(args: string[]): { given: string[]; general: string[] } {
  const at = args.indexOf("for");
  if (at < 0) return { given: args, general: [] };
  const declared = args.slice(at + 1);
  const isName = (word: string, index: number): boolean =>
    word !== "and" && word !== "::" && declared[index - 1] !== "::";
  return { given: args.slice(0, at), general: declared.filter(isName) };
}

/** The values are read together, and may make the types of the theorem more special. */
function withValues(
  context: Context,
  theorem: Term,
  assignments: [Var, text: string][],
  general: string[],
): Doubted<Term> {
  const inputs = assignments.map(([{ type }, text]) => ({ text, type }));
  const variables = new Map(general.map((name) => [name, ANY_TYPE]));
  const { value, doubts } = readTerms(context, inputs, { open: true, variables });

  const values = emptySubstitution();
  assignments.forEach(([variable], at) => {
    values.terms.set(variableKey(variable), value[at]);
    matchType(variable.type, termType(value[at]), values.types);
  });
  const instance = betaNormalise(substitute(theorem, values));
  const fixing = { variable: (name: string) => !general.includes(name), typeVariable: () => true };
  return { value: generalise(instance, fixing), doubts };
}

export function byPosition(context: Context, theorem: Term, args: string[]): Doubted<Term> {
  const { given, general } = splitFor(args);
  const pair = (candidates: Var[], texts: string[]): [Var, string][] => {
    if (texts.length > candidates.length)
      throw new Unresolved("attribute", `it has only ${candidates.length} variables`);
    return texts.flatMap((text, at): [Var, string][] =>
      text === "_" ? [] : [[candidates[at], text]],
    );
  };
  const marker = given.findIndex((word, at) => word === "concl" && given[at + 1] === ":");
  const assignments = [
    ...pair(schematics(theorem), marker < 0 ? given : given.slice(0, marker)),
    ...pair(schematics(splitRule(theorem).conclusion), marker < 0 ? [] : given.slice(marker + 2)),
  ];
  return withValues(context, theorem, assignments, general);
}

function named<V extends { name: string; index: number }>(candidates: V[], written: string): V {
  const { name, index } = parseSchematic(written);
  const isMeant = (each: V): boolean => each.name === name && each.index === index;
  const found = candidates.find(isMeant);
  if (!found) throw new Unresolved("attribute", `it has no variable ${written}`);
  return found;
}

export function byName(context: Context, theorem: Term, args: string[]): Doubted<Term> {
  const { given, general } = splitFor(args);
  const pairs = given.flatMap((word, at) =>
    word === "=" && at % 4 === 1 ? [{ written: given[at - 1], text: given[at + 1] }] : [],
  );
  if (pairs.length * 4 - 1 !== given.length)
    throw new Unresolved("attribute", "isadoc cannot read the arguments of where");

  const isType = ({ written }: { written: string }): boolean => /^\??'/.test(written);
  const types = emptySubstitution();
  const doubts: Doubt[] = [];
  for (const { written, text } of pairs.filter(isType)) {
    const type = readType(context, text);
    types.types.set(typeVariableKey(named(schematicTypes(theorem), written)), type.value);
    doubts.push(...type.doubts);
  }

  const typed = substitute(theorem, types);
  const assignments = pairs
    .filter((each) => !isType(each))
    .map(({ written, text }): [Var, string] => [named(schematics(typed), written), text]);
  const instance = withValues(context, typed, assignments, general);
  return { value: instance.value, doubts: [...doubts, ...instance.doubts] };
}
