// Applies attributes to theorems, as far as their effect needs no search.
import { baseName } from "../../../syntax/token.js";
import { zeroIndexes } from "../../context/schematic.js";
import { isMisread } from "../../context/site.js";
import type { Attribute, FactReference } from "../../index/clauses.js";
import { transformerName } from "../../index/packages/memberships.js";
import type { Context } from "../../terms/context.js";
import { inherited, type Doubt, type Doubted } from "../../terms/doubt.js";
import { headName, isRead, sameTerm, subterms, type Term } from "../../terms/term.js";
import { Unresolved } from "../../terms/unresolved.js";
import { declaredWith } from "../packages/collections.js";
import type { FactSite } from "../packages/site.js";
import { normaliseRule, schematics, splitRule, withoutSchematics } from "../rules.js";
import {
  abstractDefinition,
  eliminationFormat,
  renameAbstractions,
  rotated,
  ruleFormat,
  symmetric,
} from "./forms.js";
import { byName, byPosition } from "./instantiation.js";
import { indexed, resolve, type Indexed } from "./resolution.js";
import { Rewriter } from "./rewriting.js";
import { toSets } from "./sets.js";

/** Where attributes are written. */
export type AttributeSite = Pick<FactSite, "context" | "theoremsOf" | "theoremsAt">;

/** The attributes of Pure and HOL that change a theorem by search, or in ways not followed here. */
const PROVERS_OWN = new Set(
  `simplified COMP atomize atomized rulify swapped to_pred transferred untransferred
  split_format split_rule case_product eta_long unvarify rearranged internalize_sort unoverload_type
  cancel_type_definition unoverload`.split(/\s+/),
);

/** The frequent attributes that only declare a theorem. */
const DECLARING = new Set(
  `simp intro elim dest iff cong split trans sym mono induct coinduct cases case_names
  case_conclusion consumes params code code_unfold fundef_cong pred_set_conv measurable
  transfer_rule`.split(/\s+/),
);

const UNSURE_INDEXES: Doubt = {
  cause: "attribute",
  message: "Isabelle may give its variables other indexes",
};

/** One theorem on its way through a list of attributes. */
class Transformation {
  private theorem: Indexed;
  private readonly doubts: Doubt[] = [];
  /** How often indexes have been raised. Only after the first time are they known for sure. */
  private raisings = 0;

  constructor(
    private readonly site: AttributeSite,
    theorem: Doubted<Term>,
  ) {
    this.theorem = indexed(this.take(theorem));
  }

  /** Undefined for an attribute that is not followed here. */
  effect({ name, args, facts = [] }: Attribute): (() => void) | undefined {
    const { context } = this.site;
    const change = (to: (statement: Term) => Term) => (): void => {
      this.theorem = indexed(to(this.readStatement()));
    };
    switch (baseName(name)) {
      case "no_vars":
        return () => {
          this.theorem = indexed(withoutSchematics(this.theorem.statement, context));
        };
      case "standard":
        return change(normaliseRule);
      case "of":
        return change((statement) => this.take(byPosition(context, statement, args)));
      case "where":
        return change((statement) => this.take(byName(context, statement, args)));
      case "OF":
        return () => this.discharge(facts);
      case "THEN":
        return () => this.passTo(facts, args[0] === "[" ? Number(args[1]) : 1);
      case "symmetric":
        return change(symmetric);
      case "rule_format":
        return change((statement) => ruleFormat(statement, !args.includes("no_asm")));
      case "elim_format":
        return change((statement) => this.unconfirmed(eliminationFormat(statement), name));
      case "rotated":
        return change((statement) => rotated(statement, Number(args.join("") || 1)));
      case "rename_abs":
        return change((statement) => renameAbstractions(statement, args));
      case "abs_def":
        return change(abstractDefinition);
      case "to_set":
        return change((statement) => this.asSets(statement));
      case "unfolded":
        return change((statement) => this.rewritten(statement, facts, "unfold"));
      case "folded":
        return change((statement) => this.rewritten(statement, facts, "fold"));
      default:
        return undefined;
    }
  }

  /** A theorem that is `stored` under a name loses its indexes, and with them any doubt of them. */
  result(stored: boolean): Doubted<Term> {
    const { theorem, doubts } = this;
    if (stored) return { value: zeroIndexes(theorem.statement), doubts };
    const showsIndexes = schematics(theorem.statement).some(({ index }) => index > 0);
    const isUnsure = showsIndexes && this.raisings > 1;
    return { value: theorem.statement, doubts: isUnsure ? [...doubts, UNSURE_INDEXES] : doubts };
  }

  private take<T>({ value, doubts }: Doubted<T>): T {
    for (const doubt of inherited(doubts)) {
      if (doubt.message === UNSURE_INDEXES.message) this.raisings += 2;
      else this.doubts.push(doubt);
    }
    return value;
  }

