// Flags that several commands share.
import { InvalidArgumentError, Option, type Command } from "commander";
import { DEFAULT_JOBS } from "../base/limits.js";
import type { Request } from "../project/project.js";
import { FORMATS, type Format, type TexOptions } from "../driver/toolchain.js";
import { parseOptionFlags } from "../session/options.js";
import type { Terminal } from "./terminal.js";

/** Declares a command's arguments and flags, and what it does. Heavy modules are imported only when it runs. */
export type Definition = (command: Command, terminal: Terminal) => void;

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function positive(value: string): number {
  if (!(Number(value) > 0 && Number.isFinite(Number(value))))
    throw new InvalidArgumentError("Give a number above 0.");
  return Number(value);
}

export function boolean(value: string): boolean {
  if (value !== "true" && value !== "false") throw new InvalidArgumentError("Give true or false.");
  return value === "true";
}

function option(value: string, earlier?: string[]): string[] {
  if (!/^\s*[A-Za-z]\w*\s*(=|$)/.test(value))
    throw new InvalidArgumentError("Write NAME=VALUE or NAME.");
  try {
    parseOptionFlags([value]);
  } catch (error) {
    throw new InvalidArgumentError(`The ${(error as Error).message}.`);
  }
  return collect(value, earlier);
}

function shard(value: string): Request["shard"] {
  const [index, count] = /^\d+\/\d+$/.test(value) ? value.split("/").map(Number) : [];
  if (!(index >= 1 && index <= count))
    throw new InvalidArgumentError("Write I/N with I from 1 to N.");
  return { index, count };
}

export interface SessionFlags {
  dir?: string[];
  option?: string[];
  jobs?: number;
  shard?: Request["shard"];
}

export function sessionFlags(command: Command): Command {
  return command
    .argument("[PATH...]", "session directories, trees with ROOTS, or .thy files", ["."])
    .option("-d, --dir <DIR>", "look for imported sessions here; may be repeated", collect)
    .option("-o, --option <NAME=VAL>", "set an Isabelle option; may be repeated", option);
}

export function parallelFlags(command: Command): Command {
  return command
    .option("-j, --jobs <N>", "jobs at once", (value) => Math.ceil(positive(value)), DEFAULT_JOBS)
    .option("--shard <I/N>", "take every Nth session, starting with the Ith", shard);
}

export function requestOf(paths: string[], flags: SessionFlags): Request & { jobs?: number } {
  return {
    paths,
    directories: flags.dir,
    options: parseOptionFlags(flags.option ?? []),
    jobs: flags.jobs,
    shard: flags.shard,
  };
}

export interface TexFlags {
  shellEscape?: boolean;
  timeout?: number;
  verbose?: boolean;
}

export function texFlags(command: Command): Command {
  return command
    .option("--shell-escape", "let TeX run programs")
    .option("--timeout <SECONDS>", "stop any TeX program after this long", positive);
}

export function texOptionsOf(
  { shellEscape, timeout, verbose }: TexFlags,
  terminal: Terminal,
): TexOptions {
  return {
    shellEscape,
    timeout,
    onRun: verbose ? (words) => terminal.progress(`running ${words.join(" ")}`) : undefined,
  };
}

export function formatOption(flags: string, more: readonly string[] = []): Option {
  return new Option(flags, "the output format").choices([...FORMATS, ...more]);
}

export interface BuildFlags extends SessionFlags, TexFlags {
  output?: string;
  format?: Format;
  draft?: boolean;
  strict?: boolean;
  only?: string;
  open?: boolean;
  batch?: boolean;
}

/** The flags of `build` and `watch`. */
export function buildFlags(command: Command): Command {
  return texFlags(parallelFlags(sessionFlags(command)))
    .option("-O, --output <OUT>", "the output directory (default: document_output, else output)")
    .addOption(formatOption("--format <F>"))
    .option("--only <THEORY>", "typeset one theory, with the references of the last full build")
    .option("--draft", "highlight antiquotations that could not be resolved")
    .option("--strict", "fail if an antiquotation could not be resolved")
    .option("--batch", "write no SyncTeX data and no cached preamble")
    .option("--open", "show the result in PDF_VIEWER or DVI_VIEWER")
    .option("-v, --verbose", "show each program that is run");
}
