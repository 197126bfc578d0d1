// From text to terms: parse, apply the translations, bind variables, and let the types choose among readings.
import { memo } from "../../base/collections.js";
import type { ConstantDeclaration } from "../index/declarations.js";
import { BINDER } from "./grammar.js";
import { parse } from "./parser.js";
import { rewrite } from "./rules.js";
import type { Scope } from "../names/scope.js";
import type { Entry } from "../names/signature.js";
import { constantAtom, unsugar } from "./sugar.js";
import {
  apply,
  argsOf,
  atoms,
  headName,
  headOf,
  is,
  mapAtoms,
  mapChildren,
  reduce,
  same,
  syntax,
  unfold,
  withoutTypes,
  type Atom,
  type Tree,
} from "./tree.js";
import { Typing } from "./typing.js";
import { Unresolved } from "./unresolved.js";

/** Syntax that ML code translates and that we keep as it is written. For each: the patterns whose variables it binds. */
const BINDING_FORMS: Record<string, (args: Tree[]) => Tree[]> = {
  _abs: ([pattern]) => [pattern],
  _case1: ([pattern]) => [pattern],
  _Setcompr: ([, variables]) => [variables],
  _listcompr: (args) => args.slice(1).flatMap(generators),
};

function generators(tree: Tree): Tree[] {
  return is(tree, "_lc_gen")
    ? [tree.args[0]]
    : headName(tree)?.startsWith("_lc_")
      ? argsOf(tree).flatMap(generators)
      : [];
}

function bind(tree: Tree, bound: ReadonlyMap<string, Atom>, scope: Scope): Tree {
  if (tree.kind === "id") {
    // A long name that we cannot find is still no variable.
    return (
      bound.get(tree.name) ??
      constantAtom(tree.name, scope) ?? {
        kind: tree.name.includes(".") ? "const" : "free",
        name: tree.name,
      }
    );
  }
  const name = headName(tree) ?? "";
  if (tree.kind !== "app")
    return tree.kind === "syntax" && !/^[_@]/.test(name)
      ? (constantAtom(name, scope) ?? tree)
      : tree;
  if (name.endsWith(BINDER)) {
    const quantifier = (): Atom => ({
      kind: "const",
      name: name.slice(0, -BINDER.length),
      entry: (tree.head as Atom).entry,
    });
    const nested = unfold("_idts", tree.args[0]).reduceRight(
      (body, variable) => apply(quantifier(), syntax("_abs", variable, body)),
      tree.args[1],
    );
    return bind(apply(nested, ...tree.args.slice(2)), bound, scope);
  }
  if (name === "_abs" && headName(withoutTypes(tree.args[0])) === "_idtdummy")
    return syntax(name, { kind: "bound", name: "_" }, bind(tree.args[1], bound, scope));
  const patterns = Object.hasOwn(BINDING_FORMS, name) ? BINDING_FORMS[name](tree.args) : [];
  const inner = patterns.length === 0 ? bound : new Map(bound);
  for (const pattern of patterns) {
    for (const atom of atoms(withoutTypes(pattern))) {
      const isConstructor =
        name !== "_abs" &&
        name !== "_Setcompr" &&
        scope.find("constant", atom.name)?.entry.declaration.qualifier !== undefined &&
        /^[^a-z]|\./.test(atom.name);
      if (atom.kind === "id" && !isConstructor && !(atom.name === "Suc" && name === "_case1"))
        (inner as Map<string, Atom>).set(atom.name, { kind: "bound", name: atom.name });
    }
  }
  return mapChildren(tree, (child) => bind(child, inner, scope));
}

const equations = new WeakMap<ConstantDeclaration, [Tree, Tree] | undefined>();

/** The two sides of an abbreviation, with its arguments as free variables. */
export function abbreviationSides(
  entry: Entry<ConstantDeclaration>,
  viewer: Scope,
): [left: Tree, right: Tree] | undefined {
  const { declaration } = entry;
  return memo(equations, declaration, () => {
    equations.set(declaration, undefined); // its own equation mentions it
    const equation =
      declaration.abbreviates === undefined
        ? undefined
        : readTerm(declaration.abbreviates, "prop", viewer.of(entry));
    const [left, right] = equation
      ? argsOf(argsOf(equation).length === 1 ? argsOf(equation)[0] : equation)
      : [];
    if (!left || !right) return undefined;
    const head = withoutTypes(left);
    return (headOf(head) as Atom).entry?.declaration === declaration ? [left, right] : undefined;
  });
}

/** `λargs. right` for an equation `f args ≡ right`. */
export function asFunction(left: Tree, right: Tree): Tree {
  return argsOf(withoutTypes(left)).reduceRight((body, argument) => {
    const variable: Atom = { kind: "bound", name: (argument as Atom).name };
    return syntax(
      "_abs",
      variable,
      mapAtoms(body, (atom) =>
        atom.kind === "free" && atom.name === variable.name ? variable : atom,
      ),
    );
  }, right);
}

/** A copy with bound variables and constants of its own, so that each use can have its own types. */
function fresh(tree: Tree): Tree {
  const copies = new Map<Atom, Atom>();
  return mapAtoms(tree, (atom) =>
    atom.kind === "bound" ? memo(copies, atom, () => ({ ...atom })) : { ...atom },
  );
}

/** An abbreviation of some print mode, such as `input`, is printed only if that mode folds it again. All others stay as written, which spares us guessing their types. */
function expandInputs(tree: Tree, scope: Scope): Tree {
  let expanded = false;
  const result = mapAtoms(tree, (atom) => {
    const entry =
      atom.kind === "const" ? (atom.entry as Entry<ConstantDeclaration> | undefined) : undefined;
    const sides = entry?.declaration.mode ? abbreviationSides(entry, scope) : undefined;
    expanded ||= sides !== undefined;
    return sides ? fresh(asFunction(...sides)) : atom;
  });
  return expanded ? reduce(result) : result;
}

/** The term that `text` means, or undefined if it does not parse or stays ambiguous. `variables` shadow constants. */
export function readTerm(
  text: string,
  root: "any" | "prop",
  scope: Scope,
  variables: string[] = [],
): Tree | undefined {
  const shadows = new Map(variables.map((name): [string, Atom] => [name, { kind: "free", name }]));
  let readings: Tree[];
  try {
    readings = parse(text, root, scope).map((tree) =>
      expandInputs(bind(rewrite(unsugar(tree, scope), "parse", scope), shadows, scope), scope),
    );
  } catch (error) {
    if (error instanceof Unresolved) return undefined;
    throw error;
  }
  const distinct = readings.filter(
    (tree, at) => readings.findIndex((other) => same(other, tree)) === at,
  );
  const typed =
    distinct.length > 1
      ? distinct.filter((tree) => new Typing(scope, readTerm).check(tree))
      : distinct;
  return typed.length === 1 ? typed[0] : undefined;
}
