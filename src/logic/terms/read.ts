// From text to typed terms, in the order in which Isabelle works:
//
//   parse      the text to syntax trees, by the notation of the place       syntax/
//   translate  Pure's sugar, and then the rules of `translations`           syntax/
//   resolve    names and binders, and the notation that HOL has in ML       resolve/, hol/
//   infer      types, with classes, coercions and overloading               infer/
//   transform  compile `case`, and unfold abbreviations                     transform/
//
// A text that fails at any stage comes back unread, with a doubt that says why.
import type { Context } from "./context.js";
import { Unreadable, attempt, reject, type Doubt, type Doubted, type Range } from "./doubt.js";
import { infer, nameUnknowns, type Typing } from "./infer/infer.js";
import { Clash, type Assumptions } from "./infer/inference.js";
import { spellType } from "./print.js";
import { constrain } from "./resolve/draft.js";
import { Findings, type Occurrence } from "./resolve/findings.js";
import { TermResolver } from "./resolve/terms.js";
import { TypeResolver, collectSorts } from "./resolve/types.js";
import { betaNormalise } from "./substitution.js";
import { sameAst, type Ast } from "./syntax/ast.js";
import { parse } from "./syntax/parser.js";
import { rewrite } from "./syntax/rules.js";
import { removeSugar } from "./syntax/sugar.js";
import { free, sameTerm, subterms, type Term } from "./term.js";
import { unfoldAbbreviations } from "./transform/abbreviations.js";
import { compileCases } from "./transform/compile-cases.js";
import { ANY_TYPE, PROP, isType, typeVariables, type Sort, type Type } from "./type.js";

export type { Occurrence };

export interface Reading<T> extends Doubted<T> {
  /** What its names mean, as far as it could be read. */
  readonly occurrences: readonly Occurrence[];
}

export interface TermInput {
  text: string;
  /** The type that it must have. `PROP` makes it a proposition. */
  type?: Type;
  /** Makes the input this free variable, whose name may be a delimiter, and `text` its type. */
  variable?: string;
}

export interface TermOptions extends Assumptions {
  /** The sorts of type variables, where the texts state none. */
  sorts?: ReadonlyMap<string, Sort>;
  keepAbbreviations?: boolean;
}

export interface TypeOptions {
  sorts?: ReadonlyMap<string, Sort>;
  keepSynonyms?: boolean;
}

/** The readings of a text once all rules have been applied. There is at least one. */
function syntaxTrees(context: Context, text: string, root: string): Doubted<Ast>[] {
  const trees = survivors(parse(context, text, root), (parsed) => {
    const { tree, doubts } = rewrite(context, "parse", removeSugar(context, parsed));
    return { value: tree, doubts };
  });
  return distinct(trees, (a, b) => sameAst(a.value, b.value));
}

/** What a stage makes of the readings that it can. If it can of none, its first complaint stands. */
function survivors<A, B>(readings: A[], stage: (reading: A) => B): B[] {
  const outcomes = readings.map((reading) => attempt(() => stage(reading)));
  const passed = outcomes.filter((outcome): outcome is B => !(outcome instanceof Unreadable));
  const failures = outcomes.filter((outcome) => outcome instanceof Unreadable);
  // A reading that is beyond us may be the right one.
  const beyond = failures.find(({ doubt }) => !doubt.certain);
  if (passed.length === 0 || beyond?.doubt.cause === "ML notation") throw beyond ?? failures[0];
  return passed;
}

function distinct<T>(items: T[], same: (a: T, b: T) => boolean): T[] {
  return items.filter((item, at) => items.findIndex((other) => same(other, item)) === at);
}

const AMBIGUOUS: Doubt = { cause: "ambiguous", message: "it has several readings" };

/** Reads a text that has no need of inference. One that cannot be read gives `otherwise`. */
function readSimple<T>(
  context: Context,
  input: { text: string; root: string; otherwise: T } & TypeOptions,
  resolve: (resolver: TypeResolver, tree: Ast) => T,
): Reading<T> {
  const findings = new Findings();
  const value = attempt(() => {
    const [{ value: tree, doubts }, ...others] = syntaxTrees(context, input.text, input.root);
    if (others.length > 0) throw new Unreadable(AMBIGUOUS);
    findings.inherit(doubts);
    const sorts = collectSorts(tree, new Map(input.sorts));
    return resolve(new TypeResolver(context, findings, sorts, input.keepSynonyms), tree);
  });
  const { doubts, occurrences } = findings;
  if (value instanceof Unreadable)
    return { value: input.otherwise, doubts: [value.doubt], occurrences };
  return { value, doubts, occurrences };
}

