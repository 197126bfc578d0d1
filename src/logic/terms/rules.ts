// `translations`: rewrite rules on syntax trees, one way for reading and the other for printing.
import { memo } from "../../base/collections.js";
import { baseName } from "../../syntax/token.js";
import type { RuleDeclaration } from "../index/declarations.js";
import { Grammar } from "./grammar.js";
import { parse } from "./parser.js";
import type { Scope } from "../names/scope.js";
import type { Entry, Signature } from "../names/signature.js";
import { constantAtom, unsugar } from "./sugar.js";
import { apply, atoms, headName, headOf, mapAtoms, mapChildren, same, type Tree } from "./tree.js";
import { Unresolved } from "./unresolved.js";

type Direction = "parse" | "print";

const patterns = new WeakMap<RuleDeclaration, (Tree | undefined)[]>();
const candidates = new WeakMap<Signature, Map<string, Entry<RuleDeclaration>[]>>();

/** Both sides of a rule. Identifiers that name no constant remain, as its variables. */
function sidesOf(entry: Entry<RuleDeclaration>, viewer: Scope): (Tree | undefined)[] {
  const { declaration } = entry;
  return memo(patterns, declaration, () => {
    const scope = viewer.of(entry);
    return declaration.sides.map((text, side) => {
      const [tree] =
        declaration.roots[side] === "type" ? [] : parse(text, declaration.roots[side], scope, true);
      return (
        tree &&
        mapAtoms(unsugar(tree, scope), (atom) => {
          if (atom.kind !== "id") return atom;
          const constant =
            (scope.place.theory.year ?? Infinity) < 2012 || atom.name.includes(".")
              ? constantAtom(atom.name, scope)
              : undefined;
          return (
            constant ??
            (/^[_@]/.test(atom.name) ||
            scope.signature
              .named("syntax", atom.name)
              .some((each) => each.declaration.of === "syntax")
              ? { kind: "syntax", name: atom.name }
              : atom)
          );
        })
      );
    });
  });
}

export function ruleHeads(entry: Entry<RuleDeclaration>, scope: Scope): string[] {
  return sidesOf(entry, scope).map((side) => (side && headName(side)) ?? "");
}

/** The rules of one command keep their order. */
function newestCommandFirst<E extends Entry>(entries: E[]): E[] {
  const command = (entry: E): number =>
    entries.findIndex(({ theory, at }) => theory === entry.theory && at === entry.at);
  return [...entries].sort((a, b) => command(b) - command(a));
}

/** The rules that may rewrite a tree with this head, in the order to try them. Only they are ever parsed. */
function rulesFor(name: string, direction: Direction, scope: Scope): Entry<RuleDeclaration>[] {
  const { signature } = scope;
  const side = direction === "parse" ? 0 : 1;
  return memo(
    memo(candidates, signature, () => new Map<string, Entry<RuleDeclaration>[]>()),
    `${direction} ${name}`,
    () => {
      const mayMention = Grammar.of(signature).mayMention(name);
      return newestCommandFirst(
        signature.all("rule").filter((entry) => {
          const { heads, sides, [direction]: applies } = entry.declaration;
          return (
            applies &&
            (heads ?? (mayMention(sides[side]) ? ruleHeads(entry, scope) : []))[side] === name
          );
        }),
      );
    },
  );
}

function match(pattern: Tree, tree: Tree, bindings: Map<string, Tree>): boolean {
  if (pattern.kind === "id") return Boolean(bindings.set(pattern.name, tree));
  if (pattern.kind !== "app")
    return (
      tree.kind !== "app" &&
      (tree.kind === "id"
        ? baseName(pattern.name) === tree.name
        : pattern.name === tree.name && tree.kind !== "free" && tree.kind !== "bound")
    );
  return (
    tree.kind === "app" &&
    tree.args.length === pattern.args.length &&
    match(pattern.head, tree.head, bindings) &&
    pattern.args.every((arg, at) => match(arg, tree.args[at], bindings))
  );
}

function rewriteRoot(tree: Tree, direction: Direction, scope: Scope): Tree | undefined {
  const head = headOf(tree);
  if (
    head.kind !== "const" &&
    head.kind !== "syntax" &&
    !(head.kind === "id" && scope.signature.named("syntax", head.name).length > 0)
  )
    return undefined;
  const removed: Tree[] = [];
  for (const entry of rulesFor(head.name, direction, scope)) {
    const sides = sidesOf(entry, scope);
    const [from, to] = direction === "parse" ? sides : [...sides].reverse();
    if (!from || !to || !scope.sees(entry) || removed.some((each) => same(each, from))) continue;
    if (entry.declaration.remove) {
      removed.push(from);
      continue;
    }
    // Arguments beyond the pattern's stay applied to the result.
    const count = from.kind === "app" ? from.args.length : 0;
    const args = tree.kind === "app" ? tree.args : [];
    const bindings = new Map<string, Tree>();
    if (!match(from, apply(head, ...args.slice(0, count)), bindings)) continue;
    return apply(
      mapAtoms(to, (atom) => (atom.kind === "id" && bindings.get(atom.name)) || { ...atom }),
      ...args.slice(count),
    );
  }
  return undefined;
}

const MAX_REWRITES = 3000;

/** Rewrites from the root down until no rule applies. */
export function rewrite(tree: Tree, direction: Direction, scope: Scope): Tree {
  let count = 0;
  const atRoot = (node: Tree): Tree => {
    for (
      let next = rewriteRoot(node, direction, scope);
      next;
      next = rewriteRoot(node, direction, scope)
    ) {
      if (++count > MAX_REWRITES || atoms(next).length > MAX_REWRITES)
        throw new Unresolved("limit", "its translations do not end");
      node = next;
    }
    return node;
  };
  const everywhere = (node: Tree): Tree => atRoot(mapChildren(atRoot(node), everywhere));
  for (let before = -1; before !== count; tree = everywhere(tree)) before = count;
  return tree;
}
