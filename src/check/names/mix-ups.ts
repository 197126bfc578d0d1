// Facts that are spelt right, and yet are not there.
import { Scope } from "../../logic/names/scope.js";
import type { Signature } from "../../logic/names/signature.js";
import { TabledFacts } from "../../logic/names/tabled-facts.js";
import { unreadCommand } from "../../logic/names/unseen.js";
import { isDeclaredLater, LATER } from "../../logic/names/whereabouts.js";
import { prefixesOf } from "./facts.js";
import type { ProofWords } from "./proof-words.js";
import { IMPLICIT_FACTS } from "./vocabulary.js";

/** The ways in which authors ask for the equations of a constant. */
const EQUATIONS = /^([\w']+?)(?:_def|\.simps)?$/;

/** What the equations of the user's one constant of this name are called, if that is certain. */
function equationsOf(signature: Signature, constant: string): string | undefined {
  const entries = signature.named("constant", constant);
  if (entries.length !== 1 || signature.named("type", constant).length > 0) return undefined;
  if (signature.registry.indexes.library.isIsabelles(entries[0].theory)) return undefined;

  const specification = signature.registry.specification(entries[0]);
  if (specification?.kind === "definition") return `${constant}_def`;
  const isFun = specification?.kind === "recursion" && specification.command === "fun";
  return isFun ? `${constant}.simps` : undefined;
}

function hasSimps(signature: Signature, prefix: string): boolean {
  const isOwn = signature.named("fact", "simps").some((each) => each.declaration.prefix === prefix);
  return isOwn || prefixesOf(signature).has(prefix);
}

/** A `definition` has no `f.simps`, a `fun` no `f_def`, and neither has a fact `f`. */
function wrongEquations(signature: Signature, name: string): string | undefined {
  const constant = EQUATIONS.exec(name)?.[1];
  const meant = constant && equationsOf(signature, constant);
  if (!meant || meant === name) return undefined;

  const isDeclared = name.endsWith(".simps")
    ? hasSimps(signature, constant)
    : signature.named("fact", name).length > 0;
  return isDeclared ? undefined : `did you mean ${meant}?`;
}

function comesLater(signature: Signature, name: string, offset: number): boolean {
  if (IMPLICIT_FACTS.has(name) || !isDeclaredLater(signature, "fact", name, offset)) return false;
  // We do not list the definition of every constant, and an earlier one may have that name.
  const constant = name.replace(/_def$/, "");
  return constant === name || isDeclaredLater(signature, "constant", constant, offset);
}

/** What to do about the fact `name` at `offset`. Undefined unless it is certainly mixed up. */
export function mixUp(
  signature: Signature,
  name: string,
  offset: number,
  words: ProofWords,
): string | undefined {
  if (name === "assms") {
    const isAbsent =
      words.isShortStatement && !Scope.atOffset(signature, offset).find("fact", name);
    return isAbsent ? "only a statement with assumes and shows has it" : undefined;
  }
  const hint = comesLater(signature, name, offset) ? LATER : wrongEquations(signature, name);
  if (!hint || words.mentions(name.replace(/_def$/, ""))) return undefined;
  const isIsabelles = signature.parts.get(TabledFacts).has(name.replace(/\.simps$/, "."));
  return isIsabelles || unreadCommand(Scope.atOffset(signature, offset)) ? undefined : hint;
}
