import { append, memo } from "../../base/collections.js";
import { escapeRegExp } from "../../base/escape.js";
import { baseName } from "../../syntax/token.js";
import { splitOutside } from "../index/inner-text.js";
import type { SyntaxDeclaration } from "../index/declarations.js";
import { templatesOf, type Template } from "./mixfix.js";
import { Scope } from "../names/scope.js";
import type { Entry, Signature } from "../names/signature.js";
import type { Atom } from "./tree.js";

/** A step of a production: a delimiter, or an argument with its position in the template. */
export type Step = { delimiter: string } | { argument: number };

/** What a production builds, and from which nonterminals. */
export interface Shape {
  /** Absent if the production only passes its argument on. */
  head?: Atom;
  args: string[];
  result: string;
}

export interface Production {
  entry: Entry<SyntaxDeclaration>;
  template: Template;
  /** The steps for parsing. An optional \<index> gives a second production without that step. */
  steps: Step[];
  delimiters: string[];
  /** The base name of what it stands for. */
  base: string;
}

export const BINDER = "_binder";
/** The notation that sugar.ts turns into another constant. */
const SUGAR = new Map([
  ["_abs", "_lambda"],
  ["Pure.imp", "_bigimpl"],
]);
const ARROWS = ["\\<Rightarrow>", "=>"];
const compiled = new WeakMap<Entry<SyntaxDeclaration>, Production[]>();

/** The name under which the productions for a constant or its binder are kept. */
function notationName(name: string): string {
  return baseName(name.endsWith(BINDER) ? name.slice(0, -BINDER.length) : name);
}

function compile(entry: Entry<SyntaxDeclaration>): Production[] {
  const { mixfix, name } = entry.declaration;
  return (mixfix ? templatesOf(mixfix) : []).flatMap((template) => {
    const steps: Step[] = [];
    const delimiters: string[] = [];
    let index = -1;
    for (const item of template.items) {
      if (item.kind === "argument" && item.index) index = steps.length;
      if (item.kind === "argument") steps.push({ argument: steps.length - delimiters.length });
      else if (item.kind === "delimiter")
        steps.push({ delimiter: delimiters[delimiters.push(item.text) - 1] });
    }
    const production = { entry, template, steps, delimiters, base: baseName(name) };
    return index < 0
      ? [production]
      : [production, { ...production, steps: steps.toSpliced(index, 1) }];
  });
}

/** The argument types and the result type of a function type, as text. */
function splitType(type: string): string[] {
  const parts = splitOutside(type, ...ARROWS);
  const last = parts[parts.length - 1];
  const inner = /^\((.*)\)$/s.exec(last)?.[1];
  const args = parts
    .slice(0, -1)
    .flatMap((part) => (/^\[.*\]$/s.test(part) ? splitOutside(part.slice(1, -1), ",") : [part]));
  return [
    ...args,
    ...(inner !== undefined && splitOutside(last, " ").length === 1 ? splitType(inner) : [last]),
  ];
}

const shapes = new WeakMap<Template, Shape>();
const grammars = new WeakMap<Signature, Grammar>();

/** Every production of a signature. Whether one holds at a place is asked only when it could apply. */
export class Grammar {
  /** By the delimiter that comes first in them. */
  readonly startingWith = new Map<string, Production[]>();
  /** Those that start with an argument, by the delimiter that follows it, or "". */
  readonly continuingWith = new Map<string, Production[]>();
  private readonly delimiters = new Map<string, string[]>();
  private readonly users = new Map<string, Production[]>();
  /** By base name and in order, with those that remove notation. */
  private readonly byName = new Map<string, Production[]>();
  private readonly holding = new WeakMap<Scope, Map<Production, boolean>>();

  static of(signature: Signature): Grammar {
    return memo(grammars, signature, () => new Grammar(signature));
  }

  private constructor(private readonly signature: Signature) {
    for (const entry of signature.all("syntax")) {
      const { remove, outputOnly } = entry.declaration;
      for (const production of memo(compiled, entry, () => compile(entry))) {
        const { steps } = production;
        append(this.byName, production.base, production);
        if (remove || outputOnly || steps.length === 0) continue;
        if ("delimiter" in steps[0]) append(this.startingWith, steps[0].delimiter, production);
        else
          append(
            this.continuingWith,
            steps[1] && "delimiter" in steps[1] ? steps[1].delimiter : "",
            production,
          );
        for (const delimiter of production.delimiters) append(this.users, delimiter, production);
      }
    }
  }

