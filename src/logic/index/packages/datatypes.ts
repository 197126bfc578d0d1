// Readers for datatypes, with the constants that come with them.
//
//   datatype    = (head "=" constructor separated by "|" functions? defaults?) separated by "and"
//   functions   = for (KIND ":" NAME)+
//   defaults    = where PROP separated by "|"
//   constructor = (NAME ":")? NAME (TYPE | "(" lazy? NAME (":" | "::") TYPE ")")* mixfix?
import { LIMITS } from "../../../base/limits.js";
import type { Cursor } from "../../../syntax/cursor.js";
import { mentions, propsOf, readEquations, readMixfix, type Fix, type Mixfix } from "../clauses.js";
import type { Collector, Reader } from "../collector.js";
import type { Shape } from "../declarations.js";
import { appliedType, arrowType } from "../inner-text.js";
import { destructorsOf } from "./destructors.js";
import * as RULES from "./rule-names.js";
import type { Constructor, Datatype, Functor } from "./specifications.js";
import { declareType, ownType, readTypeHead, type WrittenHead } from "./types.js";

interface Argument {
  type: string;
  selector?: string;
}

interface WrittenDatatype extends WrittenHead {
  constructors: (Omit<Constructor, "args"> & { args: Argument[]; mixfix?: Mixfix })[];
  /** The names that `for` gives to `map`, `rel` and `pred`. */
  functions: Map<string, string>;
  defaults: string[];
}

