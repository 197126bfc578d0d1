// Has Graphviz lay out a graph, and turns its drawing operations into our shapes.
import { FONT_SIZE, toGraphviz } from "./dot.js";
import type { Drawing, Point, Shape } from "./drawing.js";
import type { GraphNode } from "./graph.js";

/** The part of Graphviz's JSON that we read. */
interface Layout {
  /** The bounding box, as "0,0,WIDTH,HEIGHT". */
  bb?: string;
  /** The nodes. */
  objects?: Figure[];
  edges?: Figure[];
}

/** A node or an edge: its outline or line, its arrowhead and its label. */
interface Figure {
  _draw_?: Operation[];
  _hdraw_?: Operation[];
  _ldraw_?: Operation[];
}

type Operation =
  /** Text, centred on `pt`. */
  | { op: "T"; pt: Point; width: number; text: string }
  /** A Bézier curve, or a filled polygon. */
  | { op: "b" | "P"; points: Point[] }
  /** A change of colour, font or line style. We have our own. */
  | { op: "c" | "C" | "F" | "S" };

/** In points, on every side. */
const MARGIN = 4;
const ARROWHEAD_GREY = 0;
const NODE_GREY = 0.95;

/** Graphviz is large, and loads only when this is first called. */
export async function drawGraph(nodes: GraphNode[]): Promise<Drawing> {
  const { instance } = await import("@viz-js/viz");
  const graphviz = await instance();
  const layout: Layout = graphviz.renderJSON(toGraphviz(nodes));

  const { bb = "0,0,0,0", objects = [], edges = [] } = layout;
  const [, , width, height] = bb.split(",").map(Number);
  return {
    width: Math.ceil(width) + 2 * MARGIN,
    height: Math.ceil(height) + 2 * MARGIN,
    // Nodes come last, so that they cover the edges.
    shapes: [
      ...edges.flatMap((edge) => shapesOf(edge, ARROWHEAD_GREY)),
      ...objects.flatMap((node) => shapesOf(node, NODE_GREY)),
    ],
  };
}

function shapesOf({ _draw_ = [], _hdraw_ = [], _ldraw_ = [] }: Figure, grey: number): Shape[] {
  return [..._draw_, ..._hdraw_, ..._ldraw_].flatMap((operation) => shapeOf(operation, grey) ?? []);
}

function shapeOf(operation: Operation, grey: number): Shape | undefined {
  switch (operation.op) {
    case "T": {
      const [centre, baseline] = operation.pt;
      const at = insideMargin([centre - operation.width / 2, baseline]);
      return { kind: "text", at, size: FONT_SIZE, text: operation.text };
    }
    case "b":
      return { kind: "curve", points: operation.points.map(insideMargin) };
    case "P":
      return { kind: "polygon", points: operation.points.map(insideMargin), grey };
    default:
      return undefined;
  }
}

function insideMargin([x, y]: Point): Point {
  const shifted = (coordinate: number): number => Number((coordinate + MARGIN).toFixed(2));
  return [shifted(x), shifted(y)];
}
