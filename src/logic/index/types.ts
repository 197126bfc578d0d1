// Readers for the commands that introduce types, with the constants and rules that come with them.
import type { Cursor } from "../../syntax/cursor.js";
import { readMixfix, type Fix } from "./clauses.js";
import type { Collector, Reader } from "./collector.js";
import type { Mixfix, TypeDeclaration } from "./declarations.js";

interface Head {
  name: string;
  parameters: string[];
  /** The type applied to its parameters. */
  applied: string;
  mixfix?: Mixfix;
  /** The set functions named beside parameters. */
  sets: Fix[];
}

/** head = ("(" options ")")? ('a | "(" (NAME :)? 'a (:: SORT)?, … ")")? NAME mixfix? */
function readHead(cursor: Cursor): Head {
  let tokens = cursor.many(() => cursor.group("(")).at(-1)?.tokens ?? [];
  if (cursor.peek()?.kind === "variable")
    tokens = cursor.tokens.slice(cursor.index, ++cursor.index);
  if (cursor.accept("::")) cursor.value();
  const parameters = tokens.filter(({ kind }) => kind === "variable").map(({ text }) => text);
  const name = cursor.value() ?? "";
  const applied = parameters.length === 0 ? name : `(${parameters.join(", ")}) ${name}`;
  const sets = tokens.flatMap(({ text }, at) =>
    tokens[at + 1]?.text === ":" && tokens[at + 2]?.kind === "variable"
      ? [{ name: text, type: `${applied} => ${tokens[at + 2].text} set` }]
      : [],
  );
  return { name, parameters, applied, sets, mixfix: readMixfix(cursor) };
}

function declareType(
  out: Collector,
  { name, parameters, mixfix }: Head,
  details: Partial<TypeDeclaration> = {},
): void {
  out.add({ kind: "type", name, parameters, ...details });
  if (mixfix)
    out.add({ kind: "syntax", of: "type", name, mixfix: { ...mixfix, text: mixfix.text || name } });
}

interface Constructor {
  name: string;
  discriminator?: string;
  args: { type: string; selector?: string }[];
  mixfix?: Mixfix;
}

/** constructor = (NAME :)? NAME (TYPE | "(" lazy? NAME (: | ::) TYPE ")")* mixfix? */
function readConstructor(cursor: Cursor): Constructor {
  const discriminator = cursor.at(":", 1) ? cursor.value() : undefined;
  cursor.accept(":");
  const name = cursor.value() ?? "";
  const args = cursor.many(() => {
    const selected =
      cursor.at("(") && (cursor.at(":", 2) || cursor.at("::", 2) || cursor.at("lazy", 1))
        ? cursor.group("(")
        : undefined;
    selected?.accept("lazy");
    const selector = selected && selected.tokens.length > 2 ? selected.value() : undefined;
    selected?.accept(":", "::");
    const type = (selected ?? cursor).value();
    return type === undefined ? undefined : { type, selector };
  });
  return { name, discriminator, args, mixfix: readMixfix(cursor) };
}

const IMPLIES = " \\<Longrightarrow> ";

