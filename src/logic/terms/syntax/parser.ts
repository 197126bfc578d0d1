// Parses inner syntax with the priority grammar that holds at a place.
//
// The chart is filled from the last token to the first. All phrases that start at one token are
// found bottom-up, each from its first token or first sub-phrase and from the phrases further
// right, so left recursion needs no special care.
import { append } from "../../../base/collections.js";
import type { Context } from "../context.js";
import { Unreadable, reject, type Range } from "../doubt.js";
import { spend } from "../unresolved.js";
import { node, sameLabel, split, type Ast, type Label } from "./ast.js";
import { tokenise, type InnerToken } from "./lexer.js";
import { MAX_PRIORITY } from "./mixfix.js";
import { notationFor, type Form, type Notation } from "./notation.js";

/** One reading of the tokens from some start up to `end`. */
interface Phrase {
  end: number;
  nonterminal: string;
  priority: number;
  tree: Ast;
}

/** How many readings one stretch may have for the types to choose from. */
const MAX_READINGS = 63;
/** The work allowed for one text, in attempts to continue a production. */
const MAX_ATTEMPTS = 400_000;
/** What an empty chart costs, in the steps that `spend` counts. */
const SETUP_STEPS = 50;

function consistsOf(tree: Ast, head: Label, args: Ast[]): boolean {
  const parts = split(tree);
  if (parts.head.kind !== "label" || !sameLabel(parts.head, head)) return false;
  return parts.args.length === args.length && parts.args.every((arg, at) => arg === args[at]);
}

class Chart {
  /** For each token, the phrases that start there, by nonterminal. */
  private readonly phrases: Map<string, Phrase[]>[];
  private attempts = 0;

  /** The token at which phrases are being found, and those that have been. */
  private start = 0;
  private agenda: Phrase[] = [];
  private byEnd: Phrase[][] = [];
  /** The first token that no production from `start` has got past. */
  reach = 0;

  constructor(
    private readonly tokens: InnerToken[],
    private readonly notation: Notation,
  ) {
    this.phrases = Array.from({ length: tokens.length + 1 }, () => new Map<string, Phrase[]>());
    for (let at = tokens.length; at >= 0; at--) this.fill(at);
  }

  /** The readings of all the tokens. */
  complete(nonterminal: string): Ast[] {
    const whole = this.phrases[0].get(nonterminal)?.filter(({ end }) => end === this.tokens.length);
    return [...new Set(whole?.map(({ tree }) => tree))];
  }

  private fill(at: number): void {
    const { notation } = this;
    const { empty, startingWith } = notation.grammar;
    this.start = at;
    this.reach = at;
    this.agenda = [];
    this.byEnd = [];

    const token = this.tokens.at(at);
    if (token?.kind === "delimiter") {
      for (const form of notation.parsing(startingWith.get(token.text)))
        this.proceed(form, 1, at + 1, []);
    } else if (token) {
      const tree: Ast = { kind: "word", text: token.text, range: token.range };
      this.record({ end: at + 1, nonterminal: token.kind, priority: MAX_PRIORITY, tree });
    }
    for (const form of notation.parsing(empty)) this.finish(form, at, []);

    // The agenda grows while it is worked off.
    for (const phrase of this.agenda) this.extend(phrase);
  }

  /** Tries each production that can start with `phrase`. */
  private extend(phrase: Phrase): void {
    const { notation } = this;
    append(this.phrases[this.start], phrase.nonterminal, phrase);
    for (const form of notation.juxtaposing(phrase.nonterminal)) this.begin(form, phrase);

    const next = this.tokens.at(phrase.end);
    if (next?.kind !== "delimiter") return;
    const { continuingWith } = notation.grammar;
    for (const form of notation.parsing(continuingWith.get(next.text))) this.begin(form, phrase);
  }

