// Takes texts that share their variables through the stages that read.ts lists.
import { concatMap } from "../../base/collections.js";
import type { Context } from "./context.js";
import { Unreadable, attempt, exact, reject, together, type Doubted, type Range } from "./doubt.js";
import { infer, nameUnknowns, type Typing } from "./infer/infer.js";
import { Clash, type Assumptions } from "./infer/inference.js";
import { spellType } from "./print.js";
import { constrain } from "./resolve/draft.js";
import { Findings, type Reading } from "./resolve/findings.js";
import { TermResolver } from "./resolve/terms.js";
import { TypeResolver, collectSorts } from "./resolve/types.js";
import { betaNormalise } from "./substitution.js";
import type { Ast } from "./syntax/ast.js";
import { distinct, survivors, syntaxTrees, theOnly } from "./syntax/readings.js";
import { free, sameTerm, subterms, type Term } from "./term.js";
import { unfoldAbbreviations } from "./transform/abbreviations.js";
import { compileCases } from "./transform/compile-cases.js";
import { ANY_TYPE, PROP, isType, typeVariables, type Sort, type Type } from "./type.js";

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

/** One reading of one text, ready for inference. */
interface Draft {
  input: TermInput;
  term: Term;
  findings: Findings;
}

/** The nonterminal that an input is parsed as. */
function rootOf({ type, variable }: TermInput): string {
  if (variable !== undefined) return "type";
  return type && isType(type, PROP.name) ? "prop" : "any";
}

/** What stands for an input that cannot be read. */
function unreadTerm({ text, type = ANY_TYPE, variable }: TermInput): Term {
  return variable === undefined ? { kind: "unread", text, type } : free(variable);
}

function unread(input: TermInput, why: Unreadable, findings = new Findings()): Draft {
  findings.doubts.push(why.doubt);
  return { input, term: unreadTerm(input), findings };
}

/** Where the first atom of a part of some draft was read. */
function placeOf(part: Term, drafts: Draft[]): Range | undefined {
  const rangesOf = (atom: Term): Range[] =>
    drafts.flatMap(({ findings }) => findings.ranges.get(atom) ?? []);
  return subterms(part).flatMap(rangesOf).at(0);
}

/** The stages between inference and the naming of types. Throws `Unreadable`. */
export function transform(context: Context, typed: Term, how: TermOptions): Doubted<Term> {
  const { value, doubts } = how.keepAbbreviations
    ? exact(betaNormalise(typed))
    : unfoldAbbreviations(context, typed, how.defining);
  return { value: compileCases(context, value), doubts };
}

export class TermReader {
  private readonly sorts = new Map<string, Sort>();

  constructor(
    private readonly context: Context,
    private readonly how: TermOptions,
  ) {}

  read(inputs: readonly TermInput[]): Reading<Term[]> {
    const { context, how } = this;
    this.assumeSorts(inputs);
    // All are parsed first, for a sort that one of them states holds in the others too.
    const parsed = inputs.map((input) => attempt(() => this.parse(input)));
    const chosen = inputs.map((input, at) => this.choose(input, parsed[at]));
    const { drafts, typing } = this.typeTogether(chosen);
    const terms = together(typing.value.map((term, at) => this.transformed(inputs[at], term)));

    const findings = drafts.map((draft) => draft.findings);
    return {
      value: nameUnknowns(context, terms.value, how),
      doubts: concatMap([...findings, typing, terms], ({ doubts }) => doubts),
      occurrences: concatMap(findings, ({ occurrences }) => occurrences),
    };
  }

  /** A text's `'a` is the `'a` of the types that are given with it. */
  private assumeSorts(inputs: readonly TermInput[]): void {
    const { variables = new Map<string, Type>(), sorts = [] } = this.how;
    const given = [...variables.values(), ...inputs.flatMap(({ type }) => type ?? [])];
    for (const { kind, name, sort } of typeVariables(...given))
      if (kind === "tfree") this.sorts.set(name, sort);
    for (const [name, sort] of sorts) this.sorts.set(name, sort);
  }

  private parse(input: TermInput): Doubted<Ast>[] {
    const trees = syntaxTrees(this.context, input.text, rootOf(input));
    collectSorts(trees[0].value, this.sorts);
    return trees;
  }

  /** The one reading of a text. If it has several, that is the one with a type. */
  private choose(input: TermInput, trees: Doubted<Ast>[] | Unreadable): Draft {
    if (trees instanceof Unreadable) return unread(input, trees);
    const chosen = attempt(() => {
      const resolved = survivors(trees, (tree) => this.resolve(input, tree));
      const drafts = distinct(resolved, (a, b) => sameTerm(a.term, b.term));
      if (drafts.length === 1) return drafts[0];

      const typed = survivors(drafts, (draft) => ({ draft, ...this.type([draft]) }));
      const wellSorted = typed.filter(({ ignoresSorts }) => !ignoresSorts);
      return theOnly(wellSorted.length > 0 ? wellSorted : typed).draft;
    });
    return chosen instanceof Unreadable ? unread(input, chosen) : chosen;
  }

  private resolve(input: TermInput, { value: tree, doubts }: Doubted<Ast>): Draft {
    const { type, variable } = input;
    const findings = new Findings();
    findings.inherit(doubts);
    const types = new TypeResolver(this.context, findings, this.sorts);
    const term =
      variable === undefined
        ? new TermResolver(types, findings, this.how.variables).term(tree)
        : free(variable, types.type(tree));
    return { input, term: type ? constrain(term, type) : term, findings };
  }

  /** Throws `Unreadable` if the drafts have no typing. */
  private type(drafts: Draft[]): Typing {
    const { context } = this;
    const terms = drafts.map(({ term }) => term);
    const typing = infer(context, terms, this.how);
    if (!(typing instanceof Clash)) return typing;

    const doubts = drafts.flatMap(({ findings }) => findings.doubts);
    const excuse = doubts.at(0) ?? context.unknownNotation();
    if (!typing.culprit) return reject({ cause: "no typing", message: "it has no type" }, excuse);

    const { term, found, expected } = typing.culprit;
    const [given, needed] = [found, expected].map((type) => spellType(context, type));
    const message = `a term of type ${given} stands where one of type ${needed} is needed`;
    return reject({ cause: "no typing", message, range: placeOf(term, drafts) }, excuse);
  }

  /** If the drafts have no typing, those that have none by themselves stay unread, or else all. */
  private typeTogether(drafts: Draft[]): { drafts: Draft[]; typing: Typing } {
    const typing = attempt(() => this.type(drafts));
    if (!(typing instanceof Unreadable)) return { drafts, typing };

    const failsAlone = (draft: Draft): boolean =>
      attempt(() => this.type([draft])) instanceof Unreadable;
    const culprits = drafts.length > 1 ? drafts.filter(failsAlone) : [];
    const isGivenUp = (draft: Draft): boolean => culprits.length === 0 || culprits.includes(draft);
    return this.typeTogether(
      drafts.map((draft) =>
        isGivenUp(draft) ? unread(draft.input, typing, draft.findings) : draft,
      ),
    );
  }

  private transformed(input: TermInput, typed: Term): Doubted<Term> {
    const term = attempt(() => transform(this.context, typed, this.how));
    return term instanceof Unreadable ? { value: unreadTerm(input), doubts: [term.doubt] } : term;
  }
}
