// isadoc mkroot: a new session with a ROOT.
import { Option } from "commander";
import { makeRoot, type RootRequest } from "../isatool/mkroot.js";
import { TEMPLATES } from "../isatool/scaffold.js";
import type { Definition } from "./flags.js";

interface Flags extends RootRequest {
  quiet?: boolean;
}

export const mkrootCommand: Definition = (command, terminal) => {
  // The parser takes the place of commander's check of the choices, so makeRoot checks them.
  const template = new Option("--template <CLASS>", "the document class")
    .choices(TEMPLATES)
    .argParser((value) => value.toLowerCase());

  command
    .description("start a session: ROOT, a first theory and document/root.tex")
    .argument("[DIR]", "the session's directory", ".")
    .option("-n, --name <NAME>", "the session's name (default: the directory's)")
    .option("-T, --title <TEXT>", "the document's title (default: the name)")
    .option("-A, --author <TEXT>", "its author")
    .addOption(template)
    .option("-q, --quiet", "do not list the files");

  command.action((directory: string, flags: Flags) => {
    const files = makeRoot(directory, flags, terminal.report);
    if (!flags.quiet) files.forEach(terminal.result);
  });
};