  private unconfirmed(statement: Term, what: string): Term {
    const message = `isadoc is not sure how Isabelle states it after ${what}`;
    this.doubts.push({ cause: "attribute", message });
    return statement;
  }

  private readStatement(): Term {
    return requireRead(this.theorem.statement);
  }

  private statementsOf(reference: FactReference): Term[] {
    return this.site.theoremsOf(reference).map((theorem) => requireRead(this.take(theorem)));
  }

  /** `OF` proves the first premises, and starts with the last of them. A `_` leaves one. */
  private discharge(references: FactReference[]): void {
    const proofs = references.flatMap((each) =>
      each.name === "_" ? [undefined] : this.statementsOf(each),
    );
    if (proofs.length > splitRule(this.readStatement()).premises.length)
      throw new Unresolved("attribute", "OF is given more theorems than it has premises");

    for (const [position, proof] of [...proofs.entries()].reverse()) {
      const { statement, bound } = this.theorem;
      this.theorem = proof
        ? resolve(indexed(proof), this.theorem, position)
        : { statement, bound: bound + 1 };
      this.raisings++;
    }
  }

  private passTo(references: FactReference[], premise: number): void {
    const [rule, ...others] = references.flatMap((each) => this.statementsOf(each));
    if (!rule || others.length > 0) throw new Unresolved("attribute", "THEN takes one rule");
    this.readStatement();
    this.theorem = resolve(this.theorem, indexed(rule), premise - 1);
    this.raisings++;
  }

  private asSets(theorem: Term): Term {
    const { context } = this.site;
    const occurring = new Set(subterms(theorem).map((part) => baseName(headName(part) ?? "")));
    // An inductive set has a fact of its own, which is only derived if its predicate occurs.
    const entries = declaredWith("pred_set_conv", context).filter(
      ({ declaration: { source } }) => source.kind !== "derived" || occurring.has(`${source.of}p`),
    );
    const conversions = entries.flatMap((entry) => this.site.theoremsAt(entry));
    const usable = conversions.filter((each) => !isMisread(each)).map(({ value }) => value);
    const { statement, isComplete } = toSets(context, theorem, usable);
    return isComplete ? statement : this.unconfirmed(statement, "to_set");
  }

  private rewritten(statement: Term, by: FactReference[], direction: "unfold" | "fold"): Term {
    const equations = by.flatMap((each) => this.statementsOf(each));
    const rewriter = new Rewriter(this.site.context, equations, direction);
    const result = rewriter.normalised(statement);
    const isSure = rewriter.isCertain && (direction === "unfold" || equations.length === 1);
    if (direction === "fold") return isSure ? result : this.unconfirmed(result, "folded");

    // Since 2016 a second round unfolds what still lacks its arguments.
    const abstracted = new Rewriter(
      this.site.context,
      equations.map(abstractDefinition),
      direction,
    );
    const whole = abstracted.normalised(result);
    return isSure && sameTerm(whole, result) ? result : this.unconfirmed(whole, "unfolded");
  }
}

function requireRead(statement: Term): Term {
  if (isRead(statement)) return statement;
  throw new Unresolved("unparsed", "an attribute needs a statement that isadoc cannot read");
}

/**
 * An unknown attribute is taken for what is usual at its place: to declare a theorem where that is
 * stated, and to change it where it is mentioned.
 */
function onlyDeclares({ name }: Attribute, { scope }: Context, isQuoted: boolean): boolean {
  const base = baseName(name);
  if (DECLARING.has(base)) return true;
  if (isQuoted) {
    const source = scope.find("fact", name)?.entry.declaration.source;
    return source?.kind === "derived" && source.rule === "members";
  }
  return (
    !PROVERS_OWN.has(base) && scope.signature.named("fact", transformerName(base)).length === 0
  );
}

/** `where` tells a fact that is mentioned with attributes from one that is declared with them. */
export function applyAttributes(
  theorems: Doubted<Term>[],
  attributes: Attribute[],
  site: AttributeSite,
  where: "quoted" | "declared",
): Doubted<Term>[] {
  const mayLoseDoubts = where === "declared" && theorems.some(({ doubts }) => doubts.length > 0);
  if (attributes.length === 0 && !mayLoseDoubts) return theorems;
  return theorems.map((theorem) => {
    const transformation = new Transformation(site, theorem);
    for (const attribute of attributes) {
      const effect = transformation.effect(attribute);
      if (effect) effect();
      else if (!onlyDeclares(attribute, site.context, where === "quoted"))
        throw new Unresolved("attribute", `the attribute ${attribute.name} needs the prover`);
    }
    return transformation.result(where === "declared");
  });
}
