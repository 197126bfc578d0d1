// The typed meaning of the declarations at one place: what reading and printing terms ask for.
import { memo } from "../../base/collections.js";
import type { Options } from "../../session/options.js";
import { baseName } from "../../syntax/token.js";
import type { SyntaxDeclaration } from "../index/declarations.js";
import type { Entry, Place } from "../names/entry.js";
import { Parts } from "../names/parts.js";
import { Scope } from "../names/scope.js";
import {
  declaringClass,
  evidentDeclarer,
  likelyDeclarer,
  unreadCommand,
  unseenImport,
  type Unseen,
} from "../names/unseen.js";
import type {
  CaseFamily,
  Coercions,
  Constant,
  Context,
  Fixed,
  TypeClass,
  TypeConstructor,
} from "../terms/context.js";
import type { Doubt, Doubted } from "../terms/doubt.js";
import type { Const, Term } from "../terms/term.js";
import type { FreeType, Sort } from "../terms/type.js";
import { Abbreviations } from "./abbreviations.js";
import { bindingAt } from "./bindings.js";
import { caseFamilyOf, combinatorFamilyOf } from "./cases.js";
import { ConstantTable, type AnyConstant } from "./constant-table.js";
import { classVariable, framesAround } from "./frames.js";
import { coercionsAt, overloadingsAt, variantsAt } from "./overloading.js";
import { unfoldDefinesAt } from "./predicates.js";
import { lazy, type Draft, type Site } from "./site.js";
import {
  aritiesOf,
  classEntry,
  defaultSortAt,
  recordOf,
  shortClassName,
  typeClass,
  typeConstructor,
  typeEntry,
  type Arity,
} from "./types.js";

/** The settled contexts of one signature. */
class Sites {
  readonly byScope = new WeakMap<Scope, Site>();
}

export function contextOf(scope: Scope): Site {
  return memo(scope.signature.parts.get(Sites).byScope, scope, () => new PlaceContext(scope));
}

function doubtOf(unseen: Unseen, what: string): Doubt {
  if (unseen.kind === "import")
    return { cause: "missing import", message: `${unseen.theory} may declare ${what}` };
  const message = `the command ${unseen.command} in ${unseen.theory} may declare ${what}`;
  return { cause: "unknown command", message };
}

/** By custom a variable has a short name, such as x, xs, P1 or \<alpha>'. */
function looksLikeVariable(name: string): boolean {
  return !/[A-Za-z]{3}|_/.test(name.replace(/\\<[^>]*>/g, "0"));
}

class PlaceContext implements Site {
  /** Caches of what holds here. */
  readonly parts: Parts<Context> = new Parts<Context>(this);
  private readonly constants: ConstantTable;
  private readonly terms = new Map<string, Constant | Fixed | undefined>();
  private readonly classes = new Map<string, TypeClass | undefined>();
  private readonly typeArities = new Map<string, Arity[]>();
  private readonly overloaded = new Map<string, Term[]>();
  private readonly sort = lazy(() => defaultSortAt(this.scope));
  private readonly printable = lazy(() => new Abbreviations(this, this.constants));
  private readonly variantHeads = lazy(() => overloadingsAt(this));

  constructor(
    readonly scope: Scope,
    readonly draft: Draft | undefined = undefined,
  ) {
    this.constants = new ConstantTable(this);
  }

  at(place: Place, draft?: Draft): Site {
    const scope = Scope.at(this.scope.signature, place);
    return draft ? new PlaceContext(scope, draft) : contextOf(scope);
  }

  termNamed(written: string): Constant | Fixed | undefined {
    return memo(this.terms, written, () => this.constants.named(written));
  }

  notated(entry: Entry<SyntaxDeclaration>): Constant | Fixed | undefined {
    return this.constants.notated(entry);
  }

  typeNamed(written: string): TypeConstructor | undefined {
    const entry = this.scope.find("type", written)?.entry;
    return entry && typeConstructor(this, entry);
  }

