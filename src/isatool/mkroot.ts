// Isabelle's `mkroot`: a new session with a ROOT.
import path from "node:path";
import { fail, type Report } from "../base/diagnostic.js";
import { isFile } from "../base/files.js";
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
