// isadoc mkroot: a new session with a ROOT.
import { Option } from "commander";
import type { RootRequest } from "../isatool/mkroot.js";
import { TEMPLATES } from "../isatool/templates.js";
import type { Definition } from "./flags.js";

interface Flags extends RootRequest {
  I?: boolean;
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
    .option("-T, --title <LATEX>", "the document's title (default: the name)")
    .option("-A, --author <LATEX>", "its author")
    .addOption(template)
    .option("-I", "start a Mercurial repository with the new files")
    .option("-q, --quiet", "do not list the files");

  command.action(async (directory: string, flags: Flags) => {
    const { initRepository, makeRoot } = await import("../isatool/mkroot.js");
    const files = makeRoot(directory, flags, terminal.report);
    if (flags.I) files.push(...(await initRepository(directory, files, terminal.report)));
    if (!flags.quiet) files.forEach(terminal.result);
  });
};