  classNamed(written: string): TypeClass | undefined {
    const found = this.scope
      .meanings("locale", written)
      .find(({ entry }) => entry.declaration.isClass);
    return found && this.typeClass(this.scope.fullName(found.entry));
  }

  binding(name: string): Doubted<Term> | undefined {
    return bindingAt(this, name);
  }

  constant(name: string): AnyConstant | undefined {
    return this.constants.get(name);
  }

  typeConstructor(name: string): TypeConstructor | undefined {
    const entry = typeEntry(this.scope, name);
    return entry && typeConstructor(this, entry);
  }

  typeClass(name: string): TypeClass | undefined {
    return memo(this.classes, name, () => {
      const locale = classEntry(this.scope, name);
      return locale && typeClass(this.scope, locale);
    });
  }

  externalName(space: "constant" | "type" | "class", name: string, options: Options): string {
    const { scope } = this;
    if (space === "constant") return this.constants.externalName(name, options);
    if (space === "class") return shortClassName(scope, name, options);
    const entry = typeEntry(scope, name);
    return entry ? scope.shortName("type", entry, options) : name;
  }

  get defaultSort(): Sort {
    return this.sort();
  }

  readonly fixedTypes = lazy(
    (): Map<string, Sort> => new Map(framesAround(this).flatMap(({ types }) => [...types])),
  );

  classVariable(): FreeType | undefined {
    const locale = this.scope.localeAround();
    return locale?.declaration.isClass ? classVariable(locale) : undefined;
  }

  arities(name: string): Arity[] {
    return memo(this.typeArities, name, () => aritiesOf(this, name));
  }

  abbreviations(
    head: string,
    modes: readonly string[],
    mayOccur: (base: string) => boolean,
  ): Constant[] {
    return this.printable().startingWith(head, modes, mayOccur);
  }

  caseFamily(name: string): CaseFamily | undefined {
    return caseFamilyOf(this, name);
  }

  combinatorFamily(name: string): CaseFamily | undefined {
    return combinatorFamilyOf(this, name);
  }

  record(name: string): { fields: string[]; parent?: string } | undefined {
    return recordOf(this.scope, name);
  }

  readonly structures = lazy((): string[] => {
    const { signature, views, place } = this.scope;
    const present = signature
      .all("constant")
      .filter((entry) => entry.declaration.structure && views.all(entry, place).length > 0);
    // An import's structure comes before those that the locale adds, whenever that was declared.
    const locale = this.scope.localeAround();
    const order = ((locale && this.scope.locales.parameters(locale)) ?? []).map(
      ({ fix }) => fix.name,
    );
    const rank = (name: string): number =>
      order.includes(name) ? order.indexOf(name) : order.length;
    return present.map(({ declaration }) => declaration.name).sort((a, b) => rank(a) - rank(b));
  });

  readonly coercions = lazy((): Coercions | undefined => coercionsAt(this));

  variants(name: string): Term[] {
    return memo(this.overloaded, name, () => variantsAt(this, name));
  }

  overloadings(head: Const): string[] {
    return [...(this.variantHeads().get(head.name) ?? [])];
  }

  mayBeDeclared(space: "constant" | "type" | "class", written: string): Doubt | undefined {
    const { scope } = this;
    const unseen =
      space === "constant" && looksLikeVariable(written)
        ? evidentDeclarer(scope, written)
        : (unseenImport(scope) ?? likelyDeclarer(scope, written) ?? declaringClass(scope, written));
    return unseen && doubtOf(unseen, `the ${space} ${written}`);
  }

  unknownNotation(): Doubt | undefined {
    const unseen = unseenImport(this.scope) ?? unreadCommand(this.scope);
    return unseen && doubtOf(unseen, "notation");
  }

  translatedInML(direction: "parse" | "print", name: string): string | undefined {
    const { signature } = this.scope;
    return signature
      .named("translation", baseName(name))
      .find((entry) => entry.declaration.direction === direction && this.scope.sees(entry))?.theory
      .name;
  }

  unfoldDefines(term: Term): Doubted<Term> {
    return unfoldDefinesAt(this, term);
  }
}
