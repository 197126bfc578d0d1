import { plural } from "../base/diagnostic.js";
import type { BuildRequest } from "../pipeline/build.js";
import { buildFlags, requestOf, texOptionsOf, type BuildFlags, type Definition } from "./flags.js";
import type { Terminal } from "./terminal.js";

export function buildRequestOf(
  paths: string[],
  flags: BuildFlags,
  terminal: Terminal,
): BuildRequest {
  const { output, format, draft, strict, only, batch } = flags;
  let done = 0;
  return {
    ...requestOf(paths, flags),
    ...texOptionsOf(flags, terminal),
    output,
    format,
    draft,
    strict,
    only,
    batch,
    onSession({ session, ok, seconds }, total) {
      if (total > 1)
        terminal.progress(
          `[${(done++ % total) + 1}/${total}] ${session} ${ok ? "built" : "FAILED"} in ${seconds.toFixed(1)} s`,
          ok,
        );
    },
  };
}

export const build: Definition = (command, terminal) => {
  buildFlags(command.description("build the documents of sessions or of a lone theory")).action(
    async (paths: string[], flags: BuildFlags) => {
      const results = await (
        await import("../site/build.js")
      ).build(buildRequestOf(paths, flags, terminal), terminal.report);
      const files = results.flatMap(({ documents }) => documents);
      files.forEach(terminal.result);
      const failed = results.filter(({ ok }) => !ok).map(({ session }) => session);
      if (results.length > 1)
        terminal.progress(
          `${results.length - failed.length} of ${plural(results.length, "session")} built${failed.length > 0 ? `; failed: ${failed.join(", ")}` : ""}`,
        );
      if (flags.open) await (await import("../live/viewer.js")).openFirst(files, terminal.report);
    },
  );
};
