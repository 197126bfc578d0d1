// isadoc watch: build, again and again until it is interrupted.
import type { SessionResult } from "../pipeline/build.js";
import { addBuildFlags, buildRequestOf, type BuildFlags } from "./build-flags.js";
import type { Definition } from "./flags.js";

export const watchCommand: Definition = (command, terminal) => {
  command.description("build, and build again at every save");
  addBuildFlags(command);

  command.action(async (paths: string[], flags: BuildFlags) => {
    const { watch } = await import("../live/watch.js");
    const { openFirst } = await import("../live/viewer.js");

    const onStart = (): void => terminal.startRound();

    // The viewer opens once, after the first build that gives a document.
    let viewerPending = flags.open;
    const onBuilt = (results: SessionResult[]): void => {
      const documents = results.flatMap((result) => result.documents);
      if (viewerPending && documents.length > 0) {
        viewerPending = false;
        void openFirst(documents, terminal.report);
      }
      terminal.finishRound();
    };

    const request = { ...buildRequestOf(paths, flags, terminal), onDocument: terminal.result };
    const neverAborted = new AbortController().signal;
    await watch(request, terminal.report, neverAborted, { onStart, onBuilt });
  });
};
