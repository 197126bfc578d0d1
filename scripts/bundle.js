// Bundles src/ into dist/: the command line, the library with its worker, and the scripts of the HTML pages.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { build } from "esbuild";

for (const name of fs.existsSync("dist") ? fs.readdirSync("dist") : [])
  if (name !== "types") fs.rmSync(`dist/${name}`, { recursive: true });

const node = { bundle: true, platform: "node", target: "node20" };
// The command line is one script, which a code cache needs. Large packages stay outside it, and load on first use.
const large = ["@viz-js/viz", "chokidar", "katex", "sanitize-html", "yaml"];
await Promise.all([
  build({
    ...node,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/cli.cjs",
    format: "cjs",
    external: large,
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "moduleUrl" },
    banner: { js: 'const moduleUrl = require("node:url").pathToFileURL(__filename).href;' },
    minifyWhitespace: true,
    legalComments: "external",
  }),
  build({
    ...node,
    entryPoints: { index: "src/index.ts", worker: "src/worker.ts" },
    outdir: "dist",
    format: "esm",
    splitting: true,
    packages: "external",
  }),
  build({
    entryPoints: ["site", "search", "graph"].map((name) => `src/html/client/${name}.ts`),
    outdir: "dist/browser",
    bundle: true,
    minify: true,
    format: "iife",
    logOverride: { "empty-import-meta": "silent" },
  }),
]);
fs.copyFileSync("src/cli/launch.cjs", "dist/isadoc.cjs");
fs.chmodSync("dist/isadoc.cjs", 0o755);

// The cache holds the functions that have run, so it is filled by translating a small theory.
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "isadoc-bundle-"));
fs.writeFileSync(`${scratch}/ROOT`, "session Sample = HOL + theories Sample");
fs.writeFileSync(
  `${scratch}/Sample.thy`,
  'theory Sample imports Main begin definition f where "f x = (x, 1)" lemma l: "∀x. f x = y" by simp text ‹‹a› @{thm l} @{term "f 0"}› end',
);
const env = { PATH: "", HOME: scratch, ISADOC_WRITE_CODE_CACHE: "1" };
execFileSync(process.execPath, ["dist/isadoc.cjs", "tex", "-O", `${scratch}/out`, scratch], {
  env,
});
fs.rmSync(scratch, { recursive: true });
