import fc from "fast-check";
import { expect, test } from "vitest";
import * as RULE_NAMES from "../../../src/logic/index/packages/rule-names.js";
import { quotationsOf } from "../examples.js";

const quoting = (facts) => facts.map((fact) => `text ‹@{thm ${fact}}›`).join("\n");
const causesOf = (body) => quotationsOf(body).map(({ unresolved }) => unresolved?.cause);
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

const TYPE_RULES = Object.values(RULE_NAMES).flat();
const DEFINITION_RULES = ["simps", "psimps", "induct", "inducts", "cases", "elims", "intros"];

/** Commands about something called X, as words, with the rules to ask for. */
const COMMANDS = [
  [`datatype 'a X = is: A | B ( h: 'a ) ( t: "'a X" ) where "t A = A"`, TYPE_RULES],
  [`codatatype 'a X = A | B 'a "'a X" and 'a Y = C "'a X"`, TYPE_RULES],
  [`free_constructors case_X for "0::nat" | Suc p sorry`, TYPE_RULES],
  [`record 'a X = a :: nat b :: 'a`, RULE_NAMES.RECORD_RULES],
  [`fun X :: "nat⇒nat" and Y where "X(0)=Y(0)(1)" | "X(n)=0" | "Y(a)(b)=X(a)"`, DEFINITION_RULES],
  [`fun X where "X(Suc(n))=X(n)" | "X(_)(m)=0" | "X=id" | "True"`, DEFINITION_RULES],
  [`primrec X and Y where "X(0)=0" | "X(Suc(n))=0" | "Y([])=0" | "Y(x)=0"`, DEFINITION_RULES],
  [`primcorec X where "X(n)=n"`, RULE_NAMES.COFUNCTION_RULES],
  [`inductive X for r where "X(r)(0)" | "r(n)⟹X(r)(n)" | "True"`, DEFINITION_RULES],
  [`inductive_set X for r where "(0,0)∈X(r)" | "p∈r⟹p∈X(r)"`, DEFINITION_RULES],
];

test("a command with words missing gives statements or leaves them unresolved", () => {
  const mangled = fc.constantFrom(...COMMANDS).chain(([command, rules]) => {
    const words = command.match(/"[^"]*"|\S+/g);
    const kept = fc.subarray(words.slice(1), { minLength: Math.max(words.length - 5, 0) });
    const asked = fc.subarray([...new Set(rules)], { minLength: 3, maxLength: 5 });
    return fc.tuple(fc.constant(words[0]), kept, asked);
  });
  const samples = fc.sample(mangled, { seed: 13, numRuns: Number(process.env.RUNS ?? 60) });
  const body = samples.map(([keyword, words, rules], at) => {
    const facts = rules.map((rule) => `X.${rule}`);
    return `${keyword} ${words.join(" ")}\n${quoting(facts)}`.replace(/\b[XY]\b/g, `$&${at}`);
  });

  const causes = causesOf(body.join("\n"));
  expect(causes).toHaveLength(samples.flatMap(([, , rules]) => rules).length);
  expect(causes).toContain(undefined);
  expect(causes).toContain("derived rule");
});

test("a short text that stands for a huge rule is given up on", () => {
  const doubling = times(40, (at) => `lemmas l${at + 1} = both [OF l${at} l${at}]`);
  const patterns = times(
    12,
    (at) => `"f ${times(12, (own) => (own === at ? "[[]]" : "_")).join(" ")} = 0"`,
  );
  const body = `
    datatype wide = ${times(3000, (at) => `C${at}`).join(" | ")}
    fun f where ${patterns.join(" | ")}
    lemma l0: "x = x" and both: "P ⟹ Q ⟹ P ∧ Q" and loop: "Suc x = Suc (Suc x)" sorry
    ${doubling.join("\n")}
    ${quoting(["wide.distinct", "f.simps", "l40", "loop [unfolded loop]"])}`;
  expect(causesOf(body)).toEqual(["limit", "limit", "limit", "limit"]);
});
