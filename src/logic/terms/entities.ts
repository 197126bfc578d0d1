// What the antiquotations print that name a declaration: a constant, a type, a class, a locale,
// an abbreviation or a datatype.
import type { Options } from "../../session/options.js";
import { longIdentifierEnd } from "../../syntax/scan.js";
import type { Context } from "./context.js";
import { Unreadable, attempt, exact, inherited, mistake, together, type Doubted } from "./doubt.js";
import { block, type Doc } from "./pretty.js";
import { printTerm, printType } from "./print.js";
import { readTerm } from "./read.js";
import { betaApply } from "./substitution.js";
import { label, word, type Label } from "./syntax/ast.js";
import { MAX_PRIORITY } from "./syntax/mixfix.js";
import { declaredLabel } from "./syntax/sugar.js";
import { constant, equals, free, mapTypes, spine, termType, type Term } from "./term.js";
import {
  ANY_TYPE,
  freeType,
  mapTypeVariables,
  matchType,
  splitFunctionType,
  substituteType,
  type Type,
} from "./type.js";
import { Unresolved } from "./unresolved.js";
import { asWritten } from "./write/layout.js";
import { showsTypes } from "./write/writer.js";

const SPACE: Doc = { break: 1 };

/** What `print` makes of a declared name. Any other name prints as it is written. */
function named(
  context: Context,
  space: "constant" | "type" | "class",
  written: string,
  print: (found: Label) => Doubted<Doc>,
): Doubted<Doc> {
  const name = { ...word(written.trim()), range: { from: 0, to: written.length } };
  const found = attempt(() => declaredLabel(context, space, name));
  if (found instanceof Unreadable) return { value: asWritten(written), doubts: [found.doubt] };
  return print(found);
}

/** A type as it was declared: with `'a` for `?'a`. */
function asDeclared(type: Type): Type {
  return mapTypeVariables(type, ({ name, sort }) => freeType(name, sort));
}

function atomFor({ space, name }: Label, type: Type): Term {
  return space === "fixed" ? free(name, type) : constant(name, type);
}

function withoutType(found: Label): Doubted<Term> {
  const message = `the type of ${found.name} is not known`;
  return { value: atomFor(found, ANY_TYPE), doubts: [{ cause: "unknown type", message }] };
}

/** A constant or a fixed variable at its most general type. */
function termFor(context: Context, found: Label): Doubted<Term> {
  const { space, name } = found;
  const type = (space === "fixed" ? context.termNamed(name) : context.constant(name))?.type();
  return type ? exact(atomFor(found, type)) : withoutType(found);
}

/**
 * How a constant prints, if its type has no bearing on that. It seldom has, and it may take many
 * definitions to work out.
 */
function printUntyped(context: Context, options: Options, found: Label): Doubted<Doc> | undefined {
  if (found.space !== "constant" || showsTypes(options)) return undefined;
  const printed = printTerm(context, options, withoutType(found));
  return printed.doubts.length === 0 ? printed : undefined;
}

/** How a term prints that is only the name of a plain constant, if that needs no type. */
export function printBareConstant(
  context: Context,
  options: Options,
  text: string,
): Doubted<Doc> | undefined {
  const found = longIdentifierEnd(text, 0) === text.length ? context.termNamed(text) : undefined;
  if (found?.kind !== "constant" || found.expansion()) return undefined;
  const { name } = found;
  if (context.variants(name).length > 0) return undefined;

  // Notation may give the word another meaning. A constant that is being defined needs no type.
  const { value, doubts } = readTerm(context, text, { defining: [name] });
  const isBare = value.kind === "const" && value.name === name && doubts.length === 0;
  return isBare ? printUntyped(context, options, label("constant", name)) : undefined;
}

export function printConstant(context: Context, options: Options, written: string): Doubted<Doc> {
  return named(context, "constant", written, (found) => {
    const untyped = printUntyped(context, options, found);
    if (untyped) return untyped;
    const { value, doubts } = termFor(context, found);
    return printTerm(context, options, { value: mapTypes(value, asDeclared), doubts });
  });
}

