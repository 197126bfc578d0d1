// isadoc doc: the manuals.
import type { Definition } from "./flags.js";

export const docCommand: Definition = (command, terminal) => {
  command
    .description("list the manual's pages and those in ISABELLE_DOCS, or open one")
    .argument("[NAME]", "the page to open");

  command.action(async (name: string | undefined) => {
    const { listManuals, showManual } = await import("../isatool/doc.js");
    if (name === undefined) listManuals().forEach(terminal.result);
    else terminal.result(await showManual(name, terminal.report));
  });
};