/** A type that cannot be read is `ANY_TYPE`. */
export function readType(context: Context, text: string, how: TypeOptions = {}): Reading<Type> {
  const input = { ...how, text, root: "type", otherwise: ANY_TYPE };
  return readSimple<Type>(context, input, (resolver, tree) => resolver.type(tree));
}

/** A sort that cannot be read is empty. */
export function readSort(context: Context, text: string): Reading<Sort> {
  const input = { text, root: "sort", otherwise: [] };
  return readSimple<Sort>(context, input, (resolver, tree) => resolver.sort(tree));
}

/** One reading of one text, ready for inference. */
interface Draft {
  term: Term;
  findings: Findings;
  /** Where its atoms were read. */
  ranges: ReadonlyMap<Term, Range>;
}

/** Reads texts that share their variables. */
class TermReader {
  private readonly sorts: Map<string, Sort>;

  constructor(
    private readonly context: Context,
    private readonly inputs: readonly TermInput[],
    private readonly how: TermOptions,
  ) {
    const given = [...(how.variables?.values() ?? []), ...inputs.flatMap(({ type }) => type ?? [])];
    const stated = typeVariables(...given).filter(({ kind }) => kind === "tfree");
    this.sorts = new Map([
      ...stated.map(({ name, sort }) => [name, sort] as const),
      ...(how.sorts ?? []),
    ]);
  }

  read(): Reading<Term[]> {
    const { context, inputs, how } = this;
    // All are parsed first, for a sort that one of them states holds in the others too.
    const parsed = inputs.map((input) => attempt(() => this.parse(input)));
    const drafts = parsed.map((trees, at) =>
      trees instanceof Unreadable ? unread(inputs[at], trees) : this.choose(inputs[at], trees),
    );
    const typing = this.typeTogether(drafts);
    const finished = finish(context, typing.value, how);
    return {
      value: finished.value.map((term, at) => term ?? unreadTerm(inputs[at])),
      doubts: [
        ...drafts.flatMap(({ findings }) => findings.doubts),
        ...typing.doubts,
        ...finished.doubts,
      ],
      occurrences: drafts.flatMap(({ findings }) => findings.occurrences),
    };
  }

  private parse(input: TermInput): Doubted<Ast>[] {
    const trees = syntaxTrees(this.context, input.text, rootOf(input));
    collectSorts(trees[0].value, this.sorts);
    return trees;
  }

  /** The one reading of a text that has a type. */
  private choose(input: TermInput, trees: Doubted<Ast>[]): Draft {
    const chosen = attempt(() => {
      const resolved = survivors(trees, (tree) => this.resolve(input, tree));
      const drafts = distinct(resolved, (a, b) => sameTerm(a.term, b.term));
      if (drafts.length === 1) return drafts[0];

      const typed = survivors(drafts, (draft) => ({ draft, typing: this.type([draft]) }));
      const sorted = typed.filter(({ typing }) => !typing.ignoresSorts);
      const [best, ...others] = sorted.length > 0 ? sorted : typed;
      if (others.length > 0) throw new Unreadable(AMBIGUOUS);
      return best.draft;
    });
    return chosen instanceof Unreadable ? unread(input, chosen) : chosen;
  }

  private resolve({ type, variable }: TermInput, tree: Doubted<Ast>): Draft {
    const findings = new Findings();
    findings.inherit(tree.doubts);
    const types = new TypeResolver(this.context, findings, this.sorts);
    const resolver = new TermResolver(types, findings, (name) => !!this.how.variables?.has(name));
    const term =
      variable === undefined ? resolver.term(tree.value) : free(variable, types.type(tree.value));
    return { term: type ? constrain(term, type) : term, findings, ranges: resolver.ranges };
  }

