// isadoc getenv: the settings, as a makefile or a user's tool sees them.
import { loadSettings } from "../session/settings.js";
import type { Definition } from "./flags.js";

interface Flags {
  a?: boolean;
  b?: boolean;
}

export const getenvCommand: Definition = (command, terminal) => {
  command
    .description("show settings")
    .argument("[NAME...]", "the settings to show")
    .option("-a", "show all")
    .option("-b", "show only the values");

  command.action(async (given: string[], { a: all = false, b: valuesOnly }: Flags) => {
    const named = given.length > 0;
    if (all === named) command.error("error: give either -a or the names of settings");

    const { toolEnvironment } = await import("../driver/tool-environment.js");
    const settings = toolEnvironment(loadSettings());
    const names = all ? Object.keys(settings).sort() : given;
    for (const name of names) {
      const value = Object.hasOwn(settings, name) ? (settings[name] ?? "") : "";
      terminal.result(valuesOnly ? value : `${name}=${value}`);
    }
  });
};
