// Runs on the graph page: draws the graph, and answers its controls.
import { instance } from "@viz-js/viz";
import { elementId, toGraphviz } from "../../graph/dot.js";
import type { BrowserNode } from "../../graph/graph-file.js";
import type { GraphNode } from "../../graph/graph.js";
import { byId, create, urlParameter } from "./dom.js";
import { GraphView } from "./graph-view.js";

/** From a script that has run before this one. */
declare const isadocGraph: BrowserNode[];

const ZOOM = {
  least: 0.01,
  most: 8,
  /** A small graph is not blown up to fill the canvas. */
  mostFitted: 1.4,
  /** A large graph starts out readable, even if it must then be scrolled. */
  leastAtFirst: 0.3,
  buttonStep: 1.3,
  wheelStep: 1.15,
};

/** In pixels: room for a scroll bar. */
const FIT_MARGIN = 20;

const view = new GraphView(isadocGraph, urlParameter("session"));
const graphviz = instance();
const canvas = byId("canvas");
/** Its value is the id of the selected node. */
const selection = byId<HTMLSelectElement>("node");
/** The nodes on the canvas, in the order of their `elementId`. */
let shown: GraphNode[] = [];
let zoom = 1;

// Drawing

async function draw(): Promise<void> {
  const status = byId("status");
  shown = view.nodes();
  status.textContent = "Laying out…";
  const engine = await graphviz;
  // The layout blocks the page, so the browser first gets a moment to show the status.
  await new Promise((resolve) => setTimeout(resolve));

  canvas.replaceChildren(engine.renderSVGElement(toGraphviz(shown)));
  // Graphviz's tooltips would show the nodes' indexes.
  canvas.querySelectorAll("title").forEach((title) => title.remove());
  listNodes();
  byId("sessions").replaceChildren(...view.sessions.map(sessionItem));
  status.textContent = `${shown.length} nodes. Click to open or unfold; Shift-click to select.`;

  markSelection();
  fit();
  setZoom(Math.max(zoom, ZOOM.leastAtFirst));
}

/** Fills the menu of nodes, and keeps the selection if that is still shown. */
function listNodes(): void {
  const selected = selection.value;
  const options = [...shown]
    .sort((a, b) => a.label.localeCompare(b.label))
    .map(({ id, label }) => create("option", { value: id, selected: id === selected }, label));
  selection.replaceChildren(...options);
}

/** A session in the sidebar: a box to tick, and its theories while it is unfolded. */
function sessionItem(session: string): HTMLElement {
  const checked = !view.isFolded(session);
  const onchange = (): void => change(() => view.toggleSession(session));
  const box = create("input", { type: "checkbox", checked, onchange });
  const theories = checked ? view.theoriesOf(session).map(theoryItem) : [];
  return create("li", {}, create("label", {}, box, ` ${session}`), create("ul", {}, ...theories));
}

function theoryItem({ label, path }: BrowserNode): HTMLElement {
  return create("li", {}, path ? create("a", { href: path }, label) : label);
}

function markSelection(): void {
  for (const [index, { id }] of shown.entries()) {
    const element = canvas.querySelector(`#${elementId(index)}`);
    element?.classList.toggle("selected", id === selection.value);
  }
}

function setZoom(wanted: number): void {
  zoom = Math.min(ZOOM.most, Math.max(ZOOM.least, wanted));
  const svg = canvas.querySelector("svg");
  if (!svg) return;
  const { width, height } = svg.viewBox.baseVal;
  svg.setAttribute("width", String(width * zoom));
  svg.setAttribute("height", String(height * zoom));
}

function fit(): void {
  const width = canvas.querySelector("svg")?.viewBox.baseVal.width ?? 1;
  setZoom(Math.min(ZOOM.mostFitted, (canvas.clientWidth - FIT_MARGIN) / width));
}

// Controls

/** Changes the view and draws it again. */
function change(edit: () => void): void {
  edit();
  void draw();
}

/** A click unfolds a group or opens a theory. With Shift, or with nothing to open, it selects. */
function onClick({ target, shiftKey }: MouseEvent): void {
  const element = target instanceof Element ? target.closest("g.node") : null;
  const node = shown.find((_, index) => elementId(index) === element?.id);
  if (!node) return;

  const theory = view.theory(node.id);
  if (shiftKey || theory?.path === "") {
    selection.value = node.id;
    markSelection();
  } else if (theory) {
    location.href = theory.path;
  } else {
    change(() => view.unfold(node.id));
  }
}

function onWheel(event: WheelEvent): void {
  if (!event.ctrlKey) return;
  event.preventDefault();
  setZoom(event.deltaY < 0 ? zoom * ZOOM.wheelStep : zoom / ZOOM.wheelStep);
}

function onSelect(): void {
  markSelection();
  canvas.querySelector(".selected")?.scrollIntoView({ block: "center", inline: "center" });
}

function exportSvg(): void {
  const svg = new XMLSerializer().serializeToString(canvas.querySelector("svg") ?? canvas);
  const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  create("a", { href, download: "graph.svg" }).click();
}

/** By the id of the button. */
const BUTTONS: Record<string, () => void> = {
  predecessors: () => change(() => view.collapse(selection.value, "predecessors")),
  successors: () => change(() => view.collapse(selection.value, "successors")),
  reset: () => change(() => view.expandAll()),
  "zoom-in": () => setZoom(zoom * ZOOM.buttonStep),
  "zoom-out": () => setZoom(zoom / ZOOM.buttonStep),
  fit,
  export: exportSvg,
};

for (const [id, action] of Object.entries(BUTTONS)) byId(id).addEventListener("click", action);
canvas.addEventListener("click", onClick);
canvas.addEventListener("wheel", onWheel, { passive: false });
selection.addEventListener("change", onSelect);
void draw();