  private type(drafts: Draft[]): Typing {
    const terms = drafts.map(({ term }) => term);
    const typing = infer(this.context, terms, this.how);
    if (!(typing instanceof Clash)) return typing;

    const excuse = drafts.flatMap(({ findings }) => findings.doubts).at(0);
    if (!typing.culprit) return reject({ cause: "no typing", message: "it has no type" }, excuse);
    const { term, found, expected } = typing.culprit;
    const [is, needed] = [found, expected].map((type) => spellType(this.context, type));
    const message = `a term of type ${is} stands where one of type ${needed} is needed`;
    const ranges = subterms(term).map((part) =>
      drafts.find(({ ranges }) => ranges.has(part))?.ranges.get(part),
    );
    const range = ranges.find((each) => each !== undefined);
    return reject({ cause: "no typing", message, range }, excuse ?? this.context.unknownNotation());
  }

  /** If the texts have no typing, those that have none by themselves stay unread, or else all. */
  private typeTogether(drafts: Draft[]): Typing {
    const together = attempt(() => this.type(drafts));
    if (!(together instanceof Unreadable)) return together;

    const unreadAt = (at: number): Draft => unread(this.inputs[at], together);
    const fitAlone = drafts.map((draft, at) =>
      drafts.length > 1 && !(attempt(() => this.type([draft])) instanceof Unreadable)
        ? draft
        : unreadAt(at),
    );
    const rest = attempt(() => this.type(fitAlone));
    const typing =
      rest instanceof Unreadable ? this.type(drafts.map((_, at) => unreadAt(at))) : rest;
    return { ...typing, doubts: [together.doubt, ...typing.doubts] };
  }
}

/** The nonterminal that an input is parsed as. */
function rootOf({ type, variable }: TermInput): string {
  if (variable !== undefined) return "type";
  return type && isType(type, PROP.name) ? "prop" : "any";
}

function unreadTerm({ text, type = ANY_TYPE, variable }: TermInput): Term {
  return variable === undefined ? { kind: "unread", text, type } : free(variable, type);
}

function unread(input: TermInput, why: Unreadable): Draft {
  const findings = new Findings();
  findings.doubts.push(why.doubt);
  return { term: unreadTerm(input), findings, ranges: new Map() };
}

/** The stages after inference. A term whose `case` cannot be compiled gives undefined. */
function finish(context: Context, typed: Term[], how: TermOptions): Doubted<(Term | undefined)[]> {
  const doubts: Doubt[] = [];
  const transformed = typed.map((term) => {
    const compiled = attempt(() => compileCases(context, term));
    if (compiled instanceof Unreadable) {
      doubts.push(compiled.doubt);
      return undefined;
    }
    if (how.keepAbbreviations) return betaNormalise(compiled);
    const unfolded = unfoldAbbreviations(context, compiled, how.defining);
    doubts.push(...unfolded.doubts);
    return unfolded.value;
  });
  const named = nameUnknowns(
    context,
    transformed.filter((term) => term !== undefined),
    how,
  );
  return { value: transformed.map((term) => term && named.shift()), doubts };
}

/** Reads texts whose variables, and whose type variables, are the same in all. */
export function readTerms(
  context: Context,
  inputs: readonly TermInput[],
  how: TermOptions = {},
): Reading<Term[]> {
  return new TermReader(context, inputs, how).read();
}

export function readTerm(
  context: Context,
  text: string,
  how: TermOptions & { type?: Type } = {},
): Reading<Term> {
  const reading = readTerms(context, [{ text, type: how.type }], how);
  return { ...reading, value: reading.value[0] };
}

/**
 * What the names in a term or a proposition mean, found without types.
 * Of several readings the first is taken. Undefined if there is none.
 */
export function readNames(context: Context, text: string): readonly Occurrence[] | undefined {
  const findings = new Findings();
  const draft = attempt(() => {
    const [{ value: tree }] = syntaxTrees(context, text, "any");
    const types = new TypeResolver(context, findings, new Map(), true);
    return new TermResolver(types, findings, () => false).term(tree);
  });
  return draft instanceof Unreadable ? undefined : findings.occurrences;
}

/** Fills in the `ANY_TYPE` parts of terms that were built. Without a typing they stay as they are. */
export function inferTypes(
  context: Context,
  terms: readonly Term[],
  how: TermOptions = {},
): Doubted<Term[]> {
  const typing = infer(context, terms, how);
  if (typing instanceof Clash)
    return { value: [...terms], doubts: [{ cause: "no typing", message: "it has no type" }] };
  const finished = finish(context, typing.value, how);
  return {
    value: finished.value.map((term, at) => term ?? terms[at]),
    doubts: [...typing.doubts, ...finished.doubts],
  };
}
