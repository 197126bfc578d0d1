// isadoc version, with the flags of Isabelle's tool of that name.
import path from "node:path";
import { version } from "../base/assets.js";
import { readIfPresent } from "../base/files.js";
import { releaseName } from "../session/isabelle-home.js";
import { loadSettings } from "../session/settings.js";
import type { Definition } from "./flags.js";

interface Flags {
  i?: boolean;
  t?: boolean;
}

export const versionCommand: Definition = (command, terminal) => {
  command
    .description("show the release of the installed Isabelle, or without one that of isadoc")
    .option("-i", "show Isabelle's changeset instead")
    .option("-t", "show Isabelle's tags instead");

  command.action((flags: Flags) => {
    const home = loadSettings().ISABELLE_HOME;
    const showFile = (name: string): void => {
      const text =
        home &&
        readIfPresent(path.join(home, "etc", name))
          ?.toString()
          .trim();
      if (text) terminal.result(text);
    };

    if (flags.i) showFile("ISABELLE_ID");
    if (flags.t) showFile("ISABELLE_TAGS");
    if (flags.i || flags.t) return;
    terminal.result(home ? (releaseName(home) ?? "Isabelle") : `isadoc ${version()}`);
  });
};
