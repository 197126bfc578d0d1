// Isabelle's `browser`: a graph of theories as a drawing, or as a page to explore.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { readAsset, userCache } from "../base/assets.js";
import { diagnostic, fail, type Report } from "../base/diagnostic.js";
import { Inputs, isDirectory, isFile, readIfPresent, writeAtomic } from "../base/files.js";
import { hash } from "../base/hash.js";
import { toEps, toPdf, toSvg, type Drawing } from "../graph/drawing.js";
import { foldedGroups, parseGraphFile, type BrowserNode } from "../graph/graph-file.js";
import { folded } from "../graph/graph.js";
import { drawGraph } from "../graph/layout.js";
import { browserNodes } from "../graph/session-graph.js";
import { standaloneGraphPage } from "../html/graph-page.js";
import { openFirst } from "../live/viewer.js";
import { Project } from "../project/project.js";

export interface BrowserRequest {
  /** A graph file, or a session's directory. */
  input?: string;
  /** The drawing to write. Without it, the interactive page opens. */
  output?: string;
  /** Remove the graph file after success. */
  removeInput?: boolean;
}

/** A file to write, and how to make its content. */
interface DrawingFile {
  file: string;
  render: (drawing: Drawing) => Buffer;
}

/** By the file's extension. */
const RENDERERS = new Map<string, DrawingFile["render"]>([
  [".pdf", toPdf],
  [".eps", toEps],
  [".ps", (drawing) => toEps(drawing, true)],
  [".svg", toSvg],
]);

/** How our drawings begin: no creator, and then the operators of PDF. */
const OUR_EPS = /^%!PS-Adobe-3\.0 EPSF-3\.0\n%%BoundingBox: .*\n%%EndComments\n\/m \{moveto\}/;

/** Returns the files written. */
export async function browse(request: BrowserRequest, report: Report): Promise<string[]> {
  const input = request.input ?? (isFile("session.graph") ? "session.graph" : ".");
  const files =
    request.output === undefined
      ? await openPage(input, report)
      : await writeDrawings(input, drawingFiles(request.output, report), report);

  if (request.removeInput && isFile(input)) fs.rmSync(input);
  return files;
}

/** As with Isabelle's tool, a PDF comes with an EPS copy, for documents that are set as DVI. */
function drawingFiles(output: string, report: Report): DrawingFile[] {
  const extension = path.extname(output);
  const render = RENDERERS.get(extension);
  if (!render) {
    fail("usage", `cannot write ${output}`, "its name must end in .ps, .eps, .pdf or .svg");
  }

  const file = path.resolve(output);
  if (extension !== ".pdf") return [{ file, render }];

  const copy = { file: file.replace(/pdf$/, "eps"), render: toEps };
  const present = readIfPresent(copy.file)?.toString("latin1");
  if (present === undefined || OUR_EPS.test(present)) return [{ file, render }, copy];

  const message = "isadoc did not draw this file, so it is kept and no EPS copy is written";
  const hint = "name it with -o to replace it";
  report(diagnostic("warning", "exists", message, hint, { file: copy.file }));
  return [{ file, render }];
}

async function writeDrawings(
  input: string,
  files: DrawingFile[],
  report: Report,
): Promise<string[]> {
  const nodes = readNodes(input, report);
  const closed = foldedGroups(nodes);
  const visible = folded(nodes, ({ group }) => (closed.has(group) ? group : undefined));
  const drawing = await drawGraph(visible);

  for (const { file, render } of files) writeAtomic(file, render(drawing));
  return files.map(({ file }) => file);
}

/** The page goes to the cache, since the web browser reads it after we have ended. */
async function openPage(input: string, report: Report): Promise<string[]> {
  const nodes = readNodes(input, report);
  const style = readAsset("templates/site.css");
  const script = readAsset("dist/browser/graph.js");

  const file = path.resolve(userCache("graphs", `${hash(path.resolve(input))}.html`));
  writeAtomic(file, standaloneGraphPage(nodes, style, script));
  await openFirst([file], report);
  return [file];
}

/** The links of these nodes are absolute, so that they hold wherever the page is. */
function readNodes(input: string, report: Report): BrowserNode[] {
  return isDirectory(input) ? sessionNodes(input, report) : graphFileNodes(input);
}

function sessionNodes(directory: string, report: Report): BrowserNode[] {
  const project = new Project({ paths: [directory] });
  const plans = project.targets(report).map((target) => project.plan(target, report));
  const theories = plans.flatMap((plan) => plan.theories.map(({ theory }) => theory));
  return browserNodes(theories, ({ file }) => (file ? pathToFileURL(file).href : ""));
}

function graphFileNodes(file: string): BrowserNode[] {
  const source = new Inputs().source(file);
  if (!source) {
    fail("missing-file", `there is no file ${file}`, "name a graph file, or a session's directory");
  }

  const absolute = (link: string): string => {
    if (link === "" || /^https?:/.test(link)) return link;
    return pathToFileURL(path.resolve(path.dirname(file), link)).href;
  };
  return parseGraphFile(source).map((node) => ({ ...node, path: absolute(node.path) }));
}
