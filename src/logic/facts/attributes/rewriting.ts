// The attributes `unfolded` and `folded`, which rewrite with given equations and nothing else.
import type { Context } from "../../terms/context.js";
import { instantiate, matchTerm } from "../../terms/matching.js";
import { Sorts } from "../../terms/sorts.js";
import { etaContract, openAbs } from "../../terms/substitution.js";
import { apply, headName, spine, subterms, type Term } from "../../terms/term.js";
import { typeVariableKey, type Type } from "../../terms/type.js";
import { Unresolved, spend } from "../../terms/unresolved.js";
import { schematicTypes, schematics, splitRule } from "../rules.js";
import { equationSides } from "./forms.js";

interface Rewrite {
  from: Term;
  to: Term;
}

function refuse(reason: string): never {
  throw new Unresolved("attribute", `only the prover can rewrite with ${reason}`);
}

function rewriteOf(equation: Term, direction: "unfold" | "fold"): Rewrite {
  const { premises, conclusion } = splitRule(equation);
  if (premises.length > 0) refuse("a conditional equation");
  const sides = equationSides(conclusion) ?? refuse("what is no equation");
  const [from, to] = direction === "unfold" ? sides : sides.toReversed();

  if (matchTerm(from, to) && matchTerm(to, from)) refuse("an equation that only permutes");
  const isDetermined = schematics(from, to).length === schematics(from).length;
  if (!isDetermined || spine(from).head.kind === "var") refuse("an equation of this form");
  return { from: etaContract(from), to };
}

/** An abstraction on the left hands the name of its variable on to those on the right. */
function boundNames(
  pattern: Term,
  term: Term,
  names = new Map<string, string>(),
): Map<string, string> {
  spend();
  if (pattern.kind === "abs" && term.kind === "abs") {
    if (!names.has(pattern.name)) names.set(pattern.name, term.name);
    boundNames(pattern.body, term.body, names);
  } else if (pattern.kind === "app" && term.kind === "app") {
    boundNames(pattern.arg, term.arg, boundNames(pattern.fun, term.fun, names));
  }
  return names;
}

function renamed(term: Term, names: ReadonlyMap<string, string>): Term {
  spend();
  if (term.kind === "app") return apply(renamed(term.fun, names), renamed(term.arg, names));
  if (term.kind !== "abs") return term;
  return { ...term, name: names.get(term.name) ?? term.name, body: renamed(term.body, names) };
}

export class Rewriter {
  private readonly rewrites: Rewrite[];
  private readonly sorts: Sorts;
  /** False once a step was not certain: two equations applied, or we knew of no type instance. */
  isCertain = true;

  constructor(context: Context, equations: Term[], direction: "unfold" | "fold") {
    this.rewrites = equations.map((equation) => rewriteOf(equation, direction));
    this.sorts = new Sorts(context);
  }

  /** From the inside out, until no equation applies. */
  normalised(term: Term, binders: readonly Type[] = []): Term {
    spend();
    let inner = term;
    if (term.kind === "abs")
      inner = { ...term, body: this.normalised(term.body, [term.type, ...binders]) };
    if (term.kind === "app") {
      const fun = this.normalised(term.fun, binders);
      if (fun.kind === "abs") return this.normalised(openAbs(fun, term.arg), binders);
      inner = apply(fun, this.normalised(term.arg, binders));
    }

    const [result, ...others] = this.rewrites.flatMap((each) => this.step(each, inner, binders));
    if (others.length > 0) this.isCertain = false;
    return result ? this.normalised(result, binders) : inner;
  }

  private step({ from, to }: Rewrite, term: Term, binders: readonly Type[]): Term[] {
    if (from.kind !== "abs" && headName(from) !== headName(term)) return [];
    const values = matchTerm(from, term, binders);
    if (!values) return [];

    const fitsSorts = schematicTypes(from).every((each) =>
      this.sorts.holds(values.types.get(typeVariableKey(each)) ?? each, each.sort),
    );
    if (!fitsSorts) this.isCertain = false;
    const hasBinders = subterms(from).some(({ kind }) => kind === "abs");
    return fitsSorts
      ? [instantiate(hasBinders ? renamed(to, boundNames(from, term)) : to, values)]
      : [];
  }
}
