import { makeDirectory } from "../isatool/mkdir.js";
import type { Definition } from "./flags.js";

export const mkdir: Definition = (command, terminal) => {
  command
    .description("start a session with an IsaMakefile; overwrites nothing")
    .usage("[options] [LOGIC] NAME")
    .argument("<LOGIC>", "the parent session (default: ISABELLE_LOGIC)")
    .argument("[NAME]", "the session")
    .option("-I <FILE>", "write the makefile here, or with - to stdout", "IsaMakefile")
    .option("-P", "add a target for the parent")
    .option("-b", "use the current directory, and build an image")
    .option("-q", "do not list the files")
    .action(
      (
        first: string,
        second: string | undefined,
        flags: { I: string; P?: boolean; b?: boolean; q?: boolean },
      ) => {
        const request = {
          name: second ?? first,
          logic: second === undefined ? undefined : first,
          makefile: flags.I === "-" ? undefined : flags.I,
          parentTarget: flags.P,
          here: flags.b,
        };
        const { files, makefile } = makeDirectory(
          request,
          flags.q ? () => undefined : terminal.report,
        );
        if (flags.I === "-") terminal.result(makefile.trimEnd());
        else if (!flags.q) files.forEach(terminal.result);
      },
    );
};
