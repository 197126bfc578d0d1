// isadoc make. The options that isadoc does not know are make's.
import type { Definition } from "./flags.js";

export const makeCommand: Definition = (command, terminal) => {
  command
    .description("run GNU make on the IsaMakefile, with isadoc as Isabelle's tool")
    .argument("[TARGET...]", "targets, variables and options for make")
    .allowUnknownOption();

  command.action(async (args: string[]) => {
    const { make } = await import("../isatool/make.js");
    await make({ directory: process.cwd(), args, onDocument: terminal.result }, terminal.report);
  });
};
