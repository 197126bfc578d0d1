import { Option } from "commander";
import { TEMPLATES, makeRoot, type RootRequest } from "../isatool/scaffold.js";
import type { Definition } from "./flags.js";

export const mkroot: Definition = (command, terminal) => {
  command
    .description("start a session: ROOT, a first theory and document/root.tex")
    .argument("[DIR]", "the session's directory", ".")
    .option("-n, --name <NAME>", "the session's name (default: the directory's)")
    .option("-T, --title <TEXT>", "the document's title (default: the name)")
    .option("-A, --author <TEXT>", "its author")
    .addOption(
      new Option("--template <CLASS>", "the document class")
        .choices(TEMPLATES)
        .argParser((value) => value.toLowerCase()),
    )
    .option("-q, --quiet", "do not list the files")
    .action((directory: string, flags: RootRequest & { quiet?: boolean }) => {
      const files = makeRoot(directory, flags, terminal.report);
      if (!flags.quiet) files.forEach(terminal.result);
    });
};
