// Rules about the terms in a theory's commands. Those of antiquotations are judged as they print.
import { didYouMean, isOneSlip } from "../../base/suggest.js";
import { contextOf } from "../../logic/context/context.js";
import { specified } from "../../logic/context/definitions.js";
import { propInput, sidesOf } from "../../logic/context/propositions.js";
import type { Site } from "../../logic/context/site.js";
import { readStatement } from "../../logic/context/statements.js";
import { propsOf } from "../../logic/index/clauses.js";
import { isEquations } from "../../logic/index/specifications.js";
import { Scope } from "../../logic/names/scope.js";
import type { Doubt, Doubted } from "../../logic/terms/doubt.js";
import { readTerm, readTerms } from "../../logic/terms/read.js";
import { variables, type Term } from "../../logic/terms/term.js";
import { PROP } from "../../logic/terms/type.js";
import { ifFeasible } from "../../logic/terms/unresolved.js";
import { bodyOf, contentOf, type Token } from "../../syntax/token.js";
import type { FormalTheory } from "../formal.js";
import { termsIn, type Step } from "../../syntax/isar/steps.js";
import type { Finding, Rule } from "../rule.js";
import { hasOpenParenthesis } from "../suspects.js";

/** The context of a command, or for a locale the one inside its head. */
function siteOf({ keyword, args }: Step, theory: FormalTheory): Site {
  const isHead = keyword.text === "locale" || keyword.text === "class";
  const { start } = isHead ? args[args.length - 1] : keyword;
  return contextOf(Scope.atOffset(theory.signature(), start));
}

function doubtsAlone(site: Site, token: Token): readonly Doubt[] {
  return ifFeasible(() => readTerm(site, contentOf(token), { type: PROP }).doubts) ?? [];
}

/** The equations or rules with which a command introduces its constants. */
function equationsAt(site: Site): Doubted<Term[]> | undefined {
  const { signature, place } = site.scope;
  const specification = signature.registry.specification(place);
  if (!specification || !isEquations(specification)) return undefined;

  const entry = signature
    .named("constant", specification.heads.at(0)?.name ?? "")
    .find(({ theory, at }) => theory === place.theory && at === place.at);
  const reading = entry && specified(site, entry);
  return reading && { value: reading.value.terms, doubts: reading.doubts };
}

function doubtsOf(step: Step, site: Site): readonly Doubt[] {
  const { signature, place } = site.scope;
  const command = { ...place, at: step.keyword.start };
  const specification = signature.registry.specification(command);
  if (specification?.kind === "theorem") return readStatement(site, command, specification).doubts;
  if (specification?.kind !== "context") return equationsAt(site)?.doubts ?? [];
  return readTerms(site, propsOf(specification.assumes).map(propInput)).doubts;
}

/** For a `doubt` that reading `token` by itself has raised. */
function findingIn(token: Token, { cause, message, range }: Doubt, theory: FormalTheory): Finding {
  const { text, start } = bodyOf(token);
  const spaces = ["type", "locale", "constant"] as const;
  const names = (): string[] => spaces.flatMap((space) => theory.signature().baseNames(space));
  const unknown = cause === "unknown name" && range && text.slice(range.from, range.to);
  return {
    message: `Isabelle would reject this term: ${message}`,
    hint: (unknown && didYouMean(unknown, names())) || "check its notation, names and types",
    at: theory.at({ start: start + (range?.from ?? 0) }),
  };
}

/** What theorems state, locales assume and definitions say. */
export const badStatement: Rule = {
  code: "term",
  severity: "warning",
  *statement(step, theory) {
    const site = siteOf(step, theory);
    const doubt = ifFeasible(() => doubtsOf(step, site))?.find(({ certain }) => certain);
    if (!doubt) return;

    // The texts were read together, so we look for the one that has the fault by itself.
    for (const token of termsIn(step)) {
      const own = doubtsAlone(site, token).find(({ cause }) => cause === doubt.cause);
      if (!own) continue;
      yield findingIn(token, own, theory);
      return;
    }
    // An unknown name outside the terms is the finding of another rule.
    if (doubt.cause === "unknown name") return;
    yield {
      message: `Isabelle would reject these terms together: ${doubt.message}`,
      hint: "a name has one type in all of them",
      at: theory.at(step.keyword),
    };
  },
};

/** We do not follow the variables and notation of a proof, but these cannot mend a parenthesis. */
export const openParenthesis: Rule = {
  code: "term",
  severity: "warning",
  *formal(theory) {
    for (const [statement, ...proof] of theory.units) {
      for (const token of proof.flatMap(termsIn).filter(hasOpenParenthesis)) {
        if (!theory.canReadTerms) return;
        const doubts = doubtsAlone(siteOf(statement, theory), token);
        const doubt = doubts.find(({ cause, certain }) => certain && cause === "no parse");
        if (doubt) yield findingIn(token, doubt, theory);
      }
    }
  },
};

const DEFINING = new Set(["definition", "fun", "function", "primrec"]);

/** The variables that only the right side of an equation has, each with those of the left. */
function extraVariables(equation: Term): { name: string; left: string[] }[] {
  const sides = sidesOf(equation);
  if (!sides) return [];
  const left = variables(sides.left).map(({ name }) => name);
  const extra = variables(sides.right).filter(({ name }) => !left.includes(name));
  return extra.map(({ name }) => ({ name, left }));
}

/** Where a word first stands among the terms of a step. */
function placeOf(word: string, step: Step): { start: number } {
  for (const { text, start } of termsIn(step)) {
    const found = [...text.matchAll(/[\w']+/g)].find(([each]) => each === word);
    if (found) return { start: start + found.index };
  }
  return step.keyword;
}

/** A misspelt constant is read as a variable, which a definition cannot have on its right alone. */
export const extraVariable: Rule = {
  code: "unknown-name",
  severity: "warning",
  *statement(step, theory) {
    if (!DEFINING.has(step.keyword.text)) return;
    const site = siteOf(step, theory);
    const equations = ifFeasible(() => equationsAt(site));
    if (!equations || equations.doubts.length > 0) return;

    for (const { name, left } of equations.value.flatMap(extraVariables)) {
      if (site.termNamed(name) ?? site.mayBeDeclared("constant", name)) continue;
      const near = [...left, ...theory.signature().baseNames("constant")].filter((each) =>
        isOneSlip(name, each),
      );
      const hint = didYouMean(name, near);
      if (!hint) continue;
      const message = `${name} is no constant, and does not occur on the left of its equation`;
      yield { message, hint, at: theory.at(placeOf(name, step)) };
    }
  },
};
