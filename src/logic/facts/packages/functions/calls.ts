// Finds the recursive calls in the right side of an equation, each with what may be assumed there.
//
// Isabelle walks the term by congruence rules. One such as
//
//   ⟦xs = ys; ⋀x. x ∈ set ys ⟹ f x = g x⟧ ⟹ map f xs = map g ys
//
// says to look into `xs`, and then into `f x` for an x with `x ∈ set xs`. Those of `if`, `let`, `⟶`
// and `case` are built in here, and the others are the facts declared `fundef_cong`.
import { memo } from "../../../../base/collections.js";
import { sidesOf } from "../../../context/propositions.js";
import type { FactDeclaration } from "../../../index/declarations.js";
import type { Entry } from "../../../names/entry.js";
import type { Doubted } from "../../../terms/doubt.js";
import { instantiate, matchTerm } from "../../../terms/matching.js";
import { betaApply, betaNormalise, emptySubstitution } from "../../../terms/substitution.js";
import {
  apply,
  argumentsOf,
  constant,
  free,
  headName,
  isRead,
  spine,
  subterms,
  termType,
  type Free,
  type Term,
} from "../../../terms/term.js";
import {
  FUNCTION,
  functionType,
  isType,
  splitFunctionType,
  type Type,
} from "../../../terms/type.js";
import { Unresolved, spend } from "../../../terms/unresolved.js";
import { NameSupply } from "../../../terms/variants.js";
import { openRule, splitRule } from "../../rules.js";
import { declaredWith } from "../collections.js";
import { leaveToProver, numbered, type Derivation } from "../derivation.js";
import { CASE_PROD, IF, IMPLICATION, equal, not, tuple } from "../hol.js";

/** A part of a term, with the variables and the assumptions under which it is reached. */
export interface Branch {
  variables: Free[];
  assumptions: Term[];
  term: Term;
}

/** How many arguments a constant takes if it is one of the functions being defined. */
export type ArityOf = (head: Term) => number | undefined;

function plain(term: Term, ...assumptions: Term[]): Branch {
  return { variables: [], assumptions, term };
}

function argumentTypes(term: Term, count: number): Type[] {
  const { args } = splitFunctionType(termType(term), count);
  return args.length === count ? args : leaveToProver("a type in its equations is not known");
}

export class CallFinder {
  /** The facts declared `fundef_cong`, oldest first. */
  private readonly declared: Entry<FactDeclaration>[];
  private readonly rules = new Map<Entry<FactDeclaration>, Doubted<Term>[]>();

  constructor(
    private readonly derivation: Derivation,
    private readonly arityOf: ArityOf,
  ) {
    this.declared = declaredWith("fundef_cong", derivation.context);
  }

  /** From left to right, and a call after those in its arguments. */
  callsIn(term: Term, taken: readonly string[]): Branch[] {
    const parts = subterms(term);
    if (parts.every((part) => this.arityOf(part) === undefined)) return [];

    const { head, args } = spine(term);
    if (this.arityOf(head) === args.length)
      return [...args.flatMap((arg) => this.callsIn(arg, taken)), plain(term)];

    return this.branches(term, taken).flatMap((branch) => {
      const names = [...taken, ...branch.variables.map(({ name }) => name)];
      return this.callsIn(branch.term, names).map((call) => ({
        variables: [...branch.variables, ...call.variables],
        assumptions: [...branch.assumptions, ...call.assumptions],
        term: call.term,
      }));
    });
  }

  private branches(term: Term, taken: readonly string[]): Branch[] {
    const fresh = (names: string[], types: Type[]): Free[] => {
      const inventor = this.derivation.inventor(taken);
      return types.map((type, at) => free(inventor.name(names[at]), type));
    };
    const known =
      this.byDeclaredRule(term, taken) ?? builtIn(term, fresh) ?? this.byCase(term, fresh);
    if (known) return known;

    const { head, args } = spine(term);
    const lacksArguments = args.length < (this.arityOf(head) ?? 0);
    if (term.kind === "app" && !lacksArguments) return [plain(term.fun), plain(term.arg)];

    // A rule that we cannot see may say more about the variable of a function.
    const { signature } = this.derivation.context.scope;
    const seesAllRules = signature.complete && !signature.lacksFacts;
    this.derivation.confirmIf(seesAllRules && !lacksArguments, "a recursive call inside a λ");
    const [x] = fresh(["x"], argumentTypes(term, 1));
    return [{ variables: [x], assumptions: [], term: betaApply(term, x) }];
  }

