// Parses inner syntax with the priority grammar that holds in a scope.
//
// The chart is filled from the last token to the first. All phrases that start at one token are found bottom-up, each
// from its first token or first sub-phrase and the phrases further right, so left recursion needs no special care.
import { append, memo } from "../../base/collections.js";
import { LIMITS } from "../../base/limits.js";
import {
  cartoucheEnd,
  commentEnd,
  identifierEnd,
  longIdentifierEnd,
  numberEnd,
  quotedEnd,
  scanRemark,
  spaceEnd,
  variableEnd,
} from "../../syntax/scan.js";
import { Grammar, type Production } from "./grammar.js";
import { MAX_PRIORITY } from "./mixfix.js";
import type { Scope } from "../names/scope.js";
import { apply, syntax, type Atom, type Tree } from "./tree.js";
import { spend } from "./unresolved.js";

interface InnerToken {
  /** Its nonterminal, or "" for a delimiter. */
  category: string;
  text: string;
}

const ATOM_KINDS: Record<string, Atom["kind"]> = {
  id: "id",
  longid: "id",
  var: "var",
  tid: "tfree",
  tvar: "tvar",
};

function scanValue(text: string, at: number, inRule: boolean): [category: string, end: number] {
  let end = longIdentifierEnd(text, at);
  if (end >= 0) return [end === identifierEnd(text, at) ? "id" : "longid", end];
  if (inRule && "_@".includes(text[at]) && (end = identifierEnd(text, at + 1)) >= 0)
    return ["id", end];
  if (text.startsWith("''", at))
    return ["str_token", (end = text.indexOf("''", at + 2)) < 0 ? -1 : end + 2];
  if ((end = variableEnd(text, at)) >= 0)
    return [text[at] === "'" ? "tid" : text[at + 1] === "'" ? "tvar" : "var", end];
  const radix = /^0(x[\da-fA-F]+|b[01]+)/.exec(text.slice(at, at + 140));
  if (radix) return ["num_token", at + radix[0].length];
  if ((end = numberEnd(text, at)) >= 0)
    return [text.slice(at, end).includes(".") ? "float_token" : "num_token", end];
  return text[at] === '"'
    ? ["string_token", quotedEnd(text, at)]
    : ["cartouche", cartoucheEnd(text, at)];
}

function scan(
  text: string,
  grammar: Grammar,
  scope: Scope,
  inRule: boolean,
): InnerToken[] | undefined {
  const tokens: InnerToken[] = [];
  for (let at = spaceEnd(text, 0); at < text.length; at = spaceEnd(text, at)) {
    const skipped =
      scanRemark(text, at)?.end ?? (text.startsWith("(*)", at) ? -1 : commentEnd(text, at));
    if (skipped >= 0) {
      at = skipped;
      continue;
    }
    const [category, end] = scanValue(text, at, inRule);
    const from = at;
    const delimiter = grammar
      .delimitersFrom(text[at])
      .find(
        (each) =>
          from + each.length >= end &&
          text.startsWith(each, from) &&
          grammar.isDelimiter(each, scope),
      );
    if ((delimiter === undefined && end < 0) || tokens.length >= LIMITS.termTokens)
      return undefined;
    tokens.push(
      delimiter === undefined
        ? { category, text: text.slice(at, end) }
        : { category: "", text: delimiter },
    );
    at += tokens[tokens.length - 1].text.length;
  }
  return tokens;
}

interface Phrase {
  end: number;
  priority: number;
  category: string;
  tree: Tree;
}

/** How many readings of one stretch are kept for the types to choose from. */
const MAX_READINGS = 64;
/** The work allowed for one term, in attempts to continue a production. */
const MAX_EFFORT = 400_000;
/** What an empty chart costs, in the steps that `spend` counts. */
const SETUP_STEPS = 200;

class Chart {
  /** For each token, the phrases that start there, by category. */
  readonly phrases: Map<string, Phrase[]>[];
  private readonly juxtapositions = new Map<string, Production[]>();
  private readonly identities = new Map<Tree | string, number>();
  private readonly readings = new Map<string, number[]>();
  private agenda: Phrase[] = [];
  effort = 0;

  constructor(
    private readonly tokens: InnerToken[],
    private readonly grammar: Grammar,
    private readonly scope: Scope,
  ) {
    this.phrases = Array.from({ length: tokens.length + 1 }, () => new Map<string, Phrase[]>());
    for (const production of grammar.continuingWith.get("") ?? []) {
      if (!grammar.holds(production, scope)) continue;
      append(this.juxtapositions, this.firstCategory(production), production);
    }
    for (let at = tokens.length - 1; at >= 0 && this.effort < MAX_EFFORT; at--) this.fill(at);
  }