  private begin(form: Form, first: Phrase): void {
    const { steps } = form.production;
    const { end, nonterminal, priority, tree } = first;
    if (form.args[0] !== nonterminal || steps[0].kind !== "argument") return;
    // A chain production hands on its argument's priority.
    if (steps.length === 1 && !form.head)
      this.record({ end, nonterminal: form.result, priority, tree });
    else if (priority >= steps[0].priority) this.proceed(form, 1, end, [tree]);
  }

  /** Matches the steps of a production from `stepIndex` on, at the token `at`. */
  private proceed(form: Form, stepIndex: number, at: number, args: Ast[]): void {
    if (++this.attempts > MAX_ATTEMPTS)
      throw new Unreadable({ cause: "limit", message: "it has too many readings to parse" });
    this.reach = Math.max(this.reach, at);

    const step = form.production.steps.at(stepIndex);
    if (!step) return this.finish(form, at, args);
    if (step.kind === "delimiter") {
      const token = this.tokens.at(at);
      if (token?.kind === "delimiter" && token.text === step.text)
        this.proceed(form, stepIndex + 1, at + 1, args);
      return;
    }
    for (const phrase of this.phrases[at].get(form.args[step.position]) ?? []) {
      if (phrase.priority < step.priority) continue;
      args[step.position] = phrase.tree;
      this.proceed(form, stepIndex + 1, phrase.end, args);
    }
  }

  private finish(form: Form, end: number, args: Ast[]): void {
    const tree = this.build(form, args, end);
    const { priority } = form.production.template;
    if (tree) this.record({ end, nonterminal: form.result, priority, tree });
  }

  /** Equal trees for a stretch are one object, so two spellings of a constant give one reading. */
  private build({ head, production }: Form, args: Ast[], end: number): Ast | undefined {
    if (!head) return args.length === 1 ? args[0] : undefined;
    const { index } = production.template;
    const ordered = index === undefined ? args : [args[index], ...args.toSpliced(index, 1)];
    const known = this.byEnd[end]?.find(({ tree }) => consistsOf(tree, head, ordered));
    if (known) return known.tree;

    const startsWithDelimiter = production.steps.at(0)?.kind === "delimiter";
    const placed = startsWithDelimiter ? { ...head, range: this.tokens[this.start].range } : head;
    return node(placed, ...ordered);
  }

  private record(phrase: Phrase): void {
    const sameStretch = (this.byEnd[phrase.end] ??= []);
    let readings = 0;
    for (const { nonterminal, priority, tree } of sameStretch) {
      if (nonterminal !== phrase.nonterminal || priority !== phrase.priority) continue;
      if (tree === phrase.tree) return;
      readings++;
    }
    // If any were left out, the right one might be among them.
    if (readings === MAX_READINGS)
      throw new Unreadable({ cause: "ambiguous", message: "it has too many readings" });
    // Comparing with many readings is work too.
    this.attempts += readings;
    sameStretch.push(phrase);
    this.agenda.push(phrase);
    this.reach = Math.max(this.reach, phrase.end);
  }
}

/**
 * Every reading of `text` as the nonterminal `root`; there is at least one. `inRule` admits the
 * names of syntax constants.
 */
export function parse(context: Context, text: string, root: string, inRule = false): Ast[] {
  spend(SETUP_STEPS);
  const fail = (message: string, range: Range | undefined): never =>
    reject({ cause: "no parse", message, range }, context.unknownNotation());

  const notation = notationFor(context, root);
  const tokens = tokenise(text, notation, inRule);
  const last = tokens.at(-1);
  if (last?.kind === "stray") fail(`no notation has the symbol ${last.text}`, last.range);

  const chart = new Chart(tokens, notation);
  const readings = chart.complete(root);
  if (readings.length > 0) return readings;

  const stuck = tokens.at(chart.reach);
  if (stuck) return fail(`it does not parse from ${stuck.text} on`, stuck.range);
  return fail("it does not parse", last?.range);
}
