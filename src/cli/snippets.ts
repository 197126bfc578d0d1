import { collect, requestOf, sessionFlags, type Definition, type SessionFlags } from "./flags.js";

export const snippets: Definition = (command, terminal) => {
  sessionFlags(
    command.description(
      "write a .tex file from which \\isasnippet{Theory.name} typesets parts of theories",
    ),
  )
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
    .option("--list", "print the names instead")
    .action(
      async (
        paths: string[],
        flags: SessionFlags & { output: string; for?: string[]; list?: boolean },
      ) => {
        const { listSnippets, writeSnippets } = await import("../authoring/snippets.js");
        if (flags.list)
          listSnippets(requestOf(paths, flags), terminal.report).forEach(terminal.result);
        else
          terminal.result(
            writeSnippets(
              { ...requestOf(paths, flags), output: flags.output, papers: flags.for },
              terminal.report,
            ),
          );
      },
    );
};
