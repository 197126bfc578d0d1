// For tests that look at a finished document.
import { Sandbox } from "../helpers.js";

export const PDF = "output/document.pdf";

/** A database with the one entry `key`, whose title is Findable. */
export const BIB =
  "@book{key, author = {A. Writer}, title = {Findable}, publisher = {P}, year = 2000}\n";

/** A sandbox in which `files` have been built. `result` holds what the command printed. */
export async function built(files) {
  const box = new Sandbox(files);
  box.result = await box.ok("build --batch -v");
  return box;
}
