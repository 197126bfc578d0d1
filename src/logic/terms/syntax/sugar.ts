// Pure's notation for several arguments, variables or premises at once. It is taken apart before
// any rule of `translations` sees a tree, and put together again after the last.
import type { Context } from "../context.js";
import { reject } from "../doubt.js";
import { IMPLIES } from "../term.js";
import { FUNCTION } from "../type.js";
import {
  constantNode,
  headKey,
  label,
  members,
  nest,
  node,
  partsOf,
  rangeOf,
  split,
  syntaxNode,
  textOf,
  typeNode,
  type Ast,
  type Label,
} from "./ast.js";

/** The label for a name that must be declared. */
export function declaredLabel(
  context: Context,
  space: "constant" | "type" | "class",
  name: Ast,
): Label {
  const written = textOf(name);
  const range = rangeOf(name);
  if (space === "constant") {
    const found = context.termNamed(written);
    if (found) return { ...label(found.kind, found.name), range };
  } else {
    const found = space === "type" ? context.typeNamed(written) : context.classNamed(written);
    if (found) return { ...label(space, found.name), range };
  }
  const message = `the ${space} ${written} is not declared`;
  const excuse = context.mayBeDeclared(space, written) ?? context.unknownNotation();
  return reject({ cause: "unknown name", message, range }, excuse);
}

/** `cons a (cons b last)` for the members of a list. */
function curry(cons: (first: Ast, rest: Ast) => Ast, items: Ast[], last: Ast): Ast {
  return items.reduceRight((rest, item) => cons(item, rest), last);
}

const abstraction = (variable: Ast, body: Ast): Ast => syntaxNode("_abs", variable, body);
const implication = (premise: Ast, rest: Ast): Ast => constantNode(IMPLIES, premise, rest);
const arrow = (domain: Ast, range: Ast): Ast => typeNode(FUNCTION, domain, range);
/** HOLCF's `Λ x. t`, which its rules expect one variable at a time, as with λ. */
const continuous = (variable: Ast, body: Ast): Ast => syntaxNode("_cabs", variable, body);

/** By key and number of arguments. */
const TAKE_APART = new Map<string, (args: readonly Ast[], context: Context) => Ast>([
  ["_applC/2", ([fun, args]) => node(fun, ...members("_cargs", args))],
  ["_appl/2", ([fun, args]) => node(fun, ...members("_args", args))],
  ["_lambda/2", ([patterns, body]) => curry(abstraction, members("_pttrns", patterns), body)],
  ["_Lambda/2", ([patterns, body]) => curry(continuous, members("_cargs", patterns), body)],
  ["_bigimpl/2", ([premises, goal]) => curry(implication, members("_asms", premises), goal)],
  ["_bracket/2", ([domains, range]) => curry(arrow, members("_types", domains), range)],
  ["_tapp/2", ([arg, name]) => node(name, arg)],
  ["_tappl/3", ([first, rest, name]) => node(name, first, ...members("_types", rest))],
  ["_idtyp/2", ([variable, type]) => syntaxNode("_constrain", variable, type)],
  ["_indexdefault/0", () => syntaxNode("_index", syntaxNode("_struct"))],
  ["_indexvar/0", () => syntaxNode("_index", { kind: "word", text: "some_index" })],
  ["_constify/1", ([name]) => ({ ...label("syntax", textOf(name)), range: rangeOf(name) })],
  ["_context_const/1", ([name], context) => declaredLabel(context, "constant", name)],
  ["_type_name/1", ([name], context) => declaredLabel(context, "type", name)],
  ["_class_name/1", ([name], context) => declaredLabel(context, "class", name)],
]);

export function removeSugar(context: Context, tree: Ast): Ast {
  const { head, args: sugared } = split(tree);
  const args = sugared.map((arg) => removeSugar(context, arg));
  const key = headKey(tree);
  const takeApart = key?.startsWith("_") && TAKE_APART.get(`${key}/${args.length}`);
  if (takeApart) return takeApart(args, context);

  // The index of `x ⊗⇘G⇙ y` is a constant's plain argument. Syntax keeps it marked, for its rules.
  const isConstant = head.kind === "label" && head.space !== "syntax";
  const index = isConstant && args.length > 0 ? partsOf(args[0], "_index", 1) : undefined;
  return node(head, ...(index ? args.with(0, index[0]) : args));
}

/** The variables and the body of `binder x (binder y body)`. */
function gather(binder: string, tree: Ast): { variables: Ast[]; body: Ast } {
  const variables = members(binder, tree);
  return { variables: variables.slice(0, -1), body: variables[variables.length - 1] };
}

/** Puts the sugar back at the root of a tree, if it has any. */
export function addSugar(tree: Ast, modes: readonly string[]): Ast | undefined {
  const { args } = split(tree);
  if (args.length !== 2) return undefined;
  const prefers = (mode: string, opposite: string): boolean =>
    modes.find((each) => each === mode || each === opposite) === mode;
  const hasBrackets = !prefers("no_brackets", "brackets");

  const key = headKey(tree);
  switch (key) {
    case "_abs": {
      const { variables, body } = gather(key, tree);
      return syntaxNode("_lambda", nest("_pttrns", variables), body);
    }
    case "_cabs": {
      const { variables, body } = gather(key, tree);
      return syntaxNode("_Lambda", nest("_cargs", variables), body);
    }
    case "_idts":
    case "_pttrns": {
      const typed = partsOf(args[0], "_constrain", 2);
      return typed && syntaxNode(key, syntaxNode("_idtyp", ...typed), args[1]);
    }
    case IMPLIES: {
      const { variables: premises, body } = gather(key, tree);
      if (premises.length < 2 || !hasBrackets) return undefined;
      const last = syntaxNode("_asm", premises[premises.length - 1]);
      return syntaxNode("_bigimpl", nest("_asms", premises.with(-1, last)), body);
    }
    case FUNCTION: {
      const { variables: domains, body } = gather(key, tree);
      const isWanted = hasBrackets && prefers("type_brackets", "no_type_brackets");
      if (domains.length < 2 || !isWanted) return undefined;
      return syntaxNode("_bracket", nest("_types", domains), body);
    }
    default:
      return undefined;
  }
}
