import { unique } from "../base/collections.js";

export interface GraphNode {
  id: string;
  label: string;
  /** The ids of the nodes that it builds on. */
  parents: string[];
}

/** Drops every edge that a longer path implies. Cycles are left as they are. */
function reduced<N extends GraphNode>(nodes: N[]): N[] {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  return nodes.map((node) => {
    const parents = unique(node.parents).filter((id) => id !== node.id && byId.has(id));
    if (parents.length < 2) return { ...node, parents };
    const further = new Set(parents.flatMap((id) => byId.get(id)?.parents ?? []));
    for (const id of further) for (const next of byId.get(id)?.parents ?? []) further.add(next);
    return {
      ...node,
      parents: further.has(node.id) ? parents : parents.filter((id) => !further.has(id)),
    };
  });
}

/** Replaces each node by its group, which `groupOf` names and labels; a node without one stays. */
export function folded<N extends GraphNode>(
  nodes: N[],
  groupOf: (node: N) => string | undefined,
): GraphNode[] {
  const ids = new Map(
    nodes.map((node) => [node.id, groupOf(node) === undefined ? node.id : `[${groupOf(node)}]`]),
  );
  const result = new Map<string, GraphNode>();
  for (const node of nodes) {
    const id = ids.get(node.id) ?? node.id;
    const merged = result.get(id) ?? { id, label: id === node.id ? node.label : id, parents: [] };
    merged.parents.push(
      ...node.parents.flatMap((parent) => ids.get(parent) ?? []).filter((parent) => parent !== id),
    );
    result.set(id, merged);
  }
  return reduced([...result.values()]);
}