  /** The delimiters that start with `character`, longest first. */
  delimitersFrom(character: string): string[] {
    return memo(this.delimiters, character, () =>
      [...this.users.keys()]
        .filter((each) => each[0] === character)
        .sort((a, b) => b.length - a.length),
    );
  }

  holds(production: Production, scope: Scope): boolean {
    return memo(
      memo(this.holding, scope, () => new Map<Production, boolean>()),
      production,
      () => {
        const { entry, template, base } = production;
        if (
          (template.use === "op" && (scope.place.theory.year ?? Infinity) > 2018) ||
          !scope.sees(entry)
        )
          return false;
        const named = this.byName.get(base) ?? [];
        const removes = (removal: Production): boolean =>
          removal.entry.declaration.remove === true &&
          removal.entry.declaration.mode === entry.declaration.mode &&
          removal.delimiters.join(" ") === production.delimiters.join(" ") &&
          scope.sees(removal.entry);
        return base === "" || !named.slice(named.indexOf(production)).some(removes);
      },
    );
  }

  isDelimiter(text: string, scope: Scope): boolean {
    return this.users.get(text)?.some((production) => this.holds(production, scope)) ?? false;
  }

  /** The productions that print `name` in one of `modes`, in the order to try them. */
  printing(name: string, scope: Scope, modes: string[]): Production[] {
    const base = notationName(name);
    const usable = (this.byName.get(base) ?? [])
      .filter(
        (each) =>
          each.template.use !== "op" &&
          this.holds(each, scope) &&
          this.shape(each).head?.name === name,
      )
      .reverse();
    return [...modes, ""].flatMap((mode) =>
      usable.filter(({ entry }) => (entry.declaration.mode ?? "") === mode),
    );
  }

  /** A quick test of whether a text may mention the constant `name`: by its name, or by all the delimiters of some notation for it. */
  mayMention(name: string): (text: string) => boolean {
    const base = notationName(name);
    const notations = [base, SUGAR.get(name)].flatMap((each) => this.byName.get(each ?? "?") ?? []);
    const word = new RegExp(`(?<![\\w'<])${escapeRegExp(base)}(?![\\w'>])`);
    return (text) =>
      word.test(text) ||
      notations.some(({ delimiters }) => delimiters.every((delimiter) => text.includes(delimiter)));
  }

  shape(production: Production): Shape {
    return memo(shapes, production.template, () => this.makeShape(production));
  }

  private makeShape({ entry, template }: Production): Shape {
    const { of, name, type } = entry.declaration;
    const scope = Scope.at(this.signature, entry.origin);
    const count = template.priorities.length;
    const found =
      name === "" || name.startsWith("_")
        ? undefined
        : scope.find(of === "type" ? "type" : "constant", name)?.entry;
    const full = found ? scope.fullName(found) : name;
    if (of === "type")
      return {
        head: { kind: "tconst", name: full, entry: found },
        args: Array<string>(count).fill("type"),
        result: "type",
      };

    const declared =
      type ?? (found?.declaration.kind === "constant" ? found.declaration.type : undefined);
    const types = declared === undefined ? [] : splitType(declared);
    const nonterminal = (text: string | undefined, otherwise: string): string => {
      if (text === undefined || /^\(?'[\w']*\s*(::.*)?$/s.test(text)) return otherwise;
      return text === "prop" ||
        (of === "syntax" && this.signature.named("nonterminal", text).length > 0)
        ? text
        : "logic";
    };
    const result = nonterminal(
      types.length === count + 1 || (template.use === "binder" && types.length === 2)
        ? types.at(-1)
        : undefined,
      "logic",
    );
    // A judgment without delimiters, such as Trueprop, applies only where a proposition is required.
    const shaped = {
      result:
        result === "prop" && template.items.some(({ kind }) => kind === "delimiter")
          ? "prop'"
          : result,
    };
    if (template.use === "binder")
      return {
        ...shaped,
        head: { kind: "syntax", name: full + BINDER, entry: found },
        args: ["idts", result === "prop" ? "prop" : "logic"],
      };
    // An index is the constant's first argument, wherever it stands in the template.
    const hasIndex = template.items.some((item) => item.kind === "argument" && item.index);
    let next = hasIndex && of === "constant" ? 1 : 0;
    const args = template.items.flatMap((item) =>
      item.kind !== "argument"
        ? []
        : item.index && of === "constant"
          ? ["index"]
          : [nonterminal(next < types.length - 1 ? types[next++] : undefined, "any")],
    );
    return {
      ...shaped,
      args,
      head:
        name === ""
          ? undefined
          : { kind: found || of === "constant" ? "const" : "syntax", name: full, entry: found },
    };
  }
}
