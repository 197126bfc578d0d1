// The facts of `fun` and `function`: their equations, and the rules that follow their patterns.
import type { Recursion } from "../../../index/packages/specifications.js";
import type { Doubted } from "../../../terms/doubt.js";
import { etaContract } from "../../../terms/substitution.js";
import { UNDEFINED } from "../../../terms/transform/compile-cases.js";
import {
  apply,
  constant,
  free,
  sameTerm,
  spine,
  subterms,
  termType,
  type Term,
  type Var,
} from "../../../terms/term.js";
import { functionType, isType } from "../../../terms/type.js";
import { Clauses } from "../clauses.js";
import { leaveToProver, numbered, type Derivation, type Inventor } from "../derivation.js";
import { BOOL, equal, operation, rule, ruleFor, tuple } from "../hol.js";
import type { Derived, FactSite } from "../site.js";
import { CallFinder, type Branch } from "./calls.js";
import {
  definedBy,
  equationOf,
  isSameFunction,
  writtenEquations,
  type Defined,
  type Equation,
} from "./equations.js";
import { Splitter } from "./patterns.js";

/** Up to four predicates are called P, Q, R and S. */
function predicateNames(count: number): string[] {
  return count <= 4 ? ["P", "Q", "R", "S"].slice(0, count) : numbered("P", count);
}

class Functions {
  private readonly derivation: Derivation;
  private readonly written: Equation[];
  private readonly functions: Defined[];
  private readonly splitter: Splitter;
  private readonly finder: CallFinder;

  constructor(
    private readonly clauses: Clauses,
    private readonly recursion: Recursion,
    /** The name of the function that is asked about. Without one, all are meant. */
    private readonly chosen: string | undefined,
  ) {
    this.derivation = clauses.derivation;
    this.written = clauses.opened().map(equationOf);
    this.functions = definedBy(clauses, this.written);
    this.splitter = new Splitter(this.derivation);
    this.finder = new CallFinder(
      this.derivation,
      (head) => this.functions.find((each) => isSameFunction(head, each.head))?.types.length,
    );
  }

  private get target(): Defined {
    const at = this.recursion.heads.findIndex(({ name }) => name === this.chosen);
    return this.functions[Math.max(at, 0)];
  }

  private isChosen({ head }: Equation): boolean {
    return this.chosen === undefined || isSameFunction(head, this.target.head);
  }

  /** What becomes of one clause. */
  private pieces(clause: number): Equation[] {
    const { written } = this;
    if (!this.recursion.sequential) return [written[clause]];
    const pieces = this.splitter.without(written[clause], written.slice(0, clause));
    const isKnown = this.recursion.command !== "recdef" || pieces[0] === written[clause];
    this.derivation.confirmIf(isKnown, "the overlapping equations of a recdef");
    return pieces;
  }

  /** Where patterns are missing, the value is `undefined`. The variables are called a, b, c, … */
  private missing({ head, types, result }: Defined): Equation[] {
    const inventor = this.derivation.inventor();
    const args = types.map((type, at) => free(inventor.name(String.fromCharCode(97 + at)), type));
    const right = constant(UNDEFINED, result);
    const rest = { variables: args, conditions: [], head, args, right };
    return this.splitter.without(rest, this.written);
  }

  /** Equations that cover all arguments. */
  private complete(): Equation[] {
    const { derivation, recursion, functions } = this;
    const added = recursion.sequential ? functions.flatMap((each) => this.missing(each)) : [];
    derivation.confirmIf(added.length === 0, "the cases that its equations leave out");
    this.clauses.confirmOrder();
    return [...[...this.written.keys()].flatMap((clause) => this.pieces(clause)), ...added];
  }

  /** `f_dom (a, b)`, or with `rel` the relation between the arguments of calls. */
  private auxiliary(suffix: "dom" | "rel", ...argumentLists: Term[][]): Term {
    const { derivation, recursion } = this;
    if (this.functions.length > 1) leaveToProver("its functions are mutually recursive");
    const { name } = derivation.declared(`${recursion.heads.at(0)?.name}_${suffix}`);
    return operation(name, BOOL, ...argumentLists.map(tuple));
  }

  private callsOf({ right, variables }: Equation): Branch[] {
    const calls = this.finder.callsIn(
      right,
      variables.map(({ name }) => name),
    );
    const closed = calls.map((call) => ruleFor(call.variables, call.assumptions, call.term));
    const repeats = closed.some((call, at) => closed.slice(0, at).some((b) => sameTerm(call, b)));
    this.derivation.confirmIf(!repeats, "a recursive call that is made twice");
    return calls;
  }

