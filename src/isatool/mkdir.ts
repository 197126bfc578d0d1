// Isabelle's `mkdir`: a new session with an IsaMakefile and a ROOT.ML.
import path from "node:path";
import { fillTemplate } from "../base/assets.js";
import { fail, type Report } from "../base/diagnostic.js";
import { quoteShell, quoteString } from "../base/escape.js";
import { createFiles, defaultLogic, scaffoldSession } from "./scaffold.js";

export interface DirectoryRequest {
  name: string;
  /** The parent session; by default ISABELLE_LOGIC. */
  logic?: string;
  /** Where to write the makefile, if anywhere. */
  makefile?: string;
  /** Give the makefile a target that builds the parent. */
  parentTarget?: boolean;
  /** The session is the current directory, and gets an image. */
  here?: boolean;
}

/** What make reads as syntax or as a flag, however it is escaped. */
const UNFIT_FOR_MAKE = /[:;=*?[\]()|]|^-/;

/** Returns the files that were created, and the makefile's text even if it was not written. */
export function makeDirectory(
  request: DirectoryRequest,
  report: Report,
): { files: string[]; makefileText: string } {
  const { name, logic = defaultLogic() } = request;
  if (UNFIT_FOR_MAKE.test(name + logic)) {
    fail(
      "usage",
      "make cannot have a target with any of :;=*?[]()| in its name",
      "choose another name, or use isadoc mkroot",
    );
  }

  const directory = request.here ? "." : name;
  const { files, theories } = scaffoldSession({ directory: path.resolve(directory), name, logic });
  files.push({
    file: path.resolve(directory, "ROOT.ML"),
    text: `use_thys [${theories.map(quoteString).join(", ")}];\n`,
  });

  const sources = ["ROOT.ML", "document/root.tex", ...theories.map((theory) => `${theory}.thy`)];
  const prerequisites = sources.map((file) => path.join(directory, file));
  const makefileText = composeMakefile(request, logic, prerequisites);
  if (request.makefile !== undefined) {
    files.unshift({ file: path.resolve(request.makefile), text: makefileText });
  }

  return { files: createFiles(files, report), makefileText };
}

function composeMakefile(
  { name, here, parentTarget }: DirectoryRequest,
  logic: string,
  prerequisites: string[],
): string {
  // The stamp is what usedir writes last: the session's image, or else its log.
  const plainName = name.replaceAll("$", "");
  const stampDirectory = here ? "$(OUT)" : "$(LOG)";
  const stampName = here ? plainName : `${logic}-${plainName}.gz`;
  const stamp = `/${stampName}`;

  return fillTemplate("IsaMakefile", {
    TARGET: asTarget(name),
    NAME: asWord(name),
    STAMPTARGET: stampDirectory + asTarget(stamp),
    STAMP: stampDirectory + asWord(stamp),
    STAMPFILE: stampDirectory + asArgument(stamp),
    SOURCES: prerequisites.map(asWord).join(" "),
    IMAGE: `$(OUT)/${asWord(logic)}`,
    ARGUMENTS: `${here ? "-b " : ""}${asArgument(logic)} ${asArgument(name)}`,
    PARENT: parentTarget ? ` ${asWord(logic)}` : "",
    PARENTRULE: parentTarget ? parentRule(logic) : "",
  });
}

/** A logic such as HOL-Word is made in the directory that its first part names. */
function parentRule(logic: string): string {
  const [base] = logic.split("-");
  const recipe = `cd $(SRC)/${asArgument(base)} && $(ISABELLE_TOOL) make ${asArgument(logic)}`;
  return `${asTarget(logic)}:\n\t@${recipe}\n\n`;
}

/** Make expands `$` everywhere. */
function doubleDollars(text: string): string {
  return text.replaceAll("$", () => "$$");
}

/** In a list of prerequisites, a space would end the word, and `#` the line. */
function asWord(text: string): string {
  return doubleDollars(text.replace(/[ #]/g, "\\$&"));
}

/** Before a rule's colon, `%` would also make a pattern. */
function asTarget(text: string): string {
  return asWord(text).replaceAll("%", "\\%");
}

/** A recipe is read by make, and then by the shell. */
function asArgument(text: string): string {
  return doubleDollars(quoteShell(text));
}
