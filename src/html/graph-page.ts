import type { BrowserNode } from "../graph/graph-file.js";
import { htmlDocument, scriptData } from "./page.js";

/** The elements that client/graph.ts fills. */
export const GRAPH_BODY = `<div id="browser">
<aside><h2>Sessions</h2><p>Tick one to unfold it.</p><ul id="sessions"></ul></aside>
<section><div class="toolbar">
<select id="node" aria-label="Selected node"></select>
<button id="predecessors" type="button">Collapse predecessors</button> <button id="successors" type="button">Collapse successors</button>
<button id="reset" type="button">Expand all</button> <button id="zoom-out" type="button" aria-label="Zoom out">−</button>
<button id="zoom-in" type="button" aria-label="Zoom in">+</button> <button id="fit" type="button">Fit</button> <button id="export" type="button">Export SVG</button>
</div><p id="status" role="status"></p><div id="canvas"></div></section></div>`;

export function graphData(nodes: BrowserNode[]): string {
  return `window.isadocGraph = ${scriptData(nodes)};\n`;
}

/** One file that needs no other. */
export function standaloneGraphPage(nodes: BrowserNode[], style: string, script: string): string {
  return htmlDocument(
    "Theory graph",
    `<style>${style}</style>`,
    `<main>${GRAPH_BODY}</main>\n<script>${graphData(nodes)}</script>\n<script src="data:text/javascript;base64,${Buffer.from(script).toString("base64")}"></script>`,
  );
}
