// isadoc latex, with the flags of Isabelle's tool of that name.
import type { LatexStep } from "../isatool/latex.js";
import {
  addTexFlags,
  formatOption,
  texOptionsOf,
  type Definition,
  type TexFlags,
} from "./flags.js";

interface Flags extends TexFlags {
  o: LatexStep;
}

/** What -o takes besides a document's format. */
const OTHER_STEPS: LatexStep[] = ["bbl", "idx", "png", "sty", "syms"];

export const latexCommand: Definition = (command, terminal) => {
  command.description("run one step of LaTeX or its helpers");
  addTexFlags(command);
  command
    .argument("[FILE]", "the main file", "root.tex")
    .addOption(formatOption("-o <FORMAT>", OTHER_STEPS).default("dvi"));

  command.action(async (file: string, flags: Flags) => {
    const { runLatexStep } = await import("../isatool/latex.js");
    const request = { ...texOptionsOf(flags, terminal), file, step: flags.o };
    const lines = await runLatexStep(request, terminal.report);
    lines.forEach(terminal.result);
  });
};
