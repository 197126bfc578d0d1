// isadoc pin: from a real Isabelle's output to isadoc.pins.yaml.
import { plural } from "../base/diagnostic.js";
import { addSessionFlags, requestOf, type Definition, type SessionFlags } from "./flags.js";

export const pinCommand: Definition = (command, terminal) => {
  command
    .description("keep what a real Isabelle printed for each antiquotation, in isadoc.pins.yaml")
    .argument("<DIR>", "where Isabelle wrote the session's .tex files");
  addSessionFlags(command);

  command.action(async (directory: string, paths: string[], flags: SessionFlags) => {
    const { pin } = await import("../authoring/pin.js");
    const { files, count } = pin(directory, requestOf(paths, flags), terminal.report);
    terminal.progress(`pinned ${plural(count, "antiquotation")}`);
    files.forEach(terminal.result);
  });
};
