// `translations`: rewrite rules on syntax trees, one way for reading and the other for printing.
import { Sieve, memo } from "../../../base/collections.js";
import { identifierEnd } from "../../../syntax/scan.js";
import { baseName } from "../../../syntax/token.js";
import type { RuleDeclaration } from "../../index/declarations.js";
import type { Entry, Signature } from "../../names/signature.js";
import type { Context } from "../context.js";
import { Unreadable, attempt, type Doubt, type Doubted } from "../doubt.js";
import { Unresolved, spend } from "../unresolved.js";
import {
  headKey,
  keyOf,
  label,
  leaves,
  mapLeaves,
  node,
  sameAst,
  sameLabel,
  split,
  type Ast,
  type Label,
  type Word,
} from "./ast.js";
import { notationOf, syntaxLabel } from "./notation.js";
import { parse } from "./parser.js";
import { removeSugar } from "./sugar.js";

export type Direction = "parse" | "print";
type Rule = Entry<RuleDeclaration>;

/** The sides of each rule that has been read, for all signatures. */
class Sides {
  readonly byRule = new Map<RuleDeclaration, (Ast | undefined)[]>();
}

/** The rules of one signature. */
class Candidates {
  /** For each side, by its head. That is known without parsing only in the built-in tables. */
  readonly sieves: Sieve<Rule>[];
  /** Those that have been found to apply. */
  readonly byHead: Record<Direction, Map<string, Rule[]>> = { parse: new Map(), print: new Map() };

  constructor(signature: Signature) {
    this.sieves = [0, 1].map(
      (side) => new Sieve(signature.all("rule"), ({ declaration }) => declaration.heads?.[side]),
    );
  }
}

/** The rules in which the side with this index may have the head `key`, oldest first. */
export function rulesWithHead({ scope }: Context, side: 0 | 1, key: string): Rule[] {
  return scope.signature.parts.get(Candidates).sieves[side].candidates(key);
}

/** What a word means in a rule. One that stays a word is a variable of the rule, or a literal. */
function meaningInRule(context: Context, { text }: Word): Ast {
  const found = text.includes(".") ? context.termNamed(text) : undefined;
  if (found) return label(found.kind, found.name);

  const named = syntaxLabel(text, context);
  const declarations = context.scope.signature.named("syntax", text);
  const isSyntax =
    /^[_@]/.test(text) || declarations.some((each) => each.declaration.of === "syntax");
  return isSyntax || named.space !== "syntax" ? named : { kind: "word", text };
}

function readSide(context: Context, text: string, root: string): Ast | undefined {
  const side = attempt(() => removeSugar(context, parse(context, text, root, true)[0]));
  if (side instanceof Unreadable) return undefined;
  return mapLeaves(side, (leaf) =>
    leaf.kind === "word" ? meaningInRule(context, leaf) : { ...leaf, range: undefined },
  );
}

/** The side that users write and the side that it stands for, where they can be read. */
function sidesOf(context: Context, { declaration, origin }: Rule): (Ast | undefined)[] {
  const { byRule } = context.scope.signature.registry.parts.get(Sides);
  return memo(byRule, declaration, () =>
    declaration.sides.map((text, at) => readSide(context.at(origin), text, declaration.roots[at])),
  );
}

/** What `heads` of a rule's declaration holds. */
export function ruleHeads(context: Context, rule: Rule): string[] {
  return sidesOf(context, rule).map((side) => (side && headKey(side)) ?? "");
}

/** The rules of one command keep their order. */
function newestCommandFirst(rules: Rule[]): Rule[] {
  const commands: Rule[][] = [];
  for (const rule of rules) {
    const latest = commands.at(-1);
    if (latest?.[0].theory === rule.theory && latest[0].at === rule.at) latest.push(rule);
    else commands.push([rule]);
  }
  return commands.reverse().flat();
}

/** The rules that may rewrite a tree with this head, in order. Only they are ever parsed. */
function rulesFor(context: Context, direction: Direction, key: string): Rule[] {
  const side = direction === "parse" ? 0 : 1;
  const { byHead } = context.scope.signature.parts.get(Candidates);
  return memo(byHead[direction], key, () => {
    const mayMention = notationOf(context).grammar.mayMention(key);
    const mayApply = (rule: Rule): boolean => {
      const { heads, sides } = rule.declaration;
      if (!rule.declaration[direction]) return false;
      if (heads) return true;
      return mayMention(sides[side]) && ruleHeads(context, rule)[side] === key;
    };
    return newestCommandFirst(rulesWithHead(context, side, key).filter(mayApply));
  });
}

