// isadoc browser, with the flags of Isabelle's tool of that name.
import type { Definition } from "./flags.js";

interface Flags {
  c?: boolean;
  o?: string;
}

export const browserCommand: Definition = (command, terminal) => {
  command
    .description("draw a graph of theories, or open it in a web browser")
    .argument(
      "[GRAPHFILE]",
      "a graph file or a session's directory (default: session.graph, else the session here)",
    )
    .option("-c", "remove GRAPHFILE after success")
    .option("-o <FILE>", "write .ps, .eps, .pdf (and an .eps copy) or .svg");

  command.action(async (input: string | undefined, flags: Flags) => {
    const { browse } = await import("../isatool/browser.js");
    const files = await browse({ input, output: flags.o, removeInput: flags.c }, terminal.report);
    files.forEach(terminal.result);
  });
};
