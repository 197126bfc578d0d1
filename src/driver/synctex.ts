// SyncTeX data ties places on a page to lines of input files. TeX knows only the generated files; we point it at the theories.
import path from "node:path";
import zlib from "node:zlib";
import { readIfPresent } from "../base/files.js";
import { readLineMap, type LineMap } from "../latex/line-map.js";
import { isDigit } from "../syntax/symbols.js";
import type { Origins } from "./log.js";

/** The gzipped data of a run, with theories in place of their LaTeX. Its records read `<kind>FILE,LINE:…`. */
export function retargetSynctex(
  directory: string,
  job: string,
  origins: Origins,
): Buffer | undefined {
  const data = readIfPresent(path.join(directory, `${job}.synctex`));
  if (!data) return undefined;
  const maps: (LineMap | undefined)[] = [];
  let out = Buffer.allocUnsafe(data.length + (1 << 16));
  let length = 0;
  let [lastTag, lastLine, digits] = [-1, -1, ""];
  for (let at = 0; at < data.length;) {
    if (length + (1 << 15) > out.length)
      out = Buffer.concat([out, Buffer.allocUnsafe(out.length >> 2)]);
    // Kerns and formulas are half of all records, and the boxes and glue around them tell the same.
    if (data[at] === 107 || data[at] === 36) {
      while (at < data.length && data[at++] !== 10);
      continue;
    }
    if (data[at] === 73 && data.toString("latin1", at, at + 6) === "Input:") {
      const end = data.indexOf(10, at);
      const [, tag, name] =
        /^Input:(\d+):(.*)/s.exec(data.toString("utf8", at, (at = end < 0 ? data.length : end))) ??
        [];
      const file = path.resolve(directory, name ?? "");
      maps[Number(tag)] = file.endsWith(".tex")
        ? readLineMap(readIfPresent(file)?.toString() ?? "")
        : undefined;
      length += out.write(
        `Input:${tag}:${maps[Number(tag)]?.file ?? origins(path.relative(directory, file)) ?? file}`,
        length,
      );
    } else {
      let next = at + 1;
      let tag = 0;
      while (isDigit(data[next])) tag = tag * 10 + data[next++] - 48;
      const map = data[next] === 44 ? maps[tag] : undefined;
      if (map) {
        while (at <= next) out[length++] = data[at++];
        let line = 0;
        while (isDigit(data[at])) line = line * 10 + data[at++] - 48;
        if (tag !== lastTag || line !== lastLine)
          [lastTag, lastLine, digits] = [tag, line, String(map.sourceLine(line))];
        for (let index = 0; index < digits.length; index++)
          out[length++] = digits.charCodeAt(index);
      }
    }
    while (at < data.length && (out[length++] = data[at++]) !== 10);
  }
  return zlib.gzipSync(out.subarray(0, length), { level: 1 });
}
