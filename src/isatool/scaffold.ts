// The files of a new session. Nothing that exists is overwritten.
import fs from "node:fs";
import path from "node:path";
import { fillTemplate } from "../base/assets.js";
import { diagnostic, fail, type Report } from "../base/diagnostic.js";
import { quoteString } from "../base/escape.js";
import { Inputs, isFile } from "../base/files.js";
import { textLatex } from "../latex/escape.js";
import { GLOBAL_THEORIES } from "../session/distribution.js";
import { checkSessionName } from "../session/session.js";
import { loadSettings } from "../session/settings.js";

export const TEMPLATES = ["article", "llncs", "acmart", "lipics", "ieeetran", "koma", "beamer"];

export interface RootRequest {
  name?: string;
  title?: string;
  author?: string;
  template?: string;
}

export function createFiles(files: [file: string, text: string][], report: Report): string[] {
  return files.flatMap(([file, text]) => {
    if (fs.existsSync(file))
      return (
        report(diagnostic("note", "exists", "this file exists and is kept", undefined, { file })),
        []
      );
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text, { flag: "wx" });
    return [file];
  });
}

/** The files that both kinds of session have, and the theories: those that are there already, or else a first one. */
export function sessionFiles(
  directory: string,
  name: string,
  logic: string,
  { title = name, author = "", template = "article" }: RootRequest,
): { files: [string, string][]; theories: string[] } {
  checkSessionName(name);
  if (!TEMPLATES.includes(template))
    fail("usage", `there is no template ${template}`, `use one of: ${TEMPLATES.join(", ")}`);
  const present = new Inputs()
    .walk(directory)
    .filter((file) => file.endsWith(".thy") && !file.includes(path.sep))
    .map((file) => file.slice(0, -4));
  const plain = name.normalize("NFD").replace(/\p{M}/gu, "").replace(/\W+/g, "_");
  const first =
    /^[A-Z]/.test(plain) && !GLOBAL_THEORIES.has(plain) && plain !== "ML" ? plain : "Scratch";
  const theories = present.length > 0 ? present : [first];
  const base = GLOBAL_THEORIES.has(logic) ? logic : "Main";
  const files: [string, string][] = [
    [
      path.join(directory, "ROOT"),
      fillTemplate("ROOT", {
        NAME: quoteString(name),
        LOGIC: quoteString(logic),
        THEORIES: theories.map(quoteString).join("\n    "),
      }),
    ],
    [
      path.join(directory, "document/root.tex"),
      fillTemplate(`${template}.tex`, { TITLE: textLatex(title), AUTHOR: textLatex(author) }),
    ],
  ];
  if (present.length === 0)
    files.push([
      path.join(directory, `${first}.thy`),
      fillTemplate("Theory.thy", {
        NAME: first,
        BASE: base,
        TITLE: textLatex(name).replaceAll("@", "{@}"),
      }),
    ]);
  return { files, theories };
}

export function makeRoot(given: string, request: RootRequest, report: Report): string[] {
  const directory = path.resolve(given);
  if (isFile(path.join(directory, "ROOT")))
    fail(
      "exists",
      "a session is declared here already",
      "edit that file, or choose another directory",
      { file: path.join(directory, "ROOT") },
    );
  return createFiles(
    sessionFiles(
      directory,
      request.name ?? path.basename(directory),
      loadSettings().ISABELLE_LOGIC ?? "HOL",
      request,
    ).files,
    report,
  );
}
