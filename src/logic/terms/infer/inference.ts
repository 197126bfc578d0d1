// One attempt to give types to drafts. It goes from left to right, and where an argument does not
// fit its function, its strategy says what is done.
import { memo } from "../../../base/collections.js";
import { baseName } from "../../../syntax/token.js";
import type { Context } from "../context.js";
import type { Doubt } from "../doubt.js";
import { CASE, CLAUSE, CONSTRAIN, HOLE, isHelper } from "../resolve/draft.js";
import { SORTED_DUMMY } from "../resolve/types.js";
import {
  apply,
  argumentsOf,
  constant,
  spine,
  termType,
  variableKey,
  type App,
  type Atom,
  type Const,
  type Term,
  type Variable,
} from "../term.js";
import {
  FUNCTION,
  functionType,
  isAnyType,
  isType,
  mapTypeVariables,
  splitFunctionType,
  typeOf,
  typeVariableKey,
  typeVariables,
  type Type,
  type TypeVariable,
} from "../type.js";
import { spend } from "../unresolved.js";
import { convert, type CoercionTable } from "./coercions.js";
import { Subtyping, type Demand } from "./subtyping.js";
import type { Unifier } from "./unifier.js";

export type Strategy =
  /** Types must be equal. */
  | { kind: "plain" }
  /** An argument that does not fit is coerced on the spot, given the types found so far. */
  | { kind: "local"; table: CoercionTable }
  /** Every argument may be coerced, and all types are chosen together at the end. */
  | { kind: "global"; table: CoercionTable };

/** What the caller knows about the variables of its drafts. */
export interface Assumptions {
  /** Free variables that shadow constants, with their types or `ANY_TYPE`. */
  variables?: ReadonlyMap<string, Type>;
  /** Constants that are being defined: each has one type throughout, and it is not yet known. */
  defining?: readonly string[];
  /** Each draft has free variables of its own, but for the fixed ones and `variables`. */
  separate?: boolean;
  /** Schematic type variables may be instantiated, and undetermined types stay schematic. */
  open?: boolean;
}

/** Thrown where a draft has no type. */
export class Clash extends Error {
  constructor(
    /** The part of the draft that does not fit, if one can be singled out. */
    readonly culprit?: { term: Term; found: Type; expected: Type },
  ) {
    super("no typing");
  }
}

interface Typed {
  term: Term;
  type: Type;
}

/** Marks an argument that may need a coercion, until the global strategy has chosen the types. */
const PENDING = "_pending";

/** For each argument of a helper, whether coercions are allowed in it. */
const HELPER_POLICIES = new Map([
  [CASE, ["+"]],
  [CLAUSE, ["-", "+"]],
]);

/** In the type of `c_class.f`, the variable that ranges over the class. */
function isClassVariable({ kind, name }: TypeVariable): boolean {
  return kind === "tvar" && name === "'a";
}

export class Inference {
  /** About constants whose types we do not know. */
  readonly doubts: Doubt[] = [];
  /** The unknowns that stand for schematic type variables, by the keys of those. */
  readonly opened = new Map<string, { variable: Type; unknown: Type }>();
  private readonly shared = new Map<string, Type>();
  private own = new Map<string, Type>();
  private readonly demands: Demand[] = [];
  /** The types at which the constants of classes are used. */
  private readonly classTypes: Type[] = [];

  constructor(
    private readonly context: Context,
    readonly unifier: Unifier,
    private readonly strategy: Strategy,
    private readonly assumptions: Assumptions,
  ) {}

  /** The drafts with types and coercions, and without constraints. Throws `Clash`. */
  run(drafts: readonly Term[]): Term[] {
    const terms = drafts.map((draft) => {
      if (this.assumptions.separate) this.own = new Map();
      return this.visit(draft, [], true).term;
    });
    const { strategy } = this;
    const coerced = strategy.kind === "global" ? this.coerceTogether(terms, strategy.table) : terms;
    this.preferClassType();
    return coerced;
  }

  private coerceTogether(terms: Term[], table: CoercionTable): Term[] {
    if (!new Subtyping(table, this.unifier).solve(this.demands)) throw new Clash();
    return terms.map((term) => this.coercePending(term, table));
  }

  /** Inside a class, its operations are used at its own type wherever nothing says otherwise. */
  private preferClassType(): void {
    const own = this.context.classVariable();
    if (!own) return;
    for (const type of this.classTypes) this.unifier.unify(type, own);
  }

  private visit(draft: Term, binders: readonly Type[], mayCoerce: boolean): Typed {
    spend();
    switch (draft.kind) {
      case "bound":
        return { term: draft, type: binders[draft.index] };
      case "abs": {
        const type = this.withUnknowns(draft.type);
        const body = this.visit(draft.body, [type, ...binders], mayCoerce);
        return { term: { ...draft, type, body: body.term }, type: functionType([type], body.type) };
      }
      case "app":
        return this.application(draft, binders, mayCoerce);
      default: {
        const type = this.atomType(draft);
        return { term: { ...draft, type }, type };
      }
    }
  }

