// Reads the equations or rules of a command, once for all of its facts.
import { propInput, withoutIdle } from "../../context/propositions.js";
import { Answers, Doubts, known } from "../../context/site.js";
import type { Fix, Prop } from "../../index/clauses.js";
import type { Equations } from "../../index/packages/specifications.js";
import type { Constant, Context } from "../../terms/context.js";
import type { Doubted } from "../../terms/doubt.js";
import { readTerms, readType, type TermInput } from "../../terms/read.js";
import { DUMMY, free, mapAtoms, variables, type Term } from "../../terms/term.js";
import { unfoldAbbreviations } from "../../terms/transform/abbreviations.js";
import { ANY_TYPE, type Type } from "../../terms/type.js";
import { frozen } from "./derivation.js";

/** One proposition for each clause. The constants that they define are never unfolded. */
export interface Reading {
  /** With their abbreviations. */
  written: Term[];
  unfolded: Term[];
}

function hasNotation({ mixfix, structure }: Fix): boolean {
  return Boolean(mixfix ?? structure);
}

/** A variable with notation is fixed for the whole command, and cannot be bound. */
function boundIn(prop: Prop): Fix[] {
  return prop.for?.filter((each) => !hasNotation(each)) ?? [];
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

/** The heads of an instantiation or an overloading only stand for constants that exist. */
function newConstants(context: Context, { heads }: Equations): Map<string, Constant> {
  const isOverloaded = context.scope.blocks.some(
    ({ kind }) => kind === "instantiation" || kind === "overloading",
  );
  const constants = new Map<string, Constant>();
  for (const { name } of isOverloaded ? [] : heads) {
    const found = context.termNamed(name);
    if (found?.kind === "constant") constants.set(name, found);
  }
  return constants;
}

function read(context: Context, equations: Equations): Doubted<Reading> {
  const doubts = new Doubts();
  const typeOf = (text?: string): Type =>
    text === undefined ? ANY_TYPE : doubts.take(readType(context, text));
  const parameters = new Map(equations.parameters.map(({ name, type }) => [name, typeOf(type)]));

  // Each head is read too, at its own type, which then holds in all clauses.
  const heads = newConstants(context, equations);
  const headInputs = [...heads].map(([text, head]): TermInput => {
    const type = head.type();
    return { text, type: type && frozen(type) };
  });
  const defining = [...heads.values()].map(({ name }) => name);

  const props = equations.clauses.map((clause) => clause.props[0]);
  const inputs = props.map((prop) => propInput({ ...prop, for: boundIn(prop) }));
  const how = { variables: parameters, defining, separate: true, keepAbbreviations: true };
  const terms = doubts.take(readTerms(context, [...inputs, ...headInputs], how));
  const written = nameWildcards(
    props.map((prop, at) => withoutIdle(terms[at], boundIn(prop).length)),
  );
  const unfolded = written.map((each) => doubts.take(unfoldAbbreviations(context, each, defining)));
  return doubts.around({ written, unfolded });
}

class Readings extends Answers<Equations, Doubted<Reading>> {}

/** `context` is that of the command. */
export function readingOf(context: Context, equations: Equations): Doubted<Reading> {
  return known(context, Readings).get(equations, () => read(context, equations));
}
