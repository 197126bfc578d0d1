import { loadSettings } from "../session/settings.js";
import type { Definition } from "./flags.js";

export const getenv: Definition = (command, terminal) => {
  command
    .description("show settings")
    .argument("[NAME...]", "the settings to show")
    .option("-a", "show all")
    .option("-b", "show only the values")
    .action(async (names: string[], flags: { a?: boolean; b?: boolean }) => {
      if (Boolean(flags.a) === names.length > 0)
        command.error("error: give either -a or the names of settings");
      const settings = (await import("../driver/tool-environment.js")).toolEnvironment(
        loadSettings(),
      );
      for (const name of flags.a ? Object.keys(settings).sort() : names)
        terminal.result(
          `${flags.b ? "" : `${name}=`}${Object.hasOwn(settings, name) ? settings[name] : ""}`,
        );
    });
};
