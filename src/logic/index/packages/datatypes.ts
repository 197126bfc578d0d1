// Readers for datatypes, with the constants that come with them.
//
//   datatype    = (head "=" constructor separated by "|" (for (KIND ":" NAME)+)?) separated by "and"
//   constructor = (NAME ":")? NAME (TYPE | "(" lazy? NAME (":" | "::") TYPE ")")* mixfix?
import type { Cursor } from "../../../syntax/cursor.js";
import { mentions, readMixfix, type Fix, type Mixfix } from "../clauses.js";
import type { Collector, ConstantDetails, Reader } from "../collector.js";
import { appliedType, arrowType } from "../inner-text.js";
import type { Constructor } from "./specifications.js";
import { declareType, ownType, readTypeHead, type WrittenHead } from "./types.js";

interface Datatype extends WrittenHead {
  constructors: (Constructor & { mixfix?: Mixfix })[];
  /** The names that `for` gives to `map`, `rel` and `pred`. */
  functions: Map<string, string>;
}

function readArgument(cursor: Cursor): Constructor["args"][number] | undefined {
  const isLabelled = cursor.at(":", 2) || cursor.at("::", 2) || cursor.at("lazy", 1);
  const inner = isLabelled ? cursor.group("(") : undefined;
  inner?.accept("lazy");
  const selector = inner && inner.tokens.length > 2 ? inner.value() : undefined;
  inner?.accept(":", "::");
  const type = (inner ?? cursor).value();
  return type === undefined ? undefined : { type, selector };
}

function readDiscriminator(cursor: Cursor): string | undefined {
  const name = cursor.at(":", 1) ? cursor.value() : undefined;
  cursor.accept(":");
  return name;
}

function readDatatype(cursor: Cursor): Datatype {
  const head = readTypeHead(cursor);
  cursor.accept("=");
  const constructors = cursor.separated("|", () => ({
    discriminator: readDiscriminator(cursor),
    name: cursor.value() ?? "",
    args: cursor.many(() => readArgument(cursor)),
    mixfix: readMixfix(cursor),
  }));

  const functions = new Map<string, string>();
  cursor.accept("for");
  for (let kind = readDiscriminator(cursor); kind; kind = readDiscriminator(cursor))
    functions.set(kind, cursor.value() ?? "");
  cursor.until("and");
  return { ...head, constructors, functions };
}

/** Declares a constant of one type, unless it has been already: constructors may share a selector. */
type Declare = (constant: Fix, details?: ConstantDetails) => void;

function declarer(out: Collector, qualifier: string): Declare {
  const declared = new Set<string>();
  return (constant, details) => {
    if (!declared.has(constant.name)) out.constant(constant, { qualifier, ...details });
    declared.add(constant.name);
  };
}

/** A constant that `free_constructors` makes a constructor, or one of a datatype. */
interface Destructed {
  /** The constructor as a term, and the stem of the default names. */
  term: string;
  stem: string;
  discriminator?: string;
  selectors: (string | undefined)[];
}

/** One name, or the option `discs_sels`, brings all discriminators and selectors about. */
function declareDestructors(declare: Declare, constructors: Destructed[], wanted: boolean): void {
  const isNamed = ({ discriminator, selectors }: Destructed): boolean =>
    discriminator !== undefined || selectors.some(Boolean);
  if (!wanted && !constructors.some(isNamed)) return;

  constructors.forEach(({ term, stem, discriminator, selectors }, at) => {
    // Other tests are equations, or the negation of the only other test.
    const needsTest =
      selectors.length > 0 && (constructors.length > 2 || (at === 0 && constructors.length === 2));
    const test = discriminator ?? (needsTest ? `is_${stem}` : undefined);
    if (test) declare({ name: test }, { shape: { role: "discriminator", of: term } });
    selectors.forEach((selector, argument) => {
      const name = selector ?? `un_${stem}${selectors.length > 1 ? argument + 1 : ""}`;
      declare({ name }, { shape: { role: "selector", of: term, argument } });
    });
  });
}

/** A parameter under one of these may be dead, and only the prover knows. */
const MAY_KILL = /\\<Rightarrow>|=>|\\<rightharpoonup>|\b(?:set|rel|map)\b/;

