// What scripts/bundle.js has put in dist/.
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { BINARY, REPO, Sandbox, session } from "./helpers.js";

/** Loaded before the command: prints each part that is compiled, and each program that starts. */
const SPY = `
  const vm = require("node:vm");
  vm.Script = class extends vm.Script {
    constructor(source, options) {
      super(source, options);
      console.error(this.cachedDataRejected === false ? "cached" : "compiled", options.filename);
    }
  };
  require("node:diagnostics_channel").subscribe("child_process", () => console.error("program"));`;

/** The folders whose work a build can skip, and the libraries that only this work needs. */
const HEAVY = new RegExp(
  "^src/(logic|document|latex|html|graph|check|authoring|live)/(?!line-map)" +
    "|node_modules/(?!commander|fastest-levenshtein)",
);

const read = (file) => fs.readFileSync(`${REPO}/${file}`, "utf8");

/** The source files that the parts named in the spy's `log` were made from. */
function sourcesIn(log) {
  const sources = JSON.parse(read("dist/cli/sources.json"));
  return [...log.matchAll(/^\w+ .*\/(.*\.cjs)$/gm)].flatMap(([, part]) => sources[part]);
}

test("a build loads the heavy parts only if there is work, and after TeX has started", async () => {
  const box = new Sandbox({ ...session("text ‹Hello›"), "spy.cjs": SPY });
  const build = async () => {
    await sleep(50); // the cache trusts no file that was written just now
    const { status, stderr } = await box.exec([
      process.execPath,
      "-r",
      "./spy.cjs",
      BINARY,
      "build",
    ]);
    expect(status, stderr).toBe(0);
    return stderr;
  };
  const heavyIn = (log) => sourcesIn(log).filter((file) => HEAVY.test(file));

  const cold = await build();
  expect(heavyIn(cold)).toContain("src/document/translator.ts");

  const unchanged = await build();
  expect(sourcesIn(unchanged)).toContain("src/pipeline/build.ts");
  expect(heavyIn(unchanged)).toEqual([]);

  box.edit("A.thy", "Hello", "Goodbye");
  const edited = await build();
  const [beforeTex] = edited.split(/^program$/m);
  expect(heavyIn(beforeTex).filter((file) => file.startsWith("src/"))).toEqual([]);

  // This fails if the sample that fills the code caches no longer builds.
  expect(cold + edited).not.toMatch(/^compiled/m);
});

test("no module is in two parts", () => {
  const sources = Object.values(JSON.parse(read("dist/cli/sources.json"))).flat();
  expect(sources).toHaveLength(new Set(sources).size);
});

test("the licences cover the bundled libraries, their own, and what is built into them", () => {
  const licences = read("dist/LICENSES.txt");
  for (const name of ["commander", "execa", "signal-exit", "@viz-js/viz", "pdfjs-dist"]) {
    expect(licences).toMatch(new RegExp(`^${name} \\d.*\\n\\n\\S`, "m"));
  }
  expect(licences).toMatch(/OpenJPEG[^]*PDFium/);
  expect(read("dist/browser/LICENSES.txt")).toMatch(/Expat[^]*Eclipse Public License - v[^]*Khan/);
});

test("NOTICE credits each dependency that has no licence file", () => {
  const { packages } = JSON.parse(read("package-lock.json"));
  const isLicence = (file) => /^licen[cs]e/i.test(file);
  const bare = Object.keys(packages)
    .filter((place) => place !== "" && !packages[place].dev)
    .filter((place) => !fs.readdirSync(`${REPO}/${place}`).some(isLicence))
    .map((place) =>
      place
        .split("node_modules/")
        .at(-1)
        .replace(/(?<=^@unified-latex\/).*/, "*"),
    );
  expect(bare.filter((name) => !read("NOTICE").includes(` ${name} `))).toEqual([]);
});
