// isadoc watch: build, again and again until it is interrupted.
import { InvalidArgumentError, Option } from "commander";
import { fail } from "../base/diagnostic.js";
import type { Rounds } from "../live/watch.js";
import type { BuildRequest } from "../pipeline/build.js";
import { addBuildFlags, buildRequestOf, type BuildFlags } from "./build-flags.js";
import type { Definition } from "./flags.js";
import type { Terminal } from "./terminal.js";

interface WatchFlags extends BuildFlags {
  serve?: boolean;
  port?: number;
  editor?: string;
}

/** How the results of the builds reach the user. */
interface Showing {
  rounds: Rounds;
  /** What this way of showing needs of each build. */
  request: Partial<BuildRequest>;
}

const HIGHEST_PORT = 65535;

function parsePort(value: string): number {
  if (/^\d+$/.test(value) && Number(value) <= HIGHEST_PORT) return Number(value);
  throw new InvalidArgumentError(`Give a number from 0 to ${HIGHEST_PORT}.`);
}

/** The viewer opens once, after the first build that gives a document. */
async function inViewer(flags: WatchFlags, terminal: Terminal): Promise<Showing> {
  const { openFirst } = await import("../live/viewer.js");
  let viewerPending = flags.open;

  const rounds: Rounds = {
    onStart: () => terminal.startRound(),
    onBuilt(results) {
      const documents = results.flatMap((result) => result.documents);
      if (viewerPending && documents.length > 0) {
        viewerPending = false;
        void openFirst(documents, terminal.report);
      }
      terminal.finishRound();
    },
  };
  return { rounds, request: { onDocument: terminal.result } };
}

/** The browser opens at once, for it has the errors of a first build to show too. */
async function inBrowser(flags: WatchFlags, terminal: Terminal): Promise<Showing> {
  const { format = "pdf" } = flags;
  if (format !== "pdf") fail("usage", `the preview cannot show ${format}`, "leave out --format");

  const { openFirst } = await import("../live/viewer.js");
  const { Preview } = await import("../live/preview/preview.js");
  const preview = new Preview(flags.editor);
  const url = await preview.listen(flags.port);
  if (flags.open) void openFirst([url], terminal.report);

  const rounds: Rounds = {
    onStart() {
      preview.onStart();
      terminal.startRound();
      terminal.result(url); // each round clears the screen
    },
    onBuilt(results) {
      preview.onBuilt(results, terminal.reported);
      terminal.finishRound();
    },
    edits: preview,
  };
  const onDocument = (file: string): void => {
    preview.onDocument(file);
    terminal.result(file);
  };
  return { rounds, request: { format, onDocument } };
}

export const watchCommand: Definition = (command, terminal) => {
  const previewOption = (flag: string, description: string): Option =>
    new Option(flag, description).implies({ serve: true });
  command
    .description("build, and build again at every save")
    .option("--serve", "show the document in a browser, and the edited page first")
    .addOption(previewOption("--port <N>", "serve on this port (0: any)").argParser(parsePort))
    .addOption(previewOption("--editor <COMMAND>", "for a double click, with {file} and {line}"));
  addBuildFlags(command);

  command.action(async (paths: string[], flags: WatchFlags) => {
    const { watch } = await import("../live/watch.js");
    const asked = buildRequestOf(paths, flags, terminal);
    const { rounds, request } = await (flags.serve ? inBrowser : inViewer)(flags, terminal);
    const neverAborted = new AbortController().signal;
    await watch({ ...asked, ...request }, terminal.report, neverAborted, rounds);
  });
};
