// Conditionals. One that asks about the page, the engine or anything else we lack counts as false.
import type { Converter, Primitive } from "../converter.js";
import { constant, type Meaning } from "../macros.js";
import { call, isMacro, macro, text, toLatex, type Node } from "../nodes.js";
import { define, isDefined, meaningOf } from "./defining.js";
import { readNumber, skipDimension } from "./dimensions.js";
import { byName, mapRows, type Definitions, type Rows } from "./table.js";

/** Takes what it compares from the input. */
type Test = (tex: Converter) => boolean;

function sameMeaning(tex: Converter): boolean {
  const [first, second] = [tex.input.token(), tex.input.token()].map((token) => {
    const meaning: Meaning = token ? meaningOf(tex, token) : constant([]);
    if (meaning.kind === "macro") return toLatex(meaning.body);
    if (meaning.name === "empty" || meaning.name === "@empty") return "";
    return isDefined(tex, meaning.name) ? `\\${meaning.name}` : undefined;
  });
  return first === second;
}

function sameCharacter(tex: Converter): boolean {
  const read = (): string => {
    tex.peek();
    const token = tex.input.token();
    return token?.kind === "text" ? token.text : "";
  };
  return read() === read();
}

function compareNumbers(tex: Converter): boolean {
  const left = readNumber(tex);
  const relation = tex.input.match(/^ *[<=>]/)?.trim();
  const right = readNumber(tex);
  if (relation === "=") return left === right;
  return relation === "<" ? left < right : left > right;
}

function compareDimensions(tex: Converter): boolean {
  skipDimension(tex);
  tex.input.match(/^ *[<=>]/);
  skipDimension(tex);
  return false;
}

function nextIsDefined(tex: Converter): boolean {
  const [token] = tex.input.argument();
  return token?.kind === "macro" && isDefined(tex, token.name);
}

/** TeX's own, which end with \fi. */
const BRANCHING: Rows<Test> = [
  ["iftrue ifpdf ifpdftex ifPDFTeX ifhmode", () => true],
  ["iffalse ifvmode ifinner ifluatex ifLuaTeX ifxetex ifXeTeX ifisamarkup", () => false],
  ["ifmmode", (tex) => tex.inFormula],
  ["ifx", sameMeaning],
  ["if ifcat", sameCharacter],
  ["ifnum", compareNumbers],
  ["ifdim", compareDimensions],
  ["ifodd", (tex) => readNumber(tex) % 2 === 1],
  ["ifdefined", nextIsDefined],
  ["ifcsname", (tex) => isDefined(tex, tex.plain(tex.input.upTo(macro("endcsname"))))],
];
const BRANCHING_TESTS = byName(BRANCHING);

function opensConditional(tex: Converter, node: Node): boolean {
  if (node.kind !== "macro") return false;
  const meaning = meaningOf(tex, node);
  return (
    meaning.kind === "alias" && (BRANCHING_TESTS.has(meaning.name) || meaning.name === "ifcase")
  );
}

/** Passes over a branch, and returns the name of the macro that ends it. */
function skipBranch(tex: Converter, ...ends: string[]): string {
  let depth = 0;
  for (let node = tex.input.next(); node; node = tex.input.next()) {
    if (node.kind !== "macro") continue;
    if (depth === 0 && (node.name === "fi" || ends.includes(node.name))) return node.name;
    if (opensConditional(tex, node)) depth++;
    if (node.name === "fi") depth--;
  }
  return "fi";
}

function branching(test: Test): Primitive {
  return (tex) => {
    if (!test(tex)) skipBranch(tex, "else");
  };
}

const ifCase: Primitive = (tex) => {
  let left = readNumber(tex);
  while (left !== 0 && skipBranch(tex, "or", "else") === "or") left--;
};

function isSet(tex: Converter, flag: string): boolean {
  const meaning = tex.meanings.get(`if${flag}`);
  return meaning?.kind === "alias" && meaning.name === "iftrue";
}

function setFlag(tex: Converter, flag: string, value: boolean): void {
  define(tex, `if${flag}`, { kind: "alias", name: `if${value}` }, true);
}

/** `\newif\ifdraft` also defines \drafttrue and \draftfalse. */
function declareFlag(tex: Converter, flag: string): void {
  setFlag(tex, flag, false);
  for (const value of ["true", "false"]) {
    define(tex, flag + value, constant(call("setboolean", flag, value)), true);
  }
}

