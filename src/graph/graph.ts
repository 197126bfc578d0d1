// Dependency graphs, and the folding of several nodes into one.
import { memo, unique } from "../base/collections.js";

/** A graph is a list of these, each with an id of its own. */
export interface GraphNode {
  id: string;
  label: string;
  /** The ids of the nodes that it builds on. */
  parents: string[];
}

/** The id, and also the label, of the node that stands for a folded group. */
export function groupId(group: string): string {
  return `[${group}]`;
}

/** Replaces the nodes of each group by one node. A node for which `groupOf` names none stays. */
export function folded<N extends GraphNode>(
  nodes: N[],
  groupOf: (node: N) => string | undefined,
): GraphNode[] {
  const foldedId = (node: N): string => {
    const group = groupOf(node);
    return group === undefined ? node.id : groupId(group);
  };
  const foldedIds = new Map(nodes.map((node) => [node.id, foldedId(node)]));

  const merged = new Map<string, GraphNode>();
  for (const node of nodes) {
    const id = foldedId(node);
    const label = id === node.id ? node.label : id;
    const { parents } = memo(merged, id, () => ({ id, label, parents: [] }));

    // Edges inside a group go, and so do those to nodes that the graph lacks.
    const known = node.parents.flatMap((parent) => foldedIds.get(parent) ?? []);
    parents.push(...known.filter((parent) => parent !== id));
  }
  return withoutImpliedEdges(merged);
}

/** Drops every edge that a longer path implies. A node on a cycle keeps all its edges. */
function withoutImpliedEdges(graph: Map<string, GraphNode>): GraphNode[] {
  return [...graph.values()].map((node) => {
    const parents = unique(node.parents);
    if (parents.length < 2) return { ...node, parents };

    const implied = ancestorsOf(parents, graph);
    const onCycle = implied.has(node.id);
    return { ...node, parents: onCycle ? parents : parents.filter((id) => !implied.has(id)) };
  });
}

/** All that lies at least one edge above some of `ids`. */
function ancestorsOf(ids: string[], graph: Map<string, GraphNode>): Set<string> {
  const parentsOf = (id: string): string[] => graph.get(id)?.parents ?? [];
  const ancestors = new Set(ids.flatMap(parentsOf));
  // A loop over a set also visits what is added on the way.
  for (const id of ancestors) {
    for (const parent of parentsOf(id)) ancestors.add(parent);
  }
  return ancestors;
}
