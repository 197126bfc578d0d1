// isadoc sessions, with the flags of Isabelle's tool of that name.
import { collect, type Definition } from "./flags.js";
import { addSelectionFlags, selectionOf, type SelectionFlags } from "./selection-flags.js";

interface Flags extends SelectionFlags {
  b?: boolean;
  d?: string[];
}

export const sessionsCommand: Definition = (command, terminal) => {
  command
    .description("list sessions with all that they build on, each after what it needs")
    .argument("[SESSION...]", "sessions to select")
    .option("-d <DIR>", "look for sessions here; may be repeated", collect)
    .option("-b", "follow only parents, and not the clause sessions");
  addSelectionFlags(command);

  command.action(async (names: string[], flags: Flags) => {
    const { Project } = await import("../project/project.js");
    const { SessionGraph } = await import("../session/session-graph.js");
    const selection = selectionOf(names, flags);
    const project = new Project({ paths: [], directories: flags.d, selection });

    const selected = project.targets(terminal.report).map(({ session }) => session);
    const graph = new SessionGraph(project.library);
    for (const { name } of graph.withRequirements(selected, { parentsOnly: flags.b })) {
      terminal.result(name);
    }
  });
};
