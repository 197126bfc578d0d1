import {
  requestOf,
  sessionFlags,
  texFlags,
  texOptionsOf,
  type Definition,
  type SessionFlags,
  type TexFlags,
} from "./flags.js";

export const exportCommand: Definition = (command, terminal) => {
  texFlags(
    sessionFlags(
      command.description(
        "write a folder or zip that builds with plain pdflatex, without hidden text",
      ),
    ),
  )
    .option("-O, --output <OUT>", "a directory, or a file ending in .zip", "export")
    .option("--variant <NAME>", "the document variant (default: the first)")
    .action(
      async (
        paths: string[],
        flags: SessionFlags & TexFlags & { output: string; variant?: string },
      ) => {
        const request = {
          ...requestOf(paths, flags),
          ...texOptionsOf(flags, terminal),
          output: flags.output,
          variant: flags.variant,
        };
        terminal.result(
          await (await import("../authoring/export.js")).exportDocument(request, terminal.report),
        );
      },
    );
};
