// Which nodes the interactive graph shows, as the reader folds and unfolds it. It draws nothing.
import { dependenciesFirst, unique } from "../../base/collections.js";
import { foldedGroups, type BrowserNode } from "../../graph/graph-file.js";
import { folded, groupId, type GraphNode } from "../../graph/graph.js";

export type Direction = "predecessors" | "successors";

/** Nodes fold in two steps: first into their sessions, then into what the reader has collapsed. */
export class GraphView {
  /** The names of the sessions, sorted. */
  readonly sessions: string[];
  private readonly theoriesById: Map<string, BrowserNode>;
  private readonly theories: BrowserNode[];
  private readonly foldedSessions: Set<string>;
  /** For the id of each collapsed node, the group that it went into. */
  private readonly collapsed = new Map<string, string>();

  /** With `focus`, only that session and what it builds on, with the other sessions folded. */
  constructor(all: BrowserNode[], focus: string | undefined) {
    this.theoriesById = new Map(all.map((node) => [node.id, node]));
    this.theories = focus === undefined ? all : this.ancestry(all, focus);

    const groups = unique(this.theories.map(({ group }) => group));
    this.sessions = groups.filter((group) => group !== "").sort();
    this.foldedSessions =
      focus === undefined
        ? foldedGroups(all)
        : new Set(this.sessions.filter((session) => session !== focus));
  }

  private ancestry(all: BrowserNode[], session: string): BrowserNode[] {
    const own = all.filter(({ group }) => group === session);
    return dependenciesFirst(own, ({ parents }) => parents.flatMap((id) => this.theory(id) ?? []));
  }

  /** The graph as it is to be drawn now. */
  nodes(): GraphNode[] {
    const bySession = folded(this.theories, ({ group }) =>
      this.isFolded(group) ? group : undefined,
    );
    return folded(bySession, ({ id }) => this.collapsed.get(id));
  }

  /** Undefined for a node that stands for a group. */
  theory(id: string): BrowserNode | undefined {
    return this.theoriesById.get(id);
  }

  theoriesOf(session: string): BrowserNode[] {
    return this.theories.filter(({ group }) => group === session);
  }

  isFolded(session: string): boolean {
    return this.foldedSessions.has(session);
  }

  toggleSession(session: string): void {
    if (this.isFolded(session)) this.foldedSessions.delete(session);
    else this.foldedSessions.add(session);
  }

  /** Makes one node of all that lies above, or below, the node `id`. */
  collapse(id: string, direction: Direction): void {
    const shown = this.nodes();
    const start = shown.find((node) => node.id === id);
    if (!start) return;

    const neighbours = (node: GraphNode): GraphNode[] =>
      direction === "predecessors"
        ? shown.filter((other) => node.parents.includes(other.id))
        : shown.filter((other) => other.parents.includes(node.id));
    const group = `${direction} of ${start.label}`;
    for (const node of dependenciesFirst(neighbours(start), neighbours)) {
      if (node === start) continue;
      // Groups do not nest: the members of an earlier one move into this one.
      for (const member of [...this.membersOf(node.id), node.id]) this.collapsed.set(member, group);
    }
  }

  /** Opens the node `id`, which stands for a session or for collapsed nodes. */
  unfold(id: string): void {
    const session = this.sessions.find((name) => groupId(name) === id);
    if (session !== undefined) this.foldedSessions.delete(session);
    for (const member of this.membersOf(id)) this.collapsed.delete(member);
  }

  /** Undoes every `collapse`. Sessions stay as they are. */
  expandAll(): void {
    this.collapsed.clear();
  }

  /** The ids that have been collapsed into the node `id`. */
  private membersOf(id: string): string[] {
    return [...this.collapsed]
      .filter(([, group]) => groupId(group) === id)
      .map(([member]) => member);
  }
}
