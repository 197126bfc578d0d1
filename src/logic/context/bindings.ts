// The term abbreviations of a proof: `?thesis`, and what `let` and `(is …)` bind by matching.
import { propsOf, type Prop } from "../index/clauses.js";
import type { FactDeclaration } from "../index/declarations.js";
import { bindingName } from "../index/proof-state.js";
import type { Theorem } from "../index/specifications.js";
import { justBefore, type Entry } from "../names/entry.js";
import { inherited, type Doubted } from "../terms/doubt.js";
import { matchTerm } from "../terms/matching.js";
import { readTerm, readTerms } from "../terms/read.js";
import { lambdas } from "../terms/substitution.js";
import {
  DUMMY,
  FOR_ALL,
  IMPLIES,
  argumentsOf,
  headName,
  isRead,
  sameTerm,
  schematic,
  spine,
  termType,
  variableKey,
  variables,
  type Term,
} from "../terms/term.js";
import { ANY_TYPE } from "../terms/type.js";
import { spend } from "../terms/unresolved.js";
import { parseSchematic } from "../terms/variants.js";
import { formulaOf } from "./propositions.js";
import { Answers, known, type Site } from "./site.js";
import { readStatement } from "./statements.js";

type Binder = Entry<FactDeclaration>;
/** The values that one command binds, by `variableKey`. */
type Values = Map<string, Term>;

/** `?P n` takes every occurrence of a variable n for its argument. Types are not compared. */
function match(pattern: Term, term: Term, values: Values): boolean {
  spend();
  const { head, args } = spine(pattern);
  if (headName(pattern) === DUMMY) return true;
  const frees = args.filter((arg) => arg.kind === "free");
  if (head.kind === "var" && frees.length === args.length) {
    const typed = frees.map((each) => variables(term).find((own) => sameTerm(own, each)) ?? each);
    if (!values.has(variableKey(head))) values.set(variableKey(head), lambdas(typed, term));
    return true;
  }
  if (pattern.kind === "abs") {
    const found = matchTerm(pattern, term);
    found?.terms.forEach((value, key) => values.set(key, value));
    return found !== undefined;
  }
  if (pattern.kind !== "app" || term.kind !== "app") return sameTerm(pattern, term);
  return (
    head.kind !== "var" &&
    match(pattern.fun, term.fun, values) &&
    match(pattern.arg, term.arg, values)
  );
}

/** What the patterns of some propositions or terms bind. One that we cannot match binds nothing. */
function matched(site: Site, props: Prop[], terms: Term[]): Values {
  const values: Values = new Map();
  props.forEach(({ patterns = [] }, at) => {
    for (const text of isRead(terms[at]) ? patterns : []) {
      const how = { type: termType(terms[at]), open: true };
      const pattern = readTerm(site, text, how).value;
      const found: Values = new Map();
      if (match(pattern, terms[at], found)) found.forEach((value, key) => values.set(key, value));
    }
  });
  return values;
}

/** The conclusion of the last proposition, unless it is under a `⋀`. */
function thesisOf(theorem: Theorem, conclusions: Term[]): Term | undefined {
  let conclusion = conclusions.at(-1);
  while (conclusion && headName(conclusion) === IMPLIES)
    conclusion = argumentsOf(conclusion, IMPLIES, 2)?.[1];
  if (!conclusion || !isRead(conclusion) || headName(conclusion) === FOR_ALL) return undefined;
  return theorem.schematic ? undefined : formulaOf(conclusion);
}

function boundByStatement(site: Site, binder: Binder, theorem: Theorem): Doubted<Values> {
  const { value, doubts } = readStatement(site, binder, theorem);
  const conclusions = value.conclusions.flat();
  const clauses = [...theorem.assumes, ...theorem.defines, ...theorem.premises, ...theorem.clauses];
  const terms = [...value.assumes, ...value.defines, ...value.premises].flat().concat(conclusions);
  const values = matched(site, propsOf(clauses), terms);

  const thesis = thesisOf(theorem, conclusions);
  const key = variableKey(schematic("thesis"));
  if (thesis && !values.has(key)) values.set(key, thesis);
  return { value: values, doubts: inherited(doubts) };
}

class Bindings extends Answers<Binder, Doubted<Values> | undefined> {}

function boundBy(viewer: Site, binder: Binder): Doubted<Values> | undefined {
  return known(viewer, Bindings).get(binder, () => {
    const site = viewer.at(binder.origin);
    const specification = site.scope.signature.registry.specification(binder);
    if (binder.declaration.source.kind !== "stated") return undefined;
    if (specification?.kind === "theorem") return boundByStatement(site, binder, specification);
    if (specification?.kind !== "let") return undefined;

    const { props } = specification;
    const { value, doubts } = readTerms(site, props);
    return { value: matched(site, props, value), doubts: inherited(doubts) };
  });
}

export function bindingAt(site: Site, name: string): Doubted<Term> | undefined {
  const { scope } = site;
  const proof = scope.blocks.findLast(({ kind }) => kind === "proof");
  if (!proof || proof.from === scope.place.at) return undefined;

  // In a command's own text, what it binds still has its earlier value.
  const before = site.at(justBefore(scope.place)).scope;
  const binder = before.find("fact", bindingName(name))?.entry;
  const parts = parseSchematic(name);
  const variable = schematic(parts.name, ANY_TYPE, parts.index);
  const bound = binder && boundBy(site, binder);
  const value = bound?.value.get(variableKey(variable));
  if (bound && value) return { value, doubts: bound.doubts };

  const message = `only the prover knows what ?${name} stands for`;
  return { value: variable, doubts: [{ cause: "proof state", message }] };
}
