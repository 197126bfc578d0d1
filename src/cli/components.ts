// isadoc components, with the flags of Isabelle's tool of that name that download nothing.
import { Option } from "commander";
import { componentsOf, loadSettings } from "../session/settings.js";
import { collect, type Definition } from "./flags.js";

interface Flags {
  l?: boolean;
  u?: string[];
  x?: string[];
}

export const componentsCommand: Definition = (command, terminal) => {
  command
    .description("register directories of sessions, such as the AFP's thys")
    .option("-u <DIR>", "add DIR to etc/components", collect)
    .option("-x <DIR>", "take DIR out of etc/components", collect)
    .option("-l", "list the components")
    // These fetch what only the prover needs.
    .addOption(new Option("-a").hideHelp())
    .addOption(new Option("-I").hideHelp());

  command.action(async (flags: Flags) => {
    if (Object.keys(flags).length === 0) command.error("error: give -u DIR, -x DIR or -l");
    if (flags.u ?? flags.x) {
      const { updateComponents } = await import("../isatool/components.js");
      terminal.result(updateComponents({ add: flags.u ?? [], remove: flags.x ?? [] }));
    }
    if (flags.l) componentsOf(loadSettings()).forEach(terminal.result);
  });
};