/** The functions that reach the live parameters: `set_t`, `map_t`, `rel_t`, `pred_t` and `size_t`. */
function functorFunctions(type: Datatype): Fix[] {
  const live = type.parameters.filter(({ dead }) => !dead);
  if (live.length === 0) return [];

  const own = ownType(type);
  const primed = (name: string): string =>
    live.some((each) => each.name === name) ? `${name}'1` : name;
  const other = appliedType(
    type.name,
    type.parameters.map(({ name }) => primed(name)),
  );
  const perParameter = (...results: ((name: string) => string)[]): string[] =>
    live.map(({ name }) => arrowType(name, ...results.map((result) => result(name))));
  const named = (kind: string): string => type.functions.get(kind) ?? `${kind}_${type.name}`;

  const functions = [
    ...live.map(({ name, set }, at) => ({
      name: set ?? `set${live.length > 1 ? at + 1 : ""}_${type.name}`,
      type: arrowType(own, `${name} Set.set`),
    })),
    { name: named("map"), type: arrowType(...perParameter(primed), own, other) },
    {
      name: named("rel"),
      type: arrowType(...perParameter(primed, () => "bool"), own, other, "bool"),
    },
    { name: named("pred"), type: arrowType(...perParameter(() => "bool"), own, "bool") },
    { name: named("size"), type: arrowType(...perParameter(() => "nat"), own, "nat") },
  ];
  const args = type.constructors.flatMap((constructor) => constructor.args);
  const isSure = args.every((arg) => !arg.type.includes("'") || !MAY_KILL.test(arg.type));
  return isSure ? functions : functions.map(({ name }) => ({ name }));
}

function declareConstants(out: Collector, type: Datatype, alone: boolean, wanted: boolean): void {
  const declare = declarer(out, type.name);
  const own = ownType(type);
  for (const { name, args, mixfix } of type.constructors)
    declare({ name, mixfix, type: arrowType(...args.map((arg) => arg.type), own) });

  const destructed = type.constructors.map(({ name, discriminator, args }) => ({
    term: `${type.name}.${name}`,
    stem: name,
    discriminator,
    selectors: args.map(({ selector }) => selector),
  }));
  const constructors = destructed.map(({ term }) => term);
  const isCodatatype = out.command.name === "codatatype";
  declareDestructors(declare, destructed, wanted || isCodatatype);
  declare({ name: `case_${type.name}` }, { shape: { role: "case", constructors } });
  if (isCodatatype) declare({ name: `corec_${type.name}` });
  else
    declare(
      { name: `rec_${type.name}` },
      alone ? { shape: { role: "recursor", constructors } } : {},
    );
  for (const each of functorFunctions(type)) declare(each);
}

const RULES = ["inject", "exhaust", "induct"];

const datatype: Reader = (cursor, out) => {
  const wanted = mentions(cursor, "discs_sels");
  const types = cursor.separated("and", () => readDatatype(cursor));
  out.specify({ kind: "datatypes", command: out.command.name, types });
  for (const type of types) {
    const constructors = type.constructors.map(({ name, args }) => ({
      name,
      args: args.map((arg) => arg.type),
    }));
    declareType(out, type, { constructors });
    const args = type.parameters.map(() => "HOL.type");
    for (const sort of ["Nat.size", "HOL.equal"])
      out.add({ kind: "arity", name: type.name, args, sort });
  }
  for (const type of types) {
    declareConstants(out, type, types.length === 1, wanted);
    for (const rule of RULES)
      out.fact(`${type.name}.${rule}`, { kind: "derived", rule, of: type.name });
  }
};

/** `("(" options ")")? CASE for ((NAME ":")? TERM NAME*) separated by "|"` */
const freeConstructors: Reader = (cursor, out) => {
  const wanted = mentions(cursor, "discs_sels");
  cursor.group("(");
  const name = cursor.value() ?? "";
  cursor.accept("for");
  const destructed = cursor.separated("|", () => {
    const discriminator = readDiscriminator(cursor);
    const term = cursor.value() ?? "";
    return { term, stem: term, discriminator, selectors: cursor.values() };
  });

  // By custom the combinator is called after its type.
  const declare = declarer(out, name.replace(/^case_/, ""));
  declare({ name }, { shape: { role: "case", constructors: destructed.map(({ term }) => term) } });
  declareDestructors(declare, destructed, wanted);
};

/** `TERM+`. Its type is that of the `free_constructors` before it, if there is one. */
const oldRepDatatype: Reader = (cursor, out) => {
  const constructors = cursor.values();
  const earlier = out.declarations.findLast(
    (each) => each.kind === "constant" && each.shape?.role === "case",
  );
  const qualifier = earlier?.kind === "constant" ? earlier.qualifier : undefined;
  if (!qualifier) return;
  out.constant(
    { name: `rec_${qualifier}` },
    { qualifier, shape: { role: "recursor", constructors } },
  );
};

export const DATATYPES: Record<string, Reader> = {
  datatype,
  datatype_new: datatype,
  codatatype: datatype,
  nominal_datatype: datatype,
  domain: datatype,
  free_constructors: freeConstructors,
  old_rep_datatype: oldRepDatatype,
};
