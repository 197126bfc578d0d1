// Writes dist/LICENSES.txt, which credits every package that the bundles contain.
import fs from "node:fs";
import path from "node:path";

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

/** `results` are those of esbuild. */
export function writeLicences(results) {
  const heading = "The scripts in this directory contain the following libraries.";
  const licences = [...bundledPackages(results)].map(credit).sort();
  const rule = `\n\n${"-".repeat(80)}\n\n`;
  fs.writeFileSync("dist/LICENSES.txt", `${[heading, ...licences].join(rule)}\n`);
}
