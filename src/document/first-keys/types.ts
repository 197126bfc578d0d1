// The first release's records of the commands that introduce types.
import { readMixfix, type Fix } from "../../logic/index/clauses.js";
import { appliedType } from "../../logic/index/inner-text.js";
import type { Cursor } from "../../syntax/cursor.js";
import type { RecordReader, Records } from "./records.js";

interface Head extends Fix {
  parameters: string[];
  /** The type applied to its parameters. */
  applied: string;
  /** The set functions that are named beside parameters. */
  sets: Fix[];
}

interface Constructor extends Fix {
  discriminator?: string;
  args: { type: string; selector?: string }[];
}

function readHead(cursor: Cursor): Head {
  let tokens = cursor.many(() => cursor.group("(")).at(-1)?.tokens ?? [];
  if (cursor.peek()?.kind === "variable")
    tokens = cursor.tokens.slice(cursor.index, ++cursor.index);
  if (cursor.accept("::")) cursor.value();
  const parameters = tokens.filter(({ kind }) => kind === "variable").map(({ text }) => text);
  const name = cursor.value() ?? "";
  const applied = appliedType(name, parameters);
  const sets = tokens.flatMap(({ text }, at) => {
    const isSet = tokens[at + 1]?.text === ":" && tokens[at + 2]?.kind === "variable";
    return isSet ? [{ name: text, type: `${applied} => ${tokens[at + 2].text} set` }] : [];
  });
  return { name, parameters, applied, sets, mixfix: readMixfix(cursor) };
}

function declareType(out: Records, head: Head, fields: object = {}): void {
  out.add({ kind: "type", name: head.name, parameters: head.parameters, ...fields });
  out.notation("type", head);
}

function readConstructor(cursor: Cursor): Constructor {
  const discriminator = cursor.at(":", 1) ? cursor.value() : undefined;
  cursor.accept(":");
  const name = cursor.value() ?? "";
  const args = cursor.many(() => {
    const isLabelled = cursor.at(":", 2) || cursor.at("::", 2) || cursor.at("lazy", 1);
    const inner = isLabelled ? cursor.group("(") : undefined;
    inner?.accept("lazy");
    const selector = inner && inner.tokens.length > 2 ? inner.value() : undefined;
    inner?.accept(":", "::");
    const type = (inner ?? cursor).value();
    return type === undefined ? undefined : { type, selector };
  });
  return { name, discriminator, args, mixfix: readMixfix(cursor) };
}

const rule = (...parts: string[]): string => parts.join(" \\<Longrightarrow> ");

function forAll(variables: string[], body: string): string {
  return variables.length > 0 ? `(\\<And>${variables.join(" ")}. ${body})` : `(${body})`;
}

function numbered(stem: string, { args }: Constructor): string[] {
  return args.map((_, at) => (args.length === 1 ? stem : `${stem}${at + 1}`));
}

