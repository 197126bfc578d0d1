// A document's own `build FORMAT NAME`, which makes NAME.FORMAT or root.FORMAT.
import path from "node:path";
import { InputError, diagnostic, fail } from "../base/diagnostic.js";
import { quoteShell } from "../base/escape.js";
import { readIfPresent } from "../base/files.js";
import { hasError, latexError, whereSourcesAre } from "../driver/log.js";
import { ENGINES, Toolchain, type Format } from "../driver/toolchain.js";
import { rootOf, type Sources } from "../project/sources.js";
import { toolEnvironment } from "../driver/tool-environment.js";
import { removeFiles } from "./workdir.js";

/** `directory` holds the sources. Returns the document. */
export async function runBuildScript(
  tools: Toolchain,
  directory: string,
  { name, format, sources }: { name: string; format: Format; sources: Sources },
): Promise<Buffer> {
  const script =
    sources.get("build") ??
    fail(
      "missing-file",
      "document_build = build needs a script called build",
      "list it in the session's document_files",
    );
  const job = rootOf(sources, name);
  const results = [name, job].map((stem) => `${stem}.${format}`);
  removeFiles(
    directory,
    results.filter((result) => !sources.has(result)),
  );
  const engines = ENGINES.map((engine) => [
    `ISABELLE_${engine.toUpperCase()}`,
    tools.engine(engine).map(quoteShell).join(" "),
  ]);
  const scripted = new Toolchain(
    { ...toolEnvironment(tools.settings), ...Object.fromEntries(engines) },
    tools.options,
  );
  const interpreter =
    script.bytes.toString("latin1", 0, 2) === "#!" && script.executable ? [] : ["bash"];
  const { status, output } = await scripted.run(
    [...interpreter, "./build", format, name],
    directory,
    true,
  );
  const bytes = results.map((result) => readIfPresent(path.join(directory, result))).find(Boolean);
  if (status === 0 && bytes) return bytes;
  const log = readIfPresent(path.join(directory, `${job}.log`))?.toString() ?? "";
  const message =
    status === 0
      ? `the build script made no ${results[0]}`
      : `the build script failed: ${output.trim().split("\n").slice(-5).join("\n  ")}`;
  const own = diagnostic("error", "program", message, `it is run as ./build ${format} ${name}`, {
    file: script.origin,
  });
  throw new InputError([
    hasError(log) ? latexError(log, directory, job, (file) => sources.get(file)?.origin) : own,
    whereSourcesAre(directory, job),
  ]);
}
