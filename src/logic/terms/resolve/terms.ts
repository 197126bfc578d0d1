// From the syntax tree of a term to its draft: each name becomes a constant or a variable, and each
// binder binds.
import { identifierEnd } from "../../../syntax/scan.js";
import type { Context } from "../context.js";
import { LIBRARY } from "../hol/library.js";
import { lambda } from "../substitution.js";
import {
  headKey,
  keyOf,
  leaves,
  mapLeaves,
  members,
  node,
  partsOf,
  split,
  syntaxNode,
  textOf,
  word,
  type Ast,
  type Label,
  type Word,
} from "../syntax/ast.js";
import { declaredLabel } from "../syntax/sugar.js";
import { DUMMY, apply, constant, free, schematic, type Free, type Term } from "../term.js";
import { ANY_TYPE, functionType } from "../type.js";
import { NameSupply, UNNAMED, parseSchematic } from "../variants.js";
import { spend } from "../unresolved.js";
import { constrain, draftCase, type DraftClause } from "./draft.js";
import { beyondUs, type Findings } from "./findings.js";
import type { TypeResolver } from "./types.js";

/** The name of the schematic variable that `…` stands for. */
export const DOTS = "dddot";

export class TermResolver {
  /**
   * The variables that are bound around the tree at hand. Until its binder is built, each is a
   * free variable under a name that no text can spell.
   */
  private bound: ReadonlyMap<string, Free> = new Map();
  private serial = 0;
  private readonly context: Context;

  constructor(
    private readonly types: TypeResolver,
    private readonly findings: Findings,
    /** Names that are variables, whatever else they name. */
    private readonly variables: ReadonlyMap<string, unknown> = new Map(),
  ) {
    this.context = types.context;
  }

  term(tree: Ast): Term {
    spend();
    const { head, args } = split(tree);
    if (head.kind === "label" && head.binder) return this.term(nestBinders(head, args));
    const special = head.kind === "label" ? this.syntax(head, args) : undefined;
    if (special) return special;
    const fun = head.kind === "node" ? this.term(head) : this.leaf(head);
    return apply(fun, ...args.map((arg) => this.term(arg)));
  }

  /** The meaning of syntax that no rule has translated, if we know it. */
  private syntax(head: Label, args: readonly Ast[]): Term | undefined {
    this.findings.inherit(LIBRARY.doubtsAbout(this.context, "parse", head));
    if (head.space !== "syntax") return undefined;
    const key = `${keyOf(head)}/${args.length}`;
    switch (key) {
      case "_abs/2":
        return this.abstraction(args[0], args[1]);
      case "_constrain/2":
        return constrain(this.term(args[0]), this.types.type(args[1]));
      case "_case_syntax/2":
        return draftCase(
          this.term(args[0]),
          members("_case2", args[1]).map((clause) => this.clause(clause)),
        );
      case "_DDDOT/0":
        return this.schematic(word(`?${DOTS}`));
    }
    const plainer = LIBRARY.read.get(key)?.(args, this.context);
    return plainer && this.term(plainer);
  }

  private leaf(leaf: Word | Label): Term {
    const term = leaf.kind === "word" ? this.word(leaf) : this.label(leaf);
    if (leaf.range) this.findings.ranges.set(term, leaf.range);
    return term;
  }

  private word(tree: Word): Term {
    const { text, range } = tree;
    if (text.startsWith("?")) return this.schematic(tree);
    if (identifierEnd(text, 0) < 0) throw beyondUs(tree);

    const variable = this.bound.get(text);
    if (variable) {
      this.findings.note(range, "bound", text);
      return variable;
    }
    const isDeclared = text.includes(".") || this.context.termNamed(text) !== undefined;
    if (isDeclared && !this.variables.has(text))
      return this.term(declaredLabel(this.context, "constant", tree));
    return this.free(tree);
  }

  private free({ text, range }: Word): Term {
    const doubt = !this.variables.has(text) && this.context.mayBeDeclared("constant", text);
    if (doubt) this.findings.doubts.push({ ...doubt, range });
    this.findings.note(range, "free", text);
    return free(text);
  }

