// What is numbered: headings, figures, tables, theorems and footnotes, and the counters for them.
import { escapeHtml } from "../../../base/escape.js";
import { element } from "../../elements.js";
import type { Command, Converter, Environment, Primitive } from "../converter.js";
import { NUMERALS } from "../counters.js";
import { constant } from "../macros.js";
import { call, macro, text, type Node } from "../nodes.js";
import { define } from "./defining.js";
import { readNumber } from "./dimensions.js";
import { words, type Definitions, type Rows } from "./table.js";

/** From the highest. LaTeX gives a section the depth 1. */
const HEADINGS = words("part chapter section subsection subsubsection paragraph subparagraph");
const DEPTH_OF_PART = -1;

/** A counter of ours, which is 1 before \mainmatter and after \backmatter. */
const OUTSIDE_MAIN_MATTER = "@frontmatter";

function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** Makes `counter` restart with each step of `parent`, and print as in "2.1". */
export function numberWithin(tex: Converter, counter: string, parent?: string): void {
  const prefix = parent ? [macro(`the${parent}`), text(".")] : [];
  tex.manuscript.counters.resetWith(counter, parent);
  define(tex, `the${counter}`, constant([...prefix, ...call("arabic", counter)]), true);
}

/** The counters of the class `article`. */
export function setUpCounters(tex: Converter): void {
  const plain = "chapter section figure table equation footnote algorithm enumi enumii page";
  for (const counter of words(plain)) numberWithin(tex, counter);
  for (const [at, counter] of HEADINGS.entries()) {
    if (at > HEADINGS.indexOf("section")) numberWithin(tex, counter, HEADINGS[at - 1]);
  }
  define(tex, "thepart", constant(call("Roman", "part")));
  tex.manuscript.counters.set("secnumdepth", 3);
}

/** What `report` and `book` change in those. */
export function useChapters(tex: Converter): void {
  const { counters } = tex.manuscript;
  for (const counter of words("section figure table equation")) {
    numberWithin(tex, counter, "chapter");
  }
  counters.resetWith("footnote", "chapter");
  counters.set("secnumdepth", 2);
  counters.set("@chapters", 1);
}

/** "Fig. 1." in place of "Figure 1:". */
export function useShortCaptions(tex: Converter): void {
  define(tex, "figurename", constant([text("Fig.")]), true);
  define(tex, "@captionend", constant([text(".")]), true);
}

/** What the document's macro `name` prints, if it has one. */
function ownWord(tex: Converter, name: string): string | undefined {
  return tex.meanings.get(name) && tex.html([macro(name)]);
}

/** Steps a counter for something that a \label may name. Returns its number, if it gets one. */
export function stepCounter(tex: Converter, counter: string, noun = capitalised(counter)): string {
  let number = "";
  if (tex.sheet.isPrinted) {
    tex.manuscript.counters.step(counter);
    if (!tex.meanings.get(`the${counter}`)) numberWithin(tex, counter);
    number = tex.html([macro(`the${counter}`)]);
  }
  // By default, hyperref has the names of headings in lower case.
  const usual = HEADINGS.includes(counter) ? counter : undefined;
  tex.target = { number, noun, autoNoun: ownWord(tex, `${counter}autorefname`) ?? usual };
  return number;
}

const heading: Command = (tex, name) => {
  const { input, manuscript, sheet } = tex;
  const depth = HEADINGS.indexOf(name) + DEPTH_OF_PART;
  const isStarred = input.star();
  input.optional();

  const isOutside = name === "chapter" && manuscript.counters.get(OUTSIDE_MAIN_MATTER) === 1;
  const isNumbered = !isStarred && !isOutside && depth <= manuscript.counters.get("secnumdepth");
  const number = isNumbered ? stepCounter(tex, name, depth > 0 ? "Section" : undefined) : "";
  const title = tex.argument().trim();
  tex.target.title ??= title;

  // The page's own name is its <h1>.
  const level = Math.max(2, depth + 1);
  return sheet.addHeading(level, number ? `<span class="number">${number}</span> ${title}` : title);
};

