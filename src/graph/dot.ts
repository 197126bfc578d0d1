// A graph as the input of Graphviz, which lays it out both for documents and in the browser.
import type { Graph } from "@viz-js/viz";
import type { GraphNode } from "./graph.js";

/** Of the labels, in points. */
export const FONT_SIZE = 11;

const NODE_STYLE = {
  shape: "box",
  fontname: "Helvetica",
  fontsize: FONT_SIZE,
  height: 0.28,
  style: "filled",
  fillcolor: "#f2f2f2",
};

/** Past this many nodes, Graphviz is told to settle for a rougher layout. */
const MANY_NODES = 300;
const ROUGH_LAYOUT = { nslimit: 1, nslimit1: 1, mclimit: 0.1, splines: "line" };

/** The id that the node at `index` has in the SVG. */
export function elementId(index: number): string {
  return `n${index}`;
}

/** A node is called by its index, so that no name of the user's is read as syntax. */
export function toGraphviz(nodes: GraphNode[]): Graph {
  const names = new Map(nodes.map(({ id }, index) => [id, String(index)]));
  const edges = nodes.flatMap(({ parents }, index) => {
    const tails = parents.flatMap((parent) => names.get(parent) ?? []);
    return tails.map((tail) => ({ tail, head: String(index) }));
  });
  const effort = nodes.length > MANY_NODES ? ROUGH_LAYOUT : undefined;

  return {
    graphAttributes: { ranksep: 0.35, nodesep: 0.2, ...effort },
    nodeAttributes: NODE_STYLE,
    edgeAttributes: { arrowsize: 0.6 },
    nodes: nodes.map(({ label }, index) => ({
      name: String(index),
      attributes: { id: elementId(index), label: escapeLabel(label) },
    })),
    edges,
  };
}

/** In a label, Graphviz reads both escapes such as `\n` and HTML's entities. */
function escapeLabel(label: string): string {
  return label.replaceAll("\\", "\\\\").replaceAll("&", "&amp;");
}
