import type { Definition } from "./flags.js";

export const doc: Definition = (command, terminal) => {
  command
    .description("list the manual's pages and those in ISABELLE_DOCS, or open one")
    .argument("[NAME]", "the page to open")
    .action(async (name: string | undefined) => {
      (await (await import("../isatool/doc.js")).showManual(name, terminal.report)).forEach(
        terminal.result,
      );
    });
};
