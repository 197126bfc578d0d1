// The flags of `build`, all of which `watch` takes too.
import type { Command } from "commander";
import type { Format } from "../driver/toolchain.js";
import type { BuildRequest } from "../pipeline/build.js";
import {
  addParallelFlags,
  addSessionFlags,
  addTexFlags,
  formatOption,
  requestOf,
  texOptionsOf,
  type ParallelFlags,
  type SessionFlags,
  type TexFlags,
} from "./flags.js";
import type { Terminal } from "./terminal.js";

export interface BuildFlags extends SessionFlags, ParallelFlags, TexFlags {
  output?: string;
  format?: Format;
  only?: string;
  draft?: boolean;
  strict?: boolean;
  exact?: boolean;
  batch?: boolean;
  open?: boolean;
}

export function addBuildFlags(command: Command): void {
  addSessionFlags(command);
  addParallelFlags(command);
  addTexFlags(command);
  command
    .option("-O, --output <OUT>", "the output directory (default: document_output, else output)")
    .addOption(formatOption("--format <F>"))
    .option("--only <THEORY>", "typeset one theory, with the references of the last full build")
    .option("--draft", "highlight antiquotations that are unresolved or printed as written")
    .option("--strict", "fail if an antiquotation could not be resolved")
    .option("--exact", "fail also if one may differ from what Isabelle prints")
    .option("--batch", "write no SyncTeX data and no cached preamble")
    .option("--open", "show the result in PDF_VIEWER or DVI_VIEWER")
    .option("-v, --verbose", "show each program that is run");
}

/** Where there are several sessions, says of each: `[2/5] Name built in 1.3 s`. */
function sessionProgress(terminal: Terminal): BuildRequest["onSession"] {
  let done = 0;
  return ({ session, ok, seconds }, total) => {
    if (total <= 1) return;
    const number = (done % total) + 1; // under watch, each build counts from 1 again
    done++;
    const outcome = `${ok ? "built" : "FAILED"} in ${seconds.toFixed(1)} s`;
    terminal.progress(`[${number}/${total}] ${session} ${outcome}`, { transient: ok });
  };
}

export function buildRequestOf(
  paths: string[],
  flags: BuildFlags,
  terminal: Terminal,
): BuildRequest {
  return {
    ...requestOf(paths, flags),
    ...texOptionsOf(flags, terminal),
    output: flags.output,
    format: flags.format,
    draft: flags.draft,
    strict: flags.strict,
    exact: flags.exact,
    only: flags.only,
    batch: flags.batch,
    onSession: sessionProgress(terminal),
  };
}
