// One tree for syntax, terms and types. A binder is `_abs(variable, body)`; each bound variable is its own object.
import type { NamedDeclaration } from "../index/declarations.js";
import type { Entry } from "../names/signature.js";
import { Unresolved, spend } from "./unresolved.js";

export interface Atom {
  /**
   * `id`: an identifier not yet resolved. `syntax`: a name that exists only in syntax. `literal`: a number or string.
   * `raw`: text that did not parse.
   */
  kind:
    | "id"
    | "syntax"
    | "const"
    | "free"
    | "var"
    | "bound"
    | "literal"
    | "raw"
    | "tconst"
    | "tfree"
    | "tvar"
    | "tclass";
  /** For a declared constant or type, its full name. */
  name: string;
  entry?: Entry<NamedDeclaration>;
  /** The name as written, for a constant reached through an instance of its locale. */
  written?: string;
}

export interface Application {
  kind: "app";
  head: Tree;
  args: Tree[];
}

export type Tree = Atom | Application;

export function apply(head: Tree, ...args: Tree[]): Tree {
  spend();
  if (args.length === 0) return head;
  return head.kind === "app" && !isAbstraction(head) && !is(head, "_constrain")
    ? { kind: "app", head: head.head, args: [...head.args, ...args] }
    : { kind: "app", head, args };
}

export function syntax(name: string, ...args: Tree[]): Tree {
  return apply({ kind: "syntax", name }, ...args);
}

export function headOf(tree: Tree): Tree {
  return tree.kind === "app" ? tree.head : tree;
}

/** The name at the head of a tree, if a constant stands there. */
export function headName(tree: Tree): string | undefined {
  const head = headOf(tree);
  return head.kind === "const" || head.kind === "syntax" || head.kind === "tconst"
    ? head.name
    : undefined;
}

export function argsOf(tree: Tree): Tree[] {
  return tree.kind === "app" ? tree.args : [];
}

export function is(
  tree: Tree,
  name: string,
  count?: number,
): tree is Application & { named: true } {
  return (
    tree.kind === "app" &&
    headName(tree) === name &&
    (count === undefined || tree.args.length === count)
  );
}

export function isAbstraction(tree: Tree): tree is Application & { named: true } {
  return is(tree, "_abs", 2);
}

/** The members of a list nested to the right with `cons`. */
export function unfold(cons: string, tree: Tree): Tree[] {
  const items: Tree[] = [];
  for (; is(tree, cons, 2); tree = tree.args[1]) items.push(tree.args[0]);
  return [...items, tree];
}

export function fold(cons: string, items: Tree[]): Tree {
  return items.reduceRight((rest, item) => syntax(cons, item, rest));
}

export function mapChildren(tree: Tree, change: (child: Tree) => Tree): Tree {
  return tree.kind === "app" ? apply(change(tree.head), ...tree.args.map(change)) : tree;
}

export function mapAtoms(tree: Tree, change: (atom: Atom) => Tree): Tree {
  return tree.kind === "app" ? mapChildren(tree, (child) => mapAtoms(child, change)) : change(tree);
}

/** From left to right. */
export function atoms(tree: Tree, into: Atom[] = []): Atom[] {
  spend();
  if (tree.kind !== "app") into.push(tree);
  else for (const child of [tree.head, ...tree.args]) atoms(child, into);
  return into;
}

/** Whether no part is text that did not parse. */
export function isParsed(tree: Tree): boolean {
  return atoms(tree).every(({ kind }) => kind !== "raw");
}

/** Equal but for the names of bound variables. */
export function same(a: Tree, b: Tree, pairs: [Tree, Tree][] = []): boolean {
  if (a.kind === "bound") return (pairs.find(([left]) => left === a)?.[1] ?? a) === b;
  if (a.kind !== "app" || b.kind !== "app")
    return a.kind === b.kind && (a as Atom).name === (b as Atom).name;
  const inner: [Tree, Tree][] =
    isAbstraction(a) && isAbstraction(b) ? [[a.args[0], b.args[0]], ...pairs] : pairs;
  return (
    a.args.length === b.args.length &&
    same(a.head, b.head, pairs) &&
    a.args.every((arg, at) => same(arg, b.args[at], inner))
  );
}

export function withoutTypes(tree: Tree): Tree {
  return is(tree, "_constrain", 2) ? withoutTypes(tree.args[0]) : mapChildren(tree, withoutTypes);
}

const MAX_STEPS = 200;
const MAX_ATOMS = 10_000;

/** Applies abstractions to their arguments. */
export function reduce(tree: Tree): Tree {
  let steps = 0;
  const step = (node: Tree): Tree => {
    if (node.kind !== "app") return node;
    const head = step(node.head);
    if (!isAbstraction(head)) return apply(head, ...node.args.map(step));
    if (++steps > MAX_STEPS) throw new Unresolved("limit", "the term does not reduce");
    const variable = withoutTypes(head.args[0]);
    const body = mapAtoms(head.args[1], (atom) => (atom === variable ? node.args[0] : atom));
    if (atoms(body).length > MAX_ATOMS) throw new Unresolved("limit", "the term grows without end");
    return step(apply(body, ...node.args.slice(1)));
  };
  return step(tree);
}

/** `λname. body`, binding the variables of that name. */
export function abstract(name: string, body: Tree): Tree {
  const bound: Atom = { kind: "bound", name };
  return syntax(
    "_abs",
    bound,
    mapAtoms(body, (atom) =>
      (atom.kind === "free" || atom.kind === "var") && atom.name === name ? bound : atom,
    ),
  );
}
