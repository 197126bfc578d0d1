// Readers for the commands that introduce a type without constructors.
//
//   head      = ("(" options ")")? (parameter | "(" parameter separated by "," ")")? NAME mixfix?
//   parameter = (dead | NAME ":")? 'a ("::" SORT)?
import type { Cursor } from "../../../syntax/cursor.js";
import { contentOf } from "../../../syntax/token.js";
import { readMixfix, type Mixfix } from "../clauses.js";
import type { Collector, Reader } from "../collector.js";
import type { TypeDeclaration } from "../declarations.js";
import { appliedType } from "../inner-text.js";
import { TYPEDEF_RULES } from "./rule-names.js";
import type { TypeHead, TypeParameter, Typedef } from "./specifications.js";

export interface WrittenHead extends TypeHead {
  mixfix?: Mixfix;
}

function readParameter(cursor: Cursor): TypeParameter[] {
  const dead = cursor.accept("dead") ? true : undefined;
  const set = cursor.at(":", 1) ? cursor.next()?.text : undefined;
  cursor.accept(":");
  if (cursor.peek()?.kind !== "variable") return [];

  const name = cursor.value() ?? "";
  const sortToken = cursor.accept("::") ? cursor.next() : undefined;
  return [{ name, sort: sortToken && contentOf(sortToken), set, dead }];
}

export function readTypeHead(cursor: Cursor): WrittenHead {
  // The last brackets hold the parameters, unless they hold options.
  const inner = cursor.many(() => cursor.group("(")).at(-1);
  const listed = inner?.separated(",", () => readParameter(inner.until(","))).flat() ?? [];
  const parameters = listed.length > 0 ? listed : readParameter(cursor);
  return { name: cursor.value() ?? "", parameters, mixfix: readMixfix(cursor) };
}

/** The parameters as types, with their sorts. */
export function parameterTypes({ parameters }: TypeHead): string[] {
  return parameters.map(({ name, sort }) => (sort ? `${name}::${sort}` : name));
}

/** The type applied to its parameters. */
export function ownType(head: TypeHead): string {
  return appliedType(head.name, parameterTypes(head));
}

export function declareType(
  out: Collector,
  { name, parameters, mixfix }: WrittenHead,
  details: Partial<TypeDeclaration> = {},
): void {
  out.add({ kind: "type", name, parameters: parameters.map((each) => each.name), ...details });
  if (!mixfix) return;
  const template = { ...mixfix, text: mixfix.text || name };
  out.add({ kind: "syntax", of: "type", name, mixfix: template, annotation: true });
}

/** `(head "=" TYPE mixfix?)+` */
const synonym: Reader = (cursor, out) => {
  while (cursor.atValue() || cursor.at("(")) {
    const head = readTypeHead(cursor);
    if (!cursor.accept("=")) return;
    const definition = cursor.value();
    // Brackets with a type variable start the next head.
    const mixfix = cursor.peek(1)?.kind === "variable" ? undefined : readMixfix(cursor);
    declareType(out, { ...head, mixfix }, { synonym: definition });
  }
};

/** The rules are called after the morphisms: `Rep_inverse` is `Rep_t_inverse`. */
function declareMorphismRules(out: Collector, type: string, parts: Omit<Typedef, "kind">): void {
  const { set, rep, abs } = parts;
  out.specify({ kind: "typedef", set, rep: `${type}.${rep}`, abs: `${type}.${abs}` });
  for (const rule of TYPEDEF_RULES) {
    const name = rule.replace(/^(Rep|Abs)/, (stem) => (stem === "Rep" ? rep : abs));
    const source = { kind: "derived", rule } as const;
    out.fact(rule === "type_definition" ? `${rule}_${type}` : name, source, type);
  }
}

/** `head ("=" SET (morphisms NAME NAME)?)?` */
const typedef: Reader = (cursor, out) => {
  const head = readTypeHead(cursor);
  declareType(out, head);
  if (!cursor.accept("=")) return;

  const isQuotient = out.command.name === "quotient_type";
  const written = cursor.value() ?? "";
  cursor.until("morphisms");
  const stems = isQuotient ? ["rep", "abs"] : ["Rep", "Abs"];
  const named = cursor.accept("morphisms") ? cursor.values() : [];
  const [rep, abs] = stems.map((stem, at) => named.at(at) ?? `${stem}_${head.name}`);

  const own = ownType(head);
  const qualifier = isQuotient ? undefined : head.name;
  const represented = isQuotient ? `(${written})` : "_";
  const of = isQuotient ? undefined : written;
  out.constant({ name: rep, type: `${own} => ${represented}` }, { qualifier, elementOf: of });
  out.constant({ name: abs, type: `${represented} => ${own}` }, { qualifier, elementOf: of });
  if (isQuotient) for (const stem of ["Rep", "Abs"]) out.constant({ name: `${stem}_${head.name}` });
  if (out.command.name === "typedef")
    declareMorphismRules(out, head.name, { set: written, rep, abs });
};

/** What `bnf_axiomatization` puts before the name of its type, for its constants. */
const FUNCTOR_CONSTANTS = ["bd", "map", "pred", "rel", "set", "wit"];

/** `head …`. The type of its bound is over the dead parameters; its constants are left unread. */
const axiomatizedFunctor: Reader = (cursor, out) => {
  const head = readTypeHead(cursor);
  const parameters = head.parameters.filter(({ dead }) => dead);
  declareType(out, head);
  declareType(out, { name: `bd_type_${head.name}`, parameters });

  const numbers = ["", ...head.parameters.map((_, at) => at + 1)];
  const stems = FUNCTOR_CONSTANTS.flatMap((stem) => numbers.map((number) => `${stem}${number}`));
  const derived = stems.map((stem) => `${stem}_${head.name}`);
  const written = cursor.tokens.filter(({ kind }) => kind === "name").map(({ text }) => text);
  out.add({ kind: "unknown", command: out.command.name, words: [...derived, ...written] });
};

export const TYPES: Record<string, Reader> = {
  type_synonym: synonym,
  types: synonym,
  typedecl: typedef,
  typedef,
  cpodef: typedef,
  pcpodef: typedef,
  quotient_type: typedef,
  bnf_axiomatization: axiomatizedFunctor,
};