/** The rules of a datatype, with the variable names that Isabelle picks. */
function datatypeRules(
  out: Collector,
  head: Head,
  constructors: Constructor[],
  plain: boolean,
): void {
  const apply = ({ name }: Constructor, variables: string[]): string =>
    [`${head.name}.${name}`, ...variables].join(" ");
  const forAll = (variables: string[], body: string): string =>
    variables.length > 0 ? `(\\<And>${variables.join(" ")}. ${body})` : `(${body})`;
  const numbered = (stem: string, { args }: Constructor): string[] =>
    args.map((_, at) => (args.length === 1 ? stem : `${stem}${at + 1}`));
  const variables = (letter: string, each: Constructor): string[] =>
    numbered(
      constructors.length === 1 ? letter : `${letter}${constructors.indexOf(each) + 1}`,
      each,
    );
  const state = (rule: string, texts: string[]): void =>
    out.fact(`${head.name}.${rule}`, {
      props: texts.map((text) => ({ text })),
      fixes: ["P", "x", "y", head.name],
    });

  state("exhaust", [
    [
      ...constructors.map((each) =>
        forAll(variables("x", each), `y = ${apply(each, variables("x", each))}${IMPLIES}P`),
      ),
      "P",
    ].join(IMPLIES),
  ]);
  state(
    "inject",
    constructors
      .filter(({ args }) => args.length > 0)
      .map((each) => {
        const [xs, ys] = [variables("x", each), variables("y", each)];
        return `(${apply(each, xs)} = ${apply(each, ys)}) = (${xs.map((x, at) => `${x} = ${ys[at]}`).join(" \\<and> ")})`;
      }),
  );
  const squash = (type: string): string => type.replace(/[\s()]/g, "");
  const isRecursive = (type: string): boolean => squash(type) === squash(head.applied);
  const nested = constructors.some(({ args }) =>
    args.some(({ type }) => !isRecursive(type) && type.split(/[^\w']+/).includes(head.name)),
  );
  if (nested || !plain) return out.fact(`${head.name}.induct`, { opaque: "derived rule" });
  const cases = constructors.map((each) => {
    const xs = numbered("x", each);
    return forAll(
      xs,
      [
        ...xs.filter((_, at) => isRecursive(each.args[at].type)).map((x) => `P ${x}`),
        `P (${apply(each, xs)})`,
      ].join(IMPLIES),
    );
  });
  state("induct", [[...cases, `P ${head.name}`].join(IMPLIES)]);
}

/** `inductive`: the command gives the rules of `datatypeRules`. */
function datatype(inductive: boolean): Reader {
  return (cursor, out) => {
    const types = cursor.separated("and", () => {
      const head = readHead(cursor);
      cursor.accept("=");
      const constructors = cursor.separated("|", () => readConstructor(cursor));
      const functions = cursor.accept("for")
        ? cursor
            .until("where", "and")
            .tokens.filter((_, at) => at % 3 === 2)
            .map(({ text }) => ({ name: text }))
        : [];
      cursor.until("and");
      return { head, constructors, functions };
    });
    for (const { head, constructors } of types)
      declareType(out, head, {
        constructors: constructors.map(({ name, args }) => ({
          name,
          args: args.map(({ type }) => type),
        })),
      });
    for (const { head, constructors, functions } of types) {
      const declared = new Set<string>();
      const constant = (fix: Fix): void => {
        if (!declared.has(fix.name)) out.constant(fix, { qualifier: head.name });
        declared.add(fix.name);
      };
      for (const { name, discriminator, args, mixfix } of constructors) {
        constant({
          name,
          mixfix,
          type: [...args.map(({ type }) => `(${type})`), head.applied].join(" => "),
        });
        if (discriminator) constant({ name: discriminator, type: `${head.applied} => bool` });
        for (const { selector, type } of args)
          if (selector) constant({ name: selector, type: `${head.applied} => (${type})` });
      }
      const stems =
        head.parameters.length > 0 ? ["case", "rec", "map", "set", "rel", "pred"] : ["case", "rec"];
      for (const fix of [
        ...head.sets,
        ...functions,
        ...stems.map((stem) => ({ name: `${stem}_${head.name}` })),
      ])
        constant(fix);
      if (inductive && constructors.length <= 100)
        datatypeRules(out, head, constructors, types.length === 1);
    }
  };
}

const synonym: Reader = (cursor, out) => {
  while (cursor.atValue() || cursor.at("(")) {
    const head = readHead(cursor);
    if (!cursor.accept("=")) return;
    const definition = cursor.value();
    declareType(
      out,
      { ...head, mixfix: cursor.peek(1)?.kind === "variable" ? undefined : readMixfix(cursor) },
      { synonym: definition },
    );
  }
};

const typedef: Reader = (cursor, out) => {
  const head = readHead(cursor);
  declareType(out, head);
  if (!cursor.accept("=")) return;
  cursor.until("morphisms");
  for (const name of cursor.accept("morphisms")
    ? cursor.values()
    : [`Rep_${head.name}`, `Abs_${head.name}`])
    out.constant({ name }, { qualifier: head.name });
};

const record: Reader = (cursor, out) => {
  const head = readHead(cursor);
  declareType(out, head);
  cursor.accept("=");
  if (cursor.at("+", 1)) cursor.index += 2;
  while (cursor.at("::", 1)) {
    const name = cursor.value() ?? "";
    cursor.next();
    // A field applies to every extension of its record, which the type variable stands for.
    out.constant(
      { name, type: `'record => (${cursor.value()})`, mixfix: readMixfix(cursor) },
      { qualifier: head.name },
    );
    out.constant({ name: `${name}_update` }, { qualifier: head.name });
  }
};

export const TYPES: Record<string, Reader> = {
  datatype: datatype(true),
  datatype_new: datatype(true),
  codatatype: datatype(false),
  nominal_datatype: datatype(false),
  domain: datatype(false),
  type_synonym: synonym,
  types: synonym,
  typedecl: typedef,
  typedef,
  quotient_type: typedef,
  record,
  datatype_record: record,
};
