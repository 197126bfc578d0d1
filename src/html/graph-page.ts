// The page of the interactive graph. It is an empty frame, which client/graph.ts fills.
import type { BrowserNode } from "../graph/graph-file.js";
import { scriptData } from "./elements.js";
import { htmlDocument, type Page } from "./page.js";
import { GRAPH_DATA, GRAPH_PATH } from "./paths.js";

const BODY = `<div id="browser">
<aside><h2>Sessions</h2><p>Tick one to unfold it.</p><ul id="sessions"></ul></aside>
<section><div class="toolbar">
<select id="node" aria-label="Selected node"></select>
<button id="predecessors" type="button">Collapse predecessors</button> \
<button id="successors" type="button">Collapse successors</button>
<button id="reset" type="button">Expand all</button> \
<button id="zoom-out" type="button" aria-label="Zoom out">−</button>
<button id="zoom-in" type="button" aria-label="Zoom in">+</button> \
<button id="fit" type="button">Fit</button> \
<button id="export" type="button">Export SVG</button>
</div><p id="status" role="status"></p><div id="canvas"></div></section></div>`;

export const GRAPH_PAGE: Page = {
  path: GRAPH_PATH,
  title: "Theory graph",
  scripts: [GRAPH_DATA, "graph.js"],
  body: BODY,
};

/** The script that hands the graph to the page. */
export function graphScript(nodes: BrowserNode[]): string {
  return `window.isadocGraph = ${scriptData(nodes)};\n`;
}

/** The page as one file that needs no other, given the texts of site.css and graph.js. */
export function standaloneGraphPage(nodes: BrowserNode[], style: string, script: string): string {
  // As a URL, nothing in the script can be taken for the end of its element.
  const scriptUrl = `data:text/javascript;base64,${Buffer.from(script).toString("base64")}`;
  const body = [
    `<main>${BODY}</main>`,
    `<script>${graphScript(nodes)}</script>`,
    `<script src="${scriptUrl}"></script>`,
  ];
  return htmlDocument(GRAPH_PAGE.title, `<style>${style}</style>`, body.join("\n"));
}
