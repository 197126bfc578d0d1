// Fills the code caches of the command line.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import tmp from "tmp";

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
export function fillCodeCaches() {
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
