// Formulas. KaTeX sets them, after the author's macros have been expanded here. One that it cannot
// set is left to TeX.
//
// Text inside a formula, such as an antiquotation or an \mbox, is converted like any other. KaTeX
// gets one character in its place, which is replaced in what it returns.
import { memo } from "../../../base/collections.js";
import { escapeHtml } from "../../../base/escape.js";
import { element, textOf } from "../../elements.js";
import { katexHtml } from "../../math.js";
import type { Command, Converter, Environment } from "../converter.js";
import { call, isMacro, macro, splitNodes, toLatex, type Node } from "../nodes.js";
import { parseLatex } from "../parse.js";
import { MATH_ARGUMENTS, MATH_SUBSTITUTES, SET_AS_TEXT } from "./formula-names.js";
import { stepCounter } from "./numbering.js";
import { picture } from "./pictures.js";
import { labelAnchor } from "./references.js";
import type { Definitions } from "./table.js";
import { readColumns, type Column } from "./tables.js";

/** KaTeX refuses the private-use area, so syllables of the Yi script stand in. */
const FIRST_SLOT = 0xa000;
const SLOTS = /[\ua000-\ua48c]/g;

const ONLY_A_SLOT = /^[ {]*\\text\{\ua000[ }]*$/;

/** Where KaTeX's copy for screen readers ends, and what is seen begins. */
const VISIBLE_PART = '<span class="katex-html"';

/** Text that KaTeX can set as it stands, and so knows the size of. */
const PLAIN_TEXT = /^[A-Za-z\d ,.:;()]*$/;

/** KaTeX takes a slot to have no height, and would draw a brace or a bar through its text. */
const STRUT = "\\rule[-.2em]{0em}{.9em}";
const STACKING = /\\(over|under|[dt]?frac|stackrel|wide|sqrt|boxed)/;

/** An environment inside a formula. */
interface Begun {
  name: string;
  /** Of an array: KaTeX has no `@{…}`, so those between its columns go into the cells. */
  columns?: Column[];
  /** The current column, counting from 0. */
  at: number;
}

/** One formula on its way to KaTeX. */
class Formula {
  private readonly slots: string[] = [];
  private anchors = "";
  /** The environments that KaTeX has been given, and whose ends it needs. */
  private readonly begun: Begun[] = [];

  constructor(private readonly tex: Converter) {}

  /** The source for KaTeX of a part of the formula. */
  source(nodes: Node[]): string {
    const { tex } = this;
    return inMode(tex, true, () =>
      tex.within(nodes, () => {
        let source = "";
        for (let node = tex.next(); node; node = tex.next()) source += this.node(node);
        return source;
      }),
    );
  }

  /** `fallback` gives the HTML if KaTeX fails. */
  html(source: string, display: boolean, fallback: () => string): string {
    // Authors centre a table or a picture by displaying it as a formula.
    if (this.slots.length === 1 && ONLY_A_SLOT.test(source)) {
      return (
        this.anchors + (display ? element('div class="center"', this.slots[0]) : this.slots[0])
      );
    }
    const measured = STACKING.test(source) ? source.replace(SLOTS, `$&${STRUT}`) : source;
    const html = typeset(this.tex, measured, display);
    return this.anchors + (html === undefined ? fallback() : this.withSlots(html));
  }

  private withSlots(html: string): string {
    if (this.slots.length === 0) return html;
    const slotOf = (mark: string): string => this.slots[mark.charCodeAt(0) - FIRST_SLOT] ?? "";
    const split = html.indexOf(VISIBLE_PART);
    const spoken = html.slice(0, split).replace(SLOTS, (mark) => escapeHtml(textOf(slotOf(mark))));
    return spoken + html.slice(split).replace(SLOTS, slotOf);
  }

  private slot(html: string): string {
    if (html === "") return "";
    if (PLAIN_TEXT.test(html)) return `{\\text{${html}}}`;
    return `{\\text{${String.fromCharCode(FIRST_SLOT + this.slots.push(html) - 1)}}}`;
  }

  private node(node: Node): string {
    switch (node.kind) {
      case "text":
        return node.text.replace(SLOTS, (syllable) => this.slot(syllable));
      case "macro":
        return this.macro(node.name);
      case "group":
      case "math":
        return `{${this.source(node.body)}}`;
      case "ready":
        // A symbol is better set as one of the formula's own.
        return /^\P{ASCII}$/u.test(node.html) ? node.html : this.slot(node.html);
      case "tab":
        return `&${this.nextSeparator()}`;
      case "dollar":
        return "";
      case "end":
        if (this.begun.at(-1)?.name !== node.name) return "";
        this.begun.pop();
        return boundary("end", node.name);
    }
  }

  private nextSeparator(): string {
    const array = this.begun.at(-1);
    const separator = array?.columns?.at(++array.at)?.separator ?? [];
    return separator.length > 0 ? `{}${this.source(separator)}{}` : "";
  }

  private macro(name: string): string {
    const { tex } = this;
    const array = this.begun.at(-1);
    if (name === "\\" && array) array.at = 0;
    if (name === "begin") return this.begin(tex.plain());
    if (name === "ensuremath" || name === "isamath") return this.argument();
    if (name === "label") {
      this.anchors += labelAnchor(tex, tex.plain());
      return "";
    }

    const isText = SET_AS_TEXT.has(name) || (tex.vocabulary.command(name) && !isKnown(tex, name));
    const substitute = MATH_SUBSTITUTES.get(name);
    if (substitute === undefined && isText)
      return this.slot(inMode(tex, false, () => tex.run(name)));

    // In `\frac\a\b`, the arguments must be taken before they are expanded.
    const args = Array.from({ length: MATH_ARGUMENTS.get(name) ?? 0 }, () => this.argument());
    return (substitute ?? toLatex([macro(name)])) + args.join("");
  }

  private argument(): string {
    return `{${this.source(this.tex.input.argument())}}`;
  }

  private begin(name: string): string {
    const { tex } = this;
    if (tex.meanings.get(name)) {
      tex.input.push([macro(name)]);
      return "";
    }
    if (name === "array") {
      tex.input.optional();
      const columns = readColumns(tex.input.argument());
      this.begun.push({ name, columns, at: 0 });
      const letters = columns.map(
        ({ align, ruleBefore, ruleAfter }) =>
          (ruleBefore ? "|" : "") + align.replace("p", "l") + (ruleAfter ? "|" : ""),
      );
      return `\\begin{array}{${letters.join("")}}`;
    }
    if (INNER_ENVIRONMENTS.has(name) || !tex.vocabulary.environment(name)) {
      if (/ed$/.test(name)) tex.input.enclosed(/^\[(?=[tbc]\])/, "]");
      this.begun.push({ name, at: 0 });
      return boundary("begin", name);
    }
    return this.slot(inMode(tex, false, () => tex.begin(name)));
  }
}

/** Environments inside a formula that KaTeX has under another name. */
const INNER_ENVIRONMENTS = new Map([
  ["split", "aligned"],
  ["multlined", "gathered"],
  ["@group", ""],
]);

function boundary(side: "begin" | "end", name: string): string {
  const known = INNER_ENVIRONMENTS.get(name) ?? name;
  return known && `\\${side}{${known}}`;
}

function inMode(tex: Converter, inFormula: boolean, work: () => string): string {
  const outer = tex.inFormula;
  tex.inFormula = inFormula;
  const result = work();
  tex.inFormula = outer;
  return result;
}

function typeset({ manuscript }: Converter, source: string, display: boolean): string | undefined {
  return memo(manuscript.formulas, `${display} ${source}`, () => katexHtml(source, display));
}

/** Whether KaTeX has a macro that is also one of our commands. */
function isKnown(tex: Converter, name: string): boolean {
  return name === "hline" || name === "\\" || typeset(tex, `\\${name}{x}{x}`, true) !== undefined;
}

export function formulaHtml(tex: Converter, body: Node[], display: boolean): string {
  const formula = new Formula(tex);
  return formula.html(formula.source(body), display, () => {
    const styled = display ? [macro("displaystyle"), ...body] : body;
    const image = picture(tex, [{ kind: "math", display: false, body: styled }], "formula");
    return display ? element('div class="center"', image) : image;
  });
}

/** The \tag for a row of a display, unless it has its own or is to have none. */
function tagFor(tex: Converter, row: Node[], isNumbered: boolean): Node[] {
  const ownTag = row.findIndex((node) => isMacro(node, "tag"));
  if (ownTag >= 0) {
    const content = row.slice(ownTag).find((node) => node.kind === "group");
    tex.target = { number: content ? tex.html([content]) : "", noun: "Equation" };
    return [];
  }
  const isExempt = row.some((node) => isMacro(node, "nonumber") || isMacro(node, "notag"));
  const number = isNumbered && !isExempt ? stepCounter(tex, "equation") : "";
  return number === "" ? [] : call("tag", textOf(number));
}

/** eqnarray has a column for the relation, which align does without. */
function withoutSecondTab(row: Node[]): Node[] {
  const [left, ...others] = splitNodes(row, (node) => node.kind === "tab");
  return others.length === 0 ? row : [...left, { kind: "tab" }, ...others.flat()];
}

/** A display that KaTeX gets as `shape`, with the numbers that we have counted. */
function display(shape: "equation" | "gather" | "align" | "alignat"): Environment {
  return (tex, name) => () => {
    const columns = shape === "alignat" ? tex.input.take("m") : [];
    const content = tex.source();
    const rows =
      shape === "equation" ? [content] : splitNodes(content, (node) => isMacro(node, "\\"));
    if (rows.length > 1 && toLatex(rows[rows.length - 1]).trim() === "") rows.pop();

    const formula = new Formula(tex);
    const before = tex.manuscript.counters.get("equation");
    const sources = rows.map((row, index) => {
      const hasOneNumber = name === "multline" && index < rows.length - 1;
      const tag = tagFor(tex, row, !/\*$|^displaymath$/.test(name) && !hasOneNumber);
      const cells = name.startsWith("eqnarray") ? withoutSecondTab(row) : row;
      return formula.source(cells) + toLatex(tag);
    });

    const body = toLatex(columns) + sources.join("\\\\");
    const source = shape === "equation" ? body : `\\begin{${shape}*}${body}\\end{${shape}*}`;
    const original = [...call("begin", name), ...columns, ...content, ...call("end", name)];
    const counted = [...call("setcounter", "equation", String(before)), ...original];
    return formula.html(source, true, () => picture(tex, counted, "formula", "block"));
  };
}

/** Reads a formula whose delimiters the parser has not paired. None goes past a paragraph. */
function formulaUpTo(tex: Converter, isClosing: (node: Node) => boolean): Node[] {
  const body: Node[] = [];
  inMode(tex, true, () => {
    for (let node = tex.peek(); node && !isMacro(node, "par"); node = tex.peek()) {
      tex.input.next();
      if (isClosing(node)) break;
      body.push(node);
    }
    return "";
  });
  return body;
}

function bracketed(closing: string, isDisplay: boolean): Command {
  return (tex) =>
    formulaHtml(
      tex,
      formulaUpTo(tex, (node) => isMacro(node, closing)),
      isDisplay,
    );
}

const betweenDollars: Command = (tex) => {
  const isDollar = (node?: Node): boolean => node?.kind === "dollar";
  const isDisplay = isDollar(tex.input.peek());
  if (isDisplay) tex.input.next();
  const body = formulaUpTo(tex, isDollar);
  if (isDisplay && isDollar(tex.input.peek())) tex.input.next();
  return formulaHtml(tex, body, isDisplay);
};

/** Premises side by side, above a bar and the conclusion. */
function ruleHtml(tex: Converter, premises: Node[][], conclusion: Node[], name: string): string {
  const row = (formulas: Node[][]): string => {
    const html = formulas.map((each) => element("span", formulaHtml(tex, each, false)));
    return element("span", html.join(""));
  };
  const fraction = element("span", row(premises) + row([conclusion]));
  return element('span class="inference"', fraction + (name && element('span class="sc"', name)));
}

/** The package mathpartir: `\inferrule*[right=Name]{A \\ B}{C}` */
const inferRule: Command = (tex) => {
  const { input } = tex;
  const hasKeys = input.star();
  const options = input.optional() ?? [];
  const named = /\b(?:left|right|lab)\s*=\s*([^,]*)/i.exec(toLatex(options))?.[1] ?? "";
  const name = tex.html(hasKeys ? parseLatex(named) : options);
  const premises = splitNodes(
    input.argument(),
    (node) => isMacro(node, "\\") || isMacro(node, "and"),
  );
  return ruleHtml(tex, premises, input.argument(), name);
};

/** The package proof: `\infer[name]{C}{A & B}`. In mathpartir, it is short for \inferrule. */
const infer: Command = (tex, command) => {
  const { input, manuscript } = tex;
  if (manuscript.packages.has("mathpartir") && !manuscript.packages.has("proof")) {
    return inferRule(tex, command);
  }
  input.match(/^[*=]/);
  const name = input.optional();
  const conclusion = input.argument();
  const premises = splitNodes(input.argument(), (node) => node.kind === "tab");
  return ruleHtml(tex, premises, conclusion, name ? formulaHtml(tex, name, false) : "");
};

/** Formulas that flow like the words of a centred paragraph. */
const mathParagraph: Environment = (tex) => {
  tex.input.optional();
  return () => {
    const separates = (node: Node): boolean =>
      ["and", "\\", "par"].some((each) => isMacro(node, each));
    const formulas = splitNodes(tex.source(), separates).map((each) =>
      formulaHtml(tex, each, false),
    );
    return element('div class="rules"', formulas.join(""));
  };
};

export const FORMULAS: Definitions = {
  commands: [
    ["ensuremath isamath", (tex) => formulaHtml(tex, tex.input.argument(), false)],
    ["(", bracketed(")", false)],
    ["[", bracketed("]", true)],
    ["@dollar", betweenDollars],
    ["inferrule", inferRule],
    ["infer", infer],
  ],
  environments: [
    ["math", (tex) => () => formulaHtml(tex, tex.source(), false)],
    ["equation equation* displaymath", display("equation")],
    ["gather gather* multline multline*", display("gather")],
    ["align align* flalign flalign* eqnarray eqnarray*", display("align")],
    ["alignat alignat*", display("alignat")],
    ["mathpar", mathParagraph],
  ],
};
