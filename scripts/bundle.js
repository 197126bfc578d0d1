// Bundles src/ into dist/. Dynamic imports become chunks, so a command loads only what it uses.
import { chmodSync, existsSync, readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

const old = existsSync("dist") ? readdirSync("dist") : [];
for (const name of old) if (name !== "types") rmSync(`dist/${name}`, { recursive: true });

await build({
  entryPoints: { isadoc: "src/cli/main.ts", index: "src/index.ts", worker: "src/build/worker.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
});
chmodSync("dist/isadoc.js", 0o755);

await build({
  entryPoints: ["site", "search", "graph"].map((name) => `src/html/client/${name}.ts`),
  outdir: "dist/browser",
  bundle: true,
  minify: true,
  format: "iife",
  logOverride: { "empty-import-meta": "silent" },
});
