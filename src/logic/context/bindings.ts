// The term abbreviations of a proof, such as `?thesis`.
import type { Doubted } from "../terms/doubt.js";
import { schematic, type Term } from "../terms/term.js";
import type { Site } from "./site.js";

export function bindingAt(site: Site, name: string): Doubted<Term> | undefined {
  const proof = site.scope.blocks.findLast(({ kind }) => kind === "proof");
  if (!proof || proof.from === site.scope.place.at) return undefined;
  const message = `only the prover knows what ?${name} stands for`;
  return { value: schematic(name), doubts: [{ cause: "proof state", message }] };
}
