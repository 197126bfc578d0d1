// file  = entry*
// entry = NAME ID DIRECTORY "+"? PATH ("<" | ">")? ID* ";"
// After > the ids are predecessors, otherwise successors. + means that the directory starts unfolded.
import type { Source } from "../base/source.js";
import type { GraphNode } from "./graph.js";

export interface BrowserNode extends GraphNode {
  /** The directory or session that it folds into; "" for none. */
  group: string;
  unfolded: boolean;
  /** What a click opens; "" for nothing. */
  path: string;
}

const HINT = 'an entry reads: "name" "ID" "directory" + "path" > "ID" … ;';

export function parseGraphFile(source: Source): BrowserNode[] {
  const tokens = [...source.text.matchAll(/"([^"]*)"|[+<>;"]|[^\s+<>;"]+/g)];
  let next = 0;
  const refuse = (message: string): never =>
    source.fail(tokens[next]?.index ?? source.text.trimEnd().length, "syntax", message, HINT);
  const accept = (sign: string): boolean => tokens[next]?.[0] === sign && Boolean(++next);
  const word = (what: string): string => {
    const [text, quoted] = tokens[next] ?? [";"];
    if (/^[+<>;"]$/.test(text))
      refuse(text === '"' ? "this string is never closed" : `expected ${what}`);
    next++;
    return quoted ?? text;
  };
  const nodes = new Map<string, BrowserNode>();
  const edges: [parent: string, child: string][] = [];
  while (next < tokens.length) {
    const node: BrowserNode = {
      label: word("a name"),
      id: word("an ID"),
      group: word("a directory"),
      unfolded: accept("+"),
      path: word("a path"),
      parents: [],
    };
    const predecessors = !accept("<") && accept(">");
    while (!accept(";"))
      edges.push(predecessors ? [word('an ID or ";"'), node.id] : [node.id, word('an ID or ";"')]);
    nodes.set(node.id, node);
  }
  for (const [parent, child] of edges)
    if (nodes.has(parent)) nodes.get(child)?.parents.push(parent);
  return [...nodes.values()];
}

export function formatGraphFile(nodes: BrowserNode[]): string {
  const quote = (text: string): string => `"${text.replaceAll('"', "'")}"`;
  return nodes
    .map(
      ({ label, id, group, unfolded, path, parents }) =>
        `${[quote(label), quote(id), quote(group), ...(unfolded ? ["+"] : []), quote(path), ">", ...parents.map(quote)].join(" ")} ;\n`,
    )
    .join("");
}

/** The groups that start folded: those that no entry marks with +. */
export function foldedGroups(nodes: BrowserNode[]): Set<string> {
  const open = new Set(nodes.filter(({ unfolded }) => unfolded).map(({ group }) => group));
  return new Set(
    nodes.map(({ group }) => group).filter((group) => group !== "" && !open.has(group)),
  );
}
