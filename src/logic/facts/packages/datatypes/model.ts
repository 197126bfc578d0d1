// A type with constructors, as the generators of its rules see it. They build terms without types.
import { destructorsOf, type Destructors } from "../../../index/packages/destructors.js";
import type { Datatype, Datatypes } from "../../../index/packages/specifications.js";
import { readTerm } from "../../../terms/read.js";
import { apply, constant, headName, termType, type Term, type Var } from "../../../terms/term.js";
import { sameType, splitFunctionType, typeVariables, type Type } from "../../../terms/type.js";
import { spend } from "../../../terms/unresolved.js";
import { frozen, leaveToProver, numbered, type Derivation, type Inventor } from "../derivation.js";
import { TRUE, equal, not } from "../hol.js";

export interface Constructor {
  term: Term;
  /** In terms of the parameters of the type. */
  args: Type[];
}

/** One of some types that are recursive together. */
export interface Member {
  /** Without its theory. A variable of this type is called so. */
  name: string;
  type: Type;
  constructors: Constructor[];
}

/** Whether `type` is one of `wanted`, or is built from one. */
export function mentions(type: Type, wanted: readonly Type[]): boolean {
  spend();
  if (wanted.some((each) => sameType(each, type))) return true;
  return type.kind === "type" && type.args.some((arg) => mentions(arg, wanted));
}

/** The variables for the arguments of all constructors of all members: `x1`, `x21`, `x22`, … */
export function argumentVariables(inventor: Inventor, members: readonly Member[]): Var[][][] {
  return numbered("x", members.length).map((stem, at) =>
    inventor.rows(
      stem,
      members[at].constructors.map(({ args }) => args.length),
    ),
  );
}

/** A constructor with variables for its arguments. */
export interface Pattern extends Constructor {
  /** The constructor's position. */
  at: number;
  variables: Var[];
  value: Term;
}

function memberOf(derivation: Derivation, written: Datatype, isDeclared: boolean): Member {
  const typed = written.constructors.map(({ term, args }) => {
    // Each type is read on a budget of its own, and most rules compare each with each.
    spend(written.constructors.length + args.length ** 2);
    if (isDeclared) {
      const declared = derivation.declared(term);
      const type = declared.type() ?? leaveToProver(`the type of ${term} is not known`);
      return { term: constant(declared.name), type: frozen(type) };
    }
    // Only a constant like `0 :: nat` needs its type to be what is meant.
    const read = derivation.take(readTerm(derivation.context, term));
    const type = termType(read);
    const name = headName(read) ?? leaveToProver(`${term} is no constant`);
    return { term: typeVariables(type).length === 0 ? read : constant(name), type };
  });
  const constructors = typed.map(({ term, type }) => ({
    term,
    args: splitFunctionType(type).args,
  }));
  const [first] = typed.length > 0 ? typed : leaveToProver("it has no constructors");
  return { name: written.name, type: splitFunctionType(first.type).result, constructors };
}

export class DatatypeModel implements Member {
  readonly name: string;
  readonly type: Type;
  readonly constructors: Constructor[];
  private readonly destructors: Destructors[];

  private constructor(
    readonly derivation: Derivation,
    readonly written: Datatype,
    /** All types of its command, itself among them. */
    readonly group: DatatypeModel[],
    member: Member,
  ) {
    ({ name: this.name, type: this.type, constructors: this.constructors } = member);
    this.destructors = destructorsOf(written.constructors);
  }

  static group(derivation: Derivation, { command, types }: Datatypes): DatatypeModel[] {
    const group: DatatypeModel[] = [];
    for (const written of types) {
      const member = memberOf(
        derivation,
        written,
        command.includes("datatype") && command !== "old_rep_datatype",
      );
      group.push(new DatatypeModel(derivation, written, group, member));
    }
    return group;
  }

  /** One of the constants that come with the type. */
  constant(name: string): Term {
    return this.derivation.constant(`${this.name}.${name}`);
  }

  /** The member of its group that `type` is, if any. */
  memberAt(type: Type): DatatypeModel | undefined {
    return this.group.find((each) => sameType(each.type, type));
  }

  /** Whether the group's types occur inside `type`, which is none of them. */
  isNested(type: Type): boolean {
    const types = this.group.map((each) => each.type);
    return !this.memberAt(type) && mentions(type, types);
  }

  /** Whether it is recursive through no type but itself. */
  get isPlain(): boolean {
    const args = this.constructors.flatMap((each) => each.args);
    return this.group.length === 1 && !args.some((arg) => this.isNested(arg));
  }

  /** Its constructors, applied to variables that are numbered by constructor and by argument. */
  patterns(inventor: Inventor, stem = "x"): Pattern[] {
    const counts = this.constructors.map(({ args }) => args.length);
    return inventor.rows(stem, counts).map((variables, at) => this.pattern(at, variables));
  }

  pattern(at: number, variables: Var[]): Pattern {
    const constructor = this.constructors[at];
    return { ...constructor, at, variables, value: apply(constructor.term, ...variables) };
  }

  /** `case value of …`, with one function for each constructor. */
  caseOf(functions: readonly Term[], value: Term): Term {
    return apply(this.constant(`case_${this.name}`), ...functions, value);
  }

  /** The formula that `value` is of the constructor at a position. */
  test(at: number, value: Term): Term {
    const { test } = this.destructors[at];
    switch (test.kind) {
      case "constant":
        return apply(this.constant(test.name), value);
      case "equation":
        return equal(value, this.constructors[at].term);
      case "negation":
        return not(this.test(1 - at, value));
      case "none":
        return TRUE;
    }
  }

  testKind(at: number): Destructors["test"]["kind"] {
    return this.destructors[at].test.kind;
  }

  /** The test as a list of premises, which is empty if every value passes. */
  guard(at: number, value: Term): Term[] {
    return this.testKind(at) === "none" ? [] : [this.test(at, value)];
  }

  selectorNames(at: number): string[] {
    return this.destructors[at].selectors;
  }

  /** The arguments that `value` has if it is of the constructor at a position. */
  selected(at: number, value: Term): Term[] {
    const { selectors } = this.destructors[at];
    if (selectors.length !== this.constructors[at].args.length)
      leaveToProver("some of its selectors are not known");
    return selectors.map((name) => apply(this.constant(name), value));
  }

  get positions(): number[] {
    return [...this.constructors.keys()];
  }

  /**
   * Whether it has two constructors, of which the first has no arguments and a discriminator. The
   * rules about discriminators have been seen in print only for such types.
   */
  get isLikeList(): boolean {
    const [first] = this.constructors;
    const kinds = this.positions.map((at) => this.testKind(at)).join(" ");
    return first.args.length === 0 && kinds === "constant negation";
  }
}

/** The statements of one fact about a type. */
export type Generator = (type: DatatypeModel, inventor: Inventor) => Term[];
