// HOL's binders beyond plain `binder` notation: bounded quantifiers, tuples, and the binders whose
// λ must not be η-contracted away.
import { looseBounds, openAbs, shift } from "../substitution.js";
import {
  constantNode,
  leaves,
  members,
  nest,
  partsOf,
  syntaxNode,
  textOf,
  word,
  type Ast,
} from "../syntax/ast.js";
import {
  apply,
  argumentsOf,
  bound,
  headName,
  spine,
  termType,
  type Abs,
  type Term,
} from "../term.js";
import type { Translations, Writing } from "../translation.js";
import { ANY_TYPE, splitFunctionType } from "../type.js";
import { NameSupply } from "../variants.js";

export const CASE_PROD = "Product_Type.prod.case_prod";

type Write = (args: readonly Term[], writer: Writing) => Ast | undefined;

/** `c (λx. P)` as `syntax x P`, and `c A (λx. P)` as `syntax x A P`. */
function binding(syntax: string): Write {
  return (args, writer) => {
    const abs = args[args.length - 1];
    if (abs.kind !== "abs") return undefined;
    const { binding: variable, body } = writer.open(abs);
    const parts = [...args.slice(0, -1), body].map((part) => writer.term(part));
    return syntaxNode(syntax, variable, ...parts);
  };
}

/** For a relation, the syntax for a variable on its left and for one on its right. */
type Bounds = Record<string, [left: string, right?: string]>;

/** `∀x. x < y ⟶ P` as `∀x<y. P`, if y does not mention x. */
function bounded(connective: string, bounds: Bounds): Write {
  return ([abs], writer) => {
    const [guard, statement] = (abs.kind === "abs" && argumentsOf(abs.body, connective, 2)) || [];
    if (abs.kind !== "abs" || !guard) return undefined;
    const relation = headName(guard) ?? "";
    const sides = spine(guard).args;
    if (!Object.hasOwn(bounds, relation) || sides.length !== 2) return undefined;

    const side = sides.findIndex((each) => each.kind === "bound" && each.index === 0);
    const syntax = side < 0 ? undefined : bounds[relation][side];
    if (!syntax || looseBounds(sides[1 - side]).has(0)) return undefined;
    const { variable } = writer.open(abs);
    const parts = [sides[1 - side], statement].map((body) => openAbs({ ...abs, body }, variable));
    return syntaxNode(syntax, ...[variable, ...parts].map((part) => writer.term(part)));
  };
}

/** `sum (λx. t) {x. P}` as `∑x | P. t`, if both variables have the same name. */
function conditional(syntax: string): Write {
  return ([summand, set], writer) => {
    const [condition] = argumentsOf(set, "Set.Collect", 1) ?? [];
    if (summand.kind !== "abs" || condition?.kind !== "abs") return undefined;
    if (summand.name !== condition.name) return undefined;
    const { variable, binding: name, body } = writer.open(summand);
    return syntaxNode(syntax, name, writer.term(openAbs(condition, variable)), writer.term(body));
  };
}

/** A function as an abstraction, with a variable called `name` if it has none. */
function expanded(fun: Term, name: string): Abs {
  if (fun.kind === "abs") return fun;
  const [type = ANY_TYPE] = splitFunctionType(termType(fun), 1).args;
  return { kind: "abs", name, type, body: apply(shift(fun, 1), bound(0)) };
}

/** The pattern that a function takes first, and what it gives for that. */
function takePattern(fun: Term, name: string, writer: Writing): { pattern: Ast; body: Term } {
  const [curried] = argumentsOf(fun, CASE_PROD, 1) ?? [];
  if (!curried) {
    const { binding: pattern, body } = writer.open(expanded(fun, name));
    return { pattern, body };
  }
  const first = takePattern(curried, "x", writer);
  const second = takePattern(first.body, "y", writer);
  // `(x, (y, z))` is written `(x, y, z)`.
  const inner = partsOf(second.pattern, "_pattern", 2);
  const rest = inner
    ? nest("_patterns", [inner[0], ...members("_patterns", inner[1])])
    : second.pattern;
  return { pattern: syntaxNode("_pattern", first.pattern, rest), body: second.body };
}

/** `λx. case x of clauses`, with an x that the clauses do not mention. */
export function caseFunction(clauses: Ast): Ast {
  const x = word(new NameSupply(leaves(clauses).map(textOf)).variant("x"));
  return syntaxNode("_abs", x, syntaxNode("_case_syntax", x, clauses));
}

const LESS = "Orderings.ord_class.less";
const LESS_EQ = "Orderings.ord_class.less_eq";

export const BINDERS: Translations = {
  theories: [
    ...["HOL", "Orderings", "Set", "Product_Type", "Inductive", "Hilbert_Choice", "Groups_Big"],
    ...["Ctr_Sugar", "FSet", "Multiset", "Cfun", "IFOL"],
  ],
  read: {
    "_lam_pats_syntax/1": ([clauses]) => caseFunction(clauses),
    "_cabs/2": ([variable, body]) =>
      constantNode("Cfun.cfun.Abs_cfun", syntaxNode("_abs", variable, body)),
  },
  write: {
    "HOL.All/1": bounded("HOL.implies", {
      [LESS]: ["_All_less", "_All_greater"],
      [LESS_EQ]: ["_All_less_eq", "_All_greater_eq"],
      "Set.subset": ["_setlessAll"],
      "Set.subset_eq": ["_setleAll"],
    }),
    "HOL.Ex/1": bounded("HOL.conj", {
      [LESS]: ["_Ex_less", "_Ex_greater"],
      [LESS_EQ]: ["_Ex_less_eq", "_Ex_greater_eq"],
      "Set.subset": ["_setlessEx"],
      "Set.subset_eq": ["_setleEx"],
    }),
    "HOL.Ex1/1": binding("_Ex1"),
    "HOL.Uniq/1": binding("_Uniq"),
    "IFOL.Uniq/1": binding("_Uniq"),
    "HOL.The/1": binding("_The"),
    "Hilbert_Choice.Eps/1": binding("_Eps"),
    "Set.Ball/2": binding("_Ball"),
    "Set.Bex/2": binding("_Bex"),
    "FSet.fBall/2": binding("_fBall"),
    "FSet.fBex/2": binding("_fBex"),
    "Multiset.Ball/2": binding("_MBall"),
    "Multiset.Bex/2": binding("_MBex"),
    "Cfun.cfun.Abs_cfun/1": binding("_cabs"),
    "Groups_Big.comm_monoid_add_class.sum/2": conditional("_qsum"),
    "Groups_Big.comm_monoid_mult_class.prod/2": conditional("_qprod"),
    [`${CASE_PROD}/1`]: ([curried], writer, head) => {
      const { pattern, body } = takePattern(apply(head, curried), "x", writer);
      return syntaxNode("_abs", pattern, writer.term(body));
    },
  },
};
