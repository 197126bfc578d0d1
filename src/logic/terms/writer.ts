// From terms back to syntax trees: the inverse of reader.ts, with the print translations that HOL has in ML.
import { baseName } from "../../syntax/token.js";
import { BINDER } from "./grammar.js";
import type { Scope } from "../names/scope.js";
import { DUMMY, builtIn } from "./sugar.js";
import {
  apply,
  argsOf,
  atoms,
  fold,
  headName,
  is,
  isAbstraction,
  mapAtoms,
  mapChildren,
  same,
  syntax,
  unfold,
  type Atom,
  type Tree,
} from "./tree.js";

/** Constants whose function argument keeps its λ, so that their binding notation applies. */
const KEEP_BINDING = new Set(["Ball", "Bex", "Collect", "Eps", "The", "case_prod", "Pi", "Sigma"]);

/** `∀x. x < y ⟶ P` prints as `∀x<y. P`: by relation, the syntax for ∀ and for ∃. */
const BOUNDED: Record<string, [all: string, some: string]> = {
  less: ["_All_less", "_Ex_less"],
  less_eq: ["_All_less_eq", "_Ex_less_eq"],
  subset: ["_setlessAll", "_setlessEx"],
  subset_eq: ["_setleAll", "_setleEx"],
  not_equal: ["_All_neq", "_Ex_neq"],
};
const REVERSED: Record<string, [all: string, some: string]> = {
  less: ["_All_greater", "_Ex_greater"],
  less_eq: ["_All_greater_eq", "_Ex_greater_eq"],
};

function mentions(tree: Tree, variable: Tree): boolean {
  return atoms(tree).includes(variable as Atom);
}

function bounded(name: string, variable: Tree, body: Tree): Tree | undefined {
  const which = ["HOL.All", "HOL.Ex", "Set.Collect"].indexOf(name);
  if (
    which < 0 ||
    !is(body, which === 0 ? "HOL.implies" : "HOL.conj", 2) ||
    argsOf(body.args[0]).length !== 2
  )
    return undefined;
  const relation = baseName(headName(body.args[0]) ?? "");
  const [left, right] = argsOf(body.args[0]);
  const [forms, limit] = left === variable ? [BOUNDED, right] : [REVERSED, left];
  if ((left !== variable && right !== variable) || mentions(limit, variable)) return undefined;
  const form =
    which === 2
      ? relation === "member" && left === variable && "_Collect"
      : Object.hasOwn(forms, relation) && forms[relation][which];
  return form ? syntax(form, variable, limit, body.args[1]) : undefined;
}

function etaContract(tree: Tree): Tree {
  if (!isAbstraction(tree)) return tree;
  const [variable] = tree.args;
  const body = etaContract(tree.args[1]);
  if (body.kind !== "app" || body.head.kind === "syntax" || body.args.at(-1) !== variable)
    return syntax("_abs", variable, body);
  const rest = apply(body.head, ...body.args.slice(0, -1));
  return mentions(rest, variable) ? syntax("_abs", variable, body) : rest;
}

/** `hasBinder` tells whether a constant has binder notation in the current print modes. */
export function toSyntax(term: Tree, hasBinder: (name: string) => boolean, eta: boolean): Tree {
  const visit = (given: Tree, keep = false): Tree => {
    const tree = eta && !keep ? etaContract(given) : given;
    if (tree.kind !== "app") return tree;
    const name = headName(tree) ?? "";
    const [first] = tree.args;
    if (tree.head.kind === "const" && tree.args.length === 1 && isAbstraction(first)) {
      const short = bounded(name, first.args[0], first.args[1]);
      if (short) return visit(short);
      if (hasBinder(name)) {
        const variables: Tree[] = [];
        let body: Tree = tree;
        for (; is(body, name, 1) && isAbstraction(body.args[0]); body = body.args[0].args[1])
          variables.push(body.args[0].args[0]);
        return syntax(name + BINDER, fold("_idts", variables), visit(body));
      }
    }
    const keeps =
      KEEP_BINDING.has(baseName(name)) || (keep && name === "_abs" && isAbstraction(tree.args[1]));
    return mapChildren(tree, (child) => visit(child, keeps));
  };
  return visit(term);
}

/** In a `case` that lists every constructor once, the commonest result that ignores its pattern goes last, under `_`. */
export function mergeCases(given: Tree, scope: Scope): Tree {
  const tree = mapChildren(given, (child) => mergeCases(child, scope));
  if (!is(tree, "_case_syntax", 2)) return tree;
  const branches = unfold("_case2", tree.args[1]).map(argsOf);
  const constructors = branches.map(
    ([pattern]) => (pattern?.kind === "app" ? pattern.head : pattern) as Atom | undefined,
  );
  const entry = constructors[0]?.entry;
  const family =
    entry?.declaration.qualifier &&
    scope.of(entry).find("type", entry.declaration.qualifier)?.entry.declaration.constructors;
  if (
    !family ||
    family.length !== branches.length ||
    new Set(constructors.map((each) => each?.entry && each.name)).size !== family.length
  )
    return tree;
  const constant = branches.filter(([pattern, result]) =>
    argsOf(pattern).every(
      (arg) =>
        arg.kind !== "app" &&
        (arg.kind === "bound" || arg.name === DUMMY) &&
        !mentions(result, arg),
    ),
  );
  const [merged = []] = constant
    .map(([, result]) => constant.filter(([, other]) => same(result, other)))
    .sort((a, b) => b.length - a.length);
  if (merged.length < 2 || constructors.some((each) => !each?.entry)) return tree;
  const kept = [
    ...branches.filter((branch) => !merged.includes(branch)),
    [builtIn(DUMMY, scope), merged[0][1]],
  ];
  return syntax(
    "_case_syntax",
    tree.args[0],
    fold(
      "_case2",
      kept.map((branch) => syntax("_case1", ...branch)),
    ),
  );
}

/** Renames each bound variable that would capture another name: x becomes xa, then xb. */
export function avoidCapture(tree: Tree, nameOf: (atom: Atom) => string): Tree {
  if (!isAbstraction(tree)) return mapChildren(tree, (child) => avoidCapture(child, nameOf));
  const variable = tree.args[0] as Atom;
  const inner = new Set<Tree>();
  const collect = (node: Tree): void => {
    if (isAbstraction(node)) inner.add(node.args[0]);
    if (is(node, "_case1")) for (const atom of atoms(node.args[0])) inner.add(atom);
    if (node.kind === "app") [node.head, ...node.args].forEach(collect);
  };
  collect(tree);
  const taken = new Set(
    atoms(tree.args[1])
      .filter((atom) => !inner.has(atom) && atom.kind !== "syntax")
      .map(nameOf),
  );
  let { name } = variable;
  for (let next = 0; variable.name !== "_" && taken.has(name); next++)
    name = variable.name + (next < 26 ? String.fromCharCode(97 + next) : next);
  const renamed = name === variable.name ? variable : { ...variable, name };
  return syntax(
    "_abs",
    renamed,
    avoidCapture(
      renamed === variable
        ? tree.args[1]
        : mapAtoms(tree.args[1], (atom) => (atom === variable ? renamed : atom)),
      nameOf,
    ),
  );
}
