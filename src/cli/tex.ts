// isadoc tex: theories to LaTeX, and no further.
import { Option } from "commander";
import {
  addParallelFlags,
  addSessionFlags,
  requestOf,
  type Definition,
  type ParallelFlags,
  type SessionFlags,
} from "./flags.js";
import { tuneForLongRun } from "./long-runs.js";

interface Flags extends SessionFlags, ParallelFlags {
  output: string;
  format: "tex" | "yxml";
  strict?: boolean;
  exact?: boolean;
}

export const texCommand: Definition = (command, terminal) => {
  const format = new Option("--format <F>", "LaTeX, or each theory's markup tree")
    .choices(["tex", "yxml"])
    .default("tex");

  command.description("translate theories to LaTeX, without running TeX");
  addSessionFlags(command);
  addParallelFlags(command);
  command
    .requiredOption("-O, --output <OUT>", "the output directory")
    .addOption(format)
    .option("--strict", "fail if an antiquotation could not be resolved")
    .option("--exact", "fail also if one may differ from what Isabelle prints");

  command.action(async (paths: string[], flags: Flags) => {
    tuneForLongRun();
    const { translate } = await import("../pipeline/tex.js");
    const { enforceStrictness } = await import("../pipeline/strictness.js");
    const request = { ...requestOf(paths, flags), output: flags.output, format: flags.format };
    const files = await translate(request, terminal.report);
    files.forEach(terminal.result);
    enforceStrictness(flags, terminal.reported);
  });
};
