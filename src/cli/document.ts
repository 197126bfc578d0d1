// isadoc document, with the flags of Isabelle's tool of that name.
import type { Format } from "../driver/toolchain.js";
import {
  addTexFlags,
  formatOption,
  texOptionsOf,
  type Definition,
  type TexFlags,
} from "./flags.js";

interface Flags extends TexFlags {
  c?: boolean;
  n: string;
  o: Format;
  t?: string;
  open?: boolean;
}

export const documentCommand: Definition = (command, terminal) => {
  command.description("typeset a directory of LaTeX sources, or a session");
  addTexFlags(command);
  command
    .argument("[DIR]", "dumped sources, a session's directory or its document/", "document")
    .option("-c", "remove the generated sources after success")
    .option("-n <NAME>", "the result is NAME.FORMAT in DIR's parent", "document")
    .addOption(formatOption("-o <FORMAT>").default("dvi"))
    .option("-t <TAGS>", "tagged regions: +keep, -drop, /fold")
    .option("-v, --verbose", "show each program that is run")
    .option("--open", "show the result in PDF_VIEWER or DVI_VIEWER");

  command.action(async (directory: string, flags: Flags) => {
    const { typesetDirectory } = await import("../isatool/document.js");
    const request = {
      ...texOptionsOf(flags, terminal),
      directory,
      clean: flags.c,
      name: flags.n,
      format: flags.o,
      tags: flags.t,
    };
    const file = await typesetDirectory(request, terminal.report);
    terminal.result(file);

    if (flags.open) {
      const { openFirst } = await import("../live/viewer.js");
      await openFirst([file], terminal.report);
    }
  });
};
