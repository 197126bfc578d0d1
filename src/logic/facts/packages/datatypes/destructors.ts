// The rules about discriminators and selectors.
import { unique } from "../../../../base/collections.js";
import { sidesOf, type Sides } from "../../../context/propositions.js";
import type { DESTRUCTOR_RULES, ForEach } from "../../../index/packages/rule-names.js";
import { readTerm } from "../../../terms/read.js";
import { lambdas } from "../../../terms/substitution.js";
import { apply, constant, free, headName, spine, type Term } from "../../../terms/term.js";
import { UNDEFINED } from "../../../terms/transform/compile-cases.js";
import { PROP } from "../../../terms/type.js";
import { leaveToProver, type Inventor } from "../derivation.js";
import { FALSE, TRUE, conjunction, equal, ifThenElse, not, rule } from "../hol.js";
import { caseAnalysis, differentPairs, splitting } from "./constructors.js";
import type { DatatypeModel, Generator, Pattern } from "./model.js";

/** The positions of the constructors whose tests say more than `x = C`. */
function tested(type: DatatypeModel): number[] {
  return type.positions.filter((at) => ["constant", "negation"].includes(type.testKind(at)));
}

/** `C (sel₁ value) (sel₂ value)` */
function rebuilt(type: DatatypeModel, at: number, value: Term): Term {
  return apply(type.constructors[at].term, ...type.selected(at, value));
}

/** The equation after `where` for a selector at a constructor that lacks it, if there is one. */
function defaultEquation(
  type: DatatypeModel,
  selector: string,
  { term }: Pattern,
): Sides | undefined {
  const { derivation } = type;
  const isMeant = ({ left }: Sides): boolean => {
    const [argument] = spine(left).args;
    const isOfSelector = headName(left)?.endsWith(`.${selector}`) ?? false;
    return isOfSelector && argument !== undefined && headName(argument) === headName(term);
  };
  return type.written.defaults
    .map((text) => derivation.take(readTerm(derivation.context, text, { type: PROP })))
    .map((equation) => sidesOf(equation) ?? leaveToProver("a default value is not known"))
    .find(isMeant);
}

/** What a selector gives at a constructor, if anything is said about that. */
function selection(type: DatatypeModel, selector: string, pattern: Pattern): Term | undefined {
  const position = type.selectorNames(pattern.at).indexOf(selector);
  if (position >= 0) return pattern.variables[position];

  const equation = defaultEquation(type, selector, pattern);
  if (!equation) return undefined;
  const { left, right } = equation;
  const written = spine(spine(left).args[0]).args.filter((arg) => arg.kind === "free");
  type.derivation.confirmIf(pattern.variables.length === 0, "the default value of a selector");
  return apply(lambdas(written, right), ...pattern.variables.slice(0, written.length));
}

/** `sel x = (case x of …)` */
export function selectorDefinition(
  type: DatatypeModel,
  inventor: Inventor,
  selector: string,
): Term {
  type.derivation.confirmIf(type.constructors.length === 1, "the definition of this selector");
  const { patterns, subject } = caseAnalysis(type, inventor);
  const branches = patterns.map((pattern) =>
    lambdas(pattern.variables, selection(type, selector, pattern) ?? constant(UNDEFINED)),
  );
  return equal(apply(type.constant(selector), subject), type.caseOf(branches, subject));
}

function split(...kinds: boolean[]): Generator {
  return (type, inventor) => {
    const { subject, functions, whole } = caseAnalysis(type, inventor);
    const branches = type.positions.map((at) => ({
      variables: [],
      condition: equal(subject, rebuilt(type, at, subject)),
      result: apply(functions[at], ...type.selected(at, subject)),
    }));
    const P = inventor.one("P");
    return kinds.map((inAssumption) => splitting(P, whole, branches, inAssumption));
  };
}

function exhaustion(describe: (type: DatatypeModel, at: number, value: Term) => Term): Generator {
  return (type, inventor) => {
    const [subject, P] = [inventor.one(type.name), inventor.one("P")];
    const cases = type.positions.map((at) => rule([describe(type, at, subject)], P));
    return [rule(cases, P)];
  };
}

export const DESTRUCTORS: ForEach<typeof DESTRUCTOR_RULES, Generator> = {
  disc(type, inventor) {
    const patterns = type.patterns(inventor);
    const named = type.positions.filter((at) => type.testKind(at) === "constant");
    return named.flatMap((own) =>
      patterns.map(({ at, value }) =>
        at === own ? type.test(own, value) : not(type.test(own, value)),
      ),
    );
  },

  discI(type, inventor) {
    const { patterns, subject } = caseAnalysis(type, inventor);
    return tested(type).map((at) =>
      rule([equal(subject, patterns[at].value)], type.test(at, subject)),
    );
  },

  sel(type, inventor) {
    const patterns = type.patterns(inventor);
    const selectors = unique(type.positions.flatMap((at) => type.selectorNames(at)));
    return selectors.flatMap((selector) =>
      patterns.flatMap((pattern) => {
        const result = selection(type, selector, pattern);
        return result ? [equal(apply(type.constant(selector), pattern.value), result)] : [];
      }),
    );
  },

  collapse(type, inventor) {
    const subject = inventor.one(type.name);
    const informative = type.positions.filter((at) => type.testKind(at) !== "equation");
    return informative.map((at) => {
      const value = rebuilt(type, at, subject);
      const hasArguments = type.constructors[at].args.length > 0;
      return rule(
        type.guard(at, subject),
        hasArguments ? equal(value, subject) : equal(subject, value),
      );
    });
  },

  distinct_disc(type, inventor) {
    type.derivation.unconfirmed("distinct_disc");
    const subject = inventor.one(type.name);
    if (type.positions.some((at) => type.testKind(at) === "negation")) return [];
    const tests = type.positions.map((at) => type.test(at, subject));
    return differentPairs(tests).map(([one, other]) => rule([one], not(other)));
  },

  exhaust_disc: exhaustion((type, at, value) => type.test(at, value)),
  exhaust_sel: exhaustion((type, at, value) => equal(value, rebuilt(type, at, value))),

  expand(type, inventor) {
    const [one, other] = [inventor.one(type.name), inventor.one(`${type.name}'`)];
    const premises = type.positions.flatMap((at) => {
      const isLast = at === type.constructors.length - 1;
      const sameTest = isLast ? [] : [equal(type.test(at, one), type.test(at, other))];
      const others = type.selected(at, other);
      const agreements = type.selected(at, one).map((each, index) => equal(each, others[index]));
      if (agreements.length === 0) return sameTest;
      const guards = [...type.guard(at, one), ...type.guard(at, other)];
      return [...sameTest, rule(guards, conjunction(agreements))];
    });
    return [rule(premises, equal(one, other))];
  },

  split_sel: split(false),
  split_sel_asm: split(true),
  split_sels: split(false, true),

  case_eq_if(type, inventor) {
    const { subject, functions, whole } = caseAnalysis(type, inventor);
    const results = type.positions.map((at) => apply(functions[at], ...type.selected(at, subject)));
    const chosen = results.reduceRight((rest, result, at) =>
      ifThenElse(type.test(at, subject), result, rest),
    );
    return [equal(whole, chosen)];
  },

  disc_eq_case(type, inventor) {
    const subject = inventor.one(type.name);
    return type.positions.map((own) => {
      const branches = type.constructors.map(({ args }, at) => {
        const unused = type.derivation.inventor();
        const variables = args.map(() => free(unused.name("uu_")));
        return lambdas(variables, at === own ? TRUE : FALSE);
      });
      return equal(type.test(own, subject), type.caseOf(branches, subject));
    });
  },
};
