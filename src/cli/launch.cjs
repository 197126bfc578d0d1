#!/usr/bin/env node
// Starts the command line. Its parts, in dist/cli/, load on first use, each from V8's code cache.
// scripts/bundle.js makes both. V8 ignores a cache of another Node version.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { Script } = require("node:vm");

/** Each part that has run, by its name, such as `./main.cjs`. */
const parts = new Map();

function runPart(name) {
  const filename = `${__dirname}/cli/${name.slice("./".length)}`;
  const cache = `${filename}.cache`;
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });

  const module = { exports: {} };
  script.runInThisContext()(requirePart, module, filename);
  return { module, script, cache };
}

/** `require`, as the parts see it. They never import each other in a circle. */
function requirePart(name) {
  if (!name.startsWith("./")) return require(name);
  if (!parts.has(name)) parts.set(name, runPart(name));
  return parts.get(name).module.exports;
}

/** By the end, a cache also holds every function that has run. */
function writeCodeCaches() {
  for (const { script, cache } of parts.values()) writeFileSync(cache, script.createCachedData());
}

if (process.env.ISADOC_WRITE_CODE_CACHE) process.on("exit", writeCodeCaches);
requirePart("./main.cjs");
