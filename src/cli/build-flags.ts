// The flags that `build` and `watch` share, and how our form of them is told from Isabelle's.
import fs from "node:fs";
import type { Command } from "commander";
import type { Format } from "../driver/toolchain.js";
import type { BuildRequest } from "../pipeline/build.js";
import type { Request } from "../project/project.js";
import { mayNameSession } from "../session/session.js";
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
import { addSelectionFlags, selectionOf, type SelectionFlags } from "./selection-flags.js";
import type { Terminal } from "./terminal.js";

export interface BuildFlags extends SessionFlags, ParallelFlags, SelectionFlags, TexFlags {
  A?: string;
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
    .option("-v, --verbose", "show each program that is run")
    .optionsGroup("As in Isabelle, where a PATH is a session's name and ROOT wins over -o:");
  addSelectionFlags(command);
  command.option("-A <ROOT>", "look for sessions in this copy of the AFP (: for AFP_BASE)");
}

/** Isabelle's form has a flag of its own, or a word that is no file. */
function isIsabellesForm(words: string[], flags: BuildFlags): boolean {
  // Every flag of ours has a long name, under which it is stored.
  const hasItsFlag = Object.keys(flags).some((name) => name.length === 1);
  return hasItsFlag || words.some((word) => mayNameSession(word) && !fs.existsSync(word));
}

/** The sessions that the command line means, and its options in the layer where they belong. */
function sessionsOf(words: string[], flags: BuildFlags): Request {
  const request = requestOf(words, flags);
  if (!isIsabellesForm(words, flags)) {
    // Without a PATH the line is as much Isabelle's as ours, so the user's standing options count.
    return words.length > 0 ? request : { ...request, defaults: {} };
  }

  const archive = flags.A === undefined ? [] : [`${flags.A === ":" ? "$AFP_BASE" : flags.A}/thys`];
  return {
    ...request,
    paths: [],
    selection: selectionOf(words, flags),
    directories: [...(flags.dir ?? []), ...archive],
    options: undefined,
    defaults: request.options,
  };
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
  words: string[],
  flags: BuildFlags,
  terminal: Terminal,
): BuildRequest {
  return {
    ...sessionsOf(words, flags),
    ...texOptionsOf(flags, terminal),
    output: flags.output,
    format: flags.format,
    draft: flags.draft,
    strict: flags.strict,
    exact: flags.exact,
    only: flags.only,
    batch: flags.batch,
    onSession: sessionProgress(terminal),
    onProgress: (step) => terminal.showStep(step),
  };
}
