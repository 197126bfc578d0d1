// The types of the constants that come with a datatype's constructors.
import type { Shape } from "../index/declarations.js";
import { readTerm } from "../terms/read.js";
import { termType, type Const } from "../terms/term.js";
import {
  freeType,
  functionType,
  matchType,
  sameType,
  splitFunctionType,
  substituteType,
  typeOf,
  type Type,
} from "../terms/type.js";
import { NameSupply } from "../terms/variants.js";
import { freeTypeNames, generaliseType } from "./schematic.js";
import type { Site } from "./site.js";

/** The constant that the text of a constructor means, with free type variables. */
export function constructorOf(site: Site, text: string): Const | undefined {
  const term = readTerm(site, text).value;
  return term.kind === "const" ? term : undefined;
}

/** The type that some constructors build, and the types of the arguments of each. */
function signatureOf(site: Site, texts: string[]): { own: Type; args: Type[][] } | undefined {
  const constructors = texts.flatMap((text) => constructorOf(site, text) ?? []);
  if (constructors.length < texts.length || constructors.length === 0) return undefined;

  const own = splitFunctionType(termType(constructors[0])).result;
  const args = constructors.map(({ type }) => {
    const general = splitFunctionType(generaliseType(type));
    const values = new Map<string, Type>();
    matchType(general.result, own, values);
    return general.args.map((arg) => substituteType(arg, values));
  });
  return own.kind === "type" && own.name !== "_" ? { own, args } : undefined;
}

function contains(type: Type, part: Type): boolean {
  return (
    sameType(type, part) || (type.kind === "type" && type.args.some((arg) => contains(arg, part)))
  );
}

/** Undefined for the recursor of a nested datatype. */
export function typeOfShape(site: Site, shape: Shape): Type | undefined {
  const found = signatureOf(site, "of" in shape ? [shape.of] : shape.constructors);
  if (!found) return undefined;
  const { own, args } = found;
  if (shape.role === "discriminator") return functionType([own], typeOf("HOL.bool"));
  if (shape.role === "selector") {
    const selected = args[0].at(shape.argument);
    return selected && functionType([own], selected);
  }

  const result = freeType(new NameSupply(freeTypeNames([own])).typeVariable(), site.defaultSort);
  const isRecursive = (arg: Type): boolean => shape.role === "recursor" && sameType(arg, own);
  const isNested = (arg: Type): boolean => !sameType(arg, own) && contains(arg, own);
  if (shape.role === "recursor" && args.flat().some(isNested)) return undefined;

  const branches = args.map((each) =>
    functionType([...each, ...each.filter(isRecursive).map(() => result)], result),
  );
  return functionType([...branches, own], result);
}
