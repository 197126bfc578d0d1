// The equations or rules of a command, as the packages that derive facts from them need them.
import { baseName } from "../../../syntax/token.js";
import type { Equations } from "../../index/packages/specifications.js";
import type { Context } from "../../terms/context.js";
import type { Doubted } from "../../terms/doubt.js";
import { headName, isRead, spine, variables, type Free, type Term } from "../../terms/term.js";
import { Unresolved, spend } from "../../terms/unresolved.js";
import { NameSupply } from "../../terms/variants.js";
import { applyAttributes } from "../attributes/apply.js";
import { openRule, type Rule } from "../rules.js";
import { Derivation } from "./derivation.js";
import { CASE_PROD } from "./hol.js";
import { readingOf } from "./reading.js";
import type { FactSite } from "./site.js";

/** An equation or a rule, taken apart. */
export interface OpenClause extends Rule {
  /** What the clause is general in: its free variables, and then those that it binds itself. */
  variables: Free[];
}

/** The free variables in the order in which they were written, where `case` has its value first. */
function writtenVariables(context: Context, term: Term): Free[] {
  const restored = (part: Term): Term[] => {
    spend();
    if (part.kind === "abs") return restored(part.body);
    const { head, args } = spine(part);
    if (args.length === 0) return [part];
    const name = headName(head) ?? "";
    const family = baseName(name).startsWith("case_") ? context.caseFamily(name) : undefined;
    const value = name === CASE_PROD || !family ? [] : args.splice(family.constructors.length, 1);
    return [head, ...value, ...args].flatMap(restored);
  };
  return variables(...restored(term)).filter((each) => each.kind === "free");
}

export class Clauses {
  readonly derivation: Derivation;
  /** One for each clause. The constants that they define are not unfolded. */
  readonly propositions: Term[];
  /** The same, with their abbreviations. */
  private readonly written: Term[];
  /** Whether `opened` has met a clause that binds some of its variables and leaves others free. */
  private bindsPartly = false;

  constructor(
    site: FactSite,
    readonly equations: Equations,
  ) {
    // A variable after `for` that has notation is fixed in a block of the command's own.
    const { parameters, clauses, block } = equations;
    const noted = block === undefined ? [] : clauses.flatMap(({ props }) => props[0].for ?? []);
    const own = [...parameters, ...noted].map(({ name }) => name);
    this.derivation = new Derivation(site, own);
    const reading = this.derivation.take(readingOf(site.context, equations));
    this.propositions = reading.unfolded;
    this.written = reading.written;
  }

  get areRead(): boolean {
    return this.propositions.every(isRead);
  }

  opened(): OpenClause[] {
    if (!this.areRead) throw new Unresolved("unparsed", "isadoc cannot read its specification");
    const { derivation, equations } = this;
    const isOwn = ({ name }: Free): boolean =>
      !derivation.fixing.variable(name) && !equations.parameters.some((each) => each.name === name);
    return this.propositions.map((proposition, at) => {
      const { parameters, ...rule } = openRule(proposition, NameSupply.avoidingFrees(proposition));
      const implicit = writtenVariables(derivation.context, this.written[at]).filter(isOwn);
      this.bindsPartly ||= implicit.length > 0 && parameters.length > 0;
      return { ...rule, variables: [...implicit, ...parameters] };
    });
  }

  /** For a rule that shows the order of the variables of the `opened` clauses. */
  confirmOrder(): void {
    this.derivation.confirmIf(!this.bindsPartly, "clauses that bind only some of their variables");
  }

  /** What has become of a clause, as theorems to which its attributes have been applied. */
  theorems(clause: number, statements = [this.propositions[clause]]): Doubted<Term>[] {
    const { derivation, equations } = this;
    const theorems = statements.map((statement) => derivation.theorem(statement));
    const { attributes } = equations.clauses[clause];
    return applyAttributes(theorems, attributes, derivation.site, "declared");
  }

  /** The positions of all clauses, or of the one that a fact names. */
  positions(named: number | undefined): number[] {
    return named === undefined ? [...this.propositions.keys()] : [named];
  }
}
