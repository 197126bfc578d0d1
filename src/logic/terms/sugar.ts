// Pure's own notation for applications, abstractions, implications and types, taken apart into plain trees.
import { isLocal } from "../names/views.js";
import type { Scope } from "../names/scope.js";
import {
  apply,
  argsOf,
  headName,
  mapChildren,
  syntax,
  unfold,
  type Atom,
  type Tree,
} from "./tree.js";

export const IMPLIES = "Pure.imp";
export const FOR_ALL = "Pure.all";
export const DUMMY = "Pure.dummy_pattern";
export const FUNCTION = "Pure.fun";

export function constantAtom(name: string, scope: Scope): Atom | undefined {
  const found = scope.find("constant", name);
  // Seen from outside, a locale's constant takes more arguments and has no notation, so it is another constant.
  const outside =
    found &&
    !isLocal(found) &&
    found.entry.block !== undefined &&
    scope.localeAround(found.entry)?.declaration.isClass === undefined &&
    scope.localeAround(found.entry);
  if (outside) return { kind: "const", name: `instance.${name}`, written: name };
  return found && { kind: "const", name: scope.fullName(found.entry), entry: found.entry };
}

/** A constant that the logic is known to have. */
export function builtIn(name: string, scope: Scope): Atom {
  return constantAtom(name, scope) ?? { kind: "const", name };
}

export function typeAtom(name: string, scope: Scope): Atom {
  const entry = scope.find("type", name)?.entry;
  return { kind: "tconst", name: entry ? scope.fullName(entry) : name, entry };
}

export function implies(premises: Tree[], conclusion: Tree, scope: Scope): Tree {
  return premises.reduceRight(
    (rest, premise) => apply(builtIn(IMPLIES, scope), premise, rest),
    conclusion,
  );
}

export function unsugar(tree: Tree, scope: Scope): Tree {
  const node = mapChildren(tree, (child) => unsugar(child, scope));
  const [first, second, third] = argsOf(node);
  const { name } = (first ?? node) as Atom;
  const extra = argsOf(node).slice(2);
  switch (node.kind === "app" ? headName(node) : undefined) {
    case "_applC":
      return apply(first, ...unfold("_cargs", second), ...extra);
    case "_appl":
      return apply(first, ...unfold("_args", second));
    case "_lambda":
      return unfold("_pttrns", first).reduceRight(
        (body, pattern) => syntax("_abs", pattern, body),
        second,
      );
    case "_bigimpl":
      return implies(unfold("_asms", first), second, scope);
    case "_idtyp":
      return syntax("_constrain", first, second);
    case "_index":
      return first;
    case "_context_const":
      return builtIn(name, scope);
    case "_type_name":
      return typeAtom(name, scope);
    case "_class_name":
      return { kind: "tclass", name };
    case "_tapp":
      return apply(second, first);
    case "_tappl":
      return apply(third, first, ...unfold("_types", second));
    case "_bracket":
      return unfold("_types", first).reduceRight(
        (result, argument) => apply(typeAtom(FUNCTION, scope), argument, result),
        second,
      );
    default:
      return node;
  }
}
