// Readers for the steps of a proof that name facts or fix variables.
import { mentions, readFixes, readLabel, readStatement } from "./clauses.js";
import type { Reader } from "./collector.js";
import { interpretation } from "./locales.js";
import { letCommand } from "./proof-state.js";
import { notation, unbundle } from "./syntax.js";
import { declareStatement, lemmas } from "./theorems.js";

const statement: Reader = (cursor, out) => declareStatement(out, readStatement(cursor));

/** `("(" NAME ")")? (fixes where)? statement` */
const obtain: Reader = (cursor, out) => {
  cursor.group("(");
  if (mentions(cursor, "where")) out.fix(readFixes(cursor));
  cursor.accept("where");
  statement(cursor, out);
};

/** `label? (NAME | "(" NAME VARIABLE* ")")` */
const namedCase: Reader = (cursor, out) => {
  const label = readLabel(cursor).name;
  const [name = "", ...variables] = (cursor.group("(") ?? cursor).values();
  out.fact(label ?? name, { kind: "unknown", cause: "proof state" });
  out.fix(variables.map((variable) => ({ name: variable })));
};

export const PROOF_STEPS: Record<string, Reader> = {
  have: statement,
  hence: statement,
  show: statement,
  thus: statement,
  assume: statement,
  presume: statement,
  obtain,
  define: obtain,
  fix: (cursor, out) => out.fix(readFixes(cursor)),
  note: lemmas,
  let: letCommand,
  case: namedCase,
  interpret: interpretation,
  write: notation("constant"),
  include: unbundle,
  including: unbundle,
};
