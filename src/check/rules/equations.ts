// The rule about the shape of defining equations. A misspelt constant is read as a variable, and
// these have places where no new variable can stand.
import { isOneSlip } from "../../base/suggest.js";
import { abbreviated } from "../../logic/context/definitions.js";
import { sidesOf } from "../../logic/context/propositions.js";
import type { Site } from "../../logic/context/site.js";
import { hintFor } from "../../logic/names/whereabouts.js";
import { spine, subterms, variables, type Term } from "../../logic/terms/term.js";
import { ifFeasible } from "../../logic/terms/unresolved.js";
import { termsIn, type Step } from "../../syntax/isar/steps.js";
import type { Token } from "../../syntax/token.js";
import { wholeWord } from "../formal.js";
import type { Rule } from "../rule.js";
import { abbreviationAt, equationsAt, siteOf } from "../statements.js";

const DEFINING = new Set(["definition", "fun", "function", "primrec"]);

/** What is wrong with a word of an equation. */
interface Fault {
  word: string;
  message: string;
  hint: string;
}

function namesIn(term: Term): string[] {
  return variables(term).map(({ name }) => name);
}

/** For a `word` that is read as a variable where none can stand. `others` are rightly there. */
function notConstant(site: Site, word: string, why: string, others: string[]): Fault[] {
  if (site.termNamed(word) ?? site.mayBeDeclared("constant", word)) return [];
  const isNear = (name: string): boolean => isOneSlip(word, name);
  const constants = site.scope.signature.baseNames("constant").filter(isNear);
  const near = [...others.filter(isNear), ...constants.filter((name) => site.termNamed(name))];
  // ML may declare any name, but hardly one that is a slip from another.
  if (near.length === 0 && site.unknownNotation()) return [];

  const hint = hintFor(site.scope, ["constant"], word, near);
  const message = `${word} is no constant, ${why}`;
  return [{ word, message, hint: hint ?? "declare it first, or import the theory that does" }];
}

function extraVariables(site: Site, right: Term, left: string[]): Fault[] {
  return namesIn(right)
    .filter((name) => !left.includes(name))
    .flatMap((name) => notConstant(site, name, "and does not occur on the left", left));
}

/** Only a constructor can have arguments in a pattern. */
function appliedVariables(site: Site, patterns: Term[]): Fault[] {
  return patterns
    .flatMap((pattern) => subterms(pattern))
    .flatMap((term) => (term.kind === "app" && term.fun.kind === "free" ? [term.fun.name] : []))
    .flatMap((name) => notConstant(site, name, "and so no constructor", []));
}

/** What a `definition` cannot do, and a `fun` can. */
function beyondDefinition(word: string, args: Term[], right: Term): Fault[] {
  const hint = "write fun in place of definition";
  if (namesIn(right).includes(word))
    return [{ word, message: `the definition of ${word} is recursive`, hint }];
  const isPattern = (arg: Term): boolean =>
    arg.kind === "app" || (arg.kind === "const" && arg.name !== "Pure.type");
  if (!args.some(isPattern)) return [];
  return [{ word, message: `the definition of ${word} has a pattern on its left`, hint }];
}

function faultsOf(site: Site, step: Step, equation: Term, heads: string[]): Fault[] {
  const sides = sidesOf(equation);
  if (!sides) return [];
  const { head, args } = spine(sides.left);
  const extra = extraVariables(site, sides.right, namesIn(sides.left));
  // In an instantiation, the heads stand for the operations of a class.
  const isInstance = site.scope.blocks.some(({ kind }) => kind === "instantiation");
  if (head.kind !== "free" || isInstance) return extra;

  if (!heads.includes(head.name)) {
    const message = `this equation is about ${head.name}, which its command does not declare`;
    return [{ word: head.name, message, hint: `did you mean ${heads.join(" or ")}?` }];
  }
  if (step.keyword.text === "definition")
    return [...beyondDefinition(head.name, args, sides.right), ...extra];
  return [...appliedVariables(site, args), ...extra];
}

/** The faults of each equation of a command. */
function faultsIn(site: Site, step: Step): Fault[][] {
  const abbreviation = abbreviationAt(site, step);
  if (abbreviation) {
    const { value, doubts } = abbreviated(site, abbreviation);
    return doubts.length > 0 ? [] : [extraVariables(site, value, [])];
  }
  const equations = DEFINING.has(step.keyword.text) ? equationsAt(site) : undefined;
  if (!equations || equations.doubts.length > 0) return [];
  const { heads, terms } = equations.value;
  return terms.map((equation) => faultsOf(site, step, equation, heads));
}

function placeOf(word: string, { text, start }: Token): { start: number } {
  return { start: start + Math.max(0, text.search(wholeWord(word))) };
}

export const badEquation: Rule = {
  code: "equation",
  severity: "warning",
  *statement(step, theory) {
    const texts = termsIn(step);
    const equations = ifFeasible(() => faultsIn(siteOf(step, theory), step)) ?? [];
    for (const [at, faults] of equations.entries()) {
      for (const { word, message, hint } of faults)
        yield { message, hint, at: theory.at(placeOf(word, texts[at])) };
    }
  },
};
