// A small vector picture, and how it is written as PDF, PostScript and SVG.
import { escapeHtml } from "../base/escape.js";

/** In points, from the bottom left corner. */
export type Point = [x: number, y: number];

/** A black line. */
interface Path {
  /** In a curve, every three points after the first are a Bézier segment. A polygon is closed. */
  kind: "curve" | "polygon";
  points: Point[];
  /** What fills it, from 0 for black to 1 for white. */
  grey?: number;
}

/** A line of Helvetica that starts at `at`. */
interface Label {
  kind: "text";
  at: Point;
  size: number;
  text: string;
}

export type Shape = Path | Label;

/** Later shapes cover earlier ones. */
export interface Drawing {
  width: number;
  height: number;
  shapes: Shape[];
}

const LINE_WIDTH = 0.6;

// PDF and PostScript

/** PDF's operators for paths. Our PostScript defines them too, so that one text serves both. */
const PDF_OPERATORS = {
  m: "moveto",
  l: "lineto",
  c: "curveto",
  h: "closepath",
  S: "stroke",
  f: "fill",
  g: "setgray",
  w: "setlinewidth",
};

/** The formats differ only in how they show a label. */
function paint({ shapes }: Drawing, showLabel: (label: Label) => string): string {
  const lines = shapes.map((shape) =>
    shape.kind === "text" ? showLabel(shape) : paintPath(shape),
  );
  return [`${LINE_WIDTH} w`, ...lines].join("\n");
}

function paintPath(path: Path): string {
  const outline = tracePath(path);
  if (path.grey === undefined) return `${outline} S`;
  // Filling uses the path up, so it is traced again for the stroke.
  return `${path.grey} g ${outline} f 0 g ${outline} S`;
}

function tracePath({ kind, points }: Path): string {
  const steps = points.map(([x, y], index) => {
    if (index === 0) return `${x} ${y} m`;
    if (kind === "polygon") return `${x} ${y} l`;
    const endsSegment = index % 3 === 0;
    return endsSegment ? `${x} ${y} c` : `${x} ${y}`;
  });
  if (kind === "polygon") steps.push("h");
  return steps.join(" ");
}

/** A string literal in plain ASCII. A character beyond Latin-1 becomes a question mark. */
function stringLiteral(text: string): string {
  const octal = (character: string): string => {
    const code = (character <= "\xff" ? character : "?").charCodeAt(0);
    return `\\${code.toString(8).padStart(3, "0")}`;
  };
  return `(${text.replace(/[\\()]/g, "\\$&").replace(/[^ -~]/gu, octal)})`;
}

/** A PDF of one page, as large as the drawing. */
export function toPdf(drawing: Drawing): Buffer {
  const content = paint(
    drawing,
    ({ at: [x, y], size, text }) => `BT /F ${size} Tf ${x} ${y} Td ${stringLiteral(text)} Tj ET`,
  );
  const paper = `/MediaBox[0 0 ${drawing.width} ${drawing.height}]`;
  return pdfFile([
    "<</Type/Catalog/Pages 2 0 R>>",
    "<</Type/Pages/Kids[3 0 R]/Count 1>>",
    `<</Type/Page/Parent 2 0 R${paper}/Resources<</Font<</F 4 0 R>>>>/Contents 5 0 R>>`,
    "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>",
    `<</Length ${content.length}>>\nstream\n${content}\nendstream`,
  ]);
}

/** Numbers `objects` from 1 and adds the table of their offsets. The first is the catalog. */
function pdfFile(objects: string[]): Buffer {
  const size = objects.length + 1;
  let body = "%PDF-1.4\n";
  let offsets = `xref\n0 ${size}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    // All is ASCII, so a length in characters is one in bytes.
    offsets += `${String(body.length).padStart(10, "0")} 00000 n \n`;
    body += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer\n<</Size ${size}/Root 1 0 R>>\nstartxref\n${body.length}\n%%EOF\n`;
  return Buffer.from(body + offsets + trailer);
}

/** With `page`, PostScript that sets its own paper size; otherwise EPS. */
export function toEps(drawing: Drawing, page = false): Buffer {
  const { width, height } = drawing;
  const showLabel = ({ at: [x, y], size, text }: Label): string =>
    `/Helvetica ${size} selectfont ${x} ${y} m ${stringLiteral(text)} show newpath`;
  const lines = [
    page ? "%!PS-Adobe-3.0" : "%!PS-Adobe-3.0 EPSF-3.0",
    `%%BoundingBox: 0 0 ${width} ${height}`,
    "%%EndComments",
    ...(page ? [`<</PageSize [${width} ${height}]>> setpagedevice`] : []),
    ...Object.entries(PDF_OPERATORS).map(([name, meaning]) => `/${name} {${meaning}} def`),
    paint(drawing, showLabel),
    "showpage",
    "%%EOF",
  ];
  return Buffer.from(`${lines.join("\n")}\n`);
}

// SVG, whose y axis points down

export function toSvg({ width, height, shapes }: Drawing): Buffer {
  const attributes = [
    'xmlns="http://www.w3.org/2000/svg"',
    `width="${width}pt" height="${height}pt" viewBox="0 0 ${width} ${height}"`,
    'font-family="Helvetica,Arial,sans-serif"',
  ];
  const elements = shapes.map((shape) =>
    shape.kind === "text" ? svgLabel(shape, height) : svgPath(shape, height),
  );
  return Buffer.from(`<svg ${attributes.join(" ")}>\n${elements.join("\n")}\n</svg>\n`);
}

function svgLabel({ at: [x, y], size, text }: Label, height: number): string {
  return `<text x="${x}" y="${height - y}" font-size="${size}">${escapeHtml(text)}</text>`;
}

function svgPath({ kind, points, grey }: Path, height: number): string {
  const [first, ...rest] = points.map(([x, y]) => `${x},${(height - y).toFixed(2)}`);
  const segments = kind === "curve" ? `C${rest.join(" ")}` : `L${rest.join(" ")}Z`;
  const fill = grey === undefined ? "none" : `hsl(0,0%,${grey * 100}%)`;
  const stroke = `stroke="black" stroke-width="${LINE_WIDTH}"`;
  return `<path d="M${first}${segments}" fill="${fill}" ${stroke}/>`;
}
