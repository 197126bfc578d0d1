// Where a name is declared that does not hold at some place: further down, or in a library.
import { didYouMean } from "../../base/suggest.js";
import type { Declaration } from "../index/declarations.js";
import type { Scope, Space } from "./scope.js";
import type { Signature } from "./signature.js";

export const LATER = "it is declared only further down: move one of the two";

/** Whether all declarations of a base name follow an offset of the signature's own theory. */
export function isDeclaredLater(
  signature: Signature,
  space: Space,
  base: string,
  offset: number,
): boolean {
  // The newest come first.
  const oldest = signature.named(space, base).at(-1);
  return oldest?.theory === signature.root && oldest.at > offset && oldest.until === undefined;
}

/** What to import for a name of Complex_Main or HOL-Library. */
function importFor(
  { signature }: Scope,
  spaces: readonly Space[],
  base: string,
): string | undefined {
  if (spaces.some((space) => signature.named(space, base).length > 0)) return undefined;
  if (!signature.ancestry.some(({ name }) => name === "Main")) return undefined;

  const { indexes } = signature.registry;
  const { distribution } = indexes.library.sessions;
  const isIt = (each: Declaration): boolean =>
    spaces.some((space) => each.kind === space && each.name === base) && each.block === undefined;
  const declarer = distribution.theoryNames
    .filter((name) => /^HOL(-Library)?\./.test(name))
    .find((name) => indexes.of(distribution.theory(name))?.declarations.some(isIt));
  return declarer?.startsWith("HOL.") ? "Complex_Main" : declarer && `"${declarer}"`;
}

/** What to tell an author who has `written` an unknown name. `candidates` are known ones. */
export function hintFor(
  scope: Scope,
  spaces: readonly Space[],
  written: string,
  candidates: Iterable<string>,
): string | undefined {
  const { signature, place } = scope;
  if (spaces.some((space) => isDeclaredLater(signature, space, written, place.at))) return LATER;
  const near = didYouMean(written, candidates);
  const library = importFor(scope, spaces, written);
  if (!library) return near;
  return near ? `import ${library} for it; or ${near}` : `import ${library} for it`;
}
