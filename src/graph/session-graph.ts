import { ancestry, qualifiedName, type Theory } from "../session/library.js";
import { folded, type GraphNode } from "./graph.js";

/** A session's theories, below one node for each other session that they build on. */
export function sessionGraph(own: Theory[]): GraphNode[] {
  const ours = new Set(own);
  const nodes = ancestry(...own).filter(({ qualifier }) => qualifier !== "Tools").map((theory) => ({ id: qualifiedName(theory), label: theory.name, parents: theory.imports.map(qualifiedName), theory }));
  return folded(nodes, ({ theory }) => (ours.has(theory) ? undefined : theory.qualifier));
}
