// What the logic knows about a command that stands outside proofs.
import { contextOf } from "../logic/context/context.js";
import { specified, type ConstantEntry } from "../logic/context/definitions.js";
import type { Site } from "../logic/context/site.js";
import { definedName } from "../logic/index/inner-text.js";
import { isEquations } from "../logic/index/specifications.js";
import { Scope } from "../logic/names/scope.js";
import type { Doubted } from "../logic/terms/doubt.js";
import type { Term } from "../logic/terms/term.js";
import { readAs, type Step } from "../syntax/isar/steps.js";
import { contentOf } from "../syntax/token.js";
import type { FormalTheory } from "./formal.js";

/** The context of a command, or for a locale the one inside its head. */
export function siteOf({ keyword, args }: Step, theory: FormalTheory): Site {
  const isHead = keyword.text === "locale" || keyword.text === "class";
  const { start } = isHead ? args[args.length - 1] : keyword;
  return contextOf(Scope.atOffset(theory.signature(), start));
}

function constantAt({ scope: { signature, place } }: Site, name = ""): ConstantEntry | undefined {
  return signature
    .named("constant", name)
    .find(({ theory, at }) => theory === place.theory && at === place.at);
}

/** The equations or rules with which a command introduces the constants `heads`. */
export function equationsAt(site: Site): Doubted<{ heads: string[]; terms: Term[] }> | undefined {
  const { signature, place } = site.scope;
  const specification = signature.registry.specification(place);
  if (!specification || !isEquations(specification)) return undefined;

  const heads = specification.heads.map(({ name }) => name);
  const entry = constantAt(site, heads.at(0));
  const reading = entry && specified(site, entry);
  return reading && { value: { heads, terms: reading.value.terms }, doubts: reading.doubts };
}

/** The constant that `step` declares, if it is an `abbreviation`. */
export function abbreviationAt(site: Site, step: Step): ConstantEntry | undefined {
  if (step.keyword.text !== "abbreviation") return undefined;
  const [nameOrEquation] = readAs(step, "NAME", "PROP");
  return constantAt(site, definedName(contentOf(nameOrEquation)));
}
