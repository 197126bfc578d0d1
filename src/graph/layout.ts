import { toGraphviz } from "./dot.js";
import type { Drawing, Point, Shape } from "./drawing.js";
import type { GraphNode } from "./graph.js";

/** The part of Graphviz's JSON that we read. */
interface Laid {
  bb?: string;
  objects?: Drawn[];
  edges?: Drawn[];
}
type Drawn = Partial<
  Record<
    "_draw_" | "_hdraw_" | "_ldraw_",
    { op: string; points: Point[]; pt: Point; width: number; text: string }[]
  >
>;

const MARGIN = 4;

export async function drawGraph(nodes: GraphNode[]): Promise<Drawing> {
  const viz = await (await import("@viz-js/viz")).instance();
  const { bb = "0,0,0,0", objects = [], edges = [] } = viz.renderJSON(toGraphviz(nodes)) as Laid;
  const [, , width, height] = bb.split(",").map((value) => Math.ceil(Number(value)) + 2 * MARGIN);
  const place = ([x, y]: Point): Point => [
    Number((x + MARGIN).toFixed(2)),
    Number((y + MARGIN).toFixed(2)),
  ];
  const shapes = (drawn: Drawn, grey: number): Shape[] =>
    [...(drawn._draw_ ?? []), ...(drawn._hdraw_ ?? []), ...(drawn._ldraw_ ?? [])].flatMap(
      ({ op, points, pt, width: textWidth, text }): Shape[] => {
        if (op === "T")
          return [{ kind: "text", at: place([pt[0] - textWidth / 2, pt[1]]), size: 11, text }];
        if (op === "b") return [{ kind: "curve", points: points.map(place) }];
        return op === "P" ? [{ kind: "polygon", points: points.map(place), grey }] : [];
      },
    );
  return {
    width,
    height,
    shapes: [
      ...edges.flatMap((edge) => shapes(edge, 0)),
      ...objects.flatMap((node) => shapes(node, 0.95)),
    ],
  };
}
