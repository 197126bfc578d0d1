// Readers for inductive definitions, and for the commands that specialise their rules.
//
//   inductive = fixes (for fixes)? (where equations)? (monos references)?
//             | NAME+ intros equations                                      until 2007
import {
  mentions,
  propsOf,
  readClauses,
  readEquations,
  readFixes,
  readFor,
  type Clause,
  type Fix,
} from "../clauses.js";
import type { Collector, Reader } from "../collector.js";
import { declareHeads } from "../constants.js";
import { definedName, splitOutside } from "../inner-text.js";
import { membersName } from "./memberships.js";

/** `of` is the name of one predicate or set, or the names of all, joined by `_`. */
function declareRules(out: Collector, names: string[]): void {
  const declare = (of: string, rule: string): void =>
    out.fact(`${of}.${rule}`, { kind: "derived", rule, of });
  const induction = out.command.name.startsWith("co") ? ["coinduct"] : ["induct", "inducts"];
  for (const rule of ["intros", ...induction]) declare(names.join("_"), rule);
  for (const name of names) for (const rule of ["cases", "simps"]) declare(name, rule);
}

/** A clause `left ≡ right` is no rule. It makes one of the constants an abbreviation. */
function isAbbreviation({ props: [{ text }] }: Clause): boolean {
  const isRule = splitOutside(text, "\\<Longrightarrow>", "==>").length > 1;
  return !isRule && splitOutside(text, "\\<equiv>", "==").length > 1;
}

/** An equation in notation does not name its constant. By custom such constants come last. */
function abbreviationsAmong(fixes: Fix[], clauses: Clause[]): Map<Fix, string> {
  const equations = propsOf(clauses.filter(isAbbreviation)).map(({ text }) => text);
  const last = fixes.slice(Math.max(fixes.length - equations.length, 1));
  const byName = new Map<string | undefined, Fix>(fixes.map((each) => [each.name, each]));
  const pairs = equations.flatMap((text, at): [Fix, string][] => {
    const head = byName.get(definedName(text)) ?? last.at(at);
    return head ? [[head, text]] : [];
  });
  return new Map(pairs);
}

const inductive: Reader = (cursor, out) => {
  cursor.group("(");
  const isOld = !mentions(cursor, "where") && mentions(cursor, "intros");
  const fixes = readFixes(isOld ? cursor.until("intros") : cursor);
  const parameters = readFor(cursor);
  cursor.accept("where", "intros");
  const written = readEquations(cursor.until("monos"));
  const abbreviations = abbreviationsAmong(fixes, written);
  const heads = fixes.filter((each) => !abbreviations.has(each));
  const clauses = written.filter((each) => !isAbbreviation(each));

  const command = out.command.name;
  const block = out.blockFor(parameters);
  out.specify({ kind: "induction", command, heads, parameters, clauses, block });
  const names = heads.map((head) => head.name);

  // A set `S` is defined through a predicate `Sp`, which has the same rules.
  if (command.endsWith("_set")) {
    const predicates = names.map((name) => `${name}p`);
    for (const name of predicates) out.constant({ name });
    declareRules(out, predicates);
    for (const of of names) {
      out.fact(`${of}_def`, { kind: "derived", rule: "def", of });
      for (const name of [`${of}p_${of}_eq`, membersName("pred_set_conv")])
        out.fact(name, { kind: "derived", rule: "conversion", of });
    }
    const of = predicates.join("_");
    clauses.forEach(({ name }, clause) => {
      if (name) out.fact(`${of}.${name}`, { kind: "derived", rule: "intros", of, clause });
    });
  }

  if (!isOld) declareHeads(out, heads);
  for (const [head, abbreviates] of abbreviations) out.constant(head, { abbreviates });
  declareRules(out, names);
  const of = names.join("_");
  out.namedFacts(clauses, (clause) => ({ kind: "derived", rule: "intros", of, clause }), of);
};

/** `clauses`, each of which instantiates the rule with this name. */
function eliminations(rule: "cases" | "elims" | "simps"): Reader {
  return (cursor, out) => {
    const clauses = readClauses(cursor);
    out.specify({ kind: "eliminations", clauses });
    out.namedFacts(clauses, (clause) => ({ kind: "derived", rule, clause }));
  };
}

export const INDUCTIVE: Record<string, Reader> = {
  inductive,
  inductive_set: inductive,
  coinductive: inductive,
  coinductive_set: inductive,
  inductive_cases: eliminations("cases"),
  inductive_simps: eliminations("simps"),
  fun_cases: eliminations("elims"),
};
