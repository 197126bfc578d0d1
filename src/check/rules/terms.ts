// Rules about the terms in a theory's commands. Those of antiquotations are judged as they print.
import { abbreviated } from "../../logic/context/definitions.js";
import { propInput } from "../../logic/context/propositions.js";
import type { Site } from "../../logic/context/site.js";
import { readStatement } from "../../logic/context/statements.js";
import { propsOf } from "../../logic/index/clauses.js";
import { hintFor } from "../../logic/names/whereabouts.js";
import type { Doubt } from "../../logic/terms/doubt.js";
import { readTerm, readTerms, readType } from "../../logic/terms/read.js";
import { PROP } from "../../logic/terms/type.js";
import { ifFeasible } from "../../logic/terms/unresolved.js";
import { bodyOf, contentOf, type Token } from "../../syntax/token.js";
import type { FormalTheory } from "../formal.js";
import { termsIn, type Step } from "../../syntax/isar/steps.js";
import type { Finding, Rule } from "../rule.js";
import { abbreviationAt, equationsAt, siteOf } from "../statements.js";
import { hasOpenParenthesis, typesIn } from "../suspects.js";

const SHOWS_TERM = new Set(["term", "value"]);

function doubtsAlone(site: Site, token: Token, step: Step): readonly Doubt[] {
  const type = SHOWS_TERM.has(step.keyword.text) ? undefined : PROP;
  return ifFeasible(() => readTerm(site, contentOf(token), { type }).doubts) ?? [];
}

function doubtsOf(step: Step, site: Site): readonly Doubt[] {
  if (SHOWS_TERM.has(step.keyword.text)) return doubtsAlone(site, termsIn(step)[0], step);
  const abbreviation = abbreviationAt(site, step);
  if (abbreviation) return abbreviated(site, abbreviation).doubts;

  const { signature, place } = site.scope;
  const command = { ...place, at: step.keyword.start };
  const specification = signature.registry.specification(command);
  if (specification?.kind === "theorem") return readStatement(site, command, specification).doubts;
  if (specification?.kind !== "context") return equationsAt(site)?.doubts ?? [];
  return readTerms(site, propsOf(specification.assumes).map(propInput)).doubts;
}

const HINTS: Partial<Record<Doubt["cause"], string>> = {
  "no parse": "check its brackets and notation, and that an import declares each symbol",
  "no typing": "check how many arguments each name has, and their order",
};

/** For a `doubt` that reading `token` by itself has raised. */
function findingIn(site: Site, token: Token, doubt: Doubt, theory: FormalTheory): Finding {
  const { cause, message, range } = doubt;
  const { text, start } = bodyOf(token);
  const spaces = ["type", "locale", "constant"] as const;
  const names = (): string[] => spaces.flatMap((space) => theory.signature().baseNames(space));
  const unknown = cause === "unknown name" && range && text.slice(range.from, range.to);
  const hint = unknown ? hintFor(site.scope, spaces, unknown, names()) : HINTS[cause];
  return {
    message: `Isabelle would reject this text: ${message}`,
    hint: hint ?? "declare it first, or import the theory that does",
    at: theory.at({ start: start + (range?.from ?? 0) }),
  };
}

/** An unknown name in a type is the finding of another rule. */
function badType(site: Site, step: Step, theory: FormalTheory): Finding | undefined {
  for (const token of typesIn(step)) {
    const doubts = ifFeasible(() => readType(site, contentOf(token)).doubts) ?? [];
    const doubt = doubts.find(({ cause, certain }) => certain && cause !== "unknown name");
    if (doubt) return findingIn(site, token, doubt, theory);
  }
  return undefined;
}

function badTerm(site: Site, step: Step, theory: FormalTheory): Finding | undefined {
  const doubt = ifFeasible(() => doubtsOf(step, site))?.find(({ certain }) => certain);
  if (!doubt) return undefined;

  // The texts were read together, so we look for the one that has the fault by itself.
  for (const token of termsIn(step)) {
    const own = doubtsAlone(site, token, step).find(({ cause }) => cause === doubt.cause);
    if (own) return findingIn(site, token, own, theory);
  }
  if (doubt.cause === "unknown name") return undefined;
  return {
    message: `Isabelle would reject these terms together: ${doubt.message}`,
    hint: "a name has one type in all of them",
    at: theory.at(step.keyword),
  };
}

/** What theorems state, locales assume and definitions say, and the types that commands have. */
export const badStatement: Rule = {
  code: "term",
  severity: "warning",
  *statement(step, theory) {
    const site = siteOf(step, theory);
    const finding = badType(site, step, theory) ?? badTerm(site, step, theory);
    if (finding) yield finding;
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
        const site = siteOf(statement, theory);
        const doubts = doubtsAlone(site, token, statement);
        const doubt = doubts.find(({ cause, certain }) => certain && cause === "no parse");
        if (doubt) yield findingIn(site, token, doubt, theory);
      }
    }
  },
};
