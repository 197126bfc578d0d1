// Folds terms back into the abbreviations that they are instances of.
import { memo, unique } from "../../base/collections.js";
import { baseName } from "../../syntax/token.js";
import type { ConstantDeclaration } from "../index/declarations.js";
import { Grammar } from "./grammar.js";
import { abbreviationSides, readTerm } from "./reader.js";
import type { Scope } from "../names/scope.js";
import type { Entry, Signature } from "../names/signature.js";
import { builtIn } from "./sugar.js";
import {
  apply,
  argsOf,
  atoms,
  headName,
  is,
  isAbstraction,
  mapAtoms,
  mapChildren,
  same,
  withoutTypes,
  type Atom,
  type Tree,
} from "./tree.js";
import { Typing } from "./typing.js";

type Abbreviation = Entry<ConstantDeclaration>;

interface Folding {
  left: Tree;
  right: Tree;
  /** It gives one constant another name, perhaps only at some types. */
  alias: boolean;
  /** Both sides with their type constraints. */
  sides: Tree[];
}

const foldings = new WeakMap<ConstantDeclaration, Folding | undefined>();
const candidates = new WeakMap<Signature, Map<string, Abbreviation[]>>();

const isInput = ({ declaration: { mode } }: Abbreviation): boolean =>
  mode === "input" || mode === "ASCII";

function constantsOf(tree: Tree): string[] {
  return atoms(tree)
    .filter(({ kind }) => kind === "const")
    .map(({ name }) => name);
}

function foldingOf(entry: Abbreviation, scope: Scope): Folding | undefined {
  return memo(foldings, entry.declaration, () => {
    const sides = isInput(entry) ? undefined : abbreviationSides(entry, scope);
    if (!sides) return undefined;
    const [left, right] = sides.map(withoutTypes);
    // We infer no sorts, so a mere alias that a class restricts, such as / for div, is never folded.
    const alias = constantsOf(right).length === 1;
    if (
      headName(right) === undefined ||
      (alias &&
        (entry.declaration.type?.includes("::") || scope.localeAround(entry)?.declaration.isClass))
    )
      return undefined;
    return { left, right, alias, sides };
  });
}

/** What `uses` of a declaration holds. */
export function abbreviationUses(entry: Abbreviation, scope: Scope): string[] {
  const right = foldingOf(entry, scope)?.right;
  return right ? unique([headName(right) ?? "", ...constantsOf(right)]) : [];
}

/** Whether a term with these constants may be an instance of `entry`, judged without parsing it. */
function mayMatch(
  { declaration: { uses, abbreviates = "" } }: Abbreviation,
  present: Set<string>,
  { signature }: Scope,
): boolean {
  if (uses) return uses.every((name) => present.has(name));
  const [left, ...right] = abbreviates.split(/\\<equiv>|==/);
  const isAbsent = (word: string): boolean =>
    !left.includes(word) &&
    !present.has(word) &&
    signature
      .named("constant", word)
      .some(({ declaration }) => !declaration.mode && !declaration.fixed && !declaration.qualifier);
  return !right
    .join()
    .match(/(?<![\w'<^>.])[A-Za-z][\w']{3,}(?![\w'.\\])/g)
    ?.some(isAbsent);
}

/** The abbreviations whose right side may have this head, newest first. */
function abbreviationsFor(name: string, scope: Scope): Abbreviation[] {
  const { signature } = scope;
  return memo(
    memo(candidates, signature, () => new Map<string, Abbreviation[]>()),
    name,
    () => {
      const mayMention = Grammar.of(signature).mayMention(name);
      return signature
        .all("constant")
        .filter((entry) => {
          const { uses, abbreviates = "" } = entry.declaration;
          return uses
            ? uses[0] === name
            : !isInput(entry) &&
                mayMention(abbreviates.slice(abbreviates.search(/\\<equiv>|=/) + 2));
        })
        .reverse();
    },
  );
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
    return (
      !atoms(tree).some((atom) => inner.includes(atom)) &&
      same(withoutTypes(memo(state.values, pattern.name, () => tree)), withoutTypes(tree))
    );
  }
  if (pattern.kind === "bound") return state.bound.get(pattern) === tree;
  if (pattern.kind !== "app" || tree.kind !== "app") {
    if (pattern.kind === "const" && tree.kind === "const") state.constants.push([pattern, tree]);
    return same(pattern, tree);
  }
  if (isAbstraction(pattern) && isAbstraction(tree))
    state.bound.set(pattern.args[0], withoutTypes(tree.args[0]));
  return (
    pattern.head.kind !== "free" &&
    pattern.args.length === tree.args.length &&
    match(pattern.head, tree.head, state) &&
    pattern.args.every((arg, at) => match(arg, tree.args[at], state))
  );
}

function isInstance(general: Tree, special: Tree, chosen: Map<Tree, Tree>): boolean {
  if (general.kind === "tvar")
    return same(
      memo(chosen, general, () => special),
      special,
    );
  return (
    special.kind !== "tvar" &&
    headName(general) === headName(special) &&
    argsOf(general).every(
      (arg, at) => argsOf(special)[at] && isInstance(arg, argsOf(special)[at], chosen),
    )
  );
}

const MAX_ROUNDS = 8;

export function foldAbbreviations(term: Tree, scope: Scope, modes: string[]): Tree {
  for (let round = 0, changed = true; changed && round < MAX_ROUNDS; round++) {
    changed = false;
    const whole = term;
    const present = new Set(atoms(whole).flatMap(({ name }) => [name, baseName(name)]));
    let typing: Typing | undefined;
    const typesFit = (folding: Folding, { constants }: Match): boolean => {
      if (!typing) (typing = new Typing(scope, readTerm)).infer(whole);
      const [ours, theirs] = [typing, new Typing(scope, readTerm)];
      theirs.infer(apply(builtIn("Pure.eq", scope), ...folding.sides));
      const chosen = new Map<Tree, Tree>();
      return (
        !theirs.failed &&
        !(folding.alias && theirs.unsure) &&
        constants.every(([general, special]) =>
          isInstance(
            theirs.resolve(theirs.infer(general)),
            ours.resolve(ours.infer(special)),
            chosen,
          ),
        )
      );
    };
    const visit = (tree: Tree): Tree => {
      const name = headName(tree);
      for (const entry of name === undefined ? [] : abbreviationsFor(name, scope)) {
        const { mode } = entry.declaration;
        const folding =
          scope.signature.precedes(entry, scope.place) && mayMatch(entry, present, scope)
            ? foldingOf(entry, scope)
            : undefined;
        if (!folding) continue;
        const { left, right } = folding;
        const count = argsOf(right).length;
        const state: Match = { values: new Map(), bound: new Map(), constants: [] };
        const part = tree.kind === "app" ? apply(tree.head, ...tree.args.slice(0, count)) : tree;
        if (
          (mode && !modes.includes(mode)) ||
          !match(right, part, state) ||
          !scope.sees(entry) ||
          !typesFit(folding, state)
        )
          continue;
        if (!argsOf(left).every((arg) => state.values.has((arg as Atom).name))) continue;
        changed = true;
        return apply(
          mapAtoms(
            left,
            (atom) => (atom.kind === "free" && state.values.get(atom.name)) || { ...atom },
          ),
          ...argsOf(tree).slice(count),
        );
      }
      return mapChildren(tree, visit);
    };
    term = visit(term);
  }
  return term;
}
