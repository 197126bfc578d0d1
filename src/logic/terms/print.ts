// From typed terms to text, by the stages of reading in reverse:
//
//   fold       overloaded constants, and then abbreviations                  infer/, transform/
//   write      a syntax tree, with `case` and the notation of HOL's ML       write/, hol/
//   translate  by the rules of `translations`                                syntax/
//   lay out    by the notation of the place and of the print modes           write/
import { enabled, option, type Options } from "../../session/options.js";
import type { Context } from "./context.js";
import type { Doubt, Doubted } from "./doubt.js";
import { hideVariants } from "./infer/overloading.js";
import { block, flatten, type Doc } from "./pretty.js";
import { syntaxNode, type Ast } from "./syntax/ast.js";
import { rewrite } from "./syntax/rules.js";
import { isRead, termType, type Term } from "./term.js";
import { Folder } from "./transform/abbreviations.js";
import type { Type } from "./type.js";
import { Layout } from "./write/layout.js";
import { Writer } from "./write/writer.js";

/** The last release in which symbols were a print mode, which documents switched on. */
const SYMBOL_MODES_UNTIL = 2018;

/** The print modes in force, the one that wins first. */
function printModes(context: Context, options: Options): string[] {
  const chosen = [option(options, "thy_output_modes"), option(options, "print_mode")];
  const isOld = (context.scope.place.theory.year ?? 0) <= SYMBOL_MODES_UNTIL;
  return [
    ...chosen.flatMap((modes) => modes.split(",")).filter((mode) => mode !== ""),
    "latex",
    ...(isOld ? ["xsymbols", "symbols"] : []),
  ];
}

export interface PrintStyle {
  /** As `term::type`. */
  withType?: boolean;
  /** What stands below this priority gets parentheses. */
  priority?: number;
}

class Printer {
  readonly writer: Writer;
  readonly modes: string[];

  constructor(
    private readonly context: Context,
    private readonly options: Options,
  ) {
    this.modes = printModes(context, options);
    this.writer = new Writer(context, options, this.modes);
  }

  print(written: Ast, priority = 0): Doubted<Doc> {
    const { value: tree, doubts } = rewrite(this.context, "print", written);
    const layout = new Layout(this.context, this.options, this.modes);
    const value = block(0, ...layout.docs(tree, priority));
    return { value, doubts: [...this.writer.doubts, ...doubts, ...layout.doubts] };
  }
}

const UNREAD: Doubt = { cause: "no parse", message: "part of it could not be read" };

/** The text of a term, with those of its doubts that bear on that text. */
export function printTerm(
  context: Context,
  options: Options,
  { value: term, doubts }: Doubted<Term>,
  style: PrintStyle = {},
): Doubted<Doc> {
  const printer = new Printer(context, options);
  const { writer } = printer;
  const folder = new Folder(context, printer.modes);
  const overloaded = enabled(options, "show_variants") ? term : hideVariants(context, term);
  const tree = writer.whole(
    enabled(options, "show_abbrevs") ? folder.fold(overloaded) : overloaded,
  );
  const shown = style.withType ? syntaxNode("_constrain", tree, writer.type(termType(term))) : tree;
  const printed = printer.print(shown, style.priority);

  const typesMattered = folder.typesMattered || writer.typesMattered;
  const inherited = doubts.filter(({ cause }) => typesMattered || cause !== "unknown type");
  const all = [...inherited, ...printed.doubts];
  return { value: printed.value, doubts: all.length > 0 || isRead(term) ? all : [UNREAD] };
}

export function printType(
  context: Context,
  options: Options,
  { value: type, doubts }: Doubted<Type>,
  style: PrintStyle = {},
): Doubted<Doc> {
  const printer = new Printer(context, options);
  const printed = printer.print(printer.writer.type(type), style.priority);
  return { value: printed.value, doubts: [...doubts, ...printed.doubts] };
}

/** A type on one line, for a message. */
export function spellType(context: Context, type: Type): string {
  const runs = flatten(printType(context, {}, { value: type, doubts: [] }).value);
  return runs.map(({ text, role }) => (role === "latex" ? "" : text)).join("");
}
