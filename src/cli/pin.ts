// isadoc pin: from a real Isabelle's output, or from sources that others lack, to isadoc.pins.yaml.
import { Option } from "commander";
import type { Pinned } from "../authoring/pin.js";
import { plural } from "../base/diagnostic.js";
import { addSessionFlags, requestOf, type Definition, type SessionFlags } from "./flags.js";
import type { Terminal } from "./terminal.js";

interface Flags extends SessionFlags {
  fromIsabelle?: boolean;
  fromSources?: boolean;
}

/** With either flag there is no DIR, and all `words` are paths. */
async function runPin(words: string[], flags: Flags, terminal: Terminal): Promise<Pinned> {
  if (flags.fromSources) {
    const { pinFromSources } = await import("../authoring/pin-sources.js");
    return pinFromSources(requestOf(words, flags), terminal.report);
  }
  if (flags.fromIsabelle || words.length === 0) {
    const { pinFromIsabelle } = await import("../authoring/pin-isabelle.js");
    const onRun = (command: string[]): void => terminal.progress(`running ${command.join(" ")}`);
    return pinFromIsabelle({ ...requestOf(words, flags), onRun }, terminal.report);
  }
  const [directory, ...paths] = words;
  const { pin } = await import("../authoring/pin.js");
  return pin(directory, requestOf(paths, flags), terminal.report);
}

export const pinCommand: Definition = (command, terminal) => {
  const fromSources = new Option(
    "--from-sources",
    "take no DIR: pin what isadoc resolves from Isabelle's and other sessions' sources",
  );
  command
    .description("keep what a real Isabelle printed for each antiquotation, in isadoc.pins.yaml")
    .argument("[DIR]", "where Isabelle wrote the session's .tex files (default: run Isabelle)");
  addSessionFlags(command);
  command
    .option("--from-isabelle", "take no DIR: run the installed Isabelle on each PATH")
    .addOption(fromSources.conflicts("fromIsabelle"));

  command.action(async () => {
    const { files, count } = await runPin(command.args, command.opts<Flags>(), terminal);
    terminal.progress(`pinned ${plural(count, "antiquotation")}`);
    files.forEach(terminal.result);
  });
};