  private firstCategory(production: Production): string {
    return this.grammar.shape(production).args[
      (production.steps[0] as { argument: number }).argument
    ];
  }

  private fill(at: number): void {
    const { grammar, scope, tokens } = this;
    const { category, text } = tokens[at];
    this.agenda = [];
    this.readings.clear();
    if (category !== "")
      this.record({
        end: at + 1,
        priority: MAX_PRIORITY,
        category,
        tree: { kind: ATOM_KINDS[category] ?? "literal", name: text },
      });
    else
      for (const production of grammar.startingWith.get(text) ?? [])
        if (grammar.holds(production, scope)) this.proceed(production, 1, at + 1, []);
    for (const phrase of this.agenda) {
      append(this.phrases[at], phrase.category, phrase);
      const next = tokens[phrase.end];
      for (const production of this.juxtapositions.get(phrase.category) ?? [])
        this.start(production, phrase);
      for (const production of (next?.category === "" && grammar.continuingWith.get(next.text)) ||
        []) {
        if (grammar.holds(production, scope) && this.firstCategory(production) === phrase.category)
          this.start(production, phrase);
      }
    }
  }

  private start(production: Production, first: Phrase): void {
    const { head, result } = this.grammar.shape(production);
    const { argument } = production.steps[0] as { argument: number };
    // A chain production hands on its argument's priority.
    if (production.steps.length === 1 && !head) return this.record({ ...first, category: result });
    if (first.priority < production.template.priorities[argument]) return;
    const args: Tree[] = [];
    args[argument] = first.tree;
    this.proceed(production, 1, first.end, args);
  }

  private proceed(production: Production, stepIndex: number, at: number, args: Tree[]): void {
    if (++this.effort > MAX_EFFORT) return;
    const step = production.steps[stepIndex];
    if (!step) return this.finish(production, at, args);
    if ("delimiter" in step) {
      if (this.tokens[at]?.category === "" && this.tokens[at].text === step.delimiter)
        this.proceed(production, stepIndex + 1, at + 1, args);
      return;
    }
    for (const phrase of this.phrases[at].get(this.grammar.shape(production).args[step.argument]) ??
      []) {
      if (phrase.priority < production.template.priorities[step.argument]) continue;
      args[step.argument] = phrase.tree;
      this.proceed(production, stepIndex + 1, phrase.end, args);
    }
  }

  private finish(production: Production, end: number, given: Tree[]): void {
    const { head, result, args: categories } = this.grammar.shape(production);
    const args = categories.map((_, at) => given[at] ?? syntax("_struct"));
    const index = categories.indexOf("index");
    if (index > 0) args.unshift(...args.splice(index, 1));
    if (!head && args.length !== 1) return;
    const tree = head ? apply({ ...head }, ...args) : args[0];
    // Two spellings of one constant give one reading.
    if (head)
      this.identities.set(
        tree,
        this.identity(`${head.name}(${args.map((arg) => this.identity(arg)).join()})`),
      );
    this.record({ end, priority: production.template.priority, category: result, tree });
  }

  private identity(key: Tree | string): number {
    const known = this.identities.get(key) ?? this.identities.size;
    this.identities.set(key, known);
    return known;
  }

  private record(phrase: Phrase): void {
    const key = `${phrase.end} ${phrase.priority} ${phrase.category}`;
    const readings = memo(this.readings, key, (): number[] => []);
    const identity = this.identity(phrase.tree);
    if (readings.length >= MAX_READINGS || readings.includes(identity)) return;
    readings.push(identity);
    this.agenda.push(phrase);
  }
}

/** Every reading of `text` as the nonterminal `root`. `inRule` admits the names of syntax constants. */
export function parse(text: string, root: string, scope: Scope, inRule = false): Tree[] {
  spend(SETUP_STEPS);
  const grammar = Grammar.of(scope.signature);
  const tokens = scan(text, grammar, scope, inRule);
  if (!tokens) return [];
  const chart = new Chart(tokens, grammar, scope);
  const readings = (chart.phrases[0].get(root) ?? [])
    .filter(({ end }) => end === tokens.length)
    .map(({ tree }) => tree);
  // If any were left out, the right one may be among them.
  return chart.effort >= MAX_EFFORT || readings.length >= MAX_READINGS ? [] : readings;
}