/** `exhaust`, `inject` and `induct` were recorded as text. */
function datatypeRules(out: Records, head: Head, all: Constructor[], isAlone: boolean): void {
  const applied = ({ name }: Constructor, variables: string[]): string =>
    [`${head.name}.${name}`, ...variables].join(" ");
  const variablesOf = (letter: string, each: Constructor): string[] =>
    numbered(all.length === 1 ? letter : `${letter}${all.indexOf(each) + 1}`, each);
  const state = (name: string, texts: string[]): void => {
    const props = texts.map((text) => ({ text }));
    out.fact(`${head.name}.${name}`, { props, fixes: ["P", "x", "y", head.name] });
  };

  const exhaustCase = (each: Constructor): string => {
    const xs = variablesOf("x", each);
    return forAll(xs, rule(`y = ${applied(each, xs)}`, "P"));
  };
  state("exhaust", [rule(...all.map(exhaustCase), "P")]);

  const injectivity = (each: Constructor): string => {
    const [xs, ys] = [variablesOf("x", each), variablesOf("y", each)];
    const equations = xs.map((x, at) => `${x} = ${ys[at]}`).join(" \\<and> ");
    return `(${applied(each, xs)} = ${applied(each, ys)}) = (${equations})`;
  };
  state("inject", all.filter(({ args }) => args.length > 0).map(injectivity));

  const squash = (type: string): string => type.replace(/[\s()]/g, "");
  const isRecursive = (type: string): boolean => squash(type) === squash(head.applied);
  const isNested = ({ type }: { type: string }): boolean =>
    !isRecursive(type) && type.split(/[^\w']+/).includes(head.name);
  if (!isAlone || all.some(({ args }) => args.some(isNested)))
    return out.opaque(`${head.name}.induct`);

  const inductCase = (each: Constructor): string => {
    const xs = numbered("x", each);
    const hypotheses = xs.filter((_, at) => isRecursive(each.args[at].type)).map((x) => `P ${x}`);
    return forAll(xs, rule(...hypotheses, `P (${applied(each, xs)})`));
  };
  state("induct", [rule(...all.map(inductCase), `P ${head.name}`)]);
}

function datatypeConstants(head: Head, constructors: Constructor[], functions: Fix[]): Fix[] {
  const { applied, parameters } = head;
  const ofConstructor = ({ name, discriminator, args, mixfix }: Constructor): Fix[] => [
    { name, mixfix, type: [...args.map(({ type }) => `(${type})`), applied].join(" => ") },
    ...(discriminator ? [{ name: discriminator, type: `${applied} => bool` }] : []),
    ...args.flatMap(({ selector, type }) =>
      selector ? [{ name: selector, type: `${applied} => (${type})` }] : [],
    ),
  ];
  const stems = ["case", "rec", ...(parameters.length > 0 ? ["map", "set", "rel", "pred"] : [])];
  const derived = stems.map((stem) => ({ name: `${stem}_${head.name}` }));
  const all = [...constructors.flatMap(ofConstructor), ...head.sets, ...functions, ...derived];

  const firstOfName = new Map<string, Fix>();
  for (const each of all) if (!firstOfName.has(each.name)) firstOfName.set(each.name, each);
  return [...firstOfName.values()];
}

function datatype(hasRules: boolean): RecordReader {
  return (cursor, out) => {
    const types = cursor.separated("and", () => {
      const head = readHead(cursor);
      cursor.accept("=");
      const constructors = cursor.separated("|", () => readConstructor(cursor));
      const named = cursor.accept("for") ? cursor.until("where", "and").tokens : [];
      const functions = named.filter((_, at) => at % 3 === 2).map(({ text }) => ({ name: text }));
      cursor.until("and");
      return { head, constructors, functions };
    });
    for (const { head, constructors } of types) {
      const records = constructors.map(({ name, args }) => ({
        name,
        args: args.map(({ type }) => type),
      }));
      declareType(out, head, { constructors: records });
    }
    for (const { head, constructors, functions } of types) {
      for (const each of datatypeConstants(head, constructors, functions))
        out.constant(each, {}, head.name);
      if (hasRules && constructors.length <= 100)
        datatypeRules(out, head, constructors, types.length === 1);
    }
  };
}

const synonym: RecordReader = (cursor, out) => {
  while (cursor.atValue() || cursor.at("(")) {
    const head = readHead(cursor);
    if (!cursor.accept("=")) return;
    const definition = cursor.value();
    const mixfix = cursor.peek(1)?.kind === "variable" ? undefined : readMixfix(cursor);
    declareType(out, { ...head, mixfix }, { synonym: definition });
  }
};

const typedef: RecordReader = (cursor, out) => {
  const head = readHead(cursor);
  declareType(out, head);
  if (!cursor.accept("=")) return;
  cursor.until("morphisms");
  const standard = [`Rep_${head.name}`, `Abs_${head.name}`];
  for (const name of cursor.accept("morphisms") ? cursor.values() : standard)
    out.constant({ name }, {}, head.name);
};

const record: RecordReader = (cursor, out) => {
  const head = readHead(cursor);
  declareType(out, head);
  cursor.accept("=");
  if (cursor.at("+", 1)) cursor.index += 2;
  while (cursor.at("::", 1)) {
    const name = cursor.value() ?? "";
    cursor.next();
    const type = `'record => (${cursor.value()})`;
    out.constant({ name, type, mixfix: readMixfix(cursor) }, {}, head.name);
    out.constant({ name: `${name}_update` }, {}, head.name);
  }
};

export const TYPES: [string, RecordReader][] = [
  ["datatype datatype_new", datatype(true)],
  ["codatatype nominal_datatype domain", datatype(false)],
  ["type_synonym types", synonym],
  ["typedecl typedef quotient_type", typedef],
  ["record datatype_record", record],
];
