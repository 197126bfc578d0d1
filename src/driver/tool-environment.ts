// What a project's own scripts and makefiles get: the settings, with isadoc in the place of Isabelle's tool.
import path from "node:path";
import { asset, userCache } from "../base/assets.js";
import { quoteShell } from "../base/escape.js";
import { readIfPresent, writeAtomic } from "../base/files.js";
import { hash } from "../base/hash.js";
import type { Environment } from "../session/paths.js";

/** A directory in which `isabelle`, `isatool` and `isadoc` all start this program. */
function shims(): string {
  const script = `#!/bin/sh\nexec ${quoteShell(process.execPath)} ${quoteShell(asset("dist/isadoc.cjs"))} "$@"\n`;
  const directory = userCache("bin", hash(script));
  for (const name of ["isabelle", "isatool", "isadoc"]) {
    if (readIfPresent(path.join(directory, name))?.toString() !== script)
      writeAtomic(path.join(directory, name), script, 0o755);
  }
  return directory;
}

/** The tool is named without its path, which makefiles would break at a space. */
export function toolEnvironment(settings: Environment): Environment {
  const directory = shims();
  const tool = /^[\w./-]+$/.test(directory) ? path.join(directory, "isadoc") : "isadoc";
  return {
    ...settings,
    ISATOOL: tool,
    ISABELLE_TOOL: tool,
    PATH: [directory, settings.PATH].join(path.delimiter),
  };
}
