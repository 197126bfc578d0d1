// The interactive graph. A click opens a theory or unfolds a group; a click with Shift selects a node.
import { instance } from "@viz-js/viz";
import { dependenciesFirst, unique } from "../../base/collections.js";
import { toGraphviz } from "../../graph/dot.js";
import { foldedGroups, type BrowserNode } from "../../graph/graph-file.js";
import { folded, type GraphNode } from "../../graph/graph.js";
import { byId, create } from "./dom.js";

const all = (window as unknown as { isadocGraph: BrowserNode[] }).isadocGraph;
const byNodeId = new Map(all.map((node) => [node.id, node]));
const session = new URLSearchParams(location.search).get("session");
const nodes =
  session === null
    ? all
    : dependenciesFirst(
        all.filter(({ group }) => group === session),
        ({ parents }) => parents.flatMap((id) => byNodeId.get(id) ?? []),
      );
const groups = unique(nodes.map(({ group }) => group))
  .filter(Boolean)
  .sort();
const closed =
  session === null ? foldedGroups(nodes) : new Set(groups.filter((group) => group !== session));
/** Node ids to the label of the node that they are collapsed into. */
const collapsed = new Map<string, string>();
const canvas = byId("canvas");
const selection = byId<HTMLSelectElement>("node");
const engine = instance();
let shown: GraphNode[] = [];
let zoom = 1;

function setZoom(value: number): void {
  const svg = canvas.querySelector("svg");
  zoom = Math.min(8, Math.max(0.01, value));
  svg?.setAttribute("width", String(svg.viewBox.baseVal.width * zoom));
  svg?.setAttribute("height", String(svg.viewBox.baseVal.height * zoom));
}

function fit(): void {
  setZoom(
    Math.min(
      1.4,
      (canvas.clientWidth - 20) / (canvas.querySelector("svg")?.viewBox.baseVal.width ?? 1),
    ),
  );
}

function markSelection(): void {
  shown.forEach(({ id }, at) =>
    canvas.querySelector(`#n${at}`)?.classList.toggle("selected", id === selection.value),
  );
}

async function draw(): Promise<void> {
  const bySession = folded(nodes, ({ group }) => (closed.has(group) ? group : undefined));
  shown = folded(bySession, ({ id }) => collapsed.get(id));
  byId("status").textContent = "Laying out…";
  const viz = await engine;
  await new Promise((resolve) => setTimeout(resolve));
  canvas.replaceChildren(viz.renderSVGElement(toGraphviz(shown)));
  for (const title of Array.from(canvas.querySelectorAll("title"))) title.remove();
  const chosen = selection.value;
  selection.replaceChildren(
    ...[...shown]
      .sort((a, b) => a.label.localeCompare(b.label))
      .map(({ id, label }) => create("option", { value: id, selected: id === chosen }, label)),
  );
  byId("sessions").replaceChildren(...groups.map(sessionItem));
  byId("status").textContent =
    `${shown.length} nodes. Click to open or unfold; Shift-click to select.`;
  markSelection();
  fit();
  setZoom(Math.max(zoom, 0.3));
}

function sessionItem(group: string): HTMLElement {
  const onchange = (): void => void (closed.delete(group) || closed.add(group), draw());
  const members = closed.has(group)
    ? []
    : nodes
        .filter((node) => node.group === group)
        .map(({ label, path }) =>
          create("li", {}, path ? create("a", { href: path }, label) : label),
        );
  return create(
    "li",
    {},
    create(
      "label",
      {},
      create("input", { type: "checkbox", checked: !closed.has(group), onchange }),
      ` ${group}`,
    ),
    create("ul", {}, ...members),
  );
}

function collapse(what: "predecessors" | "successors"): void {
  const start = shown.find(({ id }) => id === selection.value);
  if (!start) return;
  const next = (node: GraphNode): GraphNode[] =>
    shown.filter((other) =>
      what === "predecessors" ? node.parents.includes(other.id) : other.parents.includes(node.id),
    );
  const label = `${what} of ${start.label}`;
  for (const { id } of dependenciesFirst(next(start), next).filter((node) => node !== start)) {
    for (const [member, into] of collapsed) if (`[${into}]` === id) collapsed.set(member, label);
    collapsed.set(id, label);
  }
  void draw();
}

canvas.addEventListener("click", ({ target, shiftKey }) => {
  const node = shown[Number((target as Element).closest("g.node")?.id.slice(1))];
  if (!node) return;
  const path = byNodeId.get(node.id)?.path;
  if (path && !shiftKey) location.href = path;
  else if (shiftKey || path === "") {
    selection.value = node.id;
    markSelection();
  } else {
    closed.delete(node.id.slice(1, -1));
    for (const [member, into] of collapsed) if (`[${into}]` === node.id) collapsed.delete(member);
    void draw();
  }
});
canvas.addEventListener(
  "wheel",
  (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    setZoom(zoom * (event.deltaY < 0 ? 1.15 : 1 / 1.15));
  },
  { passive: false },
);
selection.addEventListener("change", () => {
  markSelection();
  canvas.querySelector(".selected")?.scrollIntoView({ block: "center", inline: "center" });
});

const ACTIONS: Record<string, () => void> = {
  predecessors: () => collapse("predecessors"),
  successors: () => collapse("successors"),
  reset: () => void (collapsed.clear(), draw()),
  "zoom-in": () => setZoom(zoom * 1.3),
  "zoom-out": () => setZoom(zoom / 1.3),
  fit,
  export() {
    const svg = new XMLSerializer().serializeToString(canvas.querySelector("svg") ?? canvas);
    create("a", {
      href: URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })),
      download: "graph.svg",
    }).click();
  },
};
for (const [id, action] of Object.entries(ACTIONS)) byId(id).addEventListener("click", action);
void draw();
