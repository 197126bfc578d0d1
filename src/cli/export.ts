// isadoc export: a document's sources, for a publisher or a co-author.
import {
  addSessionFlags,
  addTexFlags,
  requestOf,
  texOptionsOf,
  type Definition,
  type SessionFlags,
  type TexFlags,
} from "./flags.js";

interface Flags extends SessionFlags, TexFlags {
  output: string;
  variant?: string;
}

export const exportCommand: Definition = (command, terminal) => {
  command.description("write a folder or zip that builds with plain pdflatex, without hidden text");
  addSessionFlags(command);
  addTexFlags(command);
  command
    .option("-O, --output <OUT>", "a directory, or a file ending in .zip", "export")
    .option("--variant <NAME>", "the document variant (default: the first)");

  command.action(async (paths: string[], flags: Flags) => {
    const { exportDocument } = await import("../authoring/export.js");
    const request = {
      ...requestOf(paths, flags),
      ...texOptionsOf(flags, terminal),
      output: flags.output,
      variant: flags.variant,
    };
    terminal.result(await exportDocument(request, terminal.report));
  });
};
