// isadoc build: sessions to their documents. It takes our command line, and today's Isabelle's.
import { Option, type Command } from "commander";
import { diagnostic, plural } from "../base/diagnostic.js";
import { once } from "../isatool/once.js";
import type { BuildRequest, SessionResult } from "../pipeline/build.js";
import { addBuildFlags, buildRequestOf, type BuildFlags } from "./build-flags.js";
import type { Definition } from "./flags.js";
import type { Terminal } from "./terminal.js";

interface Flags extends BuildFlags {
  P?: string;
  c?: boolean;
  e?: boolean;
  f?: boolean;
  l?: boolean;
  n?: boolean;
}

/** Heaps, clusters and keywords: these are accepted, and have no effect. */
const PROVER_FLAGS = ["-b", "-e", "-s", "-N", "-S", "-H <HOSTS>", "-k <KEYWORD>"];

function addStepFlags(command: Command): void {
  command
    .option("-P <DIR>", "also write the sessions as HTML to DIR (: for ISABELLE_BROWSER_INFO)")
    .option("-l", "list the sessions' source files")
    .option("-n", "read the sessions, but build no document")
    .option("-c", "forget earlier builds first")
    .option("-f", "the same, unless -n is given");
  for (const flag of PROVER_FLAGS) command.addOption(new Option(flag).hideHelp());
}

export const buildCommand: Definition = (command, terminal) => {
  command.description("build the documents of sessions or of a lone theory");
  addBuildFlags(command);
  addStepFlags(command);

  command.action(async (words: string[], flags: Flags) => {
    const results = await runBuild(buildRequestOf(words, flags, terminal), flags, terminal);

    const documents = results.flatMap((result) => result.documents);
    documents.forEach(terminal.result);
    if (results.length > 1) terminal.progress(summary(results));

    if (flags.open) {
      const { openFirst } = await import("../live/viewer.js");
      await openFirst(documents, terminal.report);
    }
  });
};

async function runBuild(
  request: BuildRequest,
  flags: Flags,
  terminal: Terminal,
): Promise<SessionResult[]> {
  if (!request.selection) {
    const { build } = await import("../site/build.js");
    return build(request, terminal.report);
  }

  if (flags.e) {
    const message = "-e exports nothing: the files of export_files come from the prover";
    terminal.report(diagnostic("warning", "prover-only", message));
  }
  const { buildSelection } = await import("../isatool/build.js");
  const steps = {
    list: flags.l ? terminal.result : undefined,
    clean: flags.c === true || (flags.f === true && !flags.n),
    typeset: !flags.n,
    presentation: flags.P,
  };
  return buildSelection(request, steps, once(terminal.report));
}

/** As in `3 of 5 sessions built; failed: A, B`. */
function summary(results: SessionResult[]): string {
  const failed = results.filter(({ ok }) => !ok).map(({ session }) => session);
  const built = `${results.length - failed.length} of ${plural(results.length, "session")} built`;
  return failed.length === 0 ? built : `${built}; failed: ${failed.join(", ")}`;
}
