import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { readAsset, userCache } from "../base/assets.js";
import { fail, type Report } from "../base/diagnostic.js";
import { Inputs, isDirectory, isFile, writeAtomic } from "../base/files.js";
import { hash } from "../base/hash.js";
import { toEps, toPdf, toSvg, type Drawing } from "../graph/drawing.js";
import { foldedGroups, parseGraphFile, type BrowserNode } from "../graph/graph-file.js";
import { folded } from "../graph/graph.js";
import { drawGraph } from "../graph/layout.js";
import { browserNodes } from "../graph/session-graph.js";
import { standaloneGraphPage } from "../html/graph-page.js";
import { Project } from "../project/project.js";
import { openFirst } from "../live/viewer.js";

const WRITERS = new Map<string, (drawing: Drawing) => Buffer>([
  [".pdf", toPdf],
  [".eps", toEps],
  [".ps", (drawing) => toEps(drawing, true)],
  [".svg", toSvg],
]);

function readNodes(input: string, report: Report): BrowserNode[] {
  if (isDirectory(input)) {
    const project = new Project({ paths: [input] });
    return browserNodes(
      project
        .targets(report)
        .flatMap((target) => project.plan(target, report).theories.map(({ theory }) => theory)),
      ({ file }) => (file ? pathToFileURL(file).href : ""),
    );
  }
  const source =
    new Inputs().source(input) ??
    fail(
      "missing-file",
      `there is no file ${input}`,
      "name a graph file, or a session's directory",
    );
  return parseGraphFile(source).map((node) => ({
    ...node,
    path:
      node.path === "" || /^https?:/.test(node.path)
        ? node.path
        : pathToFileURL(path.resolve(path.dirname(input), node.path)).href,
  }));
}

/** Draws a graph into `output`, or without that opens its interactive page. Returns the files written. */
export async function browse(
  given: string | undefined,
  output: string | undefined,
  remove: boolean,
  report: Report,
): Promise<string[]> {
  const write =
    output === undefined
      ? undefined
      : (WRITERS.get(path.extname(output)) ??
        fail("usage", `cannot write ${output}`, "its name must end in .ps, .eps, .pdf or .svg"));
  const input = given ?? (isFile("session.graph") ? "session.graph" : ".");
  const nodes = readNodes(input, report);
  const files = [path.resolve(output ?? userCache("graphs", `${hash(path.resolve(input))}.html`))];
  if (write) {
    const closed = foldedGroups(nodes);
    const drawing = await drawGraph(
      folded(nodes, ({ group }) => (closed.has(group) ? group : undefined)),
    );
    writeAtomic(files[0], write(drawing));
    if (write === toPdf) {
      const eps = files[0].replace(/pdf$/, "eps");
      writeAtomic(eps, toEps(drawing));
      files.push(eps);
    }
  } else {
    writeAtomic(
      files[0],
      standaloneGraphPage(
        nodes,
        readAsset("templates/site.css"),
        readAsset("dist/browser/graph.js"),
      ),
    );
    await openFirst(files, report);
  }
  if (remove && isFile(input)) fs.rmSync(input);
  return files;
}
