// Lists.
import { element } from "../../elements.js";
import type { Converter, Environment } from "../converter.js";
import { NUMERALS } from "../counters.js";
import { constant } from "../macros.js";
import { isMacro, macro, text, toLatex, type Node } from "../nodes.js";
import { parseLatex } from "../parse.js";
import { PARAGRAPH_BREAK } from "./layout.js";
import type { Definitions } from "./table.js";

/** How LaTeX numbers an enumeration at each depth, in the notation of the package enumitem. */
const DEFAULT_MARKERS = ["\\arabic*.", "(\\alph*)", "\\roman*.", "\\Alph*."];

/** The package enumerate takes a sample of the first marker instead, as in `[(i)]`. */
const SAMPLES: Record<string, string> = {
  1: "arabic",
  a: "alph",
  A: "Alph",
  i: "roman",
  I: "Roman",
};
const SAMPLE = /(?<![\w\\{])[1aAiI](?![\w}])/;

const NUMERAL = /\\(arabic|[aA]lph|[rR]oman) ?\*/;

function isItem(node: Node | undefined): boolean {
  return isMacro(node, "item");
}

/** Reads the items. `marker` may give the HTML before one that has no `[label]`. */
function items(tex: Converter, marker: () => string | undefined): string {
  // Before the first item stand settings, or the rest of an item from the text before.
  const rest = tex.flowUntil(isItem);
  const isEmpty = rest.replaceAll(PARAGRAPH_BREAK, "").trim() === "";
  let html = isEmpty ? "" : element('li class="labelled"', rest);

  while (isItem(tex.peek())) {
    tex.input.next();
    const label = tex.input.optional();
    const lead = label ? tex.html(label) : marker();
    const content = tex.flowUntil(isItem);
    if (lead === undefined) html += element("li", content);
    else html += element('li class="labelled"', `<span class="marker">${lead}</span> ${content}`);
  }
  return html;
}

function unnumbered(tag: string, signature: string): Environment {
  return (tex) => {
    tex.input.take(signature);
    return () =>
      element(
        tag,
        items(tex, () => undefined),
      );
  };
}

function markerPattern(options: string, depth: number): string {
  const pattern = /\blabel\s*=\s*((?:\{[^}]*\}|[^,])*)/.exec(options)?.[1];
  if (pattern !== undefined) return pattern;
  if (options.includes("=") || !SAMPLE.test(options)) return DEFAULT_MARKERS[depth % 4];
  return options.replace(SAMPLE, (sample) => `\\${SAMPLES[sample]}*`);
}

const enumeration: Environment = (tex) => {
  const { counters } = tex.manuscript;
  const options = toLatex(tex.input.optional() ?? []);
  const depth = Number(tex.plain([macro("@enumdepth")]));
  const pattern = markerPattern(options, depth);

  const counter = `enum${NUMERALS.roman(depth + 1)}`;
  const start = Number(/\bstart\s*=\s*(\d+)/.exec(options)?.[1] ?? 1);
  if (!/\bresume\b/.test(options)) counters.set(counter, start - 1);

  const marker = (): string => {
    counters.step(counter);
    const latex = pattern.replace(NUMERAL, (_, style: string) => {
      return `{${NUMERALS[style](counters.get(counter))}}`;
    });
    // The usual marker needs no parser.
    const isUsual = pattern === DEFAULT_MARKERS[0];
    const html = isUsual ? `${counters.get(counter)}.` : tex.html(parseLatex(latex));
    tex.target = { number: html.replace(/\.$/, ""), noun: "Item" };
    return html;
  };
  return () => {
    tex.meanings.set("@enumdepth", constant([text(String(depth + 1))]));
    return element("ol", items(tex, marker));
  };
};

export const LISTS: Definitions = {
  commands: [
    // One whose list has not been understood.
    ["item", (tex) => `${PARAGRAPH_BREAK}${element("b", tex.html(tex.input.optional() ?? []))} `],
  ],
  environments: [
    ["itemize itemize* compactitem inparaitem asparaitem", unnumbered("ul", "o")],
    ["enumerate enumerate* compactenum inparaenum asparaenum", enumeration],
    ["description description* compactdesc", unnumbered('ul class="description"', "o")],
    ["labeling", unnumbered('ul class="description"', "om")],
    ["trivlist", unnumbered('ul class="plain"', "")],
    ["list", unnumbered('ul class="plain"', "mm")],
  ],
};
