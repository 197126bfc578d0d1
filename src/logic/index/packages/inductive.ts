// Readers for inductive definitions, and for commands that name facts which only the prover states.
//
//   inductive = fixes (for fixes)? (where equations)? (monos references)?
//             | NAME+ intros equations                                      until 2007
import { mentions, readClauses, readEquations, readFixes, readFor } from "../clauses.js";
import type { Reader } from "../collector.js";
import { declareHeads } from "../constants.js";

const RULES = ["intros", "induct", "inducts", "cases", "simps"];

const inductive: Reader = (cursor, out) => {
  cursor.group("(");
  const isOld = !mentions(cursor, "where") && mentions(cursor, "intros");
  const heads = readFixes(isOld ? cursor.until("intros") : cursor);
  const parameters = readFor(cursor);
  cursor.accept("where", "intros");
  const clauses = readEquations(cursor.until("monos"));

  const command = out.command.name;
  const block = out.blockFor(parameters);
  out.specify({ kind: "induction", command, heads, parameters, clauses, block });
  if (!isOld) declareHeads(out, heads);

  const name = heads.map((head) => head.name).join("_");
  out.namedFacts(clauses, (clause) => ({ kind: "derived", rule: "intros", clause }), name);
  for (const rule of RULES) out.fact(`${name}.${rule}`, { kind: "derived", rule });
};

const derivedFacts: Reader = (cursor, out) => {
  out.namedFacts(readClauses(cursor), () => ({ kind: "unknown", cause: "derived rule" }));
};

const namedTheorems: Reader = (cursor, out) => {
  for (const [name] of cursor.separated("and", () => cursor.values()))
    if (name) out.fact(name, { kind: "unknown", cause: "derived rule" });
};

export const INDUCTIVE: Record<string, Reader> = {
  inductive,
  inductive_set: inductive,
  coinductive: inductive,
  coinductive_set: inductive,
  inductive_cases: derivedFacts,
  inductive_simps: derivedFacts,
  fun_cases: derivedFacts,
  named_theorems: namedTheorems,
};
