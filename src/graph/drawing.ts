// A small vector picture and its file formats. Units are points, with the origin at the bottom left.
import { escapeHtml } from "../base/escape.js";

export type Point = [x: number, y: number];

export type Shape =
  /** `curve`: after the first point, every three are a Bézier segment. A polygon is closed. `grey` fills it: 0 is black. */
  | { kind: "curve" | "polygon"; points: Point[]; grey?: number }
  /** In Helvetica, starting at `at`. */
  | { kind: "text"; at: Point; size: number; text: string };

export interface Drawing {
  width: number;
  height: number;
  shapes: Shape[];
}

function literal(text: string): string {
  return `(${text.replace(/[\\()]/g, "\\$&").replace(/[^ -~]/gu, (character) => `\\${(character <= "\xff" ? character.charCodeAt(0) : 63).toString(8).padStart(3, "0")}`)})`;
}

/** A path in the operators that PDF has, and that the prologue of our PostScript defines. */
function path({ kind, points }: Extract<Shape, { points: Point[] }>): string {
  return (
    points
      .map(
        (point, at) =>
          `${point.join(" ")}${at === 0 ? " m" : kind === "polygon" ? " l" : at % 3 === 0 ? " c" : ""}`,
      )
      .join(" ") + (kind === "polygon" ? " h" : "")
  );
}

function operators(
  { shapes }: Drawing,
  text: (shape: Extract<Shape, { kind: "text" }>) => string,
): string {
  return [
    "0.6 w",
    ...shapes.map((shape) =>
      shape.kind === "text"
        ? text(shape)
        : shape.grey === undefined
          ? `${path(shape)} S`
          : `${shape.grey} g ${path(shape)} f 0 g ${path(shape)} S`,
    ),
  ].join("\n");
}

export function toPdf(drawing: Drawing): Buffer {
  const content = operators(
    drawing,
    ({ at, size, text }) => `BT /F ${size} Tf ${at.join(" ")} Td ${literal(text)} Tj ET`,
  );
  const objects = [
    "<</Type/Catalog/Pages 2 0 R>>",
    "<</Type/Pages/Kids[3 0 R]/Count 1>>",
    `<</Type/Page/Parent 2 0 R/MediaBox[0 0 ${drawing.width} ${drawing.height}]/Resources<</Font<</F 4 0 R>>>>/Contents 5 0 R>>`,
    "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>",
    `<</Length ${content.length}>>\nstream\n${content}\nendstream`,
  ];
  let body = "%PDF-1.4\n";
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, at) => {
    table += `${String(body.length).padStart(10, "0")} 00000 n \n`;
    body += `${at + 1} 0 obj\n${object}\nendobj\n`;
  });
  return Buffer.from(
    `${body}${table}trailer\n<</Size ${objects.length + 1}/Root 1 0 R>>\nstartxref\n${body.length}\n%%EOF\n`,
  );
}

const PROLOGUE = Object.entries({
  m: "moveto",
  l: "lineto",
  c: "curveto",
  h: "closepath",
  S: "stroke",
  f: "fill",
  g: "setgray",
  w: "setlinewidth",
})
  .map(([name, meaning]) => `/${name} {${meaning}} def`)
  .join("\n");

/** With `page`, PostScript that sets its own paper size; otherwise EPS. */
export function toEps(drawing: Drawing, page = false): Buffer {
  const { width, height } = drawing;
  return Buffer.from(
    [
      page ? "%!PS-Adobe-3.0" : "%!PS-Adobe-3.0 EPSF-3.0",
      `%%BoundingBox: 0 0 ${width} ${height}`,
      "%%EndComments",
      ...(page ? [`<</PageSize [${width} ${height}]>> setpagedevice`] : []),
      PROLOGUE,
      operators(
        drawing,
        ({ at, size, text }) =>
          `/Helvetica ${size} selectfont ${at.join(" ")} m ${literal(text)} show newpath`,
      ),
      "showpage",
      "%%EOF",
      "",
    ].join("\n"),
  );
}

export function toSvg({ width, height, shapes }: Drawing): Buffer {
  const elements = shapes.map((shape) => {
    if (shape.kind === "text")
      return `<text x="${shape.at[0]}" y="${height - shape.at[1]}" font-size="${shape.size}">${escapeHtml(shape.text)}</text>`;
    const [first, ...rest] = shape.points.map(([x, y]) => `${x},${(height - y).toFixed(2)}`);
    const fill = shape.grey === undefined ? "none" : `hsl(0,0%,${shape.grey * 100}%)`;
    return `<path d="M${first}${shape.kind === "curve" ? "C" : "L"}${rest.join(" ")}${shape.kind === "curve" ? "" : "Z"}" fill="${fill}" stroke="black" stroke-width="0.6"/>`;
  });
  return Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}pt" height="${height}pt" viewBox="0 0 ${width} ${height}" font-family="Helvetica,Arial,sans-serif">\n${elements.join("\n")}\n</svg>\n`,
  );
}
