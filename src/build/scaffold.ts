// The files of a new session. Nothing that exists is overwritten.
import fs from "node:fs";
import path from "node:path";
import { readAsset } from "../base/assets.js";
import { diagnostic, fail, type Report } from "../base/diagnostic.js";
import { quoteShell } from "../base/escape.js";
import { Inputs, isFile } from "../base/files.js";
import { textLatex } from "../latex/escape.js";
import { fillTemplate } from "../latex/session.js";
import { GLOBAL_THEORIES } from "../session/distribution.js";
import { loadSettings } from "../session/settings.js";

export const TEMPLATES = ["article", "llncs", "acmart", "lipics", "ieeetran", "koma", "beamer"];

export interface RootRequest {
  name?: string;
  title?: string;
  author?: string;
  template?: string;
}

function create(files: [file: string, text: string][], report: Report): string[] {
  return files.flatMap(([file, text]) => {
    if (fs.existsSync(file)) return report(diagnostic("note", "exists", "this file exists and is kept", undefined, { file })), [];
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text, { flag: "wx" });
    return [file];
  });
}

function fill(template: string, values: Record<string, string>): string {
  return readAsset("templates", template).replace(/\{\{([A-Z]+)\}\}/g, (_, name: string) => values[name]);
}

const quoted = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;

/** The files that both kinds of session have, and the theories: those that are there already, or else a first one. */
function sessionFiles(directory: string, name: string, logic: string, { title = name, author = "", template = "article" }: RootRequest): { files: [string, string][]; theories: string[] } {
  if (!/^[^/\\"\p{Cc}]+$/u.test(name) || /^\.+$/.test(name)) fail("usage", `"${name}" cannot name a session`, "use letters, digits, - and _");
  if (!TEMPLATES.includes(template)) fail("usage", `there is no template ${template}`, `use one of: ${TEMPLATES.join(", ")}`);
  const present = new Inputs().walk(directory).filter((file) => file.endsWith(".thy") && !file.includes(path.sep)).map((file) => file.slice(0, -4));
  const plain = name.normalize("NFD").replace(/\p{M}/gu, "").replace(/\W+/g, "_");
  const first = /^[A-Z]/.test(plain) && !(plain in GLOBAL_THEORIES) && plain !== "ML" ? plain : "Scratch";
  const theories = present.length > 0 ? present : [first];
  const base = Object.keys(GLOBAL_THEORIES).find((theory) => theory === logic) ?? "Main";
  const files: [string, string][] = [
    [path.join(directory, "ROOT"), fill("ROOT", { NAME: quoted(name), LOGIC: quoted(logic), THEORIES: theories.map(quoted).join("\n    ") })],
    [path.join(directory, "document/root.tex"), fillTemplate(readAsset("templates", `${template}.tex`), { TITLE: title, AUTHOR: author })],
  ];
  if (present.length === 0) files.push([path.join(directory, `${first}.thy`), fill("Theory.thy", { NAME: first, BASE: base, TITLE: textLatex(name).replaceAll("@", "{@}") })]);
  return { files, theories };
}

export function makeRoot(given: string, request: RootRequest, report: Report): string[] {
  const directory = path.resolve(given);
  if (isFile(path.join(directory, "ROOT"))) fail("exists", "a session is declared here already", "edit that file, or choose another directory", { file: path.join(directory, "ROOT") });
  return create(sessionFiles(directory, request.name ?? path.basename(directory), loadSettings().ISABELLE_LOGIC ?? "HOL", request).files, report);
}

export interface DirectoryRequest {
  name: string;
  logic?: string;
  /** Where to write the makefile, if anywhere. */
  makefile?: string;
  parentTarget?: boolean;
  /** The session is the current directory. */
  here?: boolean;
}

export function makeDirectory({ name, makefile, parentTarget, here, ...request }: DirectoryRequest, report: Report): { files: string[]; makefile: string } {
  const logic = request.logic ?? loadSettings().ISABELLE_LOGIC ?? "HOL";
  const directory = here ? "." : name;
  if (/[:;=*?[\]()|]|^-/.test(name + logic)) fail("usage", "make cannot have a target with any of :;=*?[]()| in its name", "choose another name, or use isadoc mkroot");
  const { files, theories } = sessionFiles(path.resolve(directory), name, logic, {});
  const word = (text: string): string => text.replace(/[ #]/g, "\\$&").replaceAll("$", "$$$$");
  const target = (text: string): string => word(text).replaceAll("%", "\\%");
  const shell = (text: string): string => quoteShell(text).replaceAll("$", "$$$$");
  const stamp = here ? `$(OUT)/${name.replaceAll("$", "")}` : `$(LOG)/${logic}-${name.replaceAll("$", "")}.gz`;
  const escapedStamp = (escape: (text: string) => string): string => stamp.slice(0, 6) + escape(stamp.slice(6));
  const sources = ["ROOT.ML", "document/root.tex", ...theories.map((theory) => `${theory}.thy`)].map((file) => word(path.join(directory, file)));
  const text = fill("IsaMakefile", {
    TARGET: target(name), NAME: word(name), STAMPTARGET: escapedStamp(target), STAMP: escapedStamp(word), STAMPFILE: escapedStamp(shell), SOURCES: sources.join(" "),
    PARENT: parentTarget ? ` ${word(logic)}` : "", IMAGE: `$(OUT)/${word(logic)}`, ARGUMENTS: `${here ? "-b " : ""}${shell(logic)} ${shell(name)}`,
    PARENTRULE: parentTarget ? `${target(logic)}:\n\t@cd $(SRC)/${shell(logic.split("-")[0])} && $(ISABELLE_TOOL) make ${shell(logic)}\n\n` : "",
  });
  files.push([path.resolve(directory, "ROOT.ML"), `use_thys [${theories.map(quoted).join(", ")}];\n`]);
  if (makefile !== undefined) files.unshift([path.resolve(makefile), text]);
  return { files: create(files, report), makefile: text };
}
