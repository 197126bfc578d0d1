// Facts that are spelt right, and yet are not there.
import { Scope } from "../../logic/names/scope.js";
import type { Signature } from "../../logic/names/signature.js";
import { TabledFacts } from "../../logic/names/tabled-facts.js";
import { unreadCommand } from "../../logic/names/unseen.js";
import { isDeclaredLater, LATER } from "../../logic/names/whereabouts.js";
import type { ProofWords } from "./proof-words.js";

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

/** A `definition` has no `f.simps`, a `fun` no `f_def`, and neither has a fact `f`. */
function wrongEquations(signature: Signature, name: string): string | undefined {
  const constant = EQUATIONS.exec(name)?.[1];
  const meant = constant && equationsOf(signature, constant);
  if (!meant || meant === name) return undefined;

  const isDeclared = name.endsWith(".simps")
    ? signature.named("fact", "simps").some(({ declaration }) => declaration.prefix === constant)
    : signature.named("fact", name).length > 0;
  return isDeclared ? undefined : `did you mean ${meant}?`;
}

function hintAbout(signature: Signature, name: string, offset: number): string | undefined {
  return isDeclaredLater(signature, "fact", name, offset) ? LATER : wrongEquations(signature, name);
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
  const hint = hintAbout(signature, name, offset);
  if (!hint || words.mentions(name.replace(/_def$/, ""))) return undefined;
  const isIsabelles = signature.parts.get(TabledFacts).has(name.replace(/\.simps$/, "."));
  return isIsabelles || unreadCommand(Scope.atOffset(signature, offset)) ? undefined : hint;
}
