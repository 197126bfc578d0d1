// From text to typed terms, in the order in which Isabelle works:
//
//   parse      the text to syntax trees, by the notation of the place       syntax/
//   translate  Pure's sugar, and then the rules of `translations`           syntax/
//   resolve    names and binders, and the notation that HOL has in ML       resolve/, hol/
//   infer      types, with classes, coercions and overloading               infer/
//   transform  unfold abbreviations, and compile `case`                     transform/
//
// A text that fails at any stage comes back unread, with a doubt that says why.
import type { Context } from "./context.js";
import { Unreadable, attempt, together, type Doubted } from "./doubt.js";
import { infer, nameUnknowns } from "./infer/infer.js";
import { Clash } from "./infer/inference.js";
import { Findings, type Occurrence, type Reading } from "./resolve/findings.js";
import { TermResolver } from "./resolve/terms.js";
import { TypeResolver, collectSorts } from "./resolve/types.js";
import type { Ast } from "./syntax/ast.js";
import { syntaxTrees, theOnly } from "./syntax/readings.js";
import { TermReader, transform, type TermInput, type TermOptions } from "./term-reader.js";
import type { Term } from "./term.js";
import { ANY_TYPE, type Sort, type Type } from "./type.js";

export type { Occurrence, Reading, TermInput, TermOptions };

/** Reads texts whose variables, and whose type variables, are the same in all. */
export function readTerms(
  context: Context,
  inputs: readonly TermInput[],
  how: TermOptions = {},
): Reading<Term[]> {
  return new TermReader(context, how).read(inputs);
}

export function readTerm(
  context: Context,
  text: string,
  how: TermOptions & { type?: Type } = {},
): Reading<Term> {
  const reading = readTerms(context, [{ text, type: how.type }], how);
  return { ...reading, value: reading.value[0] };
}

/** Fills in the `ANY_TYPE` parts of terms that were built. If it cannot, they stay as they are. */
export function inferTypes(
  context: Context,
  terms: readonly Term[],
  how: TermOptions = {},
): Doubted<Term[]> {
  const typing = infer(context, terms, how);
  if (typing instanceof Clash)
    return { value: [...terms], doubts: [{ cause: "no typing", message: "it has no type" }] };
  const { value, doubts } = together(typing.value.map((term) => transform(context, term, how)));
  return { value: nameUnknowns(context, value, how), doubts: [...typing.doubts, ...doubts] };
}

/**
 * What the names in a term or a proposition mean, found without types. Of several readings the
 * first is taken. Undefined if there is none.
 */
export function readNames(context: Context, text: string): readonly Occurrence[] | undefined {
  const findings = new Findings();
  const draft = attempt(() => {
    const [{ value: tree }] = syntaxTrees(context, text, "any");
    const types = new TypeResolver(context, findings, new Map(), true);
    return new TermResolver(types, findings).term(tree);
  });
  return draft instanceof Unreadable ? undefined : findings.occurrences;
}

export interface TypeOptions {
  /** The sorts of type variables, where the text states none. */
  sorts?: ReadonlyMap<string, Sort>;
  keepSynonyms?: boolean;
}

/** A type that cannot be read is `ANY_TYPE`. */
export function readType(context: Context, text: string, how: TypeOptions = {}): Reading<Type> {
  const input = { ...how, text, root: "type", otherwise: ANY_TYPE };
  return readWithoutInference<Type>(context, input, (resolver, tree) => resolver.type(tree));
}

/** A sort that cannot be read is empty. */
export function readSort(context: Context, text: string): Reading<Sort> {
  const input = { text, root: "sort", otherwise: [] };
  return readWithoutInference<Sort>(context, input, (resolver, tree) => resolver.sort(tree));
}

function readWithoutInference<T>(
  context: Context,
  input: TypeOptions & { text: string; root: string; otherwise: T },
  resolve: (resolver: TypeResolver, tree: Ast) => T,
): Reading<T> {
  const findings = new Findings();
  const value = attempt(() => {
    const { value: tree, doubts } = theOnly(syntaxTrees(context, input.text, input.root));
    findings.inherit(doubts);
    const sorts = collectSorts(tree, new Map(input.sorts));
    return resolve(new TypeResolver(context, findings, sorts, input.keepSynonyms), tree);
  });

  const { doubts, occurrences } = findings;
  if (!(value instanceof Unreadable)) return { value, doubts, occurrences };
  return { value: input.otherwise, doubts: [value.doubt], occurrences };
}
