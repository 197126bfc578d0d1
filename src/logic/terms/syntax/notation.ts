// The part of a signature's grammar that holds at one place.
import { concatMap, memo } from "../../../base/collections.js";
import { baseName } from "../../../syntax/token.js";
import type { Context } from "../context.js";
import { BINDER_SUFFIX, label, sameLabel, type Label } from "./ast.js";
import { Grammar, PARENTHESISED_OPERATORS, type Offer } from "./grammar.js";
import type { Production, Shape } from "./production.js";

/** A production with the meaning that it has here. */
export interface Form extends Shape {
  production: Production;
  /** Absent if it only passes its argument on. */
  head?: Label;
}

/** The forms that are the same wherever they hold, in every signature. */
class SettledForms {
  readonly forms = new Map<Production, Form | undefined>();
}

export class Notation {
  readonly grammar: Grammar;
  private readonly forms = new Map<Production, Form | undefined>();
  private readonly parsers = new Map<readonly Offer[], Form[]>();
  private readonly year: number;
  private readonly settled: SettledForms;

  constructor(private readonly context: Context) {
    this.grammar = context.scope.signature.parts.get(Grammar);
    this.settled = context.scope.signature.registry.parts.get(SettledForms);
    this.year = context.scope.place.theory.year ?? Infinity;
  }

  /** Those of `offers` that are there for reading. */
  parsing(offers: readonly Offer[] = NONE): Form[] {
    // The parser asks for every phrase, so the usual case makes no closure.
    return this.parsers.get(offers) ?? this.selectForParsing(offers);
  }

  private selectForParsing(offers: readonly Offer[]): Form[] {
    const forms = offers.map((offer) => this.readable(offer)).filter((form) => form !== undefined);
    this.parsers.set(offers, forms);
    return forms;
  }

  /** The forms that may start with the nonterminal `first` and have no delimiter after it. */
  juxtaposing(first: string): Form[] {
    return this.parsing(this.grammar.juxtaposing.get(first));
  }

  isDelimiter(text: string): boolean {
    return this.grammar.containing.get(text)?.some((offer) => this.readable(offer)) ?? false;
  }

  /** The forms that print `head`, in the order to try them: by mode, and newest first. */
  printing(head: Label, modes: readonly string[]): Form[] {
    const { named } = this.grammar;
    const base = baseName(head.name);
    const names = head.binder ? [base, base + BINDER_SUFFIX] : [base];
    const offers = concatMap(names, (name) => named.get(name)).reverse();
    const inMode = (mode: string): Offer[] => offers.filter((offer) => modeOf(offer) === mode);
    return concatMap([...modes, ""], inMode)
      .map((offer) => this.printable(offer))
      .filter((form): form is Form => form?.head !== undefined && sameLabel(form.head, head));
  }

  /** Reading knows no modes, so a removal in any mode ends it, unless that is for output only. */
  protected readable(offer: Offer): Form | undefined {
    if (offer.production.template.use === "op" && this.year > PARENTHESISED_OPERATORS)
      return undefined;
    return this.unlessRemoved(offer, ({ entry }) => !entry.declaration.outputOnly);
  }

  private printable(offer: Offer): Form | undefined {
    const { template } = offer.production;
    if (template.use === "op" && this.year >= PARENTHESISED_OPERATORS) return undefined;
    return this.unlessRemoved(offer, (removal) => modeOf(removal) === modeOf(offer));
  }

  private unlessRemoved(offer: Offer, applies: (removal: Offer) => boolean): Form | undefined {
    const form = this.meaning(offer);
    if (!form?.head) return form;
    const { head, production } = form;
    const removes = (removal: Offer): boolean => {
      if (removal.rank < offer.rank || !applies(removal)) return false;
      const removed = removal.production.resembles(production) && this.meaning(removal)?.head;
      if (!removed || !sameLabel(removed, head)) return false;
      return this.context.scope.undoes(removal.entry, offer.entry);
    };
    return this.grammar.removals.get(production.base)?.some(removes) ? undefined : form;
  }

  private meaning(offer: Offer): Form | undefined {
    const { production, entry } = offer;
    const { scope } = this.context;
    if (!scope.sees(entry)) return undefined;
    // Only a constant's notation can mean one thing here and another there: that of a locale, and
    // that of the constant which is being defined.
    const isOfEarlierTheory =
      entry.origin.block === undefined && entry.theory !== scope.place.theory;
    const isSettled = entry.declaration.of !== "constant" || isOfEarlierTheory;
    return memo(isSettled ? this.settled.forms : this.forms, production, () => this.form(offer));
  }

  private form(offer: Offer): Form | undefined {
    const { production } = offer;
    const found = this.subject(offer);
    if (!found) return undefined;
    const { args, result } = this.grammar.shape(production, found.type);
    const isBinder = production.template.use === "binder";
    const head = found.head && isBinder ? { ...found.head, binder: true as const } : found.head;
    return { production, head, args, result };
  }

  /** What a production stands for, and the text of its type. */
  private subject({ entry }: Offer): { head?: Label; type?: string } | undefined {
    const { of, name, type } = entry.declaration;
    if (name === "") return { type };
    if (of === "type") {
      const found = this.context.at(entry.origin).typeNamed(name);
      return { head: label("type", found?.name ?? name) };
    }
    if (of === "syntax") return { head: syntaxLabel(name, this.context.at(entry.origin)), type };

    const found = this.context.notated(entry);
    if (found) return { head: label(found.kind, found.name), type: type ?? found.writtenType };
    return undefined;
  }
}

const NONE: readonly Offer[] = [];

function modeOf({ entry }: Offer): string {
  return entry.declaration.mode ?? "";
}

/** Until this release, `syntax` and `translations` reached a constant by its plain name. */
const PLAIN_CONSTANTS_UNTIL = 2011;
/** How they reach it since. */
const CONSTANT_MARK = "\\<^const>";

/** What a name means in `syntax` or in a rule. A binder's notation goes by `All_binder`. */
export function syntaxLabel(name: string, context: Context): Label {
  const isMarked = name.startsWith(CONSTANT_MARK);
  const isOld = (context.scope.place.theory.year ?? Infinity) <= PLAIN_CONSTANTS_UNTIL;
  if (!isMarked && !isOld) return label("syntax", name);

  const isBinder = name.endsWith(BINDER_SUFFIX);
  const stem = name.slice(
    isMarked ? CONSTANT_MARK.length : 0,
    isBinder ? -BINDER_SUFFIX.length : undefined,
  );
  const found = context.termNamed(stem);
  if (found?.kind !== "constant") return label("syntax", name);
  const head = label("constant", found.name);
  return isBinder ? { ...head, binder: true } : head;
}

/**
 * Types are read without the notation of constants. What that means may depend on a constant's
 * type, which may be the very text that is being read.
 */
class TypeNotation extends Notation {
  protected override readable(offer: Offer): Form | undefined {
    return offer.entry.declaration.of === "constant" ? undefined : super.readable(offer);
  }
}

/** The notation for reading a text as the nonterminal `root`. */
export function notationFor(context: Context, root: string): Notation {
  return context.parts.get(root === "type" || root === "sort" ? TypeNotation : Notation);
}

export function notationOf(context: Context): Notation {
  return context.parts.get(Notation);
}
