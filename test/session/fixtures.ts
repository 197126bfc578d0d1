import path from "node:path";
import { theory } from "../helpers.js";

/** The theories of a loaded session in their order, with hidden ones in brackets. */
export function theoryNames({ theories }) {
  return theories.map(({ name, inDocument }) => (inDocument ? name : `(${name})`)).join(" ");
}

/** The files of theories without a body. Each is given as `[path without .thy, imports?]`. */
export function emptyTheories(...specs) {
  const fileOf = ([stem, imports]) => [`${stem}.thy`, theory(path.basename(stem), "", imports)];
  return Object.fromEntries(specs.map(fileOf));
}
