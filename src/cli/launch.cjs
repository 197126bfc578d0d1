#!/usr/bin/env node
// Starts the bundled command line from V8's code cache, which scripts/bundle.js makes. That halves the time that a
// build with nothing to do takes. V8 ignores a cache of another Node version and compiles as usual.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { Script } = require("node:vm");

const filename = `${__dirname}/cli.cjs`;
const cache = `${__dirname}/cli.cache`;
const script = new Script(
  `(function (require, __filename) {${readFileSync(filename, "utf8")}\n})`,
  { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined },
);
if (process.env.ISADOC_WRITE_CODE_CACHE)
  process.on("exit", () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext()(require, filename);
