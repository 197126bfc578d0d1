// What a project's own scripts and makefiles get: the settings, with isadoc as Isabelle's tool.
import path from "node:path";
import { asset, userCache } from "../base/assets.js";
import { quoteShell } from "../base/escape.js";
import { readIfPresent, writeAtomic } from "../base/files.js";
import { hash } from "../base/hash.js";
import type { Environment } from "../session/paths.js";

/** A directory in which `isabelle`, `isatool` and `isadoc` all start this program. */
function shimDirectory(): string {
  const ourselves = [process.execPath, asset("dist/isadoc.cjs")].map(quoteShell).join(" ");
  const script = `#!/bin/sh\nexec ${ourselves} "$@"\n`;

  // Each installation has a directory of its own.
  const directory = userCache("bin", hash(script));
  for (const name of ["isabelle", "isatool", "isadoc"]) {
    const shim = path.join(directory, name);
    if (readIfPresent(shim)?.toString() !== script) writeAtomic(shim, script, 0o755);
  }
  return directory;
}

export function toolEnvironment(settings: Environment): Environment {
  const directory = shimDirectory();
  // A makefile would break a path at a space or the like. The bare name is then found on PATH.
  const isPlain = /^[\w./-]+$/.test(directory);
  const tool = isPlain ? path.join(directory, "isadoc") : "isadoc";
  return {
    ...settings,
    ISATOOL: tool,
    ISABELLE_TOOL: tool,
    PATH: [directory, settings.PATH].join(path.delimiter),
  };
}
