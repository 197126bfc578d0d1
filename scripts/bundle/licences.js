// Credits the packages that the bundles contain.
import fs from "node:fs";
import path from "node:path";

/** By package, the texts that its licence file lacks: for the work of others that it holds. */
const FURTHER_TEXTS = {
  "@viz-js/viz": ["licenses/viz-js.txt", "licenses/MIT.txt", "licenses/EPL-1.0.txt"],
  "pdfjs-dist": ["licenses/openjpeg.txt", "node_modules/pdfjs-dist/standard_fonts/LICENSE_FOXIT"],
};

const PACKAGE_DIRECTORY = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying)/i;

/** The directories of the packages from which esbuild, going by its `results`, has read a file. */
export function packagesIn(results) {
  const files = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  return [...new Set(files.flatMap((file) => PACKAGE_DIRECTORY.exec(file) ?? []))];
}

function credit(directory) {
  const { name, version, license } = JSON.parse(fs.readFileSync(`${directory}/package.json`));
  const own = fs.readdirSync(directory).filter((file) => LICENCE_FILE.test(file));
  const files = [...own.map((file) => path.join(directory, file)), ...(FURTHER_TEXTS[name] ?? [])];
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence`);

  const texts = files.map((file) => fs.readFileSync(file, "utf8").trim());
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

export function writeLicences(directory, packages) {
  const heading = "The files in this directory contain the following libraries.";
  const rule = `\n\n${"-".repeat(80)}\n\n`;
  const text = [heading, ...packages.map(credit).sort()].join(rule);
  fs.writeFileSync(`${directory}/LICENSES.txt`, `${text}\n`);
}
