// isadoc usedir, with the flags of Isabelle's tool of that name.
import os from "node:os";
import { InvalidArgumentError, Option } from "commander";
import { FORMATS, type Format } from "../driver/toolchain.js";
import type { UsedirRequest } from "../isatool/usedir.js";
import { addTexFlags, collect, texOptionsOf, type Definition, type TexFlags } from "./flags.js";
import type { Terminal } from "./terminal.js";

interface Flags extends TexFlags {
  d: Format | "true" | "false";
  D?: string;
  C: boolean;
  V?: string[];
  g: boolean;
  i: boolean;
  P?: string;
  b?: boolean;
  f: string;
  s?: string;
  r?: boolean;
  m?: string[];
  v: boolean;
  M: string;
}

/** Existing makefiles pass these, so they are accepted. */
const PROVER_FLAGS = ["-c", "-p", "-T", "-t", "-q", "-Q"];

export const usedirCommand: Definition = (command, terminal) => {
  const format = new Option("-d <FORMAT>", "the documents' format")
    .choices([...FORMATS, "true", "false"])
    .default("false");

  command.description("build the documents of a session that ROOT.ML or ROOT describes");
  addTexFlags(command);
  command
    .argument("<LOGIC>", "the parent session, or the path of its image")
    .argument("<NAME>", "the session's directory; with -b, its name")
    .addOption(format)
    .option("-D <PATH>", "dump the LaTeX sources here, relative to the session")
    .option("-C <BOOL>", "copy document/ to the dump", parseBoolean, true)
    .option("-V <NAME=TAGS>", "add a variant; NAME=- removes one; may be repeated", collect)
    .option("-g <BOOL>", "draw the session's graph", parseBoolean, false)
    .option("-i <BOOL>", "write HTML", parseBoolean, false)
    .option("-P <URL>", "link to this library for sessions that are not built here")
    .option("-b", "the session is in the current directory, and others may build on it")
    .option("-f <FILE>", "the ML file that loads the theories", "ROOT.ML")
    .option("-s <NAME>", "the session's name")
    .option("-r", "put the output at the top, not below the parent's")
    .option("-m <MODE>", "add a print mode; may be repeated", collect)
    .option("-v <BOOL>", "show each program that is run", parseBoolean, false)
    .option("-M <MAX>", "jobs at once; 0 or max for all cores", "max");
  for (const flag of PROVER_FLAGS) command.option(`${flag} <VALUE>`, "the prover's; has no effect");

  command.action(async (logic: string, name: string, flags: Flags) => {
    if (!/^(max|\d+)$/.test(flags.M)) command.error("error: -M takes a number or max");
    const { usedir } = await import("../isatool/usedir.js");
    await usedir(usedirRequestOf(logic, name, flags, terminal), terminal.report);
  });
};

function parseBoolean(value: string): boolean {
  if (value !== "true" && value !== "false") throw new InvalidArgumentError("Give true or false.");
  return value === "true";
}

function formatOf(value: Flags["d"]): Format | undefined {
  if (value === "false") return undefined;
  return value === "true" ? "pdf" : value;
}

function jobsOf(value: string): number {
  const allCores = value === "max" || Number(value) === 0;
  return allCores ? os.availableParallelism() : Number(value);
}

function usedirRequestOf(
  logic: string,
  name: string,
  flags: Flags,
  terminal: Terminal,
): UsedirRequest {
  return {
    ...texOptionsOf({ ...flags, verbose: flags.v }, terminal),
    logic,
    name,
    format: formatOf(flags.d),
    dump: flags.D,
    copyDocument: flags.C,
    variants: flags.V ?? [],
    graph: flags.g,
    html: flags.i,
    remote: flags.P,
    image: flags.b,
    rootFile: flags.f,
    sessionName: flags.s,
    resetPath: flags.r,
    modes: flags.m ?? [],
    jobs: jobsOf(flags.M),
    onDocument: terminal.result,
  };
}
