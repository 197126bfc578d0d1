// Bundles src/ into dist/: the command line with its libraries and code caches, the library with
// its worker, the scripts of the HTML pages, and the licences of all that these contain.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import tmp from "tmp";

/** Bundled one by one, for src/cli/launch.cjs to load on first use. */
const LIBRARIES = ["execa", "fs-extra", "tmp"];

/** Large and rarely needed: they load from node_modules on first use. */
const UNBUNDLED = [
  "@unified-latex/unified-latex-util-parse",
  "@viz-js/viz",
  "chokidar",
  "katex",
  "sanitize-html",
  "yaml",
];

/** `minifySyntax` puts constants such as those of syntax/characters.ts in place. */
const FOR_NODE = {
  bundle: true,
  metafile: true,
  minifySyntax: true,
  platform: "node",
  target: "node20",
};

/** A code cache needs a plain script, which has neither `import()` nor `import.meta`. */
const AS_SCRIPT = {
  ...FOR_NODE,
  format: "cjs",
  supported: { "dynamic-import": false },
  minifyWhitespace: true,
  legalComments: "none",
};

const BUNDLES = [
  {
    ...AS_SCRIPT,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/cli.cjs",
    external: [...LIBRARIES, ...UNBUNDLED],
    define: { "import.meta.url": "moduleUrl" },
    banner: { js: 'const moduleUrl = require("node:url").pathToFileURL(__filename).href;' },
  },
  {
    ...AS_SCRIPT,
    entryPoints: LIBRARIES.map((name) => ({ in: name, out: name })),
    outdir: "dist/libraries",
    outExtension: { ".js": ".cjs" },
    minify: true,
  },
  {
    ...FOR_NODE,
    entryPoints: { index: "src/index.ts", worker: "src/worker.ts" },
    outdir: "dist",
    format: "esm",
    splitting: true,
    packages: "external",
  },
  {
    entryPoints: ["site", "search", "graph"].map((name) => `src/html/client/${name}.ts`),
    outdir: "dist/browser",
    bundle: true,
    metafile: true,
    minify: true,
    format: "iife",
    logOverride: { "empty-import-meta": "silent" },
  },
];

/** All but dist/types, which is tsc's. */
function removeOldBundles() {
  const names = fs.existsSync("dist") ? fs.readdirSync("dist") : [];
  for (const name of names) {
    if (name !== "types") fs.rmSync(`dist/${name}`, { recursive: true });
  }
}

/** For each package from which esbuild has read a file: its directory, and one of those files. */
function bundledPackages(results) {
  const packages = new Map();
  for (const file of results.flatMap(({ metafile }) => Object.keys(metafile.inputs))) {
    const directory = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0];
    if (directory) packages.set(directory, file);
  }
  return packages;
}

// A package without a licence file has its notice in a /*! … */ comment, or must not be shipped.
function licenceText(directory, bundledFile) {
  const file = fs.readdirSync(directory).find((each) => /^(licen[cs]e|copying)/i.test(each));
  if (file) return fs.readFileSync(path.join(directory, file), "utf8");
  const notice = /\/\*!(.*?)\*\//s.exec(fs.readFileSync(bundledFile, "utf8"));
  if (!notice) throw new Error(`${directory} is bundled, but has no licence`);
  return notice[1];
}

function credit([directory, bundledFile]) {
  const { name, version, license } = JSON.parse(fs.readFileSync(`${directory}/package.json`));
  return `${name} ${version} (${license})\n\n${licenceText(directory, bundledFile).trim()}`;
}

function writeLicences(results) {
  const heading = "The scripts in this directory contain the following libraries.";
  const licences = [...bundledPackages(results)].map(credit).sort();
  const rule = `\n\n${"-".repeat(80)}\n\n`;
  fs.writeFileSync("dist/LICENSES.txt", `${[heading, ...licences].join(rule)}\n`);
}

const SAMPLE = {
  ROOT: 'session Sample = HOL + theories Sample document_files (in ".") "root.tex"',
  "root.tex": "\\documentclass{article}\n\\begin{document}\n\\input{session}\n\\end{document}\n",
  "Sample.thy": `theory Sample imports Main begin
    definition f where "f x = (x, 1)"
    lemma l: "∀x. f x = y" by simp
    text ‹‹a› @{thm l} @{term "f 0"}›
    end`,
};

/** TeX may be absent, so this stands in for it. */
const ENGINE = `#!/bin/sh
echo "INPUT Sample.tex" > root.fls
echo "Input:1:Sample.tex" > root.synctex
echo done > root.pdf
echo done
`;

/** A code cache holds the functions that have run, so we put a small session through the tool. */
function fillCodeCaches() {
  const { name: home, removeCallback } = tmp.dirSync({ prefix: "isadoc", unsafeCleanup: true });
  for (const [name, text] of Object.entries(SAMPLE)) fs.writeFileSync(`${home}/${name}`, text);
  fs.writeFileSync(`${home}/pdflatex`, ENGINE, { mode: 0o755 });
  const options = { env: { PATH: home, HOME: home, ISADOC_WRITE_CODE_CACHE: "1" } };
  const isadoc = (command) => ["dist/isadoc.cjs", command, "-O", `${home}/${command}`, home];
  execFileSync(process.execPath, isadoc("tex"), options);

  // A first build, and one after an edit. Where the stand-in cannot run, they only fill less.
  spawnSync(process.execPath, isadoc("build"), options);
  fs.writeFileSync(`${home}/Sample.thy`, SAMPLE["Sample.thy"].replace("‹a›", "‹b›"));
  spawnSync(process.execPath, isadoc("build"), options);
  removeCallback();
}

removeOldBundles();
writeLicences(await Promise.all(BUNDLES.map(build)));
fs.copyFileSync("src/cli/launch.cjs", "dist/isadoc.cjs");
fs.chmodSync("dist/isadoc.cjs", 0o755);
fillCodeCaches();
