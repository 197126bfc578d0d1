// How many slips of one letter `check` finds in real theories.
//
//   tsx bench/slips.ts AFP/thys [COUNT] [SEED]
//
// A slip drops, adds or changes one letter of a word, or swaps two. The word is drawn evenly from
// those of a theory that refer to something, and so must be spelt right:
//
//   keyword        of a command, or inside one: `lemma`, `by`, `assumes`
//   proof          each unquoted name after `by`, `apply`, `using` and their like: methods, their
//                  modifiers, facts and attributes, but also the variable of an `induct`
//   locale         the name after `context`, `interpretation`, `(in` and their like
//   antiquotation  its name and options, and the names that `thm`, `const` and their like take
//
// Left out are the names that a command introduces and the words of terms. Isabelle accepts a slip
// in most of those, as a new name or a variable. Words are chosen by the lexer alone, not by what
// `check` understands, and no slip is dropped because it happens to spell another word.
//
// One slip in five is in an antiquotation, which is far more than their share of the words. A slip
// is found if it adds a warning or an error in its own line.
import path from "node:path";
import { append } from "../src/base/collections.js";
import { explain, type Diagnostic } from "../src/base/diagnostic.js";
import { Inputs } from "../src/base/files.js";
import { checkPlan } from "../src/check/check.js";
import { Project } from "../src/project/project.js";
import { shownTheories, type Plan, type PlannedTheory } from "../src/session/plan.js";
import { isMarkupRole } from "../src/syntax/keywords.js";
import type { ParsedTheory } from "../src/syntax/spans.js";
import { isProper, type Token } from "../src/syntax/token.js";
import { percent } from "./run.js";

interface Word {
  kind: "keyword" | "proof" | "locale" | "antiquotation";
  text: string;
  start: number;
}

