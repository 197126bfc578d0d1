import { plural } from "../base/diagnostic.js";
import { requestOf, sessionFlags, type Definition, type SessionFlags } from "./flags.js";

export const pin: Definition = (command, terminal) => {
  sessionFlags(
    command
      .description("keep what a real Isabelle printed for each antiquotation, in isadoc.pins.yaml")
      .argument("<DIR>", "where Isabelle wrote the session's .tex files"),
  ).action(async (directory: string, paths: string[], flags: SessionFlags) => {
    const { files, count } = (await import("../authoring/pin.js")).pin(
      directory,
      requestOf(paths, flags),
      terminal.report,
    );
    terminal.progress(`pinned ${plural(count, "antiquotation")}`);
    files.forEach(terminal.result);
  });
};
