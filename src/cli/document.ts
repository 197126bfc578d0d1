import type { Format } from "../driver/toolchain.js";
import { formatOption, texFlags, texOptionsOf, type Definition, type TexFlags } from "./flags.js";

export const document: Definition = (command, terminal) => {
  texFlags(command)
    .description("typeset a directory of LaTeX sources, or a session")
    .argument("[DIR]", "dumped sources, a session's directory or its document/", "document")
    .option("-c", "remove the generated sources after success")
    .option("-n <NAME>", "the result is NAME.FORMAT in DIR's parent", "document")
    .addOption(formatOption("-o <FORMAT>").default("dvi"))
    .option("-t <TAGS>", "tagged regions: +keep, -drop, /fold")
    .option("-v, --verbose", "show each program that is run")
    .option("--open", "show the result in PDF_VIEWER or DVI_VIEWER")
    .action(
      async (
        directory: string,
        flags: TexFlags & { c?: boolean; n: string; o: Format; t?: string; open?: boolean },
      ) => {
        const request = {
          ...texOptionsOf(flags, terminal),
          directory,
          clean: flags.c,
          name: flags.n,
          format: flags.o,
          tags: flags.t,
        };
        const file = await (
          await import("../isatool/document.js")
        ).documentTool(request, terminal.report);
        terminal.result(file);
        if (flags.open)
          await (await import("../live/viewer.js")).openFirst([file], terminal.report);
      },
    );
};
