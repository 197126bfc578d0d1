// Isabelle's `mkdir`: a new session with an IsaMakefile.
import path from "node:path";
import { fillTemplate } from "../base/assets.js";
import { fail, type Report } from "../base/diagnostic.js";
import { quoteShell, quoteString } from "../base/escape.js";
import { loadSettings } from "../session/settings.js";
import { createFiles, sessionFiles } from "./scaffold.js";

export interface DirectoryRequest {
  name: string;
  logic?: string;
  /** Where to write the makefile, if anywhere. */
  makefile?: string;
  parentTarget?: boolean;
  /** The session is the current directory. */
  here?: boolean;
}

export function makeDirectory(
  { name, makefile, parentTarget, here, ...request }: DirectoryRequest,
  report: Report,
): { files: string[]; makefile: string } {
  const logic = request.logic ?? loadSettings().ISABELLE_LOGIC ?? "HOL";
  const directory = here ? "." : name;
  if (/[:;=*?[\]()|]|^-/.test(name + logic))
    fail(
      "usage",
      "make cannot have a target with any of :;=*?[]()| in its name",
      "choose another name, or use isadoc mkroot",
    );
  const { files, theories } = sessionFiles(path.resolve(directory), name, logic, {});
  const word = (text: string): string => text.replace(/[ #]/g, "\\$&").replaceAll("$", "$$$$");
  const target = (text: string): string => word(text).replaceAll("%", "\\%");
  const shell = (text: string): string => quoteShell(text).replaceAll("$", "$$$$");
  const stamp = here
    ? `$(OUT)/${name.replaceAll("$", "")}`
    : `$(LOG)/${logic}-${name.replaceAll("$", "")}.gz`;
  const escapedStamp = (escape: (text: string) => string): string =>
    stamp.slice(0, 6) + escape(stamp.slice(6));
  const sources = [
    "ROOT.ML",
    "document/root.tex",
    ...theories.map((theory) => `${theory}.thy`),
  ].map((file) => word(path.join(directory, file)));
  const text = fillTemplate("IsaMakefile", {
    TARGET: target(name),
    NAME: word(name),
    STAMPTARGET: escapedStamp(target),
    STAMP: escapedStamp(word),
    STAMPFILE: escapedStamp(shell),
    SOURCES: sources.join(" "),
    PARENT: parentTarget ? ` ${word(logic)}` : "",
    IMAGE: `$(OUT)/${word(logic)}`,
    ARGUMENTS: `${here ? "-b " : ""}${shell(logic)} ${shell(name)}`,
    PARENTRULE: parentTarget
      ? `${target(logic)}:\n\t@cd $(SRC)/${shell(logic.split("-")[0])} && $(ISABELLE_TOOL) make ${shell(logic)}\n\n`
      : "",
  });
  files.push([
    path.resolve(directory, "ROOT.ML"),
    `use_thys [${theories.map(quoteString).join(", ")}];\n`,
  ]);
  if (makefile !== undefined) files.unshift([path.resolve(makefile), text]);
  return { files: createFiles(files, report), makefile: text };
}
