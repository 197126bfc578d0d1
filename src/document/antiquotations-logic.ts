// The antiquotations that print terms, types and facts.
import { readReferences } from "../logic/index/clauses.js";
import type { ConstantDeclaration, TypeDeclaration } from "../logic/index/declarations.js";
import { consistent, theoremsOf } from "../logic/facts/facts.js";
import { block, flatten, layOut, type Doc, type Run } from "../logic/terms/pretty.js";
import { Printer, asWritten } from "../logic/terms/printer.js";
import { abbreviationSides, asFunction, readTerm } from "../logic/terms/reader.js";
import type { Scope } from "../logic/names/scope.js";
import type { Entry } from "../logic/names/signature.js";
import { applyStyle } from "../logic/facts/statements.js";
import { builtIn, constantAtom, typeAtom } from "../logic/terms/sugar.js";
import {
  apply,
  argsOf,
  headOf,
  isParsed,
  reduce,
  withoutTypes,
  type Atom,
  type Tree,
} from "../logic/terms/tree.js";
import { Typing, expandType, nameUnknowns, readType } from "../logic/terms/typing.js";
import { Unresolved, withinLimits } from "../logic/terms/unresolved.js";
import { enabled, option } from "../session/options.js";
import { CLOSE, OPEN } from "../syntax/symbols.js";
import { contentOf, type Token } from "../syntax/token.js";
import { argument, isDisplay, type Antiquotation, type Use } from "./antiquotation.js";
import type { Inline } from "./model.js";

interface Logic {
  use: Use;
  scope: Scope;
  printer: Printer;
}

function present(use: Use, docs: Doc[]): Inline[] {
  const display = isDisplay(use);
  const margin = Number(option(use.options, "thy_output_margin"));
  const indent = display ? Number(option(use.options, "thy_output_indent")) : 0;
  const quotes = enabled(use.options, "thy_output_quotes")
    ? ['"', '"']
    : enabled(use.options, "thy_output_cartouche")
      ? [OPEN, CLOSE]
      : undefined;
  const parts = docs.flatMap((doc, at): Run[] => {
    const quoted = quotes ? block(1, { text: quotes[0] }, doc, { text: quotes[1] }) : doc;
    const runs =
      display || enabled(use.options, "thy_output_break")
        ? layOut(block(0, { text: " ".repeat(indent) }, quoted), margin)
        : flatten(quoted);
    return at === 0 ? runs : [{ text: "", role: "separator" }, ...runs];
  });
  return [{ kind: "formal", parts, display }];
}

/** An antiquotation that prints what `make` gives, or with the option `source` its own arguments. */
function logical(
  names: string,
  basis: Antiquotation["basis"],
  make: (logic: Logic) => Doc[],
): Antiquotation {
  return {
    names: names.split(" "),
    basis,
    evaluate(use) {
      if (enabled(use.options, "thy_output_source")) {
        const spelt = (token: Token): string =>
          token.kind === "cartouche" && !enabled(use.options, "thy_output_source_cartouche")
            ? contentOf(token)
            : token.text;
        const text = use.args.until("by").tokens.map(spelt).join(" ");
        return present(use, [isDisplay(use) ? { text } : asWritten(text)]);
      }
      const scope = use.scope();
      const options = use.logicOptions();
      return withinLimits(() =>
        present({ ...use, options }, make({ use, scope, printer: new Printer(scope, options) })),
      );
    },
  };
}

/** styles = "(" (NAME ARG*) separated by "," ")". Before 2009, `thm_style` and `term_style` took one without brackets. */
function readStyles({ args }: Use, old = false): string[][] {
  if (old) return [[args.value() ?? ""]];
  const inner = args.group("(");
  return inner?.separated(",", () => inner.until(",").tokens.map(contentOf)) ?? [];
}

function styled(term: Tree, styles: string[][], scope: Scope): Tree {
  return styles.reduce((each, style) => applyStyle(each, style, scope), term);
}

function theorems({ use, scope, printer }: Logic, old = false): Doc[] {
  const styles = readStyles(use, old);
  const references = readReferences(use.args);
  if (references.length === 0 || !use.args.done)
    throw new Unresolved("arguments", "it takes the names of facts");
  return references
    .flatMap((reference) => theoremsOf(reference, scope))
    .map((theorem) => printer.term(styled(consistent(theorem), styles, scope)));
}

/** The term that the arguments give. One that does not parse is kept as text. */
function termOf({ use, scope }: Logic, root: "any" | "prop", old = false): Tree {
  const styles = readStyles(use, old);
  const { text } = argument({ ...use, args: use.args.until("by") });
  // In a proof, `let` and `is` give ?x a value, which Isabelle prints in its place.
  if (scope.blocks[0]?.kind === "proof" && /(?<![\w?])\?[A-Za-z\\]/.test(text))
    throw new Unresolved("proof state", "only the prover knows what its ? variables stand for");
  return styled(readTerm(text, root, scope) ?? { kind: "raw", name: text }, styles, scope);
}

