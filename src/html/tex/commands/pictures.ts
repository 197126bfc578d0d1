// Pictures: image files, and all that only TeX can set.
import { escapeHtml } from "../../../base/escape.js";
import { element, link, linkHtml } from "../../elements.js";
import { GRAPH_PATH, href, picturePath, type SitePath } from "../../paths.js";
import type { Command, Converter, Environment, Primitive } from "../converter.js";
import type { Image, Picture, Target } from "../manuscript.js";
import { constant } from "../macros.js";
import { call, group, macro, text, toLatex, type Node } from "../nodes.js";
import { remember } from "./defining.js";
import { relativeWidth } from "./layout.js";
import { stepCounter } from "./numbering.js";
import { labelAnchor } from "./references.js";
import { mapRows, type Definitions, type Rows } from "./table.js";

/** In the order in which pdfTeX tries them. */
const EXTENSIONS = ["", ".pdf", ".png", ".jpg", ".jpeg", ".PDF", ".PNG", ".JPG"];
const SHOWN_BY_BROWSERS = /\.(png|jpe?g)$/i;

/** An image that is empty but for its margin is narrower than this. */
const LEAST_WIDTH = 0.3;

function imageHtml({ path, width, height, depth }: Image, noun: string, from: SitePath): string {
  if (width < LEAST_WIDTH) return "";
  const em = (length: number): string => `${length.toFixed(2)}em`;
  // What is much higher than a line is centred on it.
  const alignment = height > 3 ? "middle" : em(-depth);
  const style = `width:${em(width)};vertical-align:${alignment}`;
  return `<img class="tex" src="${href(from, path)}" alt="${noun}" style="${style}">`;
}

/** The image that TeX makes of `nodes`, or else a link to the PDF. `noun` says what they are. */
export function picture(
  tex: Converter,
  nodes: Node[],
  noun: string,
  shape: Picture["shape"] = "line",
): string {
  const { manuscript, sheet } = tex;
  if (manuscript.inPreamble) return "";
  const latex = toLatex(nodes);
  const setup = [...manuscript.setup.values()].join("%\n");
  const wanted: Picture = { latex, shape, setup, position: sheet.position() };
  manuscript.pictures.push(wanted);

  return manuscript.later(({ path }) => {
    if (wanted.image) return imageHtml(wanted.image, noun, path);
    const { pdf } = manuscript.files;
    const where = pdf ? linkHtml(href(path, pdf), "PDF") : "PDF";
    return element('span class="gap"', `${noun} in the ${where}`);
  });
}