/** `c :: type`, as LaTeXsugar's `const_typ` prints it. */
export function printSignature(context: Context, options: Options, written: string): Doubted<Doc> {
  return named(context, "constant", written, (found) => {
    const term = termFor(context, found);
    const [doubt] = term.doubts;
    if (doubt) throw new Unresolved("type", doubt.message);
    const type = exact(termType(term.value));
    const parts = together([printTerm(context, options, term), printType(context, options, type)]);
    const [name, shown] = parts.value;
    return { ...parts, value: block(2, name, { text: " ::" }, SPACE, shown) };
  });
}

export function printTypeName(context: Context, options: Options, written: string): Doubted<Doc> {
  return named(context, "type", written, ({ name }) =>
    exact({ text: context.externalName("type", name, options), role: "tconst" }),
  );
}

export function printClass(context: Context, options: Options, written: string): Doubted<Doc> {
  return named(context, "class", written, ({ name }) =>
    exact({ text: context.externalName("class", name, options), role: "tclass" }),
  );
}

export function printLocale(context: Context, options: Options, written: string): Doubted<Doc> {
  const { scope } = context;
  const entry = scope.find("locale", written)?.entry;
  if (entry) return exact({ text: scope.shortName("locale", entry, options) });
  const message = `the locale ${written} is not declared`;
  const excuse = context.mayBeDeclared("class", written) ?? context.unknownNotation();
  return {
    value: asWritten(written),
    doubts: [
      mistake({ cause: "unknown name", message, range: { from: 0, to: written.length } }, excuse),
    ],
  };
}

/** `f x ≡ right`, for an abbreviation with as many arguments as the text gives it. */
export function printAbbreviation(context: Context, options: Options, text: string): Doubted<Doc> {
  const left = readTerm(context, text, { keepAbbreviations: true });
  const { head, args } = spine(left.value);
  const expansion = head.kind === "const" ? context.constant(head.name)?.expansion() : undefined;
  if (!expansion) throw new Unresolved("not found", "it is no abbreviation that isadoc can read");

  const types = new Map<string, Type>();
  matchType(termType(expansion.value), termType(head), types);
  const right = mapTypes(expansion.value, (type) => substituteType(type, types));
  const value = equals(left.value, betaApply(right, ...args));
  const doubts = [...left.doubts, ...inherited(expansion.doubts)];
  return printTerm(context, { ...options, show_abbrevs: "false" }, { value, doubts });
}

/** `C 'a ('a list)` */
function printAlternative(context: Context, options: Options, constructor: Term): Doubted<Doc> {
  const { args } = splitFunctionType(termType(constructor));
  const bracketed = { priority: MAX_PRIORITY + 1 };
  const { value, doubts } = together([
    printTerm(context, options, exact(constructor)),
    ...args.map((type) => printType(context, options, exact(type), bracketed)),
  ]);
  return { value: block(2, ...value.flatMap((part) => [SPACE, part]).slice(1)), doubts };
}

/** `datatype 'a t = C 'a | D`, or the same with `codatatype`. */
export function printDatatype(
  context: Context,
  options: Options,
  written: string,
  keyword = "datatype",
): Doubted<Doc> {
  const typeName = context.typeNamed(written)?.name;
  const declared = context.scope.find("type", written)?.entry.declaration.constructors ?? [];
  const found = together(
    declared.map(({ name }) => termFor(context, label("constant", `${typeName}.${name}`))),
  );
  if (declared.length === 0 || found.doubts.length > 0)
    throw new Unresolved("not found", `it is no ${keyword} that isadoc can read`);

  const constructors = found.value.map((term) => mapTypes(term, asDeclared));
  const type = splitFunctionType(termType(constructors[0])).result;
  const { value, doubts } = together([
    printType(context, options, exact(type)),
    ...constructors.map((each) => printAlternative(context, options, each)),
  ]);
  const [head, first, ...others] = value;
  const opening: Doc[] = [{ text: keyword, role: "command" }, SPACE, head, { text: " =" }, SPACE];
  const alternatives = others.flatMap((each) => [SPACE, { text: "| " }, each]);
  return { value: block(2, ...opening, first, ...alternatives), doubts };
}

export function printCodatatype(context: Context, options: Options, written: string): Doubted<Doc> {
  return printDatatype(context, options, written, "codatatype");
}
