// Binding, substitution, and β- and η-conversion.
import {
  apply,
  bound,
  mapAtoms,
  mapTypes,
  variableKey,
  type Abs,
  type Term,
  type Variable,
} from "./term.js";
import { substituteType, type Type } from "./type.js";
import { spend } from "./unresolved.js";

/** Replaces each loose bound variable. `change` gets its index as seen from outside the term. */
function mapLoose(term: Term, change: (index: number, depth: number) => Term, depth = 0): Term {
  spend();
  switch (term.kind) {
    case "bound":
      return term.index < depth ? term : change(term.index - depth, depth);
    case "abs":
      return { ...term, body: mapLoose(term.body, change, depth + 1) };
    case "app":
      return apply(mapLoose(term.fun, change, depth), mapLoose(term.arg, change, depth));
    default:
      return term;
  }
}

/** Moves a term under `by` more abstractions, or out of them if `by` is negative. */
export function shift(term: Term, by: number): Term {
  return by === 0 ? term : mapLoose(term, (index, depth) => bound(index + depth + by));
}

/** The indexes of the loose bound variables, as seen from outside the term. */
export function looseBounds(term: Term, depth = 0, into = new Set<number>()): Set<number> {
  spend();
  if (term.kind === "bound" && term.index >= depth) into.add(term.index - depth);
  if (term.kind === "abs") looseBounds(term.body, depth + 1, into);
  if (term.kind === "app") looseBounds(term.arg, depth, looseBounds(term.fun, depth, into));
  return into;
}

/** Whether an abstraction's body mentions its variable. */
export function usesVariable({ body }: Abs): boolean {
  return looseBounds(body).has(0);
}

/** The body of an abstraction, with `value` for its variable. */
export function openAbs({ body }: Abs, value: Term): Term {
  return mapLoose(body, (index, depth) =>
    index === 0 ? shift(value, depth) : bound(index + depth - 1),
  );
}

/** `λvariable. body`, which prints with the name `name`. */
export function lambda(variable: Variable, body: Term, name = variable.name): Abs {
  const key = variableKey(variable);
  const abstracted = mapAtoms(shift(body, 1), (atom, depth) =>
    atom.kind === variable.kind && variableKey(atom) === key ? bound(depth) : atom,
  );
  return { kind: "abs", name, type: variable.type, body: abstracted };
}

/** `λx y z. body` */
export function lambdas(parameters: readonly Variable[], body: Term): Term {
  return parameters.reduceRight((inner, variable) => lambda(variable, inner), body);
}

/** Values of variables by `variableKey`, and of type variables by `typeVariableKey`. */
export interface Substitution {
  readonly terms: Map<string, Term>;
  readonly types: Map<string, Type>;
}

export function emptySubstitution(): Substitution {
  return { terms: new Map(), types: new Map() };
}

/** Replaces all at once, and does not reduce. The values keep their own types. */
export function substitute(term: Term, { terms, types }: Substitution): Term {
  const typed = types.size === 0 ? term : mapTypes(term, (type) => substituteType(type, types));
  if (terms.size === 0) return typed;
  return mapAtoms(typed, (atom, depth) => {
    const isVariable = atom.kind === "free" || atom.kind === "var";
    const value = isVariable ? terms.get(variableKey(atom)) : undefined;
    return value ? shift(value, depth) : atom;
  });
}

/** Applies `fun`, and reduces as long as an abstraction meets one of `args`. */
export function betaApply(fun: Term, ...args: readonly Term[]): Term {
  return args.reduce(
    (partial, arg) => (partial.kind === "abs" ? openAbs(partial, arg) : apply(partial, arg)),
    fun,
  );
}

export function betaNormalise(term: Term): Term {
  spend();
  if (term.kind === "abs") return { ...term, body: betaNormalise(term.body) };
  if (term.kind !== "app") return term;
  const fun = betaNormalise(term.fun);
  if (fun.kind === "abs") return betaNormalise(openAbs(fun, term.arg));
  return apply(fun, betaNormalise(term.arg));
}

/** `λx. f x` as `f`, at the top only. Any other abstraction comes back as it is. */
export function etaStep(abs: Abs): Term {
  const { body } = abs;
  if (body.kind !== "app" || body.arg.kind !== "bound" || body.arg.index !== 0) return abs;
  return looseBounds(body.fun).has(0) ? abs : shift(body.fun, -1);
}

export function etaContract(term: Term): Term {
  spend();
  if (term.kind === "abs") return etaStep({ ...term, body: etaContract(term.body) });
  return term.kind === "app" ? apply(etaContract(term.fun), etaContract(term.arg)) : term;
}