function isVariable({ text }: Word): boolean {
  return text.startsWith("'") || identifierEnd(text, 0) >= 0;
}

/** A word that was read may spell a label of a rule. One that has a role is a variable. */
function spells(tree: Word, pattern: Label): boolean {
  return tree.role === undefined && pattern.space === "syntax" && tree.text === pattern.name;
}

function match(pattern: Ast, tree: Ast, values: Map<string, Ast>): boolean {
  switch (pattern.kind) {
    case "word":
      if (!isVariable(pattern)) return sameAst(pattern, tree);
      values.set(pattern.text, tree);
      return true;
    case "label":
      if (tree.kind === "word") return spells(tree, pattern);
      return tree.kind === "label" && sameLabel(pattern, tree);
    case "node":
      return (
        tree.kind === "node" &&
        tree.args.length === pattern.args.length &&
        match(pattern.head, tree.head, values) &&
        pattern.args.every((arg, at) => match(arg, tree.args[at], values))
      );
  }
}

/** Arguments beyond those of the pattern stay applied to the result. */
function applyRule(from: Ast, to: Ast, tree: Ast): Ast | undefined {
  const { head, args } = split(tree);
  const count = split(from).args.length;
  const values = new Map<string, Ast>();
  if (count === 0 && args.length > 0) return undefined;
  if (!match(from, node(head, ...args.slice(0, count)), values)) return undefined;
  const result = mapLeaves(to, (leaf) => (leaf.kind === "word" && values.get(leaf.text)) || leaf);
  return node(result, ...args.slice(count));
}

const MAX_REWRITES = 3000;
const MAX_LEAVES = 6000;

class Rewriter {
  readonly doubts: Doubt[] = [];
  private rewrites = 0;

  constructor(
    private readonly context: Context,
    private readonly direction: Direction,
  ) {}

  /** Passes go over the tree until one changes nothing. */
  normalise(given: Ast): Ast {
    let tree = given;
    for (let before = -1; before !== this.rewrites;) {
      before = this.rewrites;
      tree = this.pass(tree);
    }
    return tree;
  }

  /** A node is rewritten before its parts, and again if they have changed. */
  private pass(given: Ast): Ast {
    const tree = this.atRoot(given);
    if (tree.kind !== "node") return tree;
    const before = this.rewrites;
    const head = this.pass(tree.head);
    const args = tree.args.map((arg) => this.pass(arg));
    spend();
    return this.rewrites === before ? tree : this.atRoot({ kind: "node", head, args });
  }

  private atRoot(given: Ast): Ast {
    let tree = given;
    for (let next = this.step(tree); next; next = this.step(tree)) {
      if (++this.rewrites > MAX_REWRITES || leaves(next).length > MAX_LEAVES)
        throw new Unresolved("limit", "its translations do not end");
      tree = next;
    }
    return tree;
  }

  private keyToRewrite(head: Ast): string | undefined {
    if (head.kind === "label") return keyOf(head);
    if (head.kind !== "word" || head.role !== undefined) return undefined;
    return this.context.scope.signature.named("syntax", head.text).length > 0
      ? head.text
      : undefined;
  }

  private step(tree: Ast): Ast | undefined {
    const { context, direction } = this;
    const key = this.keyToRewrite(tree.kind === "node" ? tree.head : tree);
    if (key === undefined) return undefined;

    const removals: { rule: Rule; from: Ast }[] = [];
    for (const rule of rulesFor(context, direction, key)) {
      const sides = sidesOf(context, rule);
      const [from, to] = direction === "parse" ? sides : sides.toReversed();
      if (!from || !context.scope.sees(rule)) continue;
      const isRemoved = removals.some(
        (removal) => sameAst(removal.from, from) && context.scope.undoes(removal.rule, rule),
      );
      if (rule.declaration.remove) removals.push({ rule, from });
      if (rule.declaration.remove || isRemoved) continue;

      const result = applyRule(from, to ?? from, tree);
      if (result && to) return result;
      if (result) {
        const message = `a translation of ${baseName(key)} cannot be read`;
        this.doubts.push({ cause: "no parse", message });
      }
    }
    return undefined;
  }
}

/** Rewrites until no rule applies. */
export function rewrite(context: Context, direction: Direction, tree: Ast): Doubted<Ast> {
  const rewriter = new Rewriter(context, direction);
  return { value: rewriter.normalise(tree), doubts: rewriter.doubts };
}
