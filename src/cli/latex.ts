import type { LatexStep } from "../isatool/latex.js";
import { formatOption, texFlags, texOptionsOf, type Definition, type TexFlags } from "./flags.js";

export const latex: Definition = (command, terminal) => {
  texFlags(command)
    .description("run one step of LaTeX or its helpers")
    .argument("[FILE]", "the main file", "root.tex")
    .addOption(formatOption("-o <FORMAT>", ["bbl", "idx", "png", "sty", "syms"]).default("dvi"))
    .action(async (file: string, flags: TexFlags & { o: LatexStep }) => {
      (
        await (
          await import("../isatool/latex.js")
        ).latexTool(file, flags.o, texOptionsOf(flags, terminal), terminal.report)
      ).forEach(terminal.result);
    });
};
