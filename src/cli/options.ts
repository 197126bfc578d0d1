// isadoc options, with the flags of Isabelle's tool of that name.
import { parseOptionFlags } from "../session/options.js";
import type { Definition } from "./flags.js";

interface Flags {
  b?: boolean;
  g?: string;
  l?: boolean;
  t?: string;
}

export const optionsCommand: Definition = (command, terminal) => {
  command
    .description("show Isabelle's options, as your preferences set them")
    .argument("[NAME=VAL...]", "further values, which win")
    .option("-l", "list the options")
    .option("-t <TAGS>", "list only those with one of these tags, such as build,document")
    .option("-g <OPTION>", "show the value of one")
    .option("-b", "apply ISABELLE_BUILD_OPTIONS too");

  command.action(async (assignments: string[], flags: Flags) => {
    if (!flags.l && flags.g === undefined) command.error("error: give -l or -g OPTION");
    const { OptionTable } = await import("../isatool/options.js");
    const table = new OptionTable(parseOptionFlags(assignments), flags.b ?? false, terminal.report);

    const lines = flags.g === undefined ? table.list(flags.t?.split(",")) : [table.value(flags.g)];
    lines.forEach(terminal.result);
  });
};
