import {
  parallelFlags,
  requestOf,
  sessionFlags,
  type Definition,
  type SessionFlags,
} from "./flags.js";

export const html: Definition = (command, terminal) => {
  parallelFlags(sessionFlags(command.description("write a browsable library")))
    .option("-O, --output <OUT>", "the site's directory", "output/html")
    .option("-P, --remote <URL>", "link to this library for sessions that are not built here")
    .option(
      "--metadata <DIR>",
      "AFP metadata (default: a metadata directory beside the sessions' tree)",
    )
    .action(
      async (
        paths: string[],
        flags: SessionFlags & { output: string; remote?: string; metadata?: string },
      ) => {
        const { output, remote, metadata } = flags;
        terminal.result(
          await (
            await import("../site/site.js")
          ).writeSite({ ...requestOf(paths, flags), output, remote, metadata }, terminal.report),
        );
      },
    );
};
