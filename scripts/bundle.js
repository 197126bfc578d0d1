// Bundles src/ into dist/: the command line with its code caches, the library with its worker, the
// scripts of the HTML pages, the preview, and the licences of all that these contain.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { fillCodeCaches } from "./bundle/code-caches.js";
import { packagesIn, writeLicences } from "./bundle/licences.js";
import { writeAsScript } from "./bundle/plain-scripts.js";

/** Large and rarely needed: they load from node_modules on first use. */
const UNBUNDLED = [
  "@unified-latex/unified-latex-util-parse",
  "@viz-js/viz",
  "chokidar",
  "katex",
  "sanitize-html",
  "yaml",
];

/**
 * `splitting` cuts the code at each `import()`, and puts every module into exactly one part.
 * `minifySyntax` puts constants such as those of syntax/characters.ts in place.
 */
const FOR_NODE = {
  bundle: true,
  metafile: true,
  splitting: true,
  minifySyntax: true,
  format: "esm",
  platform: "node",
  target: "node20",
};

/** The parts have no telling names, so this says which source files each was made from. */
function listSources({ metafile }) {
  const sources = Object.entries(metafile.outputs).map(([file, { inputs }]) => [
    path.basename(file),
    Object.keys(inputs),
  ]);
  fs.writeFileSync("dist/cli/sources.json", JSON.stringify(Object.fromEntries(sources), null, 2));
}

/** src/cli/launch.cjs runs these parts. */
async function bundleCommand() {
  const result = await build({
    ...FOR_NODE,
    entryPoints: ["src/cli/main.ts"],
    outdir: "dist/cli",
    outExtension: { ".js": ".cjs" },
    external: UNBUNDLED,
    legalComments: "none",
    write: false,
  });
  fs.mkdirSync("dist/cli", { recursive: true });
  await Promise.all(result.outputFiles.map(writeAsScript));
  listSources(result);
  fs.copyFileSync("src/cli/launch.cjs", "dist/isadoc.cjs");
  fs.chmodSync("dist/isadoc.cjs", 0o755);
  return result;
}

function bundleLibrary() {
  return build({
    ...FOR_NODE,
    entryPoints: { index: "src/index.ts", worker: "src/worker.ts" },
    outdir: "dist",
    packages: "external",
  });
}

function bundlePageScripts() {
  return build({
    entryPoints: ["site", "search", "graph"].map((name) => `src/html/client/${name}.ts`),
    outdir: "dist/browser",
    bundle: true,
    metafile: true,
    minify: true,
    format: "iife",
    logOverride: { "empty-import-meta": "silent" },
  });
}

/** The page of `watch --serve`. pdf.js is compiled in, so the package does not depend on it. */
function bundlePreview() {
  return build({
    entryPoints: [
      ...["index.html", "style.css", "main.ts"].map((name) => `src/live/preview/client/${name}`),
      { in: "pdfjs-dist/build/pdf.worker.mjs", out: "worker" },
      // The two standard fonts of PDF for which a browser has no substitute.
      ...["FoxitSymbol", "FoxitDingbats"].map((name) => `pdfjs-dist/standard_fonts/${name}.pfb`),
    ],
    outdir: "dist/preview",
    entryNames: "[name]",
    loader: { ".html": "copy", ".pfb": "copy" },
    bundle: true,
    metafile: true,
    minify: true,
    format: "esm",
  });
}

/** All but dist/types, which is tsc's. */
function removeOldBundles() {
  const names = fs.existsSync("dist") ? fs.readdirSync("dist") : [];
  for (const name of names) {
    if (name !== "types") fs.rmSync(`dist/${name}`, { recursive: true });
  }
}

removeOldBundles();
const [pageScripts, ...others] = await Promise.all([
  bundlePageScripts(),
  bundleCommand(),
  bundleLibrary(),
  bundlePreview(),
]);
writeLicences("dist", packagesIn([pageScripts, ...others]));
// A site gets a copy of dist/browser, and KaTeX's style sheet and fonts beside it.
writeLicences("dist/browser", [...packagesIn([pageScripts]), "node_modules/katex"]);
fillCodeCaches();
