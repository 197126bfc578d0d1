#!/usr/bin/env node
// Starts the bundled command line from V8's code cache, which scripts/bundle.js makes. That halves
// the time of a build with nothing to do. V8 ignores a cache of another Node version.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { Script } = require("node:vm");

/** Runs the script dist/NAME.cjs with its cache dist/NAME.cache, and returns its exports. */
function runBundle(name) {
  const filename = `${__dirname}/${name}.cjs`;
  const cache = `${__dirname}/${name}.cache`;
  const body = readFileSync(filename, "utf8");
  const source = `(function (require, module, exports, __filename) {${body}\n})`;
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(source, { filename, cachedData });

  // By the end, the cache also holds every function that has run.
  if (process.env.ISADOC_WRITE_CODE_CACHE) {
    process.on("exit", () => writeFileSync(cache, script.createCachedData()));
  }

  const module = { exports: {} };
  script.runInThisContext()(requireBundled, module, module.exports, filename);
  return module.exports;
}

/** The libraries of src/base/libraries.ts, each with its exports once it is loaded. */
const libraries = { execa: undefined, "fs-extra": undefined, tmp: undefined };

/** `require`, as the bundles see it. */
function requireBundled(name) {
  if (!Object.hasOwn(libraries, name)) return require(name);
  libraries[name] ??= runBundle(`libraries/${name}`);
  return libraries[name];
}

runBundle("cli");
