// A document's title, with its authors and their institutes.
import { element } from "../../elements.js";
import type { Command, Converter, Primitive } from "../converter.js";
import { constant } from "../macros.js";
import { call, isMacro, macro, splitNodes, type Node } from "../nodes.js";
import type { Definitions } from "./table.js";

/** As in LaTeX, `\title{…}` defines \@title. */
const field: Primitive = ({ input, meanings }, name) => {
  input.optional();
  meanings.setGlobally(`@${name}`, constant(input.argument()));
};

function addCredits({ meanings }: Converter, credits: Node[][]): void {
  const earlier = meanings.get("@author");
  const added = credits.flatMap((credit) => call("@credit", credit));
  const all = earlier?.kind === "macro" ? [...earlier.body, ...added] : added;
  meanings.setGlobally("@author", constant(all));
}

/** Some classes take one command for each author, and others one list with \and. */
const credit: Primitive = (tex, name) => {
  tex.input.optional();
  const credits = splitNodes(tex.input.argument(), (node) => isMacro(node, "and"));
  // Springer's authors refer to their institutes by number.
  const isNumbered = name === "institute" && credits.length > 1;
  const numbered = (each: Node[], at: number): Node[] => [
    ...call("textsuperscript", String(at + 1)),
    ...each,
  ];
  addCredits(tex, isNumbered ? credits.map(numbered) : credits);
};

const makeTitle: Command = (tex) => {
  const part = (name: string, className: string): string => {
    const html = tex.html([macro(`@${name}`)]).trim();
    return html && element(`div class="${className}"`, html);
  };
  const details = ["subtitle", "author", "date"].map((name) => part(name, "byline"));
  return part("title", "title") + details.join("") + tex.sheet.takeFootnotes();
};

export const TITLE: Definitions = {
  primitives: [
    ["title subtitle date", field],
    ["author affil affiliation institute address", credit],
  ],
  commands: [
    ["maketitle", makeTitle],
    ["@credit", (tex) => element("div", tex.argument())],
    ["thanks", (tex) => tex.sheet.addFootnote("*", tex.argument())],
  ],
};