  /** The variables are those of the type's `case_cong`. */
  private byCase(term: Term, fresh: Fresh): Branch[] | undefined {
    const name = headName(term) ?? "";
    const family = this.derivation.context.caseFamily(name);
    const args =
      family?.combinator === name && argumentsOf(term, name, family.constructors.length + 1);
    if (!args) return undefined;

    const value = args[args.length - 1];
    const stems = numbered("x", family.constructors.length);
    const cases = family.constructors.map((constructor, at): Branch => {
      const general = this.derivation.context.constant(constructor)?.type();
      const declared = splitFunctionType(general ?? leaveToProver(`${constructor} is not known`));
      const types = argumentTypes(args[at], declared.args.length);
      const variables = fresh(numbered(stems[at], types.length), types);
      const pattern = apply(
        constant(constructor, functionType(types, termType(value))),
        ...variables,
      );
      const body = betaNormalise(apply(args[at], ...variables));
      return { variables, assumptions: [equal(value, pattern)], term: body };
    });
    return [plain(value), ...cases];
  }

  /** The newest rule that fits wins. */
  private byDeclaredRule(term: Term, taken: readonly string[]): Branch[] | undefined {
    const name = headName(term);
    if (name === undefined) return undefined;

    // Reading rules is costly. Beyond those built in, HOL's are for functions that take functions.
    const isFunction = (arg: Term): boolean => isType(termType(arg), FUNCTION);
    const needsHol = !BUILT_IN.includes(name) && spine(term).args.some(isFunction);
    const entries = [...(needsHol ? this.ofDatatype(name) : []), ...this.declared];
    for (const entry of entries.reverse()) {
      if (entry.theory.qualifier === "HOL" && !needsHol) continue;
      for (const rule of this.rulesAt(entry)) {
        const branches = this.byRule(rule.value, term, taken);
        if (branches) return this.derivation.take({ value: branches, doubts: rule.doubts });
      }
    }
    return undefined;
  }

  /** A datatype declares rules for its own functions, which have its name in theirs. */
  private ofDatatype(name: string): Entry<FactDeclaration>[] {
    const type = name.split(".").at(-2);
    const { context } = this.derivation;
    if (context.caseFamily(name)) return [];
    const { scope } = context;
    return ["map", "pred", "rel"].flatMap((kind) => {
      const entry = scope.find("fact", `${type}.${kind}_cong`)?.entry;
      return entry?.declaration.source.kind === "derived" ? [entry] : [];
    });
  }

  private rulesAt(entry: Entry<FactDeclaration>): Doubted<Term>[] {
    return memo(this.rules, entry, () => {
      try {
        const rules = this.derivation.site.theoremsAt(entry);
        if (rules.every(({ value }) => isRead(value))) return rules.toReversed();
      } catch (error) {
        if (!(error instanceof Unresolved) || error.cause === "limit") throw error;
      }
      this.derivation.unconfirmed("the recursive calls, for a congruence rule cannot be read");
      return [];
    });
  }

  private byRule(rule: Term, term: Term, taken: readonly string[]): Branch[] | undefined {
    spend();
    const { premises, conclusion } = splitRule(rule);
    const sides = sidesOf(conclusion);
    if (!sides || headName(sides.left) !== headName(term)) return undefined;
    const matches = [sides.left, sides.right].map((side) => matchTerm(side, term));
    if (matches.includes(undefined)) return undefined;

    // Both sides stand for the term, so what a premise assumes of one holds of the other.
    const values = emptySubstitution();
    for (const match of matches) {
      match?.terms.forEach((value, key) => values.terms.set(key, value));
      match?.types.forEach((value, key) => values.types.set(key, value));
    }
    return premises.map((premise) => {
      const filled = instantiate(premise, values);
      const avoided = new NameSupply(taken).including(NameSupply.avoidingFrees(filled));
      const opened = openRule(filled, avoided);
      const { left } = sidesOf(opened.conclusion) ?? leaveToProver("a congruence rule is unusual");
      return { variables: opened.parameters, assumptions: opened.premises, term: left };
    });
  }
}

/** Variables of these types, named as wished unless the names are taken. */
type Fresh = (names: string[], types: Type[]) => Free[];

const LET = "HOL.Let";
const BUILT_IN = [IF, LET, CASE_PROD];

function builtIn(term: Term, fresh: Fresh): Branch[] | undefined {
  const { args } = spine(term);
  if (argumentsOf(term, IF, 3)) {
    const [condition, yes, no] = args;
    return [plain(condition), plain(yes, condition), plain(no, not(condition))];
  }
  if (argumentsOf(term, IMPLICATION, 2)) return [plain(args[0]), plain(args[1], args[0])];
  if (argumentsOf(term, LET, 2)) {
    const [value, body] = args;
    const [x] = fresh(["x"], [termType(value)]);
    const inside = { variables: [x], assumptions: [equal(x, value)], term: betaApply(body, x) };
    return [plain(value), inside];
  }
  if (argumentsOf(term, CASE_PROD, 2)) {
    const [body, pair] = args;
    const variables = fresh(["x", "y"], argumentTypes(body, 2));
    const assumptions = [equal(tuple(variables), pair)];
    return [{ variables, assumptions, term: betaApply(body, ...variables) }, plain(pair)];
  }
  return undefined;
}
