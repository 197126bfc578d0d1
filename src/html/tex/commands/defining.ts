// The commands that define macros and environments.
import type { Converter, Primitive } from "../converter.js";
import { Input } from "../input.js";
import { constant, type Macro, type Meaning, type Parameter } from "../macros.js";
import { call, isMacro, macro, text, toLatex, type Node } from "../nodes.js";
import { words, type Definitions } from "./table.js";

/** Authors redefine these to change their look on paper, in terms that mean nothing here. */
const STRUCTURAL = new Set(
  words(`part chapter section subsection subsubsection paragraph subparagraph appendix maketitle
    title author tableofcontents item caption footnote label ref autoref cite bibitem bibliography
    url href emph par input include includegraphics begin end \\ [ ] ( ) _ - isa isatt isanewline
    isakeyword isacommand isastyle isastyleminor isastyletext isastyletxt isamarkupcmt isadigit
    normalsize small footnotesize`),
);

/** Where the name of a macro stands: `\name` or `{\name}`. */
function readName({ input }: Converter): string | undefined {
  const name = input.argument().find((node) => node.kind !== "text");
  return name?.kind === "macro" ? name.name : undefined;
}

/** After the preamble, a definition must be made again for each picture that TeX sets. */
export function remember({ manuscript }: Converter, key: string, source: () => string): void {
  if (!manuscript.inPreamble) manuscript.setup.set(key, source());
}

export function define(tex: Converter, name: string, meaning: Meaning, isGlobal = false): void {
  if (STRUCTURAL.has(name)) return;
  if (isGlobal) tex.meanings.setGlobally(name, meaning);
  else tex.meanings.set(name, meaning);
}

export function isDefined(tex: Converter, name: string): boolean {
  const meaning = tex.meanings.get(name);
  if (meaning) return meaning.kind === "macro" || meaning.name !== "undefined";
  return (tex.vocabulary.command(name) ?? tex.vocabulary.primitive(name)) !== undefined;
}

/** Reads `[count][default]{body}`. */
function readLatexMacro({ input }: Converter): Macro {
  const count = Math.min(9, Number(toLatex(input.optional() ?? [])) || 0);
  const fallback = input.optional();
  const parameters = Array.from({ length: count }, (_, index): Parameter => {
    return index === 0 && fallback ? { kind: "optional", fallback } : { kind: "mandatory" };
  });
  return { kind: "macro", parameters, body: input.argument() };
}

/** The inverse of `readLatexMacro`. */
function latexMacroSource({ parameters, body }: Macro): string {
  const [first] = parameters;
  const fallback = first?.kind === "optional" ? `[${toLatex(first.fallback)}]` : "";
  return `[${parameters.length}]${fallback}{${toLatex(body)}}`;
}

function forget(name: string): string {
  return `\\expandafter\\let\\csname ${name}\\endcsname\\relax`;
}

const newCommand: Primitive = (tex, command) => {
  tex.input.star();
  const name = readName(tex);
  const meaning = readLatexMacro(tex);
  if (name === undefined || (command === "providecommand" && isDefined(tex, name))) return;
  define(tex, name, meaning);
  remember(tex, name, () => `${forget(name)}\\newcommand\\${name}${latexMacroSource(meaning)}`);
};

function defineEnvironment(tex: Converter, name: string, opening: Macro, closing: Node[]): void {
  define(tex, name, opening);
  define(tex, `end${name}`, constant(closing));
}

const newEnvironment: Primitive = (tex, command) => {
  tex.input.star();
  const name = tex.plain();
  const opening = readLatexMacro(tex);
  const closing = tex.input.argument();
  const restylesOurs = command === "renewenvironment" && tex.vocabulary.environment(name);
  if (restylesOurs || name.startsWith("isamarkupt")) return;

  defineEnvironment(tex, name, opening, closing);
  remember(tex, name, () => {
    const definition = `${latexMacroSource(opening)}{${toLatex(closing)}}`;
    return `${forget(name)}${forget(`end${name}`)}\\newenvironment{${name}}${definition}`;
  });
};

/** Of xparse's kinds of argument, those that are written `m`, `o`, `O{default}` and `s`. */
function readDocumentMacro({ input }: Converter): Macro {
  const specification = new Input(input.argument());
  const parameters: Parameter[] = [];
  for (let token = specification.token(); token; token = specification.token()) {
    const letter = toLatex([token]);
    if (letter === "m") parameters.push({ kind: "mandatory" });
    if (letter === "s") parameters.push({ kind: "star" });
    if (letter === "o") parameters.push({ kind: "optional", fallback: [macro("NoValue")] });
    if (letter === "O") parameters.push({ kind: "optional", fallback: specification.argument() });
  }
  return { kind: "macro", parameters, body: input.argument() };
}

