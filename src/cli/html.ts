// isadoc html: sessions to a site.
import {
  addParallelFlags,
  addSessionFlags,
  addTexFlags,
  requestOf,
  type Definition,
  type ParallelFlags,
  type SessionFlags,
  type TexFlags,
} from "./flags.js";
import { tuneForLongRun } from "./long-runs.js";

interface Flags extends SessionFlags, ParallelFlags, TexFlags {
  output: string;
  remote?: string;
  metadata?: string;
  pictures?: boolean;
}

export const htmlCommand: Definition = (command, terminal) => {
  command.description("write a browsable library");
  addSessionFlags(command);
  addParallelFlags(command);
  command
    .option("-O, --output <OUT>", "the site's directory", "output/html")
    .option("-P, --remote <URL>", "link to this library for sessions that are not built here")
    .option(
      "--metadata <DIR>",
      "AFP metadata (default: a metadata directory beside the sessions' tree)",
    )
    .option("--pictures", "run the document's LaTeX, to draw what only TeX can set");
  addTexFlags(command);

  command.action(async (paths: string[], flags: Flags) => {
    tuneForLongRun();
    const { writeSite } = await import("../site/site.js");
    const request = {
      ...requestOf(paths, flags),
      output: flags.output,
      remote: flags.remote,
      metadata: flags.metadata,
      tex: flags.pictures ? { shellEscape: flags.shellEscape, timeout: flags.timeout } : undefined,
    };
    terminal.result(await writeSite(request, terminal.report));
  });
};