/** The first argument of \ifthenelse. */
function condition(tex: Converter): boolean {
  tex.input.skipBlanks();
  if (tex.input.accept("not") || tex.input.accept("NOT")) return !condition(tex);
  if (tex.input.accept("equal")) return sameArguments(tex);
  if (tex.input.accept("isempty")) return isBlank(tex);
  if (tex.input.accept("boolean")) return isSet(tex, tex.plain());
  if (tex.input.accept("isundefined")) return !nextIsDefined(tex);
  return compareNumbers(tex);
}

function holds(tex: Converter): boolean {
  return tex.within(tex.input.argument(), () => String(condition(tex))) === "true";
}

function sameArguments(tex: Converter): boolean {
  const [first, second] = [tex.input.argument(), tex.input.argument()];
  const isEmpty = (nodes: Node[]): boolean => nodes.length === 0;
  // `plain` drops our own macros, which would make \alpha equal to nothing.
  const showsSomething = (nodes: Node[]): boolean =>
    nodes.some((node) => node.kind !== "macro" || !tex.meanings.get(node.name));
  if (isEmpty(first) !== isEmpty(second) && showsSomething([...first, ...second])) return false;
  return tex.plain(first) === tex.plain(second);
}

function isBlank({ input }: Converter): boolean {
  return toLatex(input.argument()).trim() === "";
}

/** Those of LaTeX's packages, whose two branches are arguments. */
const CHOOSING: Rows<Test> = [
  ["ifthenelse", holds],
  ["ifstrequal", sameArguments],
  ["ifstrempty ifblank ifempty", isBlank],
  ["ifdef", nextIsDefined],
  ["ifcsdef", (tex) => isDefined(tex, tex.plain())],
  ["@ifundefined ifcsundef", (tex) => !isDefined(tex, tex.plain())],
  ["iftoggle ifbool", (tex) => isSet(tex, tex.plain())],
  ["IfFileExists", (tex) => tex.manuscript.files.has(tex.plain())],
  ["@ifpackageloaded", (tex) => tex.manuscript.packages.has(tex.plain())],
  ["IfBooleanTF", ({ input }) => isMacro(input.argument()[0], "BooleanTrue")],
  ["IfNoValueTF", ({ input }) => isMacro(input.argument()[0], "NoValue")],
  ["IfValueTF", ({ input }) => !isMacro(input.argument()[0], "NoValue")],
  ["@firstoftwo texorpdfstring", () => true],
  ["@secondoftwo", () => false],
];

function choosing(test: Test): Primitive {
  return (tex) => {
    const isFirst = test(tex);
    const [first, second] = [tex.input.argument(), tex.input.argument()];
    return isFirst ? first : second;
  };
}

/** `\@ifnextchar X{yes}{no}` looks at what follows its arguments. */
const ifNextCharacter: Primitive = ({ input }) => {
  const [wanted, yes, no] = [input.argument(), input.argument(), input.argument()];
  input.skipBlanks();
  const next = input.peek();
  const isWanted = isMacro(wanted[0], "bgroup")
    ? next?.kind === "group"
    : next !== undefined && toLatex([next]).startsWith(toLatex(wanted));
  return isWanted ? yes : no;
};

const ifStar: Primitive = ({ input }) => {
  const [yes, no] = [input.argument(), input.argument()];
  return input.star() ? yes : no;
};

export const CONDITIONALS: Definitions = {
  primitives: [
    ...mapRows(BRANCHING, branching),
    ...mapRows(CHOOSING, choosing),
    ["ifcase", ifCase],
    // The branch before it has been taken.
    ["else or", (tex) => void skipBranch(tex)],
    ["fi", () => []],
    ["@ifnextchar", ifNextCharacter],
    ["@ifstar", ifStar],
    ["IfValueT", ({ input }) => [...call("IfValueTF", input.argument(), input.argument(), [])]],
    ["newif", (tex) => declareFlag(tex, toLatex(tex.input.argument()).trim().slice("\\if".length))],
    ["newboolean newtoggle newbool", (tex) => declareFlag(tex, tex.plain())],
    ["setboolean settoggle setbool", (tex) => setFlag(tex, tex.plain(), tex.plain() === "true")],
    ["toggletrue booltrue", (tex) => setFlag(tex, tex.plain(), true)],
    ["togglefalse boolfalse", (tex) => setFlag(tex, tex.plain(), false)],
    [
      "xspace",
      ({ input }) => {
        const next = input.peek();
        const isPunctuation = next?.kind === "text" && /^[ ,.'/?;:!~)-]/.test(next.text);
        return isPunctuation || isMacro(next, "footnote") ? [] : [text(" ")];
      },
    ],
  ],
};
