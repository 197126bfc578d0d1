// Turns `case` with nested and overlapping patterns into the datatypes' case combinators.
//
// The clauses form a matrix, with a row for each clause and a column for each value that is still
// to be examined. The first column is split by constructor, which replaces it by a column for each
// of that constructor's arguments.
import { baseName } from "../../../syntax/token.js";
import type { CaseFamily, Context } from "../context.js";
import { Unreadable } from "../doubt.js";
import { CASE, CLAUSE } from "../resolve/draft.js";
import { lambda, openAbs, substitute } from "../substitution.js";
import {
  apply,
  argumentsOf,
  constant,
  free,
  headName,
  spine,
  subterms,
  termType,
  type Const,
  type Free,
  type Term,
} from "../term.js";
import { functionType, matchType, splitFunctionType, substituteType, type Type } from "../type.js";
import { spend } from "../unresolved.js";
import { NameSupply } from "../variants.js";

/** What a `case` gives for a value that no clause covers. */
export const UNDEFINED = "HOL.undefined";

interface Row {
  patterns: Term[];
  result: Term;
  /** The variables of the columns that it has passed. New names avoid them too. */
  passed: Free[];
}

interface Constructor {
  /** At the type of the value that is examined. */
  head: Const;
  /** The types of its arguments, as they were declared. */
  declared: Type[];
}

function notAPattern(pattern: Term): Unreadable {
  const name = baseName(headName(pattern) ?? "a pattern");
  return new Unreadable({ cause: "no typing", message: `${name} is no known constructor` });
}

function replace(variable: Free, value: Term, term: Term): Term {
  return substitute(term, { terms: new Map([[variable.name, value]]), types: new Map() });
}

