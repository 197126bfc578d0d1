// Turns the parts of the command line from modules into plain scripts.
//
// esbuild splits only modules, and Node 20 has a code cache only for scripts. esbuild's own
// conversion would put a getter before every import, and copy each built-in module wherever it is
// imported. Its output has few forms, though, and none of our exports is ever assigned again.
import fs from "node:fs";
import { transform } from "esbuild";

/** `{ a as b }` in an import is `{ a: b }` in a pattern. */
const asPattern = (names) => names.replace(/(\S+) as (\S+)/g, "$1: $2");

/** `{ a as b }` in an export is `{ b: a }` in an object. */
const asObject = (names) => names.replace(/([\w$]+) as ([\w$]+)/g, "$2: $1");

/** Each form, and what takes its place. A form that is missing here is a syntax error below. */
const REWRITES = [
  [/^import (".*");$/gm, (_, from) => `require(${from});`],
  [
    /^import (\{[^}]*\}|[\w$]+) from (".*");$/gm,
    (_, names, from) => `const ${asPattern(names)} = require(${from});`,
  ],
  [/\bimport\(("[^"]*")\)/g, (_, from) => `Promise.resolve(require(${from}))`],
  [/\bimport\.meta\.url\b/g, () => 'require("node:url").pathToFileURL(__filename).href'],
  [/^export (\{[^}]*\});$/gm, (_, names) => `module.exports = ${asObject(names)};`],
  [/^export default /gm, () => "module.exports.default = "],
];

/** Writes one of esbuild's output files, as the function that src/cli/launch.cjs calls. */
export async function writeAsScript({ path, text }) {
  const body = REWRITES.reduce((code, [form, rewrite]) => code.replace(form, rewrite), text);
  const script = `(function (require, module, __filename) {"use strict";\n${body}\n})`;
  const { code } = await transform(script, { minifyWhitespace: true, sourcefile: path });
  fs.writeFileSync(path, code);
}
