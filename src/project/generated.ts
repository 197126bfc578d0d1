// Tells the files that Isabelle or isadoc put into a document's directory from the user's own.
import fs from "node:fs";
import path from "node:path";
import { asset } from "../base/assets.js";
import { Inputs, readIfPresent } from "../base/files.js";

/** The files that nobody writes by hand. */
const ALWAYS_GENERATED = ["isabelletags.sty", "session_graph.pdf", "session_graph.eps"];

/** A text with nothing but `\input{…}` and comments. */
const ONLY_INPUTS = /^(\s*(\\input\{[^}]*\}|%.*))*\s*$/;

/** How the LaTeX of a theory begins, in today's releases of Isabelle and in old ones. */
const THEORY_START =
  /^%\r?\n\\begin\{isabellebody\}%\r?\n\\(setisabellecontext|def\\isabellecontext)/;
const THEORY_START_LENGTH = 80;

/** `name` is the file's path inside the document's directory. */
export function isGenerated(name: string, bytes: Buffer): boolean {
  if (ALWAYS_GENERATED.includes(name)) return true;
  if (name === "session.tex") return ONLY_INPUTS.test(bytes.toString("latin1"));
  if (name.endsWith(".tex")) {
    return THEORY_START.test(bytes.toString("latin1", 0, THEORY_START_LENGTH));
  }
  // A style of ours that the user has changed is the user's.
  const ourStyle = name.endsWith(".sty") ? readIfPresent(asset("texinputs", name)) : undefined;
  return ourStyle?.equals(bytes) ?? false;
}

/** The names of the generated files directly in `directory`. None is ever put further down. */
export function generatedFiles(directory: string): string[] {
  const names = new Inputs().walk(directory).filter((name) => !name.includes(path.sep));
  return names.filter((name) => isGenerated(name, fs.readFileSync(path.join(directory, name))));
}