  private application(draft: App, binders: readonly Type[], outer: boolean): Typed {
    const { strategy, unifier } = this;
    const mayCoerce = this.allowsCoercion(draft.fun) ?? outer;
    const operator = this.visit(draft.fun, binders, outer);
    const operand = this.visit(draft.arg, binders, mayCoerce);
    const { term: fun, domain, range } = this.asFunction(operator, draft.fun);
    const applied = (arg: Term): Typed => {
      const isConstraint = fun.kind === "const" && fun.name === CONSTRAIN;
      return { term: isConstraint ? arg : apply(fun, arg), type: range };
    };

    if (strategy.kind === "global" && mayCoerce) {
      this.demands.push({ from: operand.type, to: domain });
      return applied(apply(constant(PENDING, functionType([operand.type], domain)), operand.term));
    }
    if (unifier.unify(domain, operand.type)) return applied(operand.term);

    const canCoerce = strategy.kind === "local" && mayCoerce;
    const chain = canCoerce && strategy.table.conversion(operand.type, domain, unifier);
    if (!chain) throw this.clash(draft.arg, operand.type, domain);
    return applied(convert(chain, operand.term));
  }

  private asFunction(
    { term, type }: Typed,
    draft: Term,
  ): { term: Term; domain: Type; range: Type } {
    const { strategy, unifier } = this;
    const known = unifier.head(type);
    if (isType(known, FUNCTION)) return { term, domain: known.args[0], range: known.args[1] };

    const [domain, range] = [unifier.fresh(), unifier.fresh()];
    const expected = functionType([domain], range);
    if (unifier.unify(type, expected)) return { term, domain, range };
    const chain = strategy.kind === "local" && strategy.table.conversion(type, expected, unifier);
    if (!chain) throw this.clash(draft, type, expected);
    return { term: convert(chain, term), domain, range };
  }

  private clash(term: Term, found: Type, expected: Type): Clash {
    const { unifier } = this;
    return new Clash({
      term,
      found: unifier.approximate(found),
      expected: unifier.approximate(expected),
    });
  }

  /** What `[[coercion_args]]` says about the next argument of `fun`, if anything. */
  private allowsCoercion(fun: Term): boolean | undefined {
    if (this.strategy.kind === "plain") return undefined;
    const { head, args } = spine(fun);
    if (head.kind !== "const") return undefined;
    const policies =
      HELPER_POLICIES.get(head.name) ?? this.strategy.table.declared.args.get(head.name);
    const policy = policies?.[args.length] ?? (head.name === CASE ? "-" : "0");
    return policy === "0" ? undefined : policy === "+";
  }

  private coercePending(term: Term, table: CoercionTable): Term {
    spend();
    if (term.kind === "abs") return { ...term, body: this.coercePending(term.body, table) };
    if (term.kind !== "app") return term;
    const arg = this.coercePending(term.arg, table);
    if (!argumentsOf(term, PENDING, 1)) return apply(this.coercePending(term.fun, table), arg);

    const { args, result } = splitFunctionType(termType(term.fun), 1);
    const chain = table.conversion(args[0], result, this.unifier);
    if (!chain) throw new Clash();
    return convert(chain, arg);
  }

  private atomType(atom: Atom): Type {
    const stated = this.withUnknowns(atom.type);
    if (atom.kind === "unread") return stated;
    if (atom.kind === "const" && isHelper(atom.name))
      return atom.name === CONSTRAIN ? functionType([stated], stated) : stated;

    const known = atom.kind === "const" ? this.constantType(atom) : this.variableType(atom);
    if (!this.unifier.unify(stated, known)) throw this.clash(atom, known, stated);
    return known;
  }

  private constantType({ name, type: stated }: Const): Type {
    const { unifier } = this;
    if (this.assumptions.defining?.includes(name))
      return memo(this.shared, `constant ${name}`, () => unifier.fresh());

    const scheme = this.context.constant(name)?.type();
    if (!scheme) {
      const message = `the type of ${baseName(name)} is not known`;
      if (isAnyType(stated)) this.doubts.push({ cause: "unknown type", message });
      return unifier.fresh();
    }
    // Its free type variables are fixed by a locale.
    const generalise = unifier.generaliser();
    const instance = mapTypeVariables(scheme, (each) =>
      each.kind === "tvar" ? generalise(each) : each,
    );
    const ofClass = name.includes("_class.") && typeVariables(scheme).find(isClassVariable);
    if (ofClass) this.classTypes.push(generalise(ofClass));
    return this.withUnknowns(instance, false);
  }

  private variableType(variable: Variable): Type {
    const key = variableKey(variable);
    const given = this.assumptions.variables?.get(key);
    if (given) return memo(this.shared, key, () => this.withUnknowns(given));
    const fixed = variable.kind === "free" ? this.context.termNamed(key) : undefined;
    if (fixed?.kind !== "fixed") return memo(this.own, key, () => this.unifier.fresh());
    return memo(this.shared, key, () => {
      const type = fixed.type();
      return type ? this.withUnknowns(type) : this.unifier.fresh();
    });
  }

  /** A stated type, with an unknown for each part that is left to inference. */
  private withUnknowns(stated: Type, mayOpen = this.assumptions.open): Type {
    const { unifier } = this;
    const holes = new Map<number, Type>();
    const visit = (type: Type): Type => {
      spend();
      if (isAnyType(type)) return unifier.fresh();
      if (type.kind === "type")
        return type.args.length === 0 ? type : typeOf(type.name, ...type.args.map(visit));
      if (type.kind === "tfree") return type;
      if (type.name === SORTED_DUMMY) return unifier.fresh(type.sort);
      if (type.name === HOLE) return memo(holes, type.index, () => unifier.fresh());
      if (!mayOpen) return type;
      const open = (): { variable: Type; unknown: Type } => ({
        variable: type,
        unknown: unifier.fresh(type.sort),
      });
      return memo(this.opened, typeVariableKey(type), open).unknown;
    };
    return visit(stated);
  }
}
