// The equations by which Quickcheck enumerates the values of a datatype.
import type { ForEach, GENERATORS } from "../../../index/packages/rule-names.js";
import { lambda, lambdas } from "../../../terms/substitution.js";
import { apply, constant, free, headName, type Term } from "../../../terms/term.js";
import { functionType } from "../../../terms/type.js";
import { leaveToProver } from "../derivation.js";
import { CASE_PROD, call, equal, ifThenElse, tuple } from "../hol.js";
import { literal, reflected } from "../reflection.js";
import type { Constructor, DatatypeModel, Generator } from "./model.js";

const NARROWING = constant("Quickcheck_Narrowing.narrowing_class.narrowing");
const EXHAUSTIVE = "Quickcheck_Exhaustive.full_exhaustive_class.full_exhaustive";

/** Passes each value of one constructor, with the term that denotes it, to the test `f`. */
function enumeration(type: DatatypeModel, { term, args }: Constructor, f: Term, depth: Term): Term {
  const inventor = type.derivation.inventor();
  const parts = args.map(() => {
    const [denotation, value] = [inventor.name("uu_"), inventor.name("uu_")].map((name) =>
      free(name),
    );
    return { denotation, value };
  });
  const name = literal(type.derivation, headName(term) ?? "");
  const head = call(
    "Code_Evaluation.Const",
    name,
    reflected(type.derivation, functionType(args, type.type)),
  );
  const denoted = parts.reduce(
    (fun, { denotation }) =>
      call("Code_Evaluation.App", fun, apply(denotation, call("Product_Type.Unity"))),
    head,
  );
  const built = apply(term, ...parts.map(({ value }) => value));
  const tested = apply(f, tuple([built, lambda(free("_"), denoted, "uu_")]));
  return parts.reduceRight(
    (inner, { value, denotation }) =>
      call(EXHAUSTIVE, call(CASE_PROD, lambdas([value, denotation], inner)), depth),
    tested,
  );
}

function requireOwnRecursion(type: DatatypeModel): void {
  if (!type.isPlain) leaveToProver("its recursion is mutual or nested");
}

export const QUICKCHECK: ForEach<typeof GENERATORS, Generator> = {
  narrowing(type) {
    requireOwnRecursion(type);
    const alternatives = type.constructors.map(({ term, args }) =>
      args.reduce(
        (partial) => call("Quickcheck_Narrowing.apply", partial, NARROWING),
        call("Quickcheck_Narrowing.cons", term),
      ),
    );
    const all = alternatives.reduceRight((rest, each) =>
      call("Quickcheck_Narrowing.sum", each, rest),
    );
    return [equal(NARROWING, all)];
  },

  full_exhaustive(type, inventor) {
    requireOwnRecursion(type);
    const [f, i] = [inventor.one("f"), inventor.one("i")];
    const less = call("Groups.minus_class.minus", i, call("Groups.one_class.one"));
    const all = type.constructors
      .map((constructor) => enumeration(type, constructor, f, less))
      .reduceRight((rest, each) => call("Quickcheck_Exhaustive.orelse", each, rest));
    const isDeepEnough = call("Orderings.ord_class.less", call("Groups.zero_class.zero"), i);
    return [
      equal(call(EXHAUSTIVE, f, i), ifThenElse(isDeepEnough, all, call("Option.option.None"))),
    ];
  },
};
