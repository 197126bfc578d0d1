import os from "node:os";
import { Option } from "commander";
import { FORMATS, type Format } from "../driver/toolchain.js";
import {
  boolean,
  collect,
  texFlags,
  texOptionsOf,
  type Definition,
  type TexFlags,
} from "./flags.js";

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

export const usedir: Definition = (command, terminal) => {
  texFlags(command)
    .description("build the documents of a session that ROOT.ML or ROOT describes")
    .argument("<LOGIC>", "the parent session, or the path of its image")
    .argument("<NAME>", "the session's directory; with -b, its name")
    .addOption(
      new Option("-d <FORMAT>", "the documents' format")
        .choices([...FORMATS, "true", "false"])
        .default("false"),
    )
    .option("-D <PATH>", "dump the LaTeX sources here, relative to the session")
    .option("-C <BOOL>", "copy document/ to the dump", boolean, true)
    .option("-V <NAME=TAGS>", "add a variant; NAME=- removes one; may be repeated", collect)
    .option("-g <BOOL>", "draw the session's graph", boolean, false)
    .option("-i <BOOL>", "write HTML", boolean, false)
    .option("-P <URL>", "link to this library for sessions that are not built here")
    .option("-b", "the session is in the current directory, and others may build on it")
    .option("-f <FILE>", "the ML file that loads the theories", "ROOT.ML")
    .option("-s <NAME>", "the session's name")
    .option("-r", "put the output at the top, not below the parent's")
    .option("-m <MODE>", "add a print mode; may be repeated", collect)
    .option("-v <BOOL>", "show each program that is run", boolean, false)
    .option("-M <MAX>", "jobs at once; 0 or max for all cores", "max");
  for (const flag of "cpTtqQ") command.option(`-${flag} <VALUE>`, "the prover's; has no effect");
  command.action(async (logic: string, name: string, flags: Flags) => {
    if (!/^(max|\d+)$/.test(flags.M)) command.error("error: -M takes a number or max");
    await (
      await import("../isatool/usedir.js")
    ).usedir(
      {
        ...texOptionsOf({ ...flags, verbose: flags.v }, terminal),
        logic,
        name,
        format: flags.d === "false" ? undefined : flags.d === "true" ? "pdf" : flags.d,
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
        jobs: Number(flags.M) || os.availableParallelism(),
        onDocument: terminal.result,
      },
      terminal.report,
    );
  });
};
