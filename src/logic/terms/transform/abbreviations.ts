// Abbreviations exist only in text: reading unfolds them, and printing folds whatever it can.
import { memo } from "../../../base/collections.js";
import { baseName } from "../../../syntax/token.js";
import type { Constant, Context } from "../context.js";
import { inherited, type Doubt, type Doubted } from "../doubt.js";
import { matchTerm } from "../matching.js";
import { Sorts } from "../sorts.js";
import {
  betaNormalise,
  etaContract,
  openAbs,
  substitute,
  usesVariable,
  type Substitution,
} from "../substitution.js";
import {
  apply,
  constant,
  isRead,
  mapAtoms,
  mapTypes,
  schematic,
  spine,
  subterms,
  termType,
  typesIn,
  variableKey,
  type Term,
  type Var,
} from "../term.js";
import {
  ANY_TYPE,
  isAnyType,
  matchType,
  substituteType,
  typeVariableKey,
  typeVariables,
  type Type,
  type TypeVariable,
} from "../type.js";
import { Unresolved, spend, withinLimits } from "../unresolved.js";

/** Once abbreviations are unfolded, HOL's ML replaces `termify t` with the code that builds t. */
const TERMIFY = "Code_Evaluation.termify";
const REFLECTED: Doubt = { cause: "ML notation", message: "ML code replaces termify" };

/** Unfolds all abbreviations but those in `except`, and reduces. */
export function unfoldAbbreviations(
  context: Context,
  term: Term,
  except: readonly string[] = [],
): Doubted<Term> {
  const doubts: Doubt[] = [];
  const unfold = (part: Term): Term =>
    mapAtoms(part, (atom) => {
      if (atom.kind !== "const" || except.includes(atom.name)) return atom;
      if (atom.name === TERMIFY) doubts.push(REFLECTED);
      const expansion = context.constant(atom.name)?.expansion();
      if (!expansion) return atom;
      doubts.push(...inherited(expansion.doubts));
      if (!isRead(expansion.value)) return atom;

      const types = new Map<string, Type>();
      matchType(termType(expansion.value), atom.type, types);
      return unfold(mapTypes(expansion.value, (type) => substituteType(type, types)));
    });
  return { value: betaNormalise(unfold(term)), doubts };
}

/** `right ↦ left`, with the abbreviation's arguments as schematic variables. */
interface Folding {
  left: Term;
  right: Term;
  head: string | undefined;
  parameters: Var[];
  typeVariables: TypeVariable[];
  /** `right` without its types. */
  outline: Term;
}

/** Each λ whose variable is used gives an argument, even one that the user wrote on the right. */
function foldingOf(name: string, expansion: Term): Folding {
  const parameters: Var[] = [];
  let right = etaContract(betaNormalise(expansion));
  while (right.kind === "abs" && usesVariable(right)) {
    const parameter = schematic(right.name, right.type, parameters.length);
    parameters.push(parameter);
    right = openAbs(right, parameter);
  }
  return {
    left: apply(constant(name, termType(expansion)), ...parameters),
    right,
    head: headUnderLambdas(right),
    parameters,
    typeVariables: typeVariables(...typesIn(right)),
    outline: mapTypes(right, () => ANY_TYPE),
  };
}

/** The constant or variable under which `Context.abbreviations` keeps what may match a term. */
function headUnderLambdas(term: Term): string | undefined {
  const { head } = spine(term);
  if (head.kind === "abs") return headUnderLambdas(head.body);
  return head.kind === "const" || head.kind === "free" ? head.name : undefined;
}

/** The foldings of one signature. Each is made once, and not at the cost of one antiquotation. */
class Foldings {
  private readonly known = new WeakMap<Constant, Folding | undefined>();

  of(abbreviation: Constant): Folding | undefined {
    return memo(this.known, abbreviation, () => {
      const expansion = abbreviation.expansion()?.value;
      if (!expansion || !isRead(expansion)) return undefined;
      return withinLimits(() => foldingOf(abbreviation.name, expansion));
    });
  }
}

const MAX_FOLDS = 2000;

/** Folds abbreviations into a term, outermost first and newest first. */
export class Folder {
  /** Some abbreviation would have been folded at other types. */
  typesMattered = false;
  private readonly sorts: Sorts;
  private readonly foldings: Foldings;
  /** The base names that the term mentions, and for these the abbreviations by head. */
  private present = new Set<string>();
  private candidates = new Map<string, readonly Constant[]>();
  private folds = 0;

  constructor(
    private readonly context: Context,
    private readonly modes: readonly string[],
  ) {
    this.sorts = context.parts.get(Sorts);
    this.foldings = context.scope.signature.parts.get(Foldings);
  }

  fold(given: Term): Term {
    let term = betaNormalise(given);
    for (let before = -1; before !== this.folds;) {
      before = this.folds;
      const named = subterms(term).filter((part) => "name" in part);
      this.present = new Set(named.map(({ name }) => baseName(name)));
      this.candidates = new Map();
      term = this.pass(term, []);
    }
    return term;
  }

  private pass(given: Term, binders: readonly Type[]): Term {
    spend();
    const folded = this.abbreviated(given, binders);
    if (folded && ++this.folds > MAX_FOLDS)
      throw new Unresolved("limit", "its abbreviations fold without end");

    const term = folded ?? given;
    if (term.kind === "abs")
      return { ...term, body: this.pass(term.body, [term.type, ...binders]) };
    if (term.kind !== "app") return term;
    return apply(this.pass(term.fun, binders), this.pass(term.arg, binders));
  }

  private abbreviated(term: Term, binders: readonly Type[]): Term | undefined {
    const head = headUnderLambdas(term);
    if (head === undefined) return undefined;
    const candidates = memo(this.candidates, head, () =>
      this.context.abbreviations(head, this.modes, (base) => this.present.has(base)),
    );
    for (const abbreviation of candidates) {
      const folding = this.foldings.of(abbreviation);
      if (!folding || folding.head !== head) continue;
      if (!matchTerm(folding.outline, term, binders)) continue;
      // Another name for a constant, as ⊆ is for ≤, depends on nothing but its type.
      const isUndecided = term.kind === "const" && isAnyType(term.type);
      const values = isUndecided ? undefined : matchTerm(folding.right, term, binders);
      if (values && this.isComplete(folding, values)) return substitute(folding.left, values);
      this.typesMattered = true;
    }
    return undefined;
  }

  /** Whether a match has found every argument, and types of the right sorts. */
  private isComplete(folding: Folding, { terms, types }: Substitution): boolean {
    const hasItsSort = (variable: TypeVariable): boolean => {
      const value = types.get(typeVariableKey(variable));
      return !value || this.sorts.holds(value, variable.sort);
    };
    return (
      folding.parameters.every((parameter) => terms.has(variableKey(parameter))) &&
      folding.typeVariables.every(hasItsSort)
    );
  }
}
