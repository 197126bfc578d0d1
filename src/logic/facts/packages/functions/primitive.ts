// What `primrec` and `primcorec` derive beyond the equations as they are written.
import { baseName } from "../../../../syntax/token.js";
import type { Recursion } from "../../../index/packages/specifications.js";
import type { Doubted } from "../../../terms/doubt.js";
import { constant, headName, spine, type Term } from "../../../terms/term.js";
import { sameType, splitFunctionType, type Type } from "../../../terms/type.js";
import { spend } from "../../../terms/unresolved.js";
import { Clauses } from "../clauses.js";
import { structuralInduction } from "../datatypes/induction.js";
import type { Member } from "../datatypes/model.js";
import { leaveToProver } from "../derivation.js";
import type { Derived, FactSite } from "../site.js";
import { definedBy, equationOf, isSameFunction, writtenEquations } from "./equations.js";

/** The names of the type constructors in a type, in the order in which they are written. */
function typeNames(type: Type): string[] {
  spend();
  return type.kind === "type" ? [...type.args.flatMap(typeNames), baseName(type.name)] : [];
}

/** The type that each function of a command recurses on, with its constructors. */
function recursionTypes(clauses: Clauses): Member[] {
  const { context } = clauses.derivation;
  const equations = clauses.opened().map(equationOf);
  const unknown = (): never => leaveToProver("the type that it recurses on is not known");
  return definedBy(clauses, equations).map(({ head, types }) => {
    const own = equations.filter((each) => isSameFunction(each.head, head));
    const position = own[0].args.findIndex(({ kind }) => kind !== "free");
    const patterns = own.map(({ args }) => spine(args[position] ?? unknown()).head);
    const family = context.caseFamily(headName(patterns[0]) ?? "") ?? unknown();
    const constructors = family.constructors.map((name) => {
      const used = patterns.find((pattern) => headName(pattern) === name);
      const type = used?.kind === "const" ? used.type : unknown();
      return { term: constant(name, type), args: splitFunctionType(type).args };
    });
    return { name: typeNames(types[position]).join("_"), type: types[position], constructors };
  });
}

/**
 * Functions on a datatype and on the types nested in it, such as a tree and a list of trees, get
 * the induction rule that these types would have if they were mutually recursive, smallest first.
 */
function nestedInduction(clauses: Clauses, of: string | undefined): Term {
  const { derivation, equations } = clauses;
  const written = recursionTypes(clauses);
  const size = ({ type }: Member): number => typeNames(type).length;
  const members = written.toSorted((a, b) => size(a) - size(b));
  const areDistinct = members.every(
    (each, at) => at === 0 || !sameType(each.type, members[at - 1].type),
  );
  if (!areDistinct) leaveToProver("two of its functions recurse on one type");
  const haveOneOrder = new Set(members.map(size)).size === members.length;
  derivation.confirmIf(haveOneOrder, "the induction over these types");

  const chosen = written[equations.heads.findIndex(({ name }) => name === of)];
  return structuralInduction(derivation, members, chosen ? [chosen] : members);
}

export function deriveFromPrimrec(
  site: FactSite,
  recursion: Recursion,
  { rule, of, clause }: Derived,
): Doubted<Term>[] {
  const clauses = new Clauses(site, recursion);
  if (rule === "simps") return writtenEquations(clauses, of, clause);
  return [clauses.derivation.inferred(nestedInduction(clauses, of))];
}

/**
 * A corecursive function that one plain equation defines has that as its `code`, and as its `ctr`
 * too if a constructor heads the right side. Its other rules go through the simplifier.
 */
export function deriveFromCorecursion(
  site: FactSite,
  recursion: Recursion,
  { rule }: Derived,
): Doubted<Term>[] {
  const clauses = new Clauses(site, recursion);
  const [equation, ...others] = clauses.opened().map(equationOf);
  const isPlain = others.length === 0 && equation?.conditions.length === 0;
  if (!isPlain || equation.args.some(({ kind }) => kind !== "free")) leaveToProver();

  const built = headName(equation.right) ?? "";
  const isConstructed = site.context.caseFamily(built)?.constructors.includes(built);
  if (rule !== "code" && !(rule === "ctr" && isConstructed)) leaveToProver();
  return clauses.theorems(0);
}