function findImage(tex: Converter, name: string): string | undefined {
  const { files, imageDirectories } = tex.manuscript;
  return ["", ...imageDirectories]
    .flatMap((directory) => EXTENSIONS.map((extension) => directory + name + extension))
    .map((file) => file.replace(/^\.\//, ""))
    .find((file) => files.has(file));
}

const includeGraphics: Command = (tex) => {
  const { input, manuscript, sheet } = tex;
  const options = input.take("so");
  const name = tex.plain();
  // Isabelle makes these two.
  if (name.startsWith("session_graph")) return link(href(sheet.path, GRAPH_PATH), "Theory graph");
  if (name.startsWith("isabelle_logo")) return "";

  const file = findImage(tex, name);
  if (file === undefined || !SHOWN_BY_BROWSERS.test(file)) {
    return picture(tex, [macro("includegraphics"), ...options, group(text(name))], "figure");
  }
  manuscript.photographs.add(file);
  const source = href(sheet.path, picturePath(manuscript.place, file));
  const width = relativeWidth(/width\s*=([^,\]]*)/.exec(toLatex(options))?.[1] ?? "");
  return `<img src="${source}" alt="${escapeHtml(name)}"${width}>`;
};

function drawn(noun: string, shape: Picture["shape"]): Environment {
  return (tex, name) => () => {
    const content = tex.source();
    const html = picture(
      tex,
      [...call("begin", name), ...content, ...call("end", name)],
      noun,
      shape,
    );
    tex.target = INSIDE_PICTURE;
    return anchorsIn(tex, content, "label") + html;
  };
}

/** Anchors for the labels that `command` sets inside a picture. They lead to the picture. */
function anchorsIn(tex: Converter, content: Node[], command: "label" | "lnl"): string {
  const labels = [...toLatex(content).matchAll(/\\(label|lnl) \{([^{}]*)\}/g)];
  const names = labels.filter(([, found]) => found === command).map(([, , name]) => name);
  return names.map((name) => labelAnchor(tex, name)).join("");
}

/** What is numbered inside a picture, such as a line of an algorithm. Only TeX knows its number. */
const INSIDE_PICTURE: Target = { number: "↗", noun: "" };

/** The package algorithm2e sets its own caption, and only outside a box unless it is told `[H]`. */
const algorithm: Environment = (tex) => {
  tex.input.optional();
  return () => {
    if (!tex.manuscript.packages.has("algorithm2e")) {
      tex.meanings.set("@captype", constant([text("algorithm")]));
      return element("figure", tex.flow());
    }
    const content = tex.source();
    const before = call("setcounter", "algocf", String(tex.manuscript.counters.get("algorithm")));
    stepCounter(tex, "algorithm");
    const nodes = [
      ...call("begin", "algorithm"),
      text("[H]"),
      ...content,
      ...call("end", "algorithm"),
    ];
    const anchors = anchorsIn(tex, content, "label");
    tex.target = INSIDE_PICTURE;
    return (
      anchors +
      anchorsIn(tex, content, "lnl") +
      picture(tex, [...before, ...nodes], "algorithm", "block")
    );
  };
};

/** `\tikz[options]{…}`, or `\tikz[options] …;` */
const tikz: Command = (tex) => {
  const { input } = tex;
  const options = input.take("o");
  input.skipBlanks();
  const isGroup = input.peek()?.kind === "group";
  const body = isGroup ? input.take("m") : [...input.upTo(text(";")), text(";")];
  return picture(tex, [macro("tikz"), ...options, ...body], "picture");
};

/** A command with anything between its name and its braces, as `\xymatrix@C=1em{…}`. */
function drawnCommand(noun: string, shape: Picture["shape"]): Command {
  return (tex, name) => {
    const nodes = [macro(name), ...tex.input.beforeGroup(), ...tex.input.take("m")];
    return picture(tex, nodes, noun, shape);
  };
}

/** A file of the document's own as it is written, unless options choose a part of it. */
const listing: Command = (tex, name) => {
  const options = tex.input.take("so");
  const file = tex.plain();
  const source = tex.manuscript.files.text(file);
  if (source && !/line(range)?=/.test(toLatex(options)))
    return element("pre", escapeHtml(source.text));
  return picture(tex, [macro(name), ...options, group(text(file))], "listing", "block");
};

/** Settings for later pictures, with their signatures. */
const SETTINGS: Rows<string> = [
  ["tikzset usetikzlibrary pgfplotsset pgfkeys psset pgfdeclarelayer pgfsetlayers", "m"],
  ["definecolor", "mmm"],
  ["colorlet pgfmathsetmacro", "mm"],
];

function setting(signature: string): Primitive {
  return (tex, name) => {
    const source = toLatex([macro(name), ...tex.input.take(signature)]);
    remember(tex, source, () => source);
  };
}

/** `\tikzstyle{name}=[options]` */
const tikzStyle: Primitive = (tex) => {
  const name = toLatex(tex.input.argument());
  tex.input.match(/^ *\+?=/);
  const options = toLatex(tex.input.take("o"));
  remember(tex, `style ${name}`, () => `\\tikzstyle{${name}}=${options}`);
};

export const PICTURES: Definitions = {
  primitives: [
    ...mapRows(SETTINGS, setting),
    ["tikzstyle", tikzStyle],
    [
      "graphicspath",
      ({ manuscript, input }) => {
        manuscript.imageDirectories = toLatex(input.argument()).split(/[{}]/);
      },
    ],
  ],
  commands: [
    ["includegraphics", includeGraphics],
    ["tikz", tikz],
    ["xymatrix Qcircuit xygraph", drawnCommand("diagram", "line")],
    ["epsfig psfig epsfbox", drawnCommand("figure", "line")],
    ["halign", drawnCommand("table", "block")],
    ["lstinputlisting verbatiminput VerbatimInput", listing],
  ],
  environments: [
    [
      "tikzpicture pgfpicture picture pspicture circuitikz forest overpic",
      drawn("picture", "line"),
    ],
    ["tikzcd xy diagram bytefield sequencediagram msc", drawn("diagram", "line")],
    ["prooftree", drawn("derivation", "block")],
    ["algorithmic", drawn("algorithm", "block")],
    ["algorithm", algorithm],
  ],
};