const appendix: Command = (tex) => {
  const { counters } = tex.manuscript;
  const highest = counters.get("@chapters") === 1 ? "chapter" : "section";
  counters.set(highest, 0);
  define(tex, `the${highest}`, constant(call("Alph", highest)), true);
  return "";
};

const matter: Command = ({ manuscript }, name) => {
  manuscript.counters.set(OUTSIDE_MAIN_MATTER, name === "mainmatter" ? 0 : 1);
  return "";
};

const footnote: Command = (tex, name) => {
  const { target } = tex;
  tex.input.optional();
  const isMarked = name === "footnotetext";
  const number = isMarked ? tex.html([macro("thefootnote")]) : stepCounter(tex, "footnote");
  const html = name === "footnotemark" ? undefined : tex.argument();
  tex.target = target;

  if (html === undefined) return element("sup", number);
  const link = tex.sheet.addFootnote(number || "*", html);
  return isMarked ? "" : link;
};

/** As in LaTeX, the macro \@captype tells a caption what it belongs to. */
function float(kind: string, signature: string): Environment {
  return (tex) => {
    tex.input.take(signature);
    return () => {
      tex.meanings.set("@captype", constant([text(kind)]));
      return element("figure", tex.flow());
    };
  };
}

/** The "(a)" of a part of the figure whose caption is still to come. */
function stepPart(tex: Converter): string {
  const { counters } = tex.manuscript;
  counters.resetWith("subfigure", "figure");
  counters.step("subfigure");
  const letter = NUMERALS.alph(counters.get("subfigure"));

  const figure = counters.get("figure");
  counters.set("figure", figure + 1);
  tex.target = { number: tex.html([macro("thefigure")]) + letter, noun: "Figure" };
  counters.set("figure", figure);
  return `(${letter})`;
}

function captionLead(tex: Converter, kind: string): string {
  if (kind.startsWith("sub")) return stepPart(tex);
  const noun = capitalised(escapeHtml(kind));
  const number = stepCounter(tex, kind, noun);
  const word = ownWord(tex, `${kind}name`) ?? noun;
  return `${word} ${number}`.trim() + (ownWord(tex, "@captionend") ?? ":");
}

const caption: Command = (tex, name) => {
  const isStarred = tex.input.star();
  const named = name === "captionof" ? tex.plain() : tex.plain([macro("@captype")]);
  const kind = name === "subcaption" ? "subfigure" : named || "table";
  tex.input.optional();
  const lead = isStarred ? "" : `${captionLead(tex, kind)} `;
  return element("figcaption", lead + tex.argument());
};

/** `\subfloat[caption]{content}` */
const subfloat: Command = (tex) => {
  const title = tex.input.optional() ?? [];
  const lead = stepPart(tex);
  const html = tex.argument() + element("figcaption", `${lead} ${tex.html(title)}`);
  return element('div class="box"', html);
};

/** `\newtheorem{name}[shared counter]{Title}[parent counter]` */
const newTheorem: Primitive = (tex, command) => {
  const { input } = tex;
  const isStarred = input.star();
  const name = tex.plain();
  const shared = input.optional();
  const title = input.argument();
  const parent = input.optional();
  if (command === "spnewtheorem") input.take("mm");

  const counter = shared ? tex.plain(shared) : name;
  if (!shared) numberWithin(tex, name, parent && tex.plain(parent));
  const opening = call("begin", "@theorem", isStarred ? [] : counter, title);
  define(tex, name, constant(opening), true);
  define(tex, `end${name}`, constant(call("end", "@theorem")), true);
};

