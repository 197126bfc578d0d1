// The facts whose statements are written down: theorems, axioms and assumptions.
import { mixinEquation } from "../context/definitions.js";
import { assumptionsOf, headsAround } from "../context/frames.js";
import { asDefinition, isProperPremise, unfold } from "../context/propositions.js";
import type { Site } from "../context/site.js";
import { readStatement } from "../context/statements.js";
import type { Attribute, Clause } from "../index/clauses.js";
import type { FactDeclaration, FactSource } from "../index/declarations.js";
import type { ContextHead, Mixins, Theorem } from "../index/specifications.js";
import type { Entry } from "../names/entry.js";
import { inherited, type Doubted } from "../terms/doubt.js";
import { equals, implies, isRead, subterms, variables, type Term } from "../terms/term.js";
import { Unresolved } from "../terms/unresolved.js";
import { fixingOf, generalise, normaliseRule, type Fixing } from "./rules.js";

/** Theorems, and the attributes that are still to be applied to them. */
export interface Stated {
  theorems: Doubted<Term>[];
  attributes: Attribute[];
}

type Source<K extends FactSource["kind"]> = Extract<FactSource, { kind: K }>;

/** The positions of the clauses that a fact consists of. */
function positions(count: number, clause: number | undefined): number[] {
  return clause === undefined ? [...Array(count).keys()] : [clause];
}

/** In a proof, whatever is free is fixed, but for the variables of the statement itself. */
function fixingFor(site: Site, own: string[]): Fixing {
  if (site.scope.blocks.at(0)?.kind !== "proof") return fixingOf(site, own);
  return { variable: (name) => !own.includes(name), typeVariable: () => true };
}

/**
 * Where part of a statement prints as written, no variable gets a question mark, so that all agree.
 */
function asTheorem(prop: Term, fixing: Fixing): Term {
  return isRead(prop) ? normaliseRule(generalise(prop, fixing)) : prop;
}

export function statedFacts(
  site: Site,
  entry: Entry<FactDeclaration>,
  theorem: Theorem,
  source: Source<"stated">,
): Stated[] {
  const { value, doubts } = readStatement(site, entry, theorem);
  const premises = [...value.assumes, ...value.premises].flat().filter(isProperPremise);
  const definitions = value.defines.flat().map(asDefinition);
  if (definitions.includes(undefined))
    throw new Unresolved("unparsed", "its `defines` cannot be read");

  const own = [...theorem.fixes, ...theorem.variables].map(({ name }) => name);
  const fixing = fixingFor(site, [...own, ...(theorem.obtains ? ["thesis"] : [])]);
  const finish = (conclusion: Term): Doubted<Term> => {
    const prop = unfold(
      implies(premises, conclusion),
      definitions.flatMap((each) => each ?? []),
    );
    if (theorem.schematic && mayBeFilledIn(prop))
      throw new Unresolved("proof state", "its proof fills in its statement");
    return { value: asTheorem(prop, fixing), doubts: inherited(doubts) };
  };
  // The attributes of a clause apply to that clause's own name, and those of the label to the
  // whole.
  return positions(value.conclusions.length, source.clause).map((at) => ({
    theorems: value.conclusions[at].map(finish),
    attributes: [
      ...(theorem.clauses.at(at)?.attributes ?? []),
      ...(source.clause === undefined ? theorem.label.attributes : []),
    ],
  }));
}

function mayBeFilledIn(prop: Term): boolean {
  const isUnread = subterms(prop).some(({ kind }) => kind === "unread");
  return isUnread || variables(prop).some(({ kind }) => kind === "var");
}

export function assumedFacts(
  site: Site,
  entry: Entry<FactDeclaration>,
  head: Theorem | ContextHead,
  { element, clause }: Source<"assumed">,
): Stated[] {
  const clauses: Clause[] = head[element];
  const props =
    head.kind === "theorem" ? ofTheorem(site, entry, head, element) : ofContext(site, element);
  const fixing = fixingFor(site, []);
  return positions(clauses.length, clause).map((at) => ({
    theorems: props[at].map(({ value, doubts }) => ({ value: asTheorem(value, fixing), doubts })),
    attributes: clauses[at].attributes,
  }));
}

function ofTheorem(
  site: Site,
  entry: Entry<FactDeclaration>,
  theorem: Theorem,
  element: "assumes" | "defines",
): Doubted<Term>[][] {
  const { value, doubts } = readStatement(site, entry, theorem);
  return value[element].map((props) =>
    props.map((prop) => ({ value: prop, doubts: inherited(doubts) })),
  );
}

/** `site` is the head of a locale or a context. */
function ofContext(site: Site, element: "assumes" | "defines"): Doubted<Term>[][] {
  const head = headsAround(site).at(-1);
  if (!head) throw new Unresolved("locale", "the locale that assumes it is not known");
  return assumptionsOf(site, head)[element];
}

/** `c ≡ right`, for a constant that an interpretation `defines`. */
export function mixinFact(
  site: Site,
  entry: Entry<FactDeclaration>,
  mixins: Mixins,
  { clause = 0 }: Source<"stated">,
): Stated {
  const { attributes } = mixins.clauses[clause];
  const { value: sides, doubts } = mixinEquation(site, entry, mixins.heads[clause].name);
  const value = equals(sides.left, sides.right);
  return {
    theorems: [{ value: asTheorem(value, fixingOf(site)), doubts: inherited(doubts) }],
    attributes,
  };
}
