import type { Definition } from "./flags.js";

export const browser: Definition = (command, terminal) => {
  command
    .description("draw a graph of theories, or open it in a web browser")
    .argument(
      "[GRAPHFILE]",
      "a graph file or a session's directory (default: session.graph, else the session here)",
    )
    .option("-c", "remove GRAPHFILE after success")
    .option("-o <FILE>", "write .ps, .eps, .pdf (and an .eps copy) or .svg")
    .action(async (input: string | undefined, flags: { c?: boolean; o?: string }) => {
      (
        await (
          await import("../isatool/browser.js")
        ).browse(input, flags.o, flags.c ?? false, terminal.report)
      ).forEach(terminal.result);
    });
};
