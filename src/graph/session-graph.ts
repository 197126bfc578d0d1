// The import graph of theories, for the graph browser and for documents.
import { ancestry, qualifiedName, type Theory } from "../session/theory.js";
import type { BrowserNode } from "./graph-file.js";
import { folded, type GraphNode } from "./graph.js";

/** `own` and all that they build on, grouped by session. Only `own` are marked as unfolded. */
export function browserNodes(own: Theory[], pathOf: (theory: Theory) => string): BrowserNode[] {
  const ours = new Set(own);
  return ancestry(...own).map((theory) => ({
    id: qualifiedName(theory),
    label: theory.name,
    parents: theory.imports.map(qualifiedName),
    group: theory.qualifier,
    unfolded: ours.has(theory),
    path: pathOf(theory),
  }));
}

/** A session's theories, below one node for each other session that they build on. */
export function sessionGraph(own: Theory[]): GraphNode[] {
  const nodes = browserNodes(own, () => "");
  return folded(nodes, ({ group, unfolded }) => (unfolded ? undefined : group));
}
