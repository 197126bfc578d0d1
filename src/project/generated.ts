// Tells the files that Isabelle or isadoc put into a document's directory from the user's own.
import fs from "node:fs";
import path from "node:path";
import { asset } from "../base/assets.js";
import { Inputs, readIfPresent } from "../base/files.js";

function isTheoryLatex(name: string, bytes: Buffer): boolean {
  return (
    name.endsWith(".tex") &&
    /^%\r?\n\\begin\{isabellebody\}%\r?\n\\(setisabellecontext|def\\isabellecontext)/.test(
      bytes.toString("latin1", 0, 80),
    )
  );
}

export function isGenerated(name: string, bytes: Buffer): boolean {
  if (name === "session.tex")
    return /^(\s*(\\input\{[^}]*\}|%.*))*\s*$/.test(bytes.toString("latin1"));
  if (/^(isabelletags\.sty|session_graph\.(pdf|eps))$/.test(name) || isTheoryLatex(name, bytes))
    return true;
  return name.endsWith(".sty") && (readIfPresent(asset("texinputs", name))?.equals(bytes) ?? false);
}

export function generatedFiles(directory: string): string[] {
  return new Inputs()
    .walk(directory)
    .filter(
      (name) =>
        !name.includes(path.sep) && isGenerated(name, fs.readFileSync(path.join(directory, name))),
    );
}
