// From the name of a datatype's fact to the generator of its statements.
import type { Datatypes } from "../../../index/packages/specifications.js";
import type { Doubted } from "../../../terms/doubt.js";
import { mapAtoms, type Term } from "../../../terms/term.js";
import { Derivation, leaveToProver, lookUp } from "../derivation.js";
import type { Derived, FactSite } from "../site.js";
import { CONSTRUCTORS, FOR_CODE } from "./constructors.js";
import { CONTAINERS } from "./containers.js";
import { corecursionRule, isCorecursionRule } from "./corecursion.js";
import { DESTRUCTORS, selectorDefinition } from "./destructors.js";
import { QUICKCHECK } from "./generators.js";
import { structuralInduction } from "./induction.js";
import { isLaw, lawOf } from "./laws.js";
import { Lifting } from "./lifting.js";
import { DatatypeModel, type Generator } from "./model.js";
import { OLD_PACKAGE } from "./old-package.js";
import { RECURSION, lifted } from "./recursion.js";

/** Others that are written like a datatype, such as `nominal_datatype`, have different rules. */
const COMMANDS = [
  "datatype",
  "datatype_new",
  "codatatype",
  "free_constructors",
  "old_rep_datatype",
];

/** Before 2015, `datatype` was another package. */
const PRESENT_PACKAGE_SINCE = 2015;

/** The rules of `CONTAINERS` that have been seen in print for other types than lists. */
const SEEN_WIDELY = ["map", "set", "rel_inject", "rel_intros"];

const GENERAL: Record<string, Generator> = {
  ...CONSTRUCTORS,
  ...FOR_CODE,
  ...RECURSION,
  ...QUICKCHECK,
};

function statementsOf(type: DatatypeModel, rule: string): Term[] {
  const { derivation } = type;
  const inventor = derivation.inventor();
  if (isCorecursionRule(rule)) return corecursionRule(rule, type);
  if (isLaw(rule))
    return lawOf(
      rule,
      Lifting.of(type) ?? leaveToProver("its type has no live parameter"),
      inventor,
    );

  const ofDestructors = lookUp(DESTRUCTORS, rule);
  const ofContainer = lookUp(CONTAINERS, rule);
  const dependsOnShape = ofDestructors
    ? rule !== "sel"
    : ofContainer && !SEEN_WIDELY.includes(rule);
  if (dependsOnShape) derivation.confirmIf(type.isLikeList, `${rule} for these constructors`);
  const generate = ofDestructors ?? (ofContainer && lifted(ofContainer)) ?? lookUp(GENERAL, rule);
  return (generate ?? leaveToProver())(type, inventor);
}

/** The code generator's equations keep the index that their proof has left them with. */
function withIndexOne({ value, doubts }: Doubted<Term>): Doubted<Term> {
  const raised = mapAtoms(value, (atom) => (atom.kind === "var" ? { ...atom, index: 1 } : atom));
  return { value: raised, doubts };
}

export function deriveFromDatatypes(
  site: FactSite,
  specification: Datatypes,
  { rule, of = "" }: Derived,
): Doubted<Term>[] {
  if (!COMMANDS.includes(specification.command)) leaveToProver();
  const derivation = new Derivation(site);
  derivation.confirmSince(PRESENT_PACKAGE_SINCE);
  const group = DatatypeModel.group(derivation, specification);
  const theorems = (statements: Term[]): Doubted<Term>[] =>
    statements.map((each) => derivation.inferred(each));

  if (rule === "selector_def") {
    const has = (type: DatatypeModel): boolean =>
      type.positions.some((at) => type.selectorNames(at).includes(of));
    const type = group.find(has) ?? leaveToProver();
    return theorems([selectorDefinition(type, derivation.inventor(), of)]);
  }

  const type = group.find(({ name }) => name === of);
  const isOld =
    specification.command === "old_rep_datatype" || derivation.isBefore(PRESENT_PACKAGE_SINCE);
  const ofOldPackage = isOld ? lookUp(OLD_PACKAGE, rule) : undefined;
  if (type && ofOldPackage) return theorems(ofOldPackage(type, derivation.inventor()));
  if (type && rule === "eq.simps") return theorems(statementsOf(type, rule)).map(withIndexOne);
  if (type) return theorems(statementsOf(type, rule));

  // The types of one command also have rules in common, under all their names.
  const conclusions = rule === "induct" ? [group] : group.map((each) => [each]);
  return theorems(
    conclusions.map((concluded) => structuralInduction(derivation, group, concluded)),
  );
}
