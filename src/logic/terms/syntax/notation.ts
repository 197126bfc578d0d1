// The part of a signature's grammar that holds at one place.
import { append, memo } from "../../../base/collections.js";
import { baseName } from "../../../syntax/token.js";
import type { Context } from "../context.js";
import { BINDER_SUFFIX, label, sameLabel, type Label } from "./ast.js";
import { Grammar, type Offer } from "./grammar.js";
import type { Production, Shape } from "./production.js";

/** A production with the meaning that it has here. */
export interface Form extends Shape {
  production: Production;
  /** Absent if it only passes its argument on. */
  head?: Label;
}

/** The first release that wrote an infix operator alone as `(+)`, not as `op +`. */
const PARENTHESISED_OPERATORS = 2018;

export class Notation {
  readonly grammar: Grammar;
  private readonly meanings = new Map<Offer, Form | undefined>();
  private readonly parsers = new Map<readonly Offer[], Form[]>();
  private readonly year: number;
  private byFirstArgument?: Map<string, Form[]>;

  constructor(private readonly context: Context) {
    this.grammar = context.scope.signature.parts.get(Grammar);
    this.year = context.scope.place.theory.year ?? Infinity;
  }

  /** Those of `offers` that are there for reading. */
  parsing(offers: readonly Offer[] = NONE): Form[] {
    return memo(this.parsers, offers, () => offers.flatMap((offer) => this.readable(offer) ?? []));
  }

  /** The forms that start with the nonterminal `first` and have no delimiter after it. */
  juxtaposing(first: string): Form[] {
    if (!this.byFirstArgument) {
      this.byFirstArgument = new Map();
      for (const form of this.parsing(this.grammar.juxtaposing))
        append(this.byFirstArgument, form.args[0], form);
    }
    return this.byFirstArgument.get(first) ?? [];
  }

  isDelimiter(text: string): boolean {
    return this.grammar.containing.get(text)?.some((offer) => this.readable(offer)) ?? false;
  }

  /** The forms that print `head`, in the order to try them: by mode, and newest first. */
  printing(head: Label, modes: readonly string[]): Form[] {
    const { named } = this.grammar;
    const base = baseName(head.name);
    const offers = [base, ...(head.binder ? [base + BINDER_SUFFIX] : [])]
      .flatMap((name) => named.get(name) ?? [])
      .reverse();
    return [...modes, ""].flatMap((mode) =>
      offers.flatMap((offer) => {
        const form = modeOf(offer) === mode ? this.printable(offer) : undefined;
        return form?.head && sameLabel(form.head, head) ? [form] : [];
      }),
    );
  }

  /** Reading knows no modes, so a removal in any mode ends it, unless that is for output only. */
  private readable(offer: Offer): Form | undefined {
    if (offer.production.template.use === "op" && this.year > PARENTHESISED_OPERATORS)
      return undefined;
    return this.unlessRemoved(offer, ({ entry }) => !entry.declaration.outputOnly);
  }

  private printable(offer: Offer): Form | undefined {
    const { declaration, template } = offer.production;
    if (declaration.remove) return undefined;
    if (template.use === "op" && this.year >= PARENTHESISED_OPERATORS) return undefined;
    return this.unlessRemoved(offer, (removal) => modeOf(removal) === modeOf(offer));
  }

  private unlessRemoved(offer: Offer, applies: (removal: Offer) => boolean): Form | undefined {
    const form = this.meaning(offer);
    if (!form?.head) return form;
    const { head, production } = form;
    const namesakes = this.grammar.named.get(production.base) ?? [];
    const removes = (later: Offer): boolean => {
      if (!later.entry.declaration.remove || !applies(later)) return false;
      if (!this.context.scope.undoes(later.entry, offer.entry)) return false;
      const removed = later.production.resembles(production) && this.meaning(later)?.head;
      return removed ? sameLabel(removed, head) : false;
    };
    return namesakes.slice(namesakes.indexOf(offer) + 1).some(removes) ? undefined : form;
  }

  private meaning(offer: Offer): Form | undefined {
    return memo(this.meanings, offer, () => {
      const { production, entry } = offer;
      const { scope } = this.context;
      const found = scope.sees(entry) ? this.subject(offer) : undefined;
      if (!found) return undefined;
      const isNonterminal = (name: string): boolean =>
        scope.signature.named("nonterminal", name).length > 0;
      const { args, result } = production.shape(found.type, isNonterminal);
      const isBinder = production.template.use === "binder";
      const head = found.head && isBinder ? { ...found.head, binder: true as const } : found.head;
      return { production, head, args, result };
    });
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

/**
 * What a name in a `syntax` command means. Until 2010 that was the way to give a constant more
 * notation, and a binder's was reached by the name `All_binder`.
 */
function syntaxLabel(name: string, context: Context): Label {
  const isBinder = name.endsWith(BINDER_SUFFIX);
  const stem = isBinder ? name.slice(0, -BINDER_SUFFIX.length) : name;
  const found = /^[_@]/.test(name) ? undefined : context.termNamed(stem);
  if (found?.kind !== "constant") return label("syntax", name);
  const head = label("constant", found.name);
  return isBinder ? { ...head, binder: true } : head;
}

export function notationOf(context: Context): Notation {
  return context.parts.get(Notation);
}
