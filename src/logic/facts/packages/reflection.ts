// Names and types as values, which the code generator needs of each new type.
import { readTerm } from "../../terms/read.js";
import { constant, type Term } from "../../terms/term.js";
import { freeType, typeOf, type Type } from "../../terms/type.js";
import { spend } from "../../terms/unresolved.js";
import { NameSupply } from "../../terms/variants.js";
import type { Derivation } from "./derivation.js";
import { call, equal } from "./hol.js";

const TYPEREP = "Typerep.typerep_class.typerep";

/** `STR ''name''`. Pure's names have no theory in them. */
export function literal(derivation: Derivation, name: string): Term {
  const text = `STR ''${name.replace(/^Pure\./, "")}''`;
  return derivation.take(readTerm(derivation.context, text));
}

export function reflected(derivation: Derivation, type: Type): Term {
  spend();
  if (type.kind !== "type")
    return call(TYPEREP, constant("Pure.type", typeOf("Pure.itself", type)));
  const args = type.args
    .map((arg) => reflected(derivation, arg))
    .reduceRight((rest, arg) => call("List.list.Cons", arg, rest), constant("List.list.Nil"));
  return call("Typerep.typerep.Typerep", literal(derivation, type.name), args);
}

/** `typerep T = Typerep STR ''name'' [TYPEREP('a), …]`, for a type with this full name. */
export function typerepDefinition(derivation: Derivation, name: string): Term {
  const supply = new NameSupply();
  const parameters = derivation.context.typeConstructor(name)?.parameters ?? [];
  const sort = ["Typerep.typerep"];
  const type = typeOf(name, ...parameters.map(() => freeType(supply.typeVariable(), sort)));
  const T = derivation.inventor().one("T", typeOf("Pure.itself", type));
  return equal(call(TYPEREP, T), reflected(derivation, type));
}