function readArgument(cursor: Cursor): Argument | undefined {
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

function readDefaults(cursor: Cursor): string[] {
  return cursor.accept("where") ? propsOf(readEquations(cursor)).map(({ text }) => text) : [];
}

export function readDatatype(cursor: Cursor): WrittenDatatype {
  const head = readTypeHead(cursor);
  cursor.accept("=");
  const constructors = cursor.separated("|", () => {
    const discriminator = readDiscriminator(cursor);
    const name = cursor.value() ?? "";
    const args = cursor.many(() => readArgument(cursor));
    return { discriminator, name, term: `${head.name}.${name}`, args, mixfix: readMixfix(cursor) };
  });

  const functions = new Map<string, string>();
  cursor.accept("for");
  for (let kind = readDiscriminator(cursor); kind; kind = readDiscriminator(cursor))
    functions.set(kind, cursor.value() ?? "");
  return { ...head, constructors, functions, defaults: readDefaults(cursor.until("and")) };
}

/** One name for a discriminator or a selector brings them all about. */
function namesDestructors(constructors: Constructor[]): boolean {
  return constructors.some(
    ({ discriminator, args }) => discriminator ?? args.some(({ selector }) => selector),
  );
}

/** Declares the constants and facts that any type with constructors has. */
function declareDestructors(out: Collector, type: Datatype, combinator: string): void {
  const declared = new Set<string>();
  const declare = (name: string, shape: Shape): void => {
    // Constructors may share a selector.
    if (declared.has(name)) return;
    declared.add(name);
    out.constant({ name }, { qualifier: type.name, shape });
    if (shape.role === "selector")
      out.fact(`${name}_def`, { kind: "derived", rule: "selector_def", of: name }, type.name);
  };

  declare(combinator, { role: "case", constructors: type.constructors.map(({ term }) => term) });
  declareRules(out, type.name, RULES.CONSTRUCTOR_RULES);
  if (!type.destructors) return;

  declareRules(out, type.name, RULES.DESTRUCTOR_RULES);
  destructorsOf(type.constructors).forEach(({ test, selectors }, at) => {
    const of = type.constructors[at].term;
    if (test.kind === "constant") declare(test.name, { role: "discriminator", of });
    selectors.forEach((name, argument) => declare(name, { role: "selector", of, argument }));
  });
}

function declareRules(out: Collector, of: string, rules: readonly string[]): void {
  for (const rule of rules) out.fact(`${of}.${rule}`, { kind: "derived", rule, of });
}

/** Undefined if no parameter is live, or if they are too many to state the types for. */
function functorOf({ name, parameters, functions }: WrittenDatatype): Functor | undefined {
  const live = parameters.filter(({ dead }) => !dead);
  if (live.length === 0 || parameters.length > LIMITS.nesting) return undefined;

  const named = (kind: string): string => functions.get(kind) ?? `${kind}_${name}`;
  const sets = parameters.map((each) => {
    if (each.dead) return null;
    return each.set ?? `set${live.length > 1 ? live.indexOf(each) + 1 : ""}_${name}`;
  });
  return { sets, map: named("map"), rel: named("rel"), pred: named("pred"), size: named("size") };
}

/** A parameter under one of these may be dead, and only its type can tell. */
const MAY_KILL = /\\<Rightarrow>|=>|\\<rightharpoonup>|\b(?:set|rel|map)\b/;

function isSurelyLive({ constructors }: WrittenDatatype): boolean {
  const args = constructors.flatMap((constructor) => constructor.args);
  return args.every(({ type }) => !type.includes("'") || !MAY_KILL.test(type));
}

/** A theory may have types of these names of its own. */
const [BOOL, NAT] = ["HOL.bool", "Nat.nat"];

/** What reaches the live parameters: `set_t`, `map_t`, `rel_t`, `pred_t` and `size_t`. */
function functorFunctions(type: WrittenDatatype, functor: Functor): Fix[] {
  const live = type.parameters.flatMap(({ name }, at) => {
    const set = functor.sets[at];
    return set === null ? [] : [{ name, set }];
  });
  const own = ownType(type);
  const primed = (name: string): string =>
    live.some((each) => each.name === name) ? `${name}'1` : name;
  const other = appliedType(
    type.name,
    type.parameters.map(({ name }) => primed(name)),
  );
  const perParameter = (...results: ((name: string) => string)[]): string[] =>
    live.map(({ name }) => arrowType(name, ...results.map((result) => result(name))));

  const functions = [
    ...live.map(({ name, set }) => ({ name: set, type: arrowType(own, `${name} Set.set`) })),
    { name: functor.map, type: arrowType(...perParameter(primed), own, other) },
    {
      name: functor.rel,
      type: arrowType(...perParameter(primed, () => BOOL), own, other, BOOL),
    },
    { name: functor.pred, type: arrowType(...perParameter(() => BOOL), own, BOOL) },
    { name: functor.size, type: arrowType(...perParameter(() => NAT), own, NAT) },
  ];
  return isSurelyLive(type) ? functions : functions.map(({ name }) => ({ name }));
}

function declareConstants(out: Collector, written: WrittenDatatype, type: Datatype): void {
  const qualifier = type.name;
  for (const { name, args, mixfix } of written.constructors) {
    const types = args.map((arg) => arg.type);
    out.constant({ name, mixfix, type: arrowType(...types, ownType(written)) }, { qualifier });
  }
  declareDestructors(out, type, `case_${type.name}`);
  if (!type.functor) return;
  for (const each of functorFunctions(written, type.functor)) out.constant(each, { qualifier });
  declareRules(out, type.name, [...RULES.FUNCTOR_RULES, ...RULES.FUNCTOR_LAWS]);
}

function declareRecursion(out: Collector, types: Datatype[]): void {
  const isCodatatype = out.command.name === "codatatype";
  for (const { name, constructors } of types) {
    const terms = constructors.map(({ term }) => term);
    const shape: Shape | undefined =
      isCodatatype || types.length > 1 ? undefined : { role: "recursor", constructors: terms };
    out.constant({ name: `${isCodatatype ? "corec" : "rec"}_${name}` }, { qualifier: name, shape });
    declareRules(out, name, isCodatatype ? RULES.CORECURSION_RULES : RULES.RECURSION_RULES);
    declareRules(out, name, RULES.EQUALITY_RULES);
    for (const rule of RULES.INSTANCES)
      out.fact(`${rule}_${name}_def`, { kind: "derived", rule, of: name });
    if (isCodatatype) continue;
    for (const rule of RULES.GENERATORS)
      out.fact(`${name}.${rule}_${name}.simps`, { kind: "derived", rule, of: name });
  }
  if (types.length > 1 && !isCodatatype)
    declareRules(out, types.map(({ name }) => name).join("_"), ["induct", "inducts"]);
}

const datatype: Reader = (cursor, out) => {
  const command = out.command.name;
  const wanted = mentions(cursor, "discs_sels") || command === "codatatype";
  const written = cursor.separated("and", () => readDatatype(cursor));
  const types = written.map((type): Datatype => {
    const { name, constructors, defaults } = type;
    const destructors = wanted || namesDestructors(constructors);
    return { name, constructors, destructors, defaults, functor: functorOf(type) };
  });
  out.specify({ kind: "datatypes", command, types });

  written.forEach((type, at) => {
    const constructors = type.constructors.map(({ name, args }) => ({
      name,
      args: args.map((arg) => arg.type),
    }));
    const functor = isSurelyLive(type) ? types[at].functor : undefined;
    declareType(out, type, { constructors, functor });
    const args = type.parameters.map(() => "HOL.type");
    for (const sort of ["Nat.size", "HOL.equal"])
      out.add({ kind: "arity", name: type.name, args, sort });
  });
  written.forEach((type, at) => declareConstants(out, type, types[at]));
  declareRecursion(out, types);
};

/** `("(" options ")")? CASE for ((NAME ":")? TERM NAME*) separated by "|" defaults?` */
const freeConstructors: Reader = (cursor, out) => {
  const wanted = mentions(cursor, "discs_sels");
  cursor.group("(");
  const combinator = cursor.value() ?? "";
  cursor.accept("for");
  const constructors = cursor.separated("|", (): Constructor => {
    const discriminator = readDiscriminator(cursor);
    const term = cursor.value() ?? "";
    return {
      name: term,
      term,
      discriminator,
      args: cursor.values().map((selector) => ({ selector })),
    };
  });

  // By custom the combinator is called after its type.
  const name = combinator.replace(/^case_/, "");
  const destructors = wanted || namesDestructors(constructors);
  const type = { name, constructors, destructors, defaults: readDefaults(cursor) };
  out.specify({ kind: "datatypes", command: out.command.name, types: [type] });
  declareDestructors(out, type, combinator);
  // HOL gives these two their size functions later, in ML.
  if (name === "prod" || name === "sum")
    out.constant({ name: `size_${name}` }, { qualifier: name });
};

/** `TERM+`. Its type is stated, as in `0 :: nat`, or is that of the `free_constructors` before. */
const oldRepDatatype: Reader = (cursor, out) => {
  const terms = cursor.values();
  const earlier = out.declarations.findLast(
    (each) => each.kind === "constant" && each.shape?.role === "case",
  );
  const earlierType = earlier?.kind === "constant" ? earlier.qualifier : undefined;
  const stated = /::.*\b(\w+)\s*$/.exec(terms.at(0) ?? "")?.[1];
  const name = stated ?? earlierType;
  if (!name) return;

  const constructors = terms.map((term) => ({ name: term, term, args: [] }));
  const type = { name, constructors, destructors: false, defaults: [] };
  out.specify({ kind: "datatypes", command: out.command.name, types: [type] });
  const shape: Shape = { role: "recursor", constructors: terms };
  out.constant({ name: `rec_${name}` }, { qualifier: name, shape });
  if (name !== earlierType) out.constant({ name: `case_${name}` }, { qualifier: name });
  declareRules(out, name, RULES.OLD_RULES);
};

export const DATATYPES: Record<string, Reader> = {
  datatype,
  datatype_new: datatype,
  codatatype: datatype,
  nominal_datatype: datatype,
  free_constructors: freeConstructors,
  old_rep_datatype: oldRepDatatype,
};
