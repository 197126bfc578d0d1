// Flags that several commands share. Each group has a type for its parsed values, a function that
// declares it, and one that turns the values into part of a request.
import { InvalidArgumentError, Option, type Command } from "commander";
import { DEFAULT_JOBS } from "../base/limits.js";
import { FORMATS, type TexOptions } from "../driver/toolchain.js";
import type { Request } from "../project/project.js";
import { parseOptionFlags } from "../session/options.js";
import type { Terminal } from "./terminal.js";

/**
 * Declares a command's arguments and flags, and what it does. Every definition is loaded at every
 * start, so a command imports the modules that do its work only when it runs.
 */
export type Definition = (command: Command, terminal: Terminal) => void;

/** Gathers the values of a flag that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function parsePositive(value: string): number {
  const number = Number(value);
  if (!Number.isFinite(number) || number <= 0) {
    throw new InvalidArgumentError("Give a number above 0.");
  }
  return number;
}

function parseJobs(value: string): number {
  return Math.ceil(parsePositive(value));
}

/** `2/5` is the second of five shards. */
function parseShard(value: string): Request["shard"] {
  if (/^\d+\/\d+$/.test(value)) {
    const [index, count] = value.split("/").map(Number);
    if (index >= 1 && index <= count) return { index, count };
  }
  throw new InvalidArgumentError("Write I/N with I from 1 to N.");
}

/** Checks each `-o` as it is read, so that a bad one is a usage error that names its flag. */
export function collectOption(value: string, earlier?: string[]): string[] {
  const startsWithName = /^\s*[A-Za-z]\w*\s*(=|$)/.test(value);
  if (!startsWithName) throw new InvalidArgumentError("Write NAME=VALUE or NAME.");
  try {
    parseOptionFlags([value]);
  } catch (error) {
    throw new InvalidArgumentError(`The ${(error as Error).message}.`);
  }
  return collect(value, earlier);
}

/** Which sessions to read, and with which options. */
export interface SessionFlags {
  dir?: string[];
  option?: string[];
}

/** Also declares PATH..., which must be the command's last argument. */
export function addSessionFlags(command: Command): void {
  command
    .argument("[PATH...]", "session directories, trees with ROOTS, or .thy files (default: .)")
    .option("-d, --dir <DIR>", "look for imported sessions here; may be repeated", collect)
    .option("-o, --option <NAME=VAL>", "set an Isabelle option; may be repeated", collectOption)
    .option("--all-warnings", "show every warning, however many are of one kind");
}

/** How to spread many sessions over cores and machines. */
export interface ParallelFlags {
  jobs?: number;
  shard?: Request["shard"];
}

export function addParallelFlags(command: Command): void {
  command
    .option("-j, --jobs <N>", "jobs at once", parseJobs, DEFAULT_JOBS)
    .option("--shard <I/N>", "take every Nth session, starting with the Ith", parseShard);
}

export function requestOf(
  paths: string[],
  flags: SessionFlags & ParallelFlags,
): Request & { jobs?: number } {
  return {
    paths: paths.length > 0 ? paths : ["."],
    directories: flags.dir,
    options: parseOptionFlags(flags.option ?? []),
    jobs: flags.jobs,
    shard: flags.shard,
  };
}

/** How to run TeX and its helpers. */
export interface TexFlags {
  /** Undefined if neither flag is given. */
  shellEscape?: boolean;
  timeout?: number;
  /** Each command declares this itself, since the -v of Isabelle's usedir takes a value. */
  verbose?: boolean;
}

export function addTexFlags(command: Command): void {
  command
    .option("--shell-escape", "let TeX run any program")
    .option("--no-shell-escape", "let TeX run no program, not even the few that TeX Live trusts")
    .option("--timeout <SECONDS>", "stop any TeX program after this long", parsePositive);
}

export function texOptionsOf(flags: TexFlags, terminal: Terminal): TexOptions {
  const announce = (command: string[]): void => terminal.progress(`running ${command.join(" ")}`);
  return {
    shellEscape: flags.shellEscape,
    timeout: flags.timeout,
    onRun: flags.verbose ? announce : undefined,
  };
}

/** A flag such as `-o <FORMAT>`, which takes a document's format or one of `moreChoices`. */
export function formatOption(flag: string, moreChoices: readonly string[] = []): Option {
  return new Option(flag, "the output format").choices([...FORMATS, ...moreChoices]);
}