/** TeX's own form: `(#1,#2)` gives the prefix "(" and the delimiters "," and ")". */
function readParameterText(nodes: Node[]): Pick<Macro, "parameters" | "prefix"> {
  const input = new Input(nodes);
  const delimiter = (): Node | undefined => {
    const characters = input.match(/^[^#]+/);
    if (characters !== undefined) return text(characters);
    return input.peek()?.kind === "macro" ? input.next() : undefined;
  };

  const prefix = delimiter();
  const parameters: Parameter[] = [];
  while (input.match(/^#\d/)) {
    const end = delimiter();
    parameters.push(end ? { kind: "delimited", delimiter: end } : { kind: "mandatory" });
  }
  return { prefix, parameters };
}

/** For \edef: the author's macros are expanded now, and ours stay. */
function expandAll(tex: Converter, nodes: Node[]): Node[] {
  const expanded: Node[] = [];
  tex.within(nodes, () => {
    for (let node = tex.next(); node; node = tex.next()) {
      expanded.push("body" in node ? { ...node, body: expandAll(tex, node.body) } : node);
    }
    return "";
  });
  return expanded;
}

const def: Primitive = (tex, command) => {
  const name = readName(tex);
  const parameterText = tex.input.beforeGroup();
  const written = tex.input.argument();
  if (name === undefined) return;

  const body = /^[ex]/.test(command) ? expandAll(tex, written) : written;
  const meaning: Macro = { kind: "macro", ...readParameterText(parameterText), body };
  define(tex, name, meaning, /^[gx]/.test(command));
  remember(tex, name, () => `\\def${toLatex([macro(name), ...parameterText])}{${toLatex(body)}}`);
};

export function meaningOf(tex: Converter, token: Node): Meaning {
  if (token.kind !== "macro") return constant([token]);
  return tex.meanings.get(token.name) ?? { kind: "alias", name: token.name };
}

const assign: Primitive = (tex) => {
  const name = readName(tex);
  tex.input.match(/^ *= ?/);
  const token = tex.input.token();
  if (name === undefined || !token) return;
  define(tex, name, meaningOf(tex, token));
  remember(tex, name, () => `\\let${toLatex([macro(name), token])}`);
};

const declareOperator: Primitive = (tex) => {
  const star = tex.input.take("s");
  const name = readName(tex);
  const body = [macro("operatorname"), ...star, ...tex.input.take("m")];
  if (name !== undefined) define(tex, name, constant(body));
};

const declareDelimiters: Primitive = (tex) => {
  const name = readName(tex);
  const [left, right] = [tex.input.argument(), tex.input.argument()];
  const parameters: Parameter[] = [
    { kind: "star" },
    { kind: "optional", fallback: [] },
    { kind: "mandatory" },
  ];
  const body = [macro("left"), ...left, text(" #3"), macro("right"), ...right];
  if (name !== undefined) define(tex, name, { kind: "macro", parameters, body });
};

/** A command whose first argument names a macro, which is to act like our `model`. */
function declaring(model: string, signature = ""): Primitive {
  return (tex, command) => {
    const name = readName(tex);
    const rest = tex.input.take(signature);
    if (name === undefined) return;
    define(tex, name, { kind: "alias", name: model }, true);
    remember(tex, name, () => forget(name) + toLatex([macro(command), macro(name), ...rest]));
  };
}

/** A command whose first argument names an environment, which is to act like our `model`. */
function declaringEnvironment(model: (tex: Converter) => string, signature: string): Primitive {
  return (tex) => {
    tex.input.take("o");
    const name = tex.plain();
    const ours = model(tex);
    tex.input.take(signature);
    defineEnvironment(tex, name, constant(call("begin", ours)), call("end", ours));
  };
}

export const DEFINING: Definitions = {
  primitives: [
    ["newcommand renewcommand providecommand DeclareRobustCommand newrobustcmd", newCommand],
    ["newenvironment renewenvironment", newEnvironment],
    ["def gdef edef xdef", def],
    ["let", assign],
    [
      "NewDocumentCommand RenewDocumentCommand DeclareDocumentCommand ProvideDocumentCommand",
      (tex) => define(tex, readName(tex) ?? "", readDocumentMacro(tex)),
    ],
    [
      "NewDocumentEnvironment DeclareDocumentEnvironment",
      (tex) => defineEnvironment(tex, tex.plain(), readDocumentMacro(tex), tex.input.argument()),
    ],
    ["DeclareMathOperator", declareOperator],
    ["DeclarePairedDelimiter", declareDelimiters],
    ["DeclareMathAlphabet", declaring("mathit", "mmmm")],
    ["DeclareTextFontCommand", declaring("textnormal", "m")],
    ["DeclareUrlCommand", declaring("path", "m")],
    ["newlength newdimen newskip newcount newtoks", declaring("@register")],
    ["newbox newsavebox", declaring("relax")],
    ["newlist", declaringEnvironment((tex) => tex.plain(), "m")],
    ["lstnewenvironment", declaringEnvironment(() => "@alltt", "oomm")],
    ["DefineVerbatimEnvironment", declaringEnvironment(() => "@alltt", "mm")],
    ["excludecomment", declaringEnvironment(() => "@comment", "")],

    // The order of expansion.
    ["csname", (tex) => [macro(tex.plain(tex.input.upTo(macro("endcsname"))))]],
    ["@nameuse", (tex) => [macro(tex.plain())]],
    ["@namedef", (tex) => [macro("def"), macro(tex.plain())]],
    [
      "expandafter",
      (tex) => {
        const first = tex.input.token();
        if (!isMacro(tex.input.peek(), "expandafter")) tex.expandOnce();
        return first ? [first] : [];
      },
    ],
    ["global", (tex) => (tex.input.accept("def") ? [macro("gdef")] : [])],
    ["long outer protect protected noexpand immediate makeatletter makeatother", () => []],
    ["@firstofone unexpanded AtBeginDocument", ({ input }) => input.argument()],
    ["@gobble", ({ input }) => void input.argument()],
  ],
};
