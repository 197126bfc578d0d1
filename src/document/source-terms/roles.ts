// Tells the variables in a theory's terms apart, as the editor does: free, bound, fixed by a proof,
// schematic, or standing for a type. A constant has no role, and nor has a name that we are not
// sure of, or any name in a term that we cannot read.
import type { Site } from "../../logic/context/site.js";
import type { Signature } from "../../logic/names/signature.js";
import type { Run } from "../../logic/terms/pretty.js";
import { readNames, readType, type Occurrence } from "../../logic/terms/read.js";
import { ifFeasible } from "../../logic/terms/unresolved.js";
import type { Terminal } from "../../syntax/isar/grammar.js";
import type { Step } from "../../syntax/isar/steps.js";
import { contentOf, type Token } from "../../syntax/token.js";
import { headsOf, siteOf, type Unit } from "./commands.js";

/** A variable, at offsets in the content of its token. */
export interface Variable {
  from: number;
  to: number;
  role: Run["role"];
}

const TERMS = new Set<Terminal>(["TERM", "PROP", "PATTERN", "LITERAL"]);

/** The steps of a proof whose names, other than labels, are new variables. */
const FIXING = new Set(["fix", "obtain", "define", "case"]);

/** What follows a name that labels a fact. */
const AFTER_LABEL = new Set([":", "["]);

const ROLES: Partial<Record<Occurrence["kind"], Run["role"]>> = {
  free: "free",
  fixed: "free",
  bound: "bound",
  schematic: "var",
  tfree: "tfree",
  tvar: "tvar",
};

/** The names that a step introduces, other than labels. */
function namesIn({ parts = [], args }: Step): Token[] {
  const labels = new Set(args.filter((_, at) => AFTER_LABEL.has(args[at + 1]?.text)));
  return parts
    .filter(({ terminal, token }) => terminal === "NAME" && !labels.has(token))
    .map(({ token }) => token);
}

/** Follows the variables of one unit through its proof. */
class UnitReader {
  readonly found = new Map<Token, Variable[]>();
  private readonly site: Site;
  /** Inside its definition, a constant is still a variable. */
  private readonly own: Set<string>;
  /** The variables that the open blocks of the proof have fixed, each with its block's depth. */
  private fixed: { name: string; depth: number }[] = [];

  constructor(unit: Unit, signature: Signature) {
    this.site = siteOf(unit, signature);
    this.own = new Set([...(headsOf(unit) ?? []), ...unit.variables].map(({ name }) => name));
    for (const step of unit.steps) this.read(step);
  }

  private read(step: Step): void {
    const { keyword, command, parts = [] } = step;
    const openDepth = keyword.text === "next" ? command.depth - 1 : command.depth;
    this.fixed = this.fixed.filter(({ depth }) => depth <= openDepth);

    for (const token of namesIn(step)) {
      const name = contentOf(token);
      if (FIXING.has(keyword.text)) this.fixed.push({ name, depth: command.depth });
      const role = this.introducedRole(name, step);
      if (role) this.found.set(token, [{ from: 0, to: name.length, role }]);
    }

    for (const { terminal, token } of parts) {
      const text = contentOf(token);
      const occurrences = ifFeasible(() => this.occurrencesIn(text, terminal)) ?? [];
      const variables = occurrences.flatMap((each) => this.variableAt(each, text) ?? []);
      if (variables.length > 0) this.found.set(token, variables);
    }
  }

  private introducedRole(name: string, { keyword, command }: Step): Run["role"] {
    if (FIXING.has(keyword.text)) return "skolem";
    if (command.depth > 0) return undefined;
    return this.own.has(name) || this.site.termNamed(name)?.kind === "fixed" ? "free" : undefined;
  }

  private occurrencesIn(text: string, terminal: Terminal): readonly Occurrence[] | undefined {
    if (TERMS.has(terminal)) return readNames(this.site, text);
    const isType = terminal === "TYPE" || terminal === "VARIABLE";
    return isType ? readType(this.site, text).occurrences : undefined;
  }

  /** An occurrence may also be the first sign of some notation, which is no variable. */
  private variableAt({ kind, range, name }: Occurrence, text: string): Variable | undefined {
    const written = text.slice(range.from, range.to);
    const role = this.roleOf(kind, written);
    const isNotation = (kind === "fixed" || kind === "constant") && !name.endsWith(written);
    return role && !isNotation ? { ...range, role } : undefined;
  }

  private roleOf(kind: Occurrence["kind"], written: string): Run["role"] {
    if (kind !== "constant" && kind !== "free" && kind !== "fixed") return ROLES[kind];
    if (this.fixed.some(({ name }) => name === written)) return "skolem";
    if (this.own.has(written)) return "free";
    const mayBeConstant = kind === "free" && this.site.mayBeDeclared("constant", written);
    return mayBeConstant ? undefined : ROLES[kind];
  }
}

/** The variables in each token of `unit` that has any, from left to right. */
export function variablesIn(unit: Unit, signature: Signature): Map<Token, Variable[]> {
  return ifFeasible(() => new UnitReader(unit, signature).found) ?? new Map<Token, Variable[]>();
}
