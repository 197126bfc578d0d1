// isadoc mkdir, with the flags of Isabelle's tool of that name.
import type { Definition } from "./flags.js";

interface Flags {
  I: string;
  P?: boolean;
  b?: boolean;
  q?: boolean;
}

export const mkdirCommand: Definition = (command, terminal) => {
  command
    .description("start a session with an IsaMakefile; overwrites nothing")
    .usage("[options] [LOGIC] NAME")
    .argument("<LOGIC>", "the parent session (default: ISABELLE_LOGIC)")
    .argument("[NAME]", "the session")
    .option("-I <FILE>", "write the makefile here, or with - to stdout", "IsaMakefile")
    .option("-P", "add a target for the parent")
    .option("-b", "use the current directory, and build an image")
    .option("-q", "do not list the files");

  command.action(async (first: string, second: string | undefined, flags: Flags) => {
    const { makeDirectory } = await import("../isatool/mkdir.js");

    // Commander lets only the last argument be optional, but here it is the first.
    const names = second === undefined ? { name: first } : { logic: first, name: second };
    const toStdout = flags.I === "-";
    const request = {
      ...names,
      makefile: toStdout ? undefined : flags.I,
      parentTarget: flags.P,
      here: flags.b,
    };
    const report = flags.q ? () => undefined : terminal.report;
    const { files, makefileText } = makeDirectory(request, report);

    if (toStdout) terminal.result(makefileText.trimEnd());
    else if (!flags.q) files.forEach(terminal.result);
  });
};
