import type { Definition } from "./flags.js";

export const make: Definition = (command, terminal) => {
  command
    .description("run GNU make on the IsaMakefile, with isadoc as Isabelle's tool")
    .argument("[TARGET...]", "targets, variables and options for make")
    .allowUnknownOption()
    .action(async (args: string[]) => {
      await (
        await import("../isatool/make.js")
      ).make(process.cwd(), args, terminal.report, terminal.result);
    });
};
