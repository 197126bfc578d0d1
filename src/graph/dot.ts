import type { Graph } from "@viz-js/viz";
import type { GraphNode } from "./graph.js";

/** Past this many nodes, Graphviz is told to settle for a rougher layout. */
const LARGE = 300;

/** The input for Graphviz. A node is called by its index, so that no name of the user's is read as syntax. */
export function toGraphviz(nodes: GraphNode[]): Graph {
  const index = new Map(nodes.map(({ id }, at) => [id, String(at)]));
  const effort =
    nodes.length > LARGE ? { nslimit: 1, nslimit1: 1, mclimit: 0.1, splines: "line" } : undefined;
  return {
    graphAttributes: { ranksep: 0.35, nodesep: 0.2, ...effort },
    nodeAttributes: {
      shape: "box",
      fontname: "Helvetica",
      fontsize: 11,
      height: 0.28,
      style: "filled",
      fillcolor: "#f2f2f2",
    },
    edgeAttributes: { arrowsize: 0.6 },
    nodes: nodes.map(({ label }, at) => ({
      name: String(at),
      attributes: { id: `n${at}`, label: label.replaceAll("\\", "\\\\").replaceAll("&", "&amp;") },
    })),
    edges: nodes.flatMap(({ parents }, at) =>
      parents.flatMap((parent) =>
        index.has(parent) ? [{ tail: index.get(parent) ?? "", head: String(at) }] : [],
      ),
    ),
  };
}
