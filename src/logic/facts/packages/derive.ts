// From a fact that a package declares to its statements, as they read inside the command's block.
import { baseName } from "../../../syntax/token.js";
import { sidesOf } from "../../context/propositions.js";
import type { FactDeclaration } from "../../index/declarations.js";
import type { Recursion } from "../../index/packages/specifications.js";
import type { Entry } from "../../names/entry.js";
import type { Doubted } from "../../terms/doubt.js";
import { headName, type Term } from "../../terms/term.js";
import { splitRule, normaliseRule } from "../rules.js";
import { Clauses } from "./clauses.js";
import { deriveMembers } from "./collections.js";
import { deriveFromDatatypes } from "./datatypes/datatypes.js";
import { leaveToProver } from "./derivation.js";
import { deriveFromFunction } from "./functions/functions.js";
import { deriveFromCorecursion, deriveFromPrimrec } from "./functions/primitive.js";
import { EQUAL } from "./hol.js";
import { deriveEliminations } from "./inductive/eliminations.js";
import { deriveFromInduction } from "./inductive/inductive.js";
import { deriveFromRecord } from "./records.js";
import type { Derived, FactSite } from "./site.js";
import { deriveFromTypedef } from "./typedefs.js";

function deriveFromRecursion(site: FactSite, recursion: Recursion, fact: Derived): Doubted<Term>[] {
  const { command } = recursion;
  if (command.includes("corec")) return deriveFromCorecursion(site, recursion, fact);
  if (["fun", "function", "recdef"].includes(command))
    return deriveFromFunction(site, recursion, fact);
  return deriveFromPrimrec(site, recursion, fact);
}

/** Throws `Unresolved` where only the prover can tell. */
export function deriveFact(entry: Entry<FactDeclaration>, site: FactSite): Doubted<Term>[] {
  const { specification } = site;
  const { source } = entry.declaration;
  if (specification.kind === "definition") return new Clauses(site, specification).theorems(0);
  if (source.kind !== "derived") return leaveToProver();

  // ZF has commands of the same names. Only its `primrec` does the same.
  const isOfAnyLogic =
    source.rule === "members" || (source.rule === "simps" && specification.kind === "recursion");
  if (!isOfAnyLogic && !site.context.constant(EQUAL)) leaveToProver();

  switch (specification.kind) {
    case "recursion":
      return deriveFromRecursion(site, specification, source);
    case "induction":
      return deriveFromInduction(site, specification, source);
    case "eliminations":
      return deriveEliminations(site, specification, source);
    case "datatypes":
      return deriveFromDatatypes(site, specification, source);
    case "record":
      return deriveFromRecord(site, specification, source);
    case "typedef":
      return deriveFromTypedef(site, specification, source);
    case "collections":
      return deriveMembers(site, source.of ?? "");
    default:
      return leaveToProver();
  }
}

/** The base name of the constant that a definition is about, as `zero` in `0 = Leaf`. */
export function definedHead(site: FactSite): string | undefined {
  if (site.specification.kind !== "definition") return undefined;
  const [proposition] = new Clauses(site, site.specification).propositions;
  const sides = sidesOf(splitRule(normaliseRule(proposition)).conclusion);
  const name = sides && headName(sides.left);
  return name && baseName(name);
}
