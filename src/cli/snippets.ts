// isadoc snippets: parts of theories, for a paper that is written in plain LaTeX.
import {
  addSessionFlags,
  collect,
  requestOf,
  type Definition,
  type SessionFlags,
} from "./flags.js";

interface Flags extends SessionFlags {
  output: string;
  for?: string[];
  list?: boolean;
}

export const snippetsCommand: Definition = (command, terminal) => {
  command.description(
    "write a .tex file from which \\isasnippet{Theory.name} typesets parts of theories",
  );
  addSessionFlags(command);
  command
    .option(
      "-O, --output <OUT>",
      "a .tex file, or a directory for snippets.tex; the style files go beside it",
      "snippets.tex",
    )
    .option(
      "--for <PAPER>",
      "write only the snippets that this .tex file uses, and check their names; may be repeated",
      collect,
    )
    .option("--list", "print the names instead");

  command.action(async (paths: string[], flags: Flags) => {
    const { listSnippets, writeSnippets } = await import("../authoring/snippets.js");
    const request = { ...requestOf(paths, flags), output: flags.output, papers: flags.for };
    if (flags.list) listSnippets(request, terminal.report).forEach(terminal.result);
    else terminal.result(writeSnippets(request, terminal.report));
  });
};
