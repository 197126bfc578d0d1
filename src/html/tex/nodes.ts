// LaTeX as the converter reads it. Nodes never change, so a macro's body serves all its uses.
//
// An environment is no node, but its \begin and its \end, as for TeX itself: authors open one in a
// macro or in one `text`, and close it in another.

export type Node =
  /** Characters, with each run of white space as one blank. An empty line is the macro \par. */
  | { kind: "text"; text: string }
  /** `name` lacks the backslash. With `ours`, the author's definition of it does not count. */
  | { kind: "macro"; name: string; ours?: true }
  | { kind: "group"; body: Node[] }
  | { kind: "math"; display: boolean; body: Node[] }
  /** The `&` between two cells. */
  | { kind: "tab" }
  /** A `$` that the parser has not paired, as in a macro, or in text inside a formula. */
  | { kind: "dollar" }
  | Ready
  /** What `\end{name}` expands to. */
  | { kind: "end"; name: string };

/** Something that is HTML already, such as an antiquotation or verbatim text. */
export interface Ready {
  kind: "ready";
  html: string;
  /** What stands for it where HTML cannot, as in a label or a URL. */
  text: string;
  /** What stands for it in a picture that TeX sets. */
  latex: () => string;
}

export function text(characters: string): Node {
  return { kind: "text", text: characters };
}

export function macro(name: string): Node {
  return { kind: "macro", name };
}

export function group(...body: Node[]): Node {
  return { kind: "group", body };
}

/** `\name{first}{second}…` */
export function call(name: string, ...args: (string | Node[])[]): Node[] {
  const groups = args.map((each) => (typeof each === "string" ? [text(each)] : each));
  return [macro(name), ...groups.map((body): Node => ({ kind: "group", body }))];
}

export function isMacro(node: Node | undefined, name: string): boolean {
  return node?.kind === "macro" && node.name === name;
}

/** TeX skips the blanks after such a macro. */
export function isControlWord(name: string): boolean {
  return /^[A-Za-z]|^@./.test(name);
}

/** Adds a node to a list in which no two texts are neighbours. */
export function appendNode(nodes: Node[], node: Node): void {
  const last = nodes.at(-1);
  if (node.kind !== "text" || last?.kind !== "text") nodes.push(node);
  else nodes[nodes.length - 1] = text(last.text + node.text);
}

/** Source from which TeX reads the same nodes. */
export function toLatex(nodes: Node[]): string {
  return nodes.map(nodeLatex).join("");
}

function nodeLatex(node: Node): string {
  switch (node.kind) {
    case "text":
      return node.text;
    case "macro":
      return isControlWord(node.name) ? `\\${node.name} ` : `\\${node.name}`;
    case "group":
      return `{${toLatex(node.body)}}`;
    case "math":
      return node.display ? `\\[${toLatex(node.body)}\\]` : `$${toLatex(node.body)}$`;
    case "tab":
      return "&";
    case "dollar":
      return "$";
    case "ready":
      return node.latex();
    case "end":
      return `\\end{${node.name}}`;
  }
}

/** About as many as the characters that the nodes stand for. */
export function sizeOf(nodes: Node[]): number {
  let size = nodes.length;
  for (const node of nodes) {
    if ("body" in node) size += sizeOf(node.body);
    else if ("text" in node) size += node.text.length;
  }
  return size;
}

/** Splits at the separators that stand outside all environments, and drops those. */
export function splitNodes(nodes: Node[], isSeparator: (node: Node) => boolean): Node[][] {
  const parts: Node[][] = [[]];
  let depth = 0;
  for (const node of nodes) {
    if (isMacro(node, "begin")) depth++;
    if (isMacro(node, "end")) depth--;
    if (depth === 0 && isSeparator(node)) parts.push([]);
    else parts[parts.length - 1].push(node);
  }
  return parts;
}
