// Which constructors belong together, and which constant `case` compiles to for them.
import { baseName } from "../../syntax/token.js";
import type { CaseFamily } from "../terms/context.js";
import { splitFunctionType } from "../terms/type.js";
import type { ConstantEntry } from "./definitions.js";
import { constructorOf } from "./shapes.js";
import { Answers, known, originOf, type Site } from "./site.js";

class Families extends Answers<ConstantEntry, CaseFamily | undefined> {}

function familyOf(site: Site, entry: ConstantEntry): CaseFamily | undefined {
  const { shape } = entry.declaration;
  if (shape?.role !== "case") return undefined;
  return known(site, Families).get(entry, () => {
    const origin = originOf(site, entry);
    const constructors = shape.constructors.flatMap(
      (text) => constructorOf(origin, text)?.name ?? [],
    );
    const isWhole = constructors.length === shape.constructors.length;
    return isWhole ? { combinator: site.scope.fullName(entry), constructors } : undefined;
  });
}

/** The families whose combinators have this base name. */
function familiesNamed(site: Site, base: string): CaseFamily[] {
  const { signature, place } = site.scope;
  return signature
    .named("constant", base)
    .filter((entry) => entry.declaration.shape?.role === "case" && signature.precedes(entry, place))
    .flatMap((entry) => familyOf(site, entry) ?? []);
}

export function combinatorFamilyOf(site: Site, name: string): CaseFamily | undefined {
  return familiesNamed(site, baseName(name)).find(({ combinator }) => combinator === name);
}

/** `name` is the full name of a constructor or of a combinator. */
export function caseFamilyOf(site: Site, name: string): CaseFamily | undefined {
  const own = combinatorFamilyOf(site, name);
  if (own) return own;

  // By custom the combinator is called after the type that the constructors build.
  const type = site.constant(name)?.type();
  const result = type && splitFunctionType(type).result;
  if (!result) return undefined;
  // An overloaded constructor does not tell its type. In the library that is only the 0 of nat.
  const built = result.kind === "type" ? baseName(result.name) : "nat";
  return familiesNamed(site, `case_${built}`).find(({ constructors }) =>
    constructors.includes(name),
  );
}
