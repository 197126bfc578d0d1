// Isabelle's `mkroot`: a new session with a ROOT.
import path from "node:path";
import { diagnostic, fail, type Report } from "../base/diagnostic.js";
import { isDirectory, isFile } from "../base/files.js";
import { findProgram } from "../driver/process.js";
import { Toolchain } from "../driver/toolchain.js";
import { loadSettings } from "../session/settings.js";
import { createFiles, defaultLogic, scaffoldSession, type FrontMatter } from "./scaffold.js";

export interface RootRequest extends FrontMatter {
  /** The session's name; by default the directory's. */
  name?: string;
}

/** Returns the files that were created. */
export function makeRoot(given: string, request: RootRequest, report: Report): string[] {
  const directory = path.resolve(given);
  const root = path.join(directory, "ROOT");
  if (isFile(root)) {
    const hint = "edit that file, or choose another directory";
    fail("exists", "a session is declared here already", hint, { file: root });
  }

  const name = request.name ?? path.basename(directory);
  const { files } = scaffoldSession({ directory, name, logic: defaultLogic() }, request);
  return createFiles(files, report);
}

/** What Mercurial is to leave out: built documents, and the backups of editors. */
const IGNORED = "syntax: rootglob\noutput\n\nsyntax: glob\n*~\n*.orig\n";

/** Puts a new session's `files` under Mercurial. Returns the files that this adds. */
export async function initRepository(
  given: string,
  files: string[],
  report: Report,
): Promise<string[]> {
  const settings = loadSettings();
  const hg = settings.HG || "hg";
  if (!findProgram(hg, settings)) {
    const message = `the program ${hg} is not installed, so there is no repository`;
    report(diagnostic("warning", "missing-program", message, "install Mercurial and run hg init"));
    return [];
  }

  const directory = path.resolve(given);
  const created = createFiles([{ file: path.join(directory, ".hgignore"), text: IGNORED }], report);
  const tools = new Toolchain(settings);
  if (!isDirectory(path.join(directory, ".hg"))) await tools.require([hg, "init"], directory);
  await tools.require([hg, "add", ...files, ...created], directory);
  return created;
}
