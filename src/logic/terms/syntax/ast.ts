// Syntax trees: what the parser gives, what `translations` rewrite, and what notation lays out.
// They know neither types nor binding. `λx. t` is the node `_abs x t`.
import type { Range } from "../doubt.js";
import type { Run } from "../pretty.js";
import { spend } from "../unresolved.js";

/** A token with a value: an identifier that is not yet resolved, a variable, a number, a string. */
export interface Word {
  readonly kind: "word";
  readonly text: string;
  /** Where it was read. */
  readonly range?: Range;
  /** What it is, when it is to be printed. */
  readonly role?: Run["role"];
}

/** A name with a settled meaning. One of the space `syntax` means nothing outside syntax trees. */
export interface Label {
  readonly kind: "label";
  readonly space: "syntax" | "constant" | "fixed" | "type" | "class";
  readonly name: string;
  /** It stands for the constant's binder notation, and takes variables and a body. */
  readonly binder?: true;
  readonly range?: Range;
}

/** Applications are not flattened: `(f a) b` and `f a b` match different rules. */
export interface Node {
  readonly kind: "node";
  readonly head: Ast;
  readonly args: readonly Ast[];
}

export type Ast = Word | Label | Node;

export function word(text: string, role?: Run["role"]): Word {
  return { kind: "word", text, role };
}

export function label(space: Label["space"], name: string): Label {
  return { kind: "label", space, name };
}

export function node(head: Ast, ...args: readonly Ast[]): Ast {
  spend();
  return args.length === 0 ? head : { kind: "node", head, args };
}

export function syntaxNode(name: string, ...args: readonly Ast[]): Ast {
  return node(label("syntax", name), ...args);
}

export function constantNode(name: string, ...args: readonly Ast[]): Ast {
  return node(label("constant", name), ...args);
}

export function typeNode(name: string, ...args: readonly Ast[]): Ast {
  return node(label("type", name), ...args);
}

export function split(tree: Ast): { head: Ast; args: readonly Ast[] } {
  return tree.kind === "node" ? tree : { head: tree, args: [] };
}

export const BINDER_SUFFIX = "_binder";

/** The name under which notation, rules and translations for a label are kept. */
export function keyOf({ name, binder }: Label): string {
  return binder ? name + BINDER_SUFFIX : name;
}

export function sameLabel(a: Label, b: Label): boolean {
  return a.name === b.name && a.space === b.space && a.binder === b.binder;
}

/** The key of the label at the head of a tree, if a label stands there. */
export function headKey(tree: Ast): string | undefined {
  const { head } = split(tree);
  return head.kind === "label" ? keyOf(head) : undefined;
}

/** The arguments of `tree`, if it is the label `key` with exactly `count` of them. */
export function partsOf(tree: Ast, key: string, count: number): readonly Ast[] | undefined {
  const { args } = split(tree);
  return args.length === count && headKey(tree) === key ? args : undefined;
}

/** What a leaf says. */
export function textOf(tree: Ast): string {
  if (tree.kind === "node") return "";
  return tree.kind === "word" ? tree.text : tree.name;
}

/** The members of a list that is nested to the right, as in `cons a (cons b c)`. */
export function members(cons: string, tree: Ast): Ast[] {
  const found: Ast[] = [];
  let rest = tree;
  for (let pair = partsOf(rest, cons, 2); pair; pair = partsOf(rest, cons, 2)) {
    found.push(pair[0]);
    rest = pair[1];
  }
  return [...found, rest];
}

/** The inverse of `members`, for a label of the space `syntax`. */
export function nest(cons: string, items: readonly Ast[]): Ast {
  return items.reduceRight((rest, item) => syntaxNode(cons, item, rest));
}

export function mapLeaves(tree: Ast, change: (leaf: Word | Label) => Ast): Ast {
  if (tree.kind !== "node") return change(tree);
  return node(mapLeaves(tree.head, change), ...tree.args.map((arg) => mapLeaves(arg, change)));
}

/** From left to right. */
export function leaves(tree: Ast, into: (Word | Label)[] = []): (Word | Label)[] {
  spend();
  if (tree.kind !== "node") into.push(tree);
  else for (const part of [tree.head, ...tree.args]) leaves(part, into);
  return into;
}

/** Equal but for ranges and roles. */
export function sameAst(a: Ast, b: Ast): boolean {
  spend();
  if (a.kind === "word") return b.kind === "word" && a.text === b.text;
  if (a.kind === "label") return b.kind === "label" && sameLabel(a, b);
  if (b.kind !== "node" || a.args.length !== b.args.length) return false;
  return sameAst(a.head, b.head) && a.args.every((arg, at) => sameAst(arg, b.args[at]));
}

/** The place of the first leaf that has one. */
export function rangeOf(tree: Ast): Range | undefined {
  return leaves(tree).find(({ range }) => range)?.range;
}