  simps(named: number | undefined, partial: boolean): Doubted<Term>[] {
    const positions = this.clauses.positions(named).filter((at) => this.isChosen(this.written[at]));
    return positions.flatMap((clause) => {
      const statements = this.pieces(clause).map(({ conditions, head, args, right }) => {
        const domain = partial ? [this.auxiliary("dom", args)] : [];
        this.derivation.confirmIf(!partial || conditions.length === 0, "conditional equations");
        // The simplifier takes the domain out of a total equation, and η-contracts on the way.
        const isSimplified = !partial && this.recursion.command !== "recdef";
        const value = isSimplified ? etaContract(right) : right;
        return rule([...conditions, ...domain], equal(apply(head, ...args), value));
      });
      return this.clauses.theorems(clause, statements);
    });
  }

  /** One rule for each function. */
  induct(partial: boolean): Term[] {
    const { derivation, functions } = this;
    derivation.confirmIf(functions.length === 1, "the induction of mutually recursive functions");
    const inventor = derivation.inventor();
    const predicates = predicateNames(functions.length).map((name, at) =>
      inventor.one(name, functionType(functions[at].types, BOOL)),
    );
    const claim = ({ head, args }: { head: Term; args: Term[] }): Term =>
      apply(predicates[functions.findIndex((each) => isSameFunction(head, each.head))], ...args);
    const domain = (args: Term[]): Term[] => (partial ? [this.auxiliary("dom", args)] : []);

    const cases = this.complete().map((equation) => {
      const { variables, conditions, args } = equation;
      derivation.confirmIf(!partial || conditions.length === 0, "conditional equations");
      const hypotheses = this.callsOf(equation).map((call) =>
        ruleFor(call.variables, call.assumptions, claim(spine(call.term))),
      );
      return ruleFor(variables, [...domain(args), ...conditions, ...hypotheses], claim(equation));
    });
    let count = 0;
    return functions.map(({ head, types }) => {
      const args = types.map((type) => inventor.one(`a${count++}`, type));
      return rule([...domain(args), ...cases], claim({ head, args }));
    });
  }

  /** `⟦major; ⋀variables. ⟦conditions; equalities⟧ ⟹ P; …⟧ ⟹ P`, with a case for each equation. */
  private elimination(
    inventor: Inventor,
    major: Term[],
    equalities: (equation: Equation) => Term[],
  ): Term {
    const equations = this.complete().filter((each) => this.isChosen(each));
    const isPlain = equations.every(({ conditions }) => conditions.length === 0);
    const isSimple = isPlain && this.functions.length === 1 && this.target.types.length === 1;
    this.derivation.confirmIf(isSimple, "the cases of this function");

    const P = inventor.one("P", BOOL);
    const cases = equations.map((each) =>
      ruleFor(each.variables, [...each.conditions, ...equalities(each)], P),
    );
    return rule([...major, ...cases], P);
  }

  cases(): Term {
    const inventor = this.derivation.inventor();
    const sample = tuple(this.target.types.map((type) => free("x", type)));
    const x = inventor.one("x", termType(sample));
    return this.elimination(inventor, [], ({ args }) => [equal(x, tuple(args))]);
  }

  elims(): Term {
    const { head, types, result } = this.target;
    if (isType(result, BOOL.name)) leaveToProver("the rules of a predicate are simplified");
    const inventor = this.derivation.inventor();
    const xs = types.map((type): Var => inventor.one("x", type));
    const y = inventor.one("y", result);
    return this.elimination(inventor, [equal(apply(head, ...xs), y)], ({ args, right }) => [
      ...args.map((arg, at) => equal(xs[at], arg)),
      equal(y, right),
    ]);
  }

  /** One rule for each recursive call. */
  relation(): Term[] {
    const { head } = this.target;
    return this.complete().flatMap((equation) =>
      this.callsOf(equation).map(({ assumptions, term }) => {
        const { args } = spine(term);
        const parts = [...assumptions, ...args].flatMap((each) => subterms(each));
        if (parts.some((part) => isSameFunction(part, head))) leaveToProver("its calls are nested");
        const related = this.auxiliary("rel", args, equation.args);
        return rule([...equation.conditions, ...assumptions], related);
      }),
    );
  }
}

export function deriveFromFunction(
  site: FactSite,
  recursion: Recursion,
  { rule: name, of, clause }: Derived,
): Doubted<Term>[] {
  const clauses = new Clauses(site, recursion);
  if (name === "simps" && !clauses.areRead) return writtenEquations(clauses, of, clause);

  const functions = new Functions(clauses, recursion, of);
  const theorems = (...rules: Term[]): Doubted<Term>[] =>
    rules.map((each) => clauses.derivation.theorem(each));
  switch (name) {
    case "simps":
    case "psimps":
      return functions.simps(clause, name === "psimps");
    case "induct":
    case "pinduct":
      return theorems(...functions.induct(name === "pinduct"));
    case "cases":
      return theorems(functions.cases());
    case "elims":
      return theorems(functions.elims());
    case "relation":
      return theorems(...functions.relation());
    default:
      return leaveToProver();
  }
}