/** Content that starts with a head in the same line. The head stands only in its first text. */
function headed(tex: Converter, className: string, head: string): () => string {
  const heads = [`${head} `];
  const { target } = tex;
  return () => {
    tex.target = target;
    return element(`div class="${className}"`, (heads.pop() ?? "") + tex.flow());
  };
}

/** Without a `counter`, it has no number. */
function theorem(tex: Converter, counter: string, title: Node[]): () => string {
  const noun = tex.html(title);
  const number = counter === "" ? "" : stepCounter(tex, counter, noun);
  const note = tex.input.optional();
  const name = element("b", `${noun} ${number}`.trim());
  return headed(tex, "theorem", note ? `${name} (${tex.html(note)}).` : `${name}.`);
}

function changeCounter(combine: (old: number, given: number) => number): Primitive {
  return (tex) => {
    const { counters } = tex.manuscript;
    const name = tex.plain();
    counters.set(name, combine(counters.get(name), parseInt(tex.plain()) || 0));
  };
}

const NUMERAL_ROWS: Rows<Primitive> = Object.entries(NUMERALS).map(([name, write]) => [
  name,
  (tex) => [text(write(tex.manuscript.counters.get(tex.plain())))],
]);

/** Isabelle's commands for headings, which documents often redefine. */
const markupHeading: Primitive = (_, name) => {
  const command = name.slice("isamarkup".length).replace(/sect$/, "section");
  return [macro(command === "header" ? "section" : command)];
};

const MARKUP_HEADINGS = [...HEADINGS, "header", "sect", "subsect", "subsubsect"];

export const NUMBERING: Definitions = {
  primitives: [
    ...NUMERAL_ROWS,
    [MARKUP_HEADINGS.map((name) => `isamarkup${name}`).join(" "), markupHeading],
    ["value", (tex) => [text(String(tex.manuscript.counters.get(tex.plain())))]],
    ["number", (tex) => [text(String(readNumber(tex)))]],
    ["setcounter", changeCounter((_, given) => given)],
    ["addtocounter", changeCounter((old, given) => old + given)],
    ["stepcounter", (tex) => tex.manuscript.counters.step(tex.plain())],
    ["refstepcounter", (tex) => void stepCounter(tex, tex.plain(), "")],
    ["numberwithin counterwithin", (tex) => numberWithin(tex, tex.plain(), tex.plain())],
    [
      "counterwithout",
      (tex) => {
        numberWithin(tex, tex.plain());
        tex.input.argument();
      },
    ],
    [
      "newcounter",
      (tex) => {
        const name = tex.plain();
        numberWithin(tex, name);
        tex.manuscript.counters.resetWith(name, tex.plain(tex.input.optional() ?? []));
      },
    ],
    ["newtheorem spnewtheorem", newTheorem],
  ],
  commands: [
    [HEADINGS.join(" "), heading],
    ["appendix", appendix],
    ["frontmatter mainmatter backmatter", matter],
    ["footnote footnotemark footnotetext", footnote],
    ["caption captionof subcaption", caption],
    ["subfloat", subfloat],
  ],
  environments: [
    ["figure figure* sidewaysfigure SCfigure", float("figure", "o")],
    ["table table* sidewaystable", float("table", "o")],
    ["wrapfigure", float("figure", "omom")],
    ["wraptable", float("table", "omom")],
    ["@theorem", (tex) => theorem(tex, tex.plain(), tex.input.argument())],
    // Publishers' classes define these.
    [
      "theorem lemma corollary proposition definition example remark exercise conjecture",
      (tex, name) => {
        const isShared = tex.manuscript.classOptions.includes("envcountsame");
        return theorem(tex, isShared ? "theorem" : name, [text(capitalised(name))]);
      },
    ],
    [
      "proof",
      (tex) => {
        const title = tex.html(tex.input.optional() ?? [text("Proof")]);
        return headed(tex, "argument", element("i", `${title}.`));
      },
    ],
    ["abstract", (tex) => headed(tex, "abstract", element("b", "Abstract."))],
  ],
};