/** Names for values of these types: `a` for `'a`, `list` for a list, and `a1 a2` for two alike. */
function namesByType(types: Type[]): string[] {
  const names = types.map((type) => baseName(type.name).replace(/^'/, ""));
  return names.map((name, at) => {
    const count = (among: string[]): number => among.filter((each) => each === name).length;
    return count(names) === 1 ? name : `${name}${count(names.slice(0, at + 1))}`;
  });
}

class Matrix {
  /** For an argument that no clause names. */
  private readonly anonymous: string;

  constructor(
    private readonly context: Context,
    private readonly supply: NameSupply,
    private readonly resultType: Type,
  ) {
    this.anonymous = supply.including().variant("a");
  }

  compile(values: Term[], rows: Row[]): Term {
    spend(rows.length);
    if (rows.length === 0) return constant(UNDEFINED, this.resultType);
    if (values.length === 0) return rows[0].result;

    const [value, ...others] = values;
    const coversAll = others.length === 0 && rows[0].patterns[0].kind === "free";
    const live = coversAll ? rows.slice(0, 1) : rows;
    const constructed = live.map(({ patterns }) => patterns[0]).find(({ kind }) => kind !== "free");
    if (constructed) return this.split(values, live, constructed);

    const bind = (row: Row): Row => {
      const [first, ...patterns] = row.patterns;
      if (first.kind !== "free") return row;
      return {
        patterns,
        result: replace(first, value, row.result),
        passed: [...row.passed, first],
      };
    };
    return this.compile(others, live.map(bind));
  }

  private split([value, ...others]: Term[], rows: Row[], example: Term): Term {
    const family = this.familyOf(rows, example);
    const type = termType(example);
    const branches = family.constructors.map((name) => {
      const constructor = this.constructorAt(name, type);
      const chosen = rows.flatMap((row) => this.specialise(row, constructor, others) ?? []);
      const formals = this.newArguments(constructor, chosen, others);
      return formals.reduceRight(
        (body, formal, at) => lambda(formal, body, this.nameOfColumn(chosen, at)),
        this.compile([...formals, ...others], chosen),
      );
    });
    const types = [...branches.map((branch) => termType(branch)), type];
    return apply(
      constant(family.combinator, functionType(types, this.resultType)),
      ...branches,
      value,
    );
  }

  private familyOf(rows: Row[], example: Term): CaseFamily {
    const family = this.context.caseFamily(headName(example) ?? "");
    if (!family) throw notAPattern(example);
    for (const [pattern] of rows.map(({ patterns }) => patterns)) {
      const belongs = family.constructors.includes(headName(pattern) ?? "");
      if (pattern.kind !== "free" && !belongs) throw notAPattern(pattern);
    }
    return family;
  }

  private constructorAt(name: string, type: Type): Constructor {
    const scheme = this.context.constant(name)?.type();
    if (!scheme) throw notAPattern(constant(name));
    const { args, result } = splitFunctionType(scheme);
    const instance = new Map<string, Type>();
    matchType(result, type, instance);
    return { head: constant(name, substituteType(scheme, instance)), declared: args };
  }

  /** Variables for the arguments of a constructor, unlike any in `rows` and in `values`. */
  private newArguments({ head, declared }: Constructor, rows: Row[], values: Term[]): Free[] {
    const terms = rows.flatMap((row) => [...row.passed, ...row.patterns, row.result]);
    const supply = NameSupply.avoidingFrees(...terms, ...values).including(this.supply);
    const types = splitFunctionType(head.type, declared.length).args;
    return namesByType(declared).map((name, at) => free(supply.variant(name), types[at]));
  }

  /** What a row asks of the arguments of a constructor, unless it is for another one. */
  private specialise(row: Row, constructor: Constructor, values: Term[]): Row | undefined {
    const [pattern, ...others] = row.patterns;
    if (pattern.kind === "free") {
      // A variable stands for each constructor in turn.
      const args = this.newArguments(constructor, [row], values);
      const result = replace(pattern, apply(constructor.head, ...args), row.result);
      return { ...row, patterns: [...args, ...others], result };
    }
    if (headName(pattern) !== constructor.head.name) return undefined;
    const { args } = spine(pattern);
    if (args.length !== constructor.declared.length) throw notAPattern(pattern);
    return { ...row, patterns: [...args, ...others] };
  }

  /** An argument is called what the first clause with a variable in its place calls it. */
  private nameOfColumn(rows: Row[], at: number): string {
    const named = rows.map(({ patterns }) => patterns[at]).find((each) => each.kind === "free");
    return named?.name ?? this.anonymous;
  }
}

/** `λx…. _clause pattern result` */
function rowOf(branch: Term): Row {
  const supply = NameSupply.avoidingFrees(branch);
  let body = branch;
  while (body.kind === "abs") body = openAbs(body, free(supply.variant(body.name), body.type));
  const [pattern, result] = argumentsOf(body, CLAUSE, 2) ?? [];
  if (!result) throw notAPattern(body);
  return { patterns: [pattern], result, passed: [] };
}

/** Compiles each `_case` of a typed draft. */
export function compileCases(context: Context, whole: Term): Term {
  const isCase = (term: Term): boolean => term.kind === "const" && term.name === CASE;
  const visit = (term: Term): Term => {
    spend();
    if (term.kind === "abs") {
      const variable = free(NameSupply.avoidingFrees(term).variant(term.name), term.type);
      return lambda(variable, visit(openAbs(term, variable)), term.name);
    }
    const { head, args } = spine(term);
    if (!isCase(head)) return apply(head.kind === "abs" ? visit(head) : head, ...args.map(visit));

    const count = clauseCount(termType(head));
    const rows = args.slice(1, count + 1).map(rowOf);
    const supply = NameSupply.avoidingFrees(
      ...rows.flatMap((row) => [...row.patterns, row.result]),
    );
    const compiled = new Matrix(context, supply, termType(rows[0].result)).compile(
      [visit(args[0])],
      rows.map((row) => ({ ...row, result: visit(row.result) })),
    );
    return apply(compiled, ...args.slice(count + 1).map(visit));
  };
  return subterms(whole).some(isCase) ? visit(whole) : whole;
}

/** A `case` may give a function, so only the type of its helper tells where the clauses end. */
function clauseCount(type: Type): number {
  const isClause = (arg: Type): boolean => splitFunctionType(arg).result.name === CLAUSE;
  return splitFunctionType(type).args.filter(isClause).length;
}
