// The antiquotations that print terms, types and facts. Each gives text with its doubts, or throws
// `Unresolved` where it has no text to give.
import { contextOf } from "../logic/context/context.js";
import { printGoals } from "../logic/facts/goals.js";
import { theoremsOf } from "../logic/facts/theorems.js";
import { readReferences } from "../logic/index/clauses.js";
import type { Context } from "../logic/terms/context.js";
import { inherited, together, type Doubt, type Doubted } from "../logic/terms/doubt.js";
import * as entities from "../logic/terms/entities.js";
import { block, flatten, layOut, type Doc, type Run } from "../logic/terms/pretty.js";
import { printTerm, printType } from "../logic/terms/print.js";
import { readTerm, readType } from "../logic/terms/read.js";
import { applyStyle, type Style } from "../logic/terms/styles.js";
import { isRead, termType, type Term } from "../logic/terms/term.js";
import { PROP, isAnyType, type Type } from "../logic/terms/type.js";
import { Unresolved, withinLimits } from "../logic/terms/unresolved.js";
import { asWritten } from "../logic/terms/write/layout.js";
import { enabled, option, type Options } from "../session/options.js";
import { CLOSE, OPEN } from "../syntax/symbols.js";
import { contentOf, type Text, type Token } from "../syntax/token.js";
import { argument, isDisplay, type Antiquotation, type Use } from "./antiquotation.js";
import type { Inline } from "./model.js";

/** A use with the logic of its place. Its options include those that the theory has declared. */
interface LogicUse extends Use {
  context: Context;
}

/** What an antiquotation prints. A fact may have several statements, and all else has one. */
type Printed = Doubted<Doc> | Doubted<Doc>[];

function quoted(options: Options, doc: Doc): Doc {
  const between = (open: string, close: string): Doc =>
    block(1, { text: open }, doc, { text: close });
  if (enabled(options, "thy_output_quotes")) return between('"', '"');
  return enabled(options, "thy_output_cartouche") ? between(OPEN, CLOSE) : doc;
}

function runsOf(use: Use, doc: Doc): Run[] {
  const { options } = use;
  if (!isDisplay(use) && !enabled(options, "thy_output_break")) return flatten(doc);
  const indent = isDisplay(use) ? Number(option(options, "thy_output_indent")) : 0;
  const margin = Number(option(options, "thy_output_margin"));
  return layOut(block(0, { text: " ".repeat(indent) }, doc), margin);
}

function present(use: Use, { value: docs, doubts }: Doubted<Doc[]>): Inline[] {
  const separator: Run = { text: "", role: "separator" };
  const parts = docs
    .flatMap((doc) => [separator, ...runsOf(use, quoted(use.options, doc))])
    .slice(1);
  return [{ kind: "formal", parts, display: isDisplay(use), ...(doubts.length > 0 && { doubts }) }];
}

/** The arguments themselves, as the option `source` prints them. */
function source(use: Use): Doc {
  const keepsCartouches = enabled(use.options, "thy_output_source_cartouche");
  const spelt = (token: Token): string =>
    token.kind === "cartouche" && !keepsCartouches ? contentOf(token) : token.text;
  const text = use.args.until("by").tokens.map(spelt).join(" ");
  return isDisplay(use) ? { text } : asWritten(text);
}

function logical(
  names: string,
  basis: Antiquotation["basis"],
  print: (use: LogicUse) => Printed,
): Antiquotation {
  return {
    names: names.split(" "),
    basis,
    evaluate(use) {
      if (enabled(use.options, "thy_output_source"))
        return present(use, { value: [source(use)], doubts: [] });
      const logicUse = { ...use, options: use.logicOptions(), context: contextOf(use.scope()) };
      return withinLimits(() => present(logicUse, together([print(logicUse)].flat())));
    },
  };
}

/** Gives doubts their places in the theory, where they had them in `text`. */
function placed<T>({ value, doubts }: Doubted<T>, { start }: Text): Doubted<T> {
  const place = ({ range, ...doubt }: Doubt): Doubt =>
    range ? { ...doubt, range: { from: start + range.from, to: start + range.to } } : doubt;
  return { value, doubts: doubts.map(place) };
}

/** styles = ("(" (NAME ARGUMENT*) separated by "," ")")? */
function readStyles({ args }: Use): Style[] {
  const inner = args.group("(");
  const styles = inner?.separated(",", () => inner.until(",").tokens.map(contentOf)) ?? [];
  return styles.map(([name = "", ...rest]) => ({ name, args: rest }));
}

/** Before 2009, `thm_style` and `term_style` took one style, without brackets. */
function readOldStyle({ args }: Use): Style[] {
  return [{ name: args.value() ?? "", args: [] }];
}

