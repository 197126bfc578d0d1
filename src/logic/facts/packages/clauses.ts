// Reads the equations or rules of a command, which define its constants.
import { baseName } from "../../../syntax/token.js";
import { propInput, withoutIdle } from "../../context/propositions.js";
import type { Fix, Prop } from "../../index/clauses.js";
import type { Equations } from "../../index/packages/specifications.js";
import type { Context } from "../../terms/context.js";
import type { Doubted } from "../../terms/doubt.js";
import { readTerms, readType, type TermInput } from "../../terms/read.js";
import {
  DUMMY,
  free,
  headName,
  isRead,
  mapAtoms,
  spine,
  variables,
  type Free,
  type Term,
} from "../../terms/term.js";
import { unfoldAbbreviations } from "../../terms/transform/abbreviations.js";
import { ANY_TYPE, type Type } from "../../terms/type.js";
import { Unresolved, spend } from "../../terms/unresolved.js";
import { NameSupply } from "../../terms/variants.js";
import { applyAttributes } from "../attributes/apply.js";
import { openRule, type Rule } from "../rules.js";
import { Derivation, frozen } from "./derivation.js";
import { CASE_PROD } from "./hol.js";
import type { FactSite } from "./site.js";

/** An equation or a rule, taken apart. */
export interface OpenClause extends Rule {
  /** What the clause is general in, in the order in which Isabelle binds it. */
  variables: Free[];
}

function hasNotation({ mixfix, structure }: Fix): boolean {
  return Boolean(mixfix ?? structure);
}

/** A variable with notation is fixed for the whole command, and cannot be bound. */
function boundIn(prop: Prop): Fix[] {
  return prop.for?.filter((each) => !hasNotation(each)) ?? [];
}

/** The free variables in the order in which they were written, where `case` has its value first. */
function writtenVariables(context: Context, term: Term): Free[] {
  const restored = (part: Term): Term[] => {
    spend();
    if (part.kind === "abs") return restored(part.body);
    const { head, args } = spine(part);
    if (args.length === 0) return [part];
    const name = headName(head) ?? "";
    const family = baseName(name).startsWith("case_") ? context.caseFamily(name) : undefined;
    const value = name === CASE_PROD || !family ? [] : args.splice(family.constructors.length, 1);
    return [head, ...value, ...args].flatMap(restored);
  };
  return variables(...restored(term)).filter((each) => each.kind === "free");
}

/** The `_` of a command are called uu, uv, …, uz, va, … The underscore makes the name internal. */
function* wildcardNames(taken: Set<string>): Generator<string, never> {
  const letter = (code: number): string => String.fromCharCode(97 + (code % 26));
  const spell = (code: number): string =>
    (code < 26 ? "" : spell(Math.floor(code / 26))) + letter(code);
  for (let code = parseInt("kk", 26); ; code++)
    if (!taken.has(spell(code))) yield `${spell(code)}_`;
}

function nameWildcards(propositions: Term[]): Term[] {
  const names = wildcardNames(new Set(variables(...propositions).map(({ name }) => name)));
  return propositions.map((each) =>
    mapAtoms(each, (atom) =>
      atom.kind === "const" && atom.name === DUMMY ? free(names.next().value, atom.type) : atom,
    ),
  );
}

export class Clauses {
  readonly derivation: Derivation;
  /** One for each clause. The constants that they define are not unfolded. */
  readonly propositions: Term[];
  /** The same, with no abbreviation unfolded. */
  private readonly written: Term[];

  constructor(
    site: FactSite,
    readonly equations: Equations,
  ) {
    const props = equations.clauses.map((clause) => clause.props[0]);
    const own = [...equations.parameters, ...props.flatMap((prop) => prop.for ?? [])];
    const fixedForNow = equations.block === undefined ? equations.parameters : own;
    this.derivation = new Derivation(
      site,
      fixedForNow.map(({ name }) => name),
    );
    const heads = this.newConstants();
    this.written = nameWildcards(this.read(props, heads));
    const defined = heads.map((name) => this.derivation.declared(name).name);
    this.propositions = this.written.map((each) =>
      this.derivation.take(unfoldAbbreviations(site.context, each, defined)),
    );
  }

  private read(props: Prop[], names: string[]): Term[] {
    const { derivation, equations } = this;
    const { context } = derivation;
    const typeOf = (text?: string): Type =>
      text === undefined ? ANY_TYPE : derivation.take(readType(context, text));
    const parameters = new Map(equations.parameters.map(({ name, type }) => [name, typeOf(type)]));

    // Each head is read too, at its own type, which then holds in all clauses.
    const heads = names.map((text) => ({ text, found: derivation.declared(text) }));
    const headInputs = heads.map(({ text, found }): TermInput => {
      const type = found.type();
      return { text, type: type && frozen(type) };
    });
    const inputs = props.map((prop) => propInput({ ...prop, for: boundIn(prop) }));
    const reading = readTerms(context, [...inputs, ...headInputs], {
      variables: parameters,
      defining: heads.map(({ found }) => found.name),
      separate: true,
      keepAbbreviations: true,
    });
    const terms = derivation.take(reading);
    return props.map((prop, at) => withoutIdle(terms[at], boundIn(prop).length));
  }

  /** The heads of an instantiation or an overloading only stand for constants that exist. */
  private newConstants(): string[] {
    const { context } = this.derivation;
    const isOverloaded = context.scope.blocks.some(
      ({ kind }) => kind === "instantiation" || kind === "overloading",
    );
    const names = isOverloaded ? [] : this.equations.heads.map(({ name }) => name);
    return names.filter((name) => context.termNamed(name)?.kind === "constant");
  }

  get areRead(): boolean {
    return this.propositions.every(isRead);
  }

  /** Each clause is general in its free variables, and then in those that it binds itself. */
  opened(): OpenClause[] {
    if (!this.areRead) throw new Unresolved("unparsed", "isadoc cannot read its specification");
    const { derivation, equations } = this;
    const isOwn = (name: string): boolean =>
      !derivation.fixing.variable(name) && !equations.parameters.some((each) => each.name === name);
    return this.propositions.map((proposition, at) => {
      const { parameters, ...rule } = openRule(proposition, NameSupply.avoidingFrees(proposition));
      const implicit = writtenVariables(derivation.context, this.written[at]);
      return { ...rule, variables: [...implicit.filter(({ name }) => isOwn(name)), ...parameters] };
    });
  }

  /** Whether some clause binds a part of its variables, and leaves the others free. */
  get bindsPartly(): boolean {
    return this.opened().some(({ variables: own }, at) => {
      const written = new Set(variables(this.written[at]).map(({ name }) => name));
      return new Set(own.map(({ name }) => written.has(name))).size > 1;
    });
  }

  /** What has become of a clause, as theorems to which its attributes have been applied. */
  theorems(clause: number, statements = [this.propositions[clause]]): Doubted<Term>[] {
    const { derivation, equations } = this;
    const theorems = statements.map((statement) => derivation.theorem(statement));
    const { attributes } = equations.clauses[clause];
    return applyAttributes(theorems, attributes, derivation.site, "declared");
  }

  /** The positions of all clauses, or of the one that a fact names. */
  positions(named: number | undefined): number[] {
    return named === undefined ? [...this.propositions.keys()] : [named];
  }
}