const PROOF_COMMAND = /^(by|apply|proof|qed|using|unfolding|from|with|declare)$/;
const BEFORE_LOCALE = /^(context|interpretation|interpret|sublocale|subclass)$/;
const NAMING = /^(thm|const|type|typ|class|locale)$/;
const ANTIQUOTATION = /@\{\s*(\w+)[^{}]*\}/g;
/** An antiquotation's name and options. */
const HEAD = /^@\{\s*\w+(\s*\[[^\]]*)?/;
/** Not a type variable, nor the name of a symbol. */
const WORD = /(?<![\w'<^.])[A-Za-z][\w'.]+/g;
const LETTERS = "abcdefghijklmnopqrstuvwxyz";

const ANTIQUOTATION_SHARE = 5;
/** So many slips are tried in one theory, one at a time. */
const SLIPS_PER_THEORY = 5;

/** Park and Miller's generator. It gives whole numbers below a bound. */
function generator(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (state * 48271) % 0x7fffffff;
    return state % bound;
  };
}

const [archive, count = "200", seed = "1"] = process.argv.slice(2);
const random = generator(Number(seed));
const pick = <T>(items: T[]): T => items[random(items.length)];

/** `tokens` are the proper ones of a command. */
function kindOf(tokens: Token[], at: number): Word["kind"] | undefined {
  const { kind } = tokens[at];
  if (kind === "command" || kind === "keyword") return "keyword";
  if (kind !== "name") return undefined;

  const [command, first, second] = tokens.slice(0, 3).map(({ text }) => text);
  if (PROOF_COMMAND.test(command)) return "proof";
  const isTarget = at === 3 && first === "(" && second === "in";
  const isInstance = at === 1 && BEFORE_LOCALE.test(command) && !/^[:?]$/.test(second);
  return isTarget || isInstance ? "locale" : undefined;
}

function commandWords({ commands, tokens }: ParsedTheory): Word[] {
  return commands.flatMap(({ first, next }) => {
    const proper = tokens.slice(first, next).filter(isProper);
    return proper.flatMap(({ text, start }, at) => {
      const kind = kindOf(proper, at);
      return kind && /^[A-Za-z][\w'.]+$/.test(text) ? [{ kind, text, start }] : [];
    });
  });
}

function wordsOfAntiquotation(call: string, name: string, start: number): Word[] {
  const part = NAMING.test(name) ? call : HEAD.exec(call)![0];
  return [...part.matchAll(WORD)].map(({ 0: text, index }) => {
    return { kind: "antiquotation", text, start: start + index };
  });
}

function antiquotationWords({ commands, tokens }: ParsedTheory): Word[] {
  const prose = commands
    .filter(({ role }) => isMarkupRole(role))
    .flatMap(({ first, next }) => tokens.slice(first, next).filter(isProper));
  return prose.flatMap(({ text, start }) =>
    [...text.matchAll(ANTIQUOTATION)].flatMap(({ 0: call, 1: name, index }) =>
      wordsOfAntiquotation(call, name, start + index),
    ),
  );
}

function withSlip(word: string): string {
  const at = pick([...word.matchAll(/[A-Za-z]/g)]).index;
  const [before, here, after] = [word.slice(0, at), word[at], word.slice(at + 1)];
  const letter = pick([...LETTERS]);
  const slipped = pick([
    before + after,
    before + letter + here + after,
    before + letter + after,
    before + after.slice(0, 1) + here + after.slice(1),
  ]);
  return slipped === word ? withSlip(word) : slipped;
}

/** The files as they are, but for one. */
class EditedInputs extends Inputs {
  edit?: { file: string; text: string };

  override bytes(file: string): Buffer | undefined {
    return file === this.edit?.file ? Buffer.from(this.edit.text) : super.bytes(file);
  }
}

const inputs = new EditedInputs();
const project = new Project({ paths: [archive] }, inputs);

/** The warnings and errors about one theory of `plan`, if it had this text. */
function findings(plan: Plan, planned: PlannedTheory, text: string): Diagnostic[] {
  // A copy of the theory is read afresh, while its ancestors are known already.
  const alone = { ...plan, theories: [{ ...planned, theory: { ...planned.theory } }] };
  const found: Diagnostic[] = [];
  inputs.edit = { file: planned.file, text };
  try {
    checkPlan(project, alone, (each) => found.push(each));
  } catch (error) {
    found.push(...explain(error));
  }
  inputs.edit = undefined;
  return found.filter(({ severity, file }) => severity !== "note" && file === planned.file);
}

interface Trial {
  word: Word;
  isFound: boolean;
}

function trialsIn(plan: Plan, planned: PlannedTheory, words: Word[]): Trial[] {
  const source = project.library.source(planned.file);
  const before = findings(plan, planned, source.text);
  return Array.from({ length: SLIPS_PER_THEORY }, () => {
    const word = pick(words);
    const slip = withSlip(word.text);
    const rest = source.text.slice(word.start + word.text.length);
    const after = findings(plan, planned, source.text.slice(0, word.start) + slip + rest);

    const line = source.lineOf(word.start);
    const inLine = (all: Diagnostic[]): number => all.filter((each) => each.line === line).length;
    const isFound = inLine(after) > inLine(before);
    const place = `${path.relative(archive, planned.file)}:${line}`;
    if (!isFound) console.log(`missed ${slip} for ${word.text} at ${place}`);
    return { word, isFound };
  });
}

const ignore = (): void => undefined;
const targets = project.targets(ignore);
const trials: Trial[] = [];
while (trials.length < Number(count)) {
  const plan = project.plan(pick(targets), ignore);
  const planned: PlannedTheory | undefined = pick(shownTheories(plan));
  if (!planned) continue;
  const parsed = project.library.parse(planned.theory);
  const isProse = (trials.length / SLIPS_PER_THEORY) % ANTIQUOTATION_SHARE === 0;
  const words = isProse ? antiquotationWords(parsed) : commandWords(parsed);
  if (words.length >= SLIPS_PER_THEORY) trials.push(...trialsIn(plan, planned, words));
}

const byKind = new Map<string, Trial[]>();
for (const trial of trials) append(byKind, trial.word.kind, trial);
for (const [kind, all] of [...byKind, ["all", trials] as const]) {
  const found = all.filter(({ isFound }) => isFound).length;
  console.log(`${kind}: ${found} of ${all.length} found, ${percent(found, all.length)}`);
}