/** A term that parses but that no notation prints goes out as written, like one that does not parse. */
function printTerm(logic: Logic, root: "any" | "prop"): Doc[] {
  const { use, printer } = logic;
  const [written] = use.args.at("(") ? [] : use.args.tokens.slice(use.args.index);
  try {
    return [printer.term(termOf(logic, root))];
  } catch (error) {
    if (
      written &&
      error instanceof Unresolved &&
      (error.cause === "notation" || error.cause === "limit")
    )
      return [asWritten(contentOf(written))];
    throw error;
  }
}

function typeOf(term: Tree, scope: Scope): Tree {
  const typing = new Typing(scope, readTerm);
  const type = typing.infer(term);
  if (typing.failed || typing.unsure || !isParsed(term))
    throw new Unresolved(
      "type",
      "its type does not follow from the declarations that isadoc can read",
    );
  return nameUnknowns(typing.resolve(type));
}

function abbreviation(logic: Logic): Doc[] {
  const { scope, printer } = logic;
  const term = withoutTypes(termOf(logic, "any"));
  const entry = (headOf(term) as Atom).entry as Entry<ConstantDeclaration> | undefined;
  const sides = entry && abbreviationSides(entry, scope);
  if (!sides) throw new Unresolved("not found", "it is no abbreviation that isadoc can read");
  return [
    printer.unfolded(
      apply(builtIn("Pure.eq", scope), term, reduce(apply(asFunction(...sides), ...argsOf(term)))),
    ),
  ];
}

function datatype({ use, scope, printer }: Logic): Doc[] {
  const entry: Entry<TypeDeclaration> | undefined = scope.find("type", argument(use).text)?.entry;
  if (!entry?.declaration.constructors)
    throw new Unresolved("not found", "it is no datatype that isadoc can read");
  const { name, parameters, constructors } = entry.declaration;
  const head = printer.type(
    apply(
      typeAtom(name, scope),
      ...parameters.map((each): Tree => ({ kind: "tfree", name: each })),
    ),
  );
  const argumentType = (text: string): Doc[] => {
    const written = readType(text, scope.of(entry));
    const type = written && expandType(written, scope);
    const doc = type ? printer.type(type) : asWritten(text);
    return [
      { break: 1 },
      type && type.kind !== "app" ? doc : block(1, { text: "(" }, doc, { text: ")" }),
    ];
  };
  const alternatives = constructors.flatMap((each, at): Doc[] => [
    { break: 1 },
    { text: at === 0 ? "= " : "| " },
    block(
      2,
      printer.unfolded(builtIn(`${name}.${each.name}`, scope)),
      ...each.args.flatMap(argumentType),
    ),
  ]);
  return [block(2, { text: "datatype", role: "command" }, { break: 1 }, head, ...alternatives)];
}

function constant({ use, scope, printer }: Logic): Doc[] {
  const { text } = argument(use);
  const atom = constantAtom(text.trim(), scope);
  return [atom ? printer.unfolded(atom) : asWritten(text)];
}

function named(space: "type" | "locale", role: Run["role"]): (logic: Logic) => Doc[] {
  return ({ use, scope }) => {
    const { text } = argument(use);
    const entry = scope.find(space, text)?.entry;
    return [{ text: entry ? scope.shortName(space, entry, use.logicOptions()) : text, role }];
  };
}

function proverOnly(names: string, basis: Antiquotation["basis"], cause: string): Antiquotation {
  return logical(names, basis, () => {
    throw new Unresolved(cause, "only the prover can compute it");
  });
}

export const LOGIC_ANTIQUOTATIONS: Antiquotation[] = [
  logical("thm", "facts", theorems),
  logical("thm_style", "facts", (logic) => theorems(logic, true)),
  logical("term", "notation", (logic) => printTerm(logic, "any")),
  logical("prop lemma", "notation", (logic) => printTerm(logic, "prop")),
  logical("term_style", "notation", (logic) => [logic.printer.term(termOf(logic, "any", true))]),
  logical("const", "notation", constant),
  logical("typ", "notation", ({ use, scope, printer }) => {
    const { text } = argument(use);
    const type = readType(text, scope);
    return [type ? printer.type(type) : asWritten(text)];
  }),
  logical("type", "notation", named("type", "tconst")),
  logical("class", "notation", named("locale", "tclass")),
  logical("locale", "notation", named("locale", undefined)),
  logical("typeof", "constants", (logic) => [
    logic.printer.type(typeOf(termOf(logic, "any"), logic.scope)),
  ]),
  logical("term_type", "constants", (logic) => {
    const term = termOf(logic, "any");
    return [logic.printer.typed(term, typeOf(term, logic.scope))];
  }),
  logical("const_typ", "constants", ({ use, scope, printer }) => {
    const term = builtIn(argument(use).text, scope);
    return [
      block(
        2,
        printer.unfolded(term),
        { text: " ::" },
        { break: 1 },
        printer.type(typeOf(term, scope)),
      ),
    ];
  }),
  logical("abbrev", "constants", abbreviation),
  logical("datatype", "constants", datatype),
  proverOnly("value code_stmts code_thms", "computed", "evaluation"),
  proverOnly("subgoals goals", "proof", "proof state"),
  proverOnly("prf full_prf", "facts", "proof term"),
];
