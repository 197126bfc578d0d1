import { buildRequestOf } from "./build.js";
import { buildFlags, type BuildFlags, type Definition } from "./flags.js";

export const watch: Definition = (command, terminal) => {
  buildFlags(command.description("build, and build again at every save")).action(
    async (paths: string[], flags: BuildFlags) => {
      const [{ watch }, { openFirst }] = await Promise.all([
        import("../live/watch.js"),
        import("../live/viewer.js"),
      ]);
      let toOpen = flags.open;
      await watch(
        { ...buildRequestOf(paths, flags, terminal), onDocument: terminal.result },
        terminal.report,
        new AbortController().signal,
        (results) => {
          const documents = results.flatMap((result) => result.documents);
          if (toOpen && documents.length > 0) void openFirst(documents, terminal.report);
          toOpen &&= documents.length === 0;
          terminal.progress(
            `${terminal.finish() === 0 ? "built" : "failed"}; watching for changes`,
          );
        },
      );
    },
  );
};
