// Folds terms back into the abbreviations that they are instances of.
import { memo } from "../base/collections.js";
import type { ConstantDeclaration } from "./declarations.js";
import { Grammar } from "./grammar.js";
import { abbreviationSides, readTerm } from "./reader.js";
import type { Scope } from "./scope.js";
import type { Entry, Signature } from "./signature.js";
import { builtIn } from "./sugar.js";
import { apply, argsOf, atoms, headName, is, isAbstraction, mapAtoms, mapChildren, same, withoutTypes, type Atom, type Tree } from "./tree.js";
import { Typing } from "./typing.js";

interface Folding {
  entry: Entry<ConstantDeclaration>;
  left: Tree;
  right: Tree;
  /** It gives one constant another name, perhaps only at some types. */
  alias: boolean;
  /** The types that the equation gives its constants. */
  typing: () => Typing;
}

const foldings = new WeakMap<Signature, Map<string, Folding[]>>();

function foldingsFor(name: string, scope: Scope): Folding[] {
  const { signature } = scope;
  return memo(memo(foldings, signature, () => new Map<string, Folding[]>()), name, () =>
    signature.all("constant").flatMap((entry): Folding[] => {
      const { abbreviates = "", mode, type = "" } = entry.declaration;
      const body = abbreviates.replace(/^.*?(\\<equiv>|==)/s, "");
      const sides = mode !== "input" && mode !== "ASCII" && Grammar.of(signature).mayMention(body, name) ? abbreviationSides(entry, scope) : undefined;
      if (!sides) return [];
      const [left, right] = sides.map(withoutTypes);
      // We infer no sorts, so a mere alias that a class restricts, such as / for div, is never folded.
      const alias = atoms(right).filter(({ kind }) => kind === "const").length === 1;
      if (headName(right) !== name || (alias && (type.includes("::") || scope.localeAround(entry)?.declaration.isClass))) return [];
      let typing: Typing | undefined;
      const infer = (): Typing => {
        if (!typing) (typing = new Typing(scope.of(entry), readTerm)).infer(apply(builtIn("Pure.eq", scope), ...sides));
        return typing;
      };
      return [{ entry, left, right, alias, typing: infer }];
    }).reverse());
}

interface Match {
  values: Map<string, Tree>;
  bound: Map<Tree, Tree>;
  /** Each constant of the pattern with the one that it met. */
  constants: [Atom, Atom][];
}

function match(pattern: Tree, given: Tree, state: Match): boolean {
  const tree = is(given, "_constrain", 2) ? given.args[0] : given;
  if (pattern.kind === "free") {
    const inner = [...state.bound.values()];
    return !atoms(tree).some((atom) => inner.includes(atom)) && same(withoutTypes(memo(state.values, pattern.name, () => tree)), withoutTypes(tree));
  }
  if (pattern.kind === "bound") return state.bound.get(pattern) === tree;
  if (pattern.kind !== "app" || tree.kind !== "app") {
    if (pattern.kind === "const" && tree.kind === "const") state.constants.push([pattern, tree]);
    return same(pattern, tree);
  }
  if (isAbstraction(pattern) && isAbstraction(tree)) state.bound.set(pattern.args[0], withoutTypes(tree.args[0]));
  return pattern.head.kind !== "free" && pattern.args.length === tree.args.length && match(pattern.head, tree.head, state) && pattern.args.every((arg, at) => match(arg, tree.args[at], state));
}

function isInstance(general: Tree, special: Tree, chosen: Map<Tree, Tree>): boolean {
  if (general.kind === "tvar") return same(memo(chosen, general, () => special), special);
  return special.kind !== "tvar" && headName(general) === headName(special) && argsOf(general).every((arg, at) => argsOf(special)[at] && isInstance(arg, argsOf(special)[at], chosen));
}

const MAX_ROUNDS = 8;

export function foldAbbreviations(term: Tree, scope: Scope, modes: string[]): Tree {
  for (let round = 0, changed = true; changed && round < MAX_ROUNDS; round++) {
    changed = false;
    const whole = term;
    let typing: Typing | undefined;
    const typesFit = (folding: Folding, { constants }: Match): boolean => {
      if (!typing) (typing = new Typing(scope, readTerm)).infer(whole);
      const [ours, theirs] = [typing, folding.typing()];
      const chosen = new Map<Tree, Tree>();
      return !theirs.failed && !(folding.alias && theirs.unsure) && constants.every(([general, special]) => isInstance(theirs.resolve(theirs.infer(general)), ours.resolve(ours.infer(special)), chosen));
    };
    const visit = (tree: Tree): Tree => {
      const name = headName(tree);
      for (const folding of name === undefined ? [] : foldingsFor(name, scope)) {
        const { entry, left, right } = folding;
        const { mode } = entry.declaration;
        const count = argsOf(right).length;
        const state: Match = { values: new Map(), bound: new Map(), constants: [] };
        const part = tree.kind === "app" ? apply(tree.head, ...tree.args.slice(0, count)) : tree;
        if ((mode && !modes.includes(mode)) || !match(right, part, state) || !scope.sees(entry) || !typesFit(folding, state)) continue;
        if (!argsOf(left).every((arg) => state.values.has((arg as Atom).name))) continue;
        changed = true;
        return apply(mapAtoms(left, (atom) => (atom.kind === "free" && state.values.get(atom.name)) || { ...atom }), ...argsOf(tree).slice(count));
      }
      return mapChildren(tree, visit);
    };
    term = visit(term);
  }
  return term;
}
