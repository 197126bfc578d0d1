// All the LaTeX that we know, and what becomes of a macro that we do not.
import { katexHtml } from "../math.js";
import { CONDITIONALS } from "./commands/conditionals.js";
import { DEFINING } from "./commands/defining.js";
import { FILES } from "./commands/files.js";
import { FORMULAS, formulaHtml } from "./commands/formulas.js";
import { LAYOUT, assignment } from "./commands/layout.js";
import { LISTS } from "./commands/lists.js";
import { NUMBERING } from "./commands/numbering.js";
import { PICTURES, picture } from "./commands/pictures.js";
import { REFERENCES } from "./commands/references.js";
import { byName } from "./commands/table.js";
import { TABLES } from "./commands/tables.js";
import { TEXT, isabelleCharacter } from "./commands/text.js";
import { TITLE } from "./commands/title.js";
import type { Command, Vocabulary } from "./converter.js";
import { call, macro, text, toLatex, type Node } from "./nodes.js";

const ALL = [
  ...[DEFINING, CONDITIONALS, FILES, LAYOUT, TEXT, TITLE, NUMBERING],
  ...[REFERENCES, LISTS, TABLES, PICTURES, FORMULAS],
];

const ENVIRONMENTS = byName(ALL.flatMap(({ environments = [] }) => environments));
const COMMANDS = byName(ALL.flatMap(({ commands = [] }) => commands)).set(" ", () => " ");

const PRIMITIVES = byName(ALL.flatMap(({ primitives = [] }) => primitives));

// An environment may be used as a pair of macros, as in the definition of another.
for (const name of ENVIRONMENTS.keys()) {
  PRIMITIVES.set(name, () => call("begin", name));
  PRIMITIVES.set(`end${name}`, () => [{ kind: "end", name }]);
}

/** As in `\foo=3` or `\foo 2pt`. */
const ASSIGNED_VALUE = /^ *(= *[-\d.]|-?[\d.]+(pt|em|ex|cm|mm)\b)/;

/** An argument with a word in it, and without the signs of a list of settings. */
function isProse(argument: Node): boolean {
  const latex = toLatex([argument]);
  return !/=|^\{[-\d.]+ ?(pt|em|ex|cm|mm|in)\}$/.test(latex) && latex !== "{}";
}

/**
 * Most unknown macros with one argument set it in some style, so that is shown as text. Any other
 * is left to TeX, with its arguments.
 */
const unknown: Command = (tex, name) => {
  const { input, manuscript } = tex;
  const next = input.peek();
  if (next?.kind === "text" && ASSIGNED_VALUE.test(next.text)) return assignment(tex, name);

  const options = input.enclosed(/^\[/, "]");
  const args: Node[] = [];
  while (input.peek()?.kind === "group") args.push(...input.take("m"));
  // An @ marks what is internal to a package, and a blank what is internal to us.
  if (manuscript.inPreamble || /[@ ]/.test(name)) return "";
  if (args.length === 1 && isProse(args[0])) return tex.html(args);

  // A symbol may stand in a macro that is meant for formulas.
  const isSymbol = args.length === 0 && !options && katexHtml(`\\${name}`, false) !== undefined;
  if (isSymbol) return formulaHtml(tex, [macro(name)], false);
  const optional = options ? [text("["), ...options, text("]")] : [];
  return picture(tex, [macro(name), ...optional, ...args], "text");
};

export const VOCABULARY: Vocabulary = {
  primitive: (name) => PRIMITIVES.get(name),
  command: (name) => COMMANDS.get(name) ?? isabelleCharacter(name),
  environment: (name) => ENVIRONMENTS.get(name),
  unknown,
  formula: formulaHtml,
};