function styled({ value, doubts }: Doubted<Term>, styles: Style[]): Doubted<Term> {
  return { value: styles.reduce(applyStyle, value), doubts };
}

function theorems(use: LogicUse, styles: Style[]): Printed {
  const references = readReferences(use.args);
  if (references.length === 0 || !use.args.done)
    throw new Unresolved("arguments", "it takes the names of facts");
  return references
    .flatMap((reference) => theoremsOf(reference, use.context))
    .map(({ value, doubts }) => styled({ value, doubts: inherited(doubts) }, styles))
    .map((theorem) => printTerm(use.context, use.options, theorem));
}

/** The last argument but for the proof that follows it in `lemma`. */
function termText(use: Use): Text {
  return argument({ ...use, args: use.args.until("by") });
}

function readStyled(
  { context }: LogicUse,
  text: Text,
  styles: Style[],
  type?: Type,
): Doubted<Term> {
  return styled(placed(readTerm(context, text.text, { type }), text), styles);
}

/** A term that is too much work goes out as written, like one that does not parse. */
function term(use: LogicUse, styles: Style[], type?: Type): Printed {
  const text = termText(use);
  try {
    return withinLimits(() => {
      const { context, options } = use;
      const isPlain = styles.length === 0 && type === undefined;
      const bare = isPlain ? entities.printBareConstant(context, options, text.text) : undefined;
      return bare ?? printTerm(context, options, readStyled(use, text, styles, type));
    });
  } catch (error) {
    if (!(error instanceof Unresolved) || error.cause !== "limit" || styles.length > 0) throw error;
    return { value: asWritten(text.text), doubts: [{ cause: "limit", message: error.message }] };
  }
}

/** A term whose type is to be printed. There is no way to print that as written. */
function typedArgument(use: LogicUse): Doubted<Term> {
  const styles = readStyles(use);
  const read = readStyled(use, termText(use), styles);
  const unknown = read.doubts.find(({ cause }) => cause === "unknown type");
  if (isRead(read.value) && !unknown) return read;
  throw new Unresolved(
    "type",
    `its type cannot be told, for ${(unknown ?? read.doubts[0]).message}`,
  );
}

function typeOfTerm(use: LogicUse): Printed {
  const { value, doubts } = typedArgument(use);
  return printType(use.context, use.options, { value: termType(value), doubts });
}

function type(use: LogicUse): Printed {
  const text = argument(use);
  const read = placed(readType(use.context, text.text, { keepSynonyms: true }), text);
  if (isAnyType(read.value)) return { value: asWritten(text.text), doubts: read.doubts };
  return printType(use.context, use.options, read);
}

/** An antiquotation whose argument names a declaration. */
function naming(
  print: (context: Context, options: Options, written: string) => Doubted<Doc>,
): (use: LogicUse) => Printed {
  return (use) => {
    const text = argument(use);
    return placed(print(use.context, use.options, text.text), text);
  };
}

function proverOnly(names: string, basis: Antiquotation["basis"], cause: string): Antiquotation {
  return logical(names, basis, () => {
    throw new Unresolved(cause, "only the prover can compute it");
  });
}

export const LOGIC_ANTIQUOTATIONS: Antiquotation[] = [
  logical("thm", "facts", (use) => theorems(use, readStyles(use))),
  logical("thm_style", "facts", (use) => theorems(use, readOldStyle(use))),
  logical("term", "notation", (use) => term(use, readStyles(use))),
  logical("term_style", "notation", (use) => term(use, readOldStyle(use))),
  logical("prop lemma", "notation", (use) => term(use, readStyles(use), PROP)),
  logical("typ", "notation", type),
  logical("typeof", "constants", typeOfTerm),
  logical("term_type", "constants", (use) =>
    printTerm(use.context, use.options, typedArgument(use), { withType: true }),
  ),
  logical("const", "notation", naming(entities.printConstant)),
  logical("type", "notation", naming(entities.printTypeName)),
  logical("class", "notation", naming(entities.printClass)),
  logical("locale", "notation", naming(entities.printLocale)),
  logical("const_typ", "constants", naming(entities.printSignature)),
  logical("abbrev", "constants", naming(entities.printAbbreviation)),
  logical("datatype", "constants", naming(entities.printDatatype)),
  logical("codatatype", "constants", naming(entities.printCodatatype)),
  logical("subgoals", "proof", (use) => printGoals(use.context, use.options, false)),
  logical("goals", "proof", (use) => printGoals(use.context, use.options, true)),
  proverOnly("value code_stmts code_thms", "computed", "evaluation"),
  proverOnly("prf full_prf", "facts", "proof term"),
];
