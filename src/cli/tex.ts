import { Option } from "commander";
import {
  parallelFlags,
  requestOf,
  sessionFlags,
  type Definition,
  type SessionFlags,
} from "./flags.js";

export const tex: Definition = (command, terminal) => {
  parallelFlags(
    sessionFlags(command.description("translate theories to LaTeX, without running TeX")),
  )
    .requiredOption("-O, --output <OUT>", "the output directory")
    .addOption(
      new Option("--format <F>", "LaTeX, or each theory's markup tree")
        .choices(["tex", "yxml"])
        .default("tex"),
    )
    .option("--strict", "fail if an antiquotation could not be resolved")
    .action(
      async (
        paths: string[],
        flags: SessionFlags & { output: string; format: "tex" | "yxml"; strict?: boolean },
      ) => {
        const { translate, requireResolved } = await import("../pipeline/tex.js");
        (
          await translate(
            { ...requestOf(paths, flags), output: flags.output, format: flags.format },
            terminal.report,
          )
        ).forEach(terminal.result);
        if (flags.strict) requireResolved(terminal.reported);
      },
    );
};