  private label(tree: Label): Term {
    const { space, name, range } = tree;
    const { context, findings } = this;
    if (space === "constant") {
      findings.note(range, space, name, context.constant(name)?.place);
      return constant(name);
    }
    if (space === "fixed") {
      findings.note(range, space, name, context.termNamed(name)?.place);
      return free(name);
    }
    // A rule may leave the name of a constant behind, as the record package's do.
    if (space !== "syntax" || !context.termNamed(name)) throw beyondUs(tree);
    return this.label(declaredLabel(context, "constant", tree));
  }

  /** In a proof, `let` and `is` give ?x a value, which stands in its place. */
  private schematic({ text, range }: Word): Term {
    const { name, index } = parseSchematic(text);
    this.findings.note(range, "schematic", text);
    const binding = this.context.binding(text.slice(1));
    if (!binding) return schematic(name, ANY_TYPE, index);
    this.findings.inherit(binding.doubts);
    return binding.value;
  }

  /** Resolves `inside` with `names` bound, and gives it their variables. */
  private binding<T>(names: string[], inside: (variables: Free[]) => T): T {
    const outer = this.bound;
    const variables = names.map((name) => free(`${name} ${this.serial++}`));
    spend(outer.size);
    this.bound = new Map([...outer, ...names.map((name, at) => [name, variables[at]] as const)]);
    const result = inside(variables);
    this.bound = outer;
    return result;
  }

  /** pattern = NAME | "_" | pattern "::" type */
  private abstraction(pattern: Ast, body: Ast): Term {
    const typed = partsOf(pattern, "_constrain", 2);
    if (typed) {
      const type = functionType([this.types.type(typed[1])], ANY_TYPE);
      return constrain(this.abstraction(typed[0], body), type);
    }
    const isDummy = headKey(pattern) === "_idtdummy" || headKey(pattern) === DUMMY;
    if (pattern.kind !== "word" && !isDummy) throw beyondUs(pattern);

    const name = isDummy ? UNNAMED : textOf(pattern);
    if (pattern.kind === "word") this.findings.note(pattern.range, "bound", name);
    // A comprehension mentions the variable without a name, so `λ_` must not hide it.
    return this.binding([isDummy ? "_" : name], ([variable]) =>
      lambda(variable, this.term(body), name),
    );
  }

  /** In a pattern, each name that is no constant is a new variable, and so is each `_`. */
  private clause(tree: Ast): DraftClause {
    const [written, result] = partsOf(tree, "_case1", 2) ?? [];
    if (!written) throw beyondUs(tree);
    const isConstant = (name: string): boolean =>
      name.includes(".") || this.context.termNamed(name)?.kind === "constant";

    const supply = new NameSupply(leaves(tree).map(textOf));
    const pattern = mapLeaves(written, (leaf) => {
      if (headKey(leaf) !== DUMMY) return leaf;
      let name = supply.variant("x");
      while (isConstant(name)) name = supply.variant("x");
      return word(name);
    });
    const names = leaves(pattern).flatMap((leaf) =>
      leaf.kind === "word" && identifierEnd(leaf.text, 0) >= 0 ? [leaf.text] : [],
    );
    const own = [...new Set(names)].filter((name) => !isConstant(name));
    return this.binding(own, (variables) => ({
      variables: variables.map((variable, at) => ({ variable, name: own[at] })),
      pattern: this.term(pattern),
      result: this.term(result),
    }));
  }
}

/** `∀x y. P` as `All (λx. All (λy. P))`. */
function nestBinders(head: Label, [variables, body, ...rest]: readonly Ast[]): Ast {
  if (!body) throw beyondUs(head);
  const quantifier = { ...head, binder: undefined };
  const nested = members("_idts", variables).reduceRight(
    (inner, variable) => node(quantifier, syntaxNode("_abs", variable, inner)),
    body,
  );
  return node(nested, ...rest);
}
