// The files of Isabelle's graph browser, such as session.graph.
//
//   file  = entry*
//   entry = NAME ID DIRECTORY "+"? PATH ("<" | ">")? ID* ";"
//
// The ids after ">" are predecessors, and otherwise successors. "+" means that the directory
// starts unfolded. Any word may stand in double quotes, and there are no escapes.
import type { Source } from "../base/source.js";
import type { GraphNode } from "./graph.js";

/** An entry of a graph file. Its NAME is the label. */
export interface BrowserNode extends GraphNode {
  /** The directory or session that it folds into; "" for none. */
  group: string;
  /** Whether its group starts unfolded. */
  unfolded: boolean;
  /** What a click opens; "" for nothing. */
  path: string;
}

interface Edge {
  parent: string;
  child: string;
}

/** A quoted word, a sign or a bare word. A quote that is never closed counts as a sign. */
const TOKEN = /"([^"]*)"|[+<>;"]|[^\s+<>;"]+/g;
const SIGN = /^[+<>;"]$/;

const HINT = 'an entry reads: "name" "ID" "directory" + "path" > "ID" … ;';

/** The tokens of a file, consumed from left to right. */
class Tokens {
  private readonly tokens: RegExpExecArray[];
  private next = 0;

  constructor(private readonly source: Source) {
    this.tokens = [...source.text.matchAll(TOKEN)];
  }

  get atEnd(): boolean {
    return this.next >= this.tokens.length;
  }

  /** Consumes `sign` if it comes next. */
  accept(sign: string): boolean {
    if (this.atEnd || this.tokens[this.next][0] !== sign) return false;
    this.next++;
    return true;
  }

  /** The next word, without its quotes. `what` names it in the error if there is none. */
  word(what: string): string {
    if (this.atEnd) this.fail(`expected ${what}`);
    const [text, quoted] = this.tokens[this.next];
    if (text === '"') this.fail("this string is never closed");
    if (SIGN.test(text)) this.fail(`expected ${what}`);
    this.next++;
    return quoted ?? text;
  }

  private fail(message: string): never {
    const offset = this.atEnd ? this.source.text.trimEnd().length : this.tokens[this.next].index;
    return this.source.fail(offset, "syntax", message, HINT);
  }
}

/** Of two entries with one ID, the later counts. An edge to an unknown ID is dropped. */
export function parseGraphFile(source: Source): BrowserNode[] {
  const tokens = new Tokens(source);
  const nodes = new Map<string, BrowserNode>();
  const edges: Edge[][] = [];
  while (!tokens.atEnd) {
    const node = parseNode(tokens);
    nodes.set(node.id, node);
    edges.push(parseEdges(tokens, node.id));
  }

  // An entry may name later ones, so the edges are joined up last.
  for (const { parent, child } of edges.flat()) {
    if (nodes.has(parent)) nodes.get(child)?.parents.push(parent);
  }
  return [...nodes.values()];
}

function parseNode(tokens: Tokens): BrowserNode {
  return {
    label: tokens.word("a name"),
    id: tokens.word("an ID"),
    group: tokens.word("a directory"),
    unfolded: tokens.accept("+"),
    path: tokens.word("a path"),
    parents: [],
  };
}

/** The rest of the entry for `id`, with its ";". */
function parseEdges(tokens: Tokens, id: string): Edge[] {
  const listsPredecessors = !tokens.accept("<") && tokens.accept(">");
  const edges: Edge[] = [];
  while (!tokens.accept(";")) {
    const other = tokens.word('an ID or ";"');
    edges.push(listsPredecessors ? { parent: other, child: id } : { parent: id, child: other });
  }
  return edges;
}

export function formatGraphFile(nodes: BrowserNode[]): string {
  return nodes.map(formatEntry).join("");
}

function formatEntry({ label, id, group, unfolded, path, parents }: BrowserNode): string {
  const words = [label, id, group].map(quote);
  if (unfolded) words.push("+");
  words.push(quote(path), ">", ...parents.map(quote), ";");
  return `${words.join(" ")}\n`;
}

/** The format cannot hold a double quote inside a word, so a single one stands in. */
function quote(word: string): string {
  return `"${word.replaceAll('"', "'")}"`;
}

/** The groups that start folded: those that no entry marks with "+". */
export function foldedGroups(nodes: BrowserNode[]): Set<string> {
  const groups = new Set(nodes.map(({ group }) => group));
  for (const { group, unfolded } of nodes) {
    if (unfolded || group === "") groups.delete(group);
  }
  return groups;
}
