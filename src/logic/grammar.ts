import { append, memo } from "../base/collections.js";
import { splitOutside } from "./clauses.js";
import type { SyntaxDeclaration } from "./declarations.js";
import { templatesOf, type Template } from "./mixfix.js";
import { Scope } from "./scope.js";
import { baseName, type Entry, type Signature } from "./signature.js";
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
  order: number;
  shape?: Shape;
}

export const BINDER = "_binder";
/** The notation that sugar.ts turns into another constant. */
const SUGAR = new Map([["_abs", "_lambda"], ["Pure.imp", "_bigimpl"]]);
const ARROWS = ["\\<Rightarrow>", "=>"];
const compiled = new WeakMap<SyntaxDeclaration, [Template, Step[]][]>();

function compile(declaration: SyntaxDeclaration): [Template, Step[]][] {
  return memo(compiled, declaration, () => (declaration.mixfix ? templatesOf(declaration.mixfix) : []).flatMap((template): [Template, Step[]][] => {
    let count = 0;
    let index = -1;
    const steps = template.items.flatMap((item): Step[] => {
      if (item.kind === "argument" && item.index) index = count;
      return item.kind === "argument" ? [{ argument: count++ }] : item.kind === "delimiter" ? [{ delimiter: item.text }] : [];
    });
    const implicit = steps.filter((step) => !("argument" in step) || step.argument !== index);
    return index < 0 ? [[template, steps]] : [[template, steps], [template, implicit]];
  }));
}

/** The argument types and the result type of a function type, as text. */
function splitType(type: string): string[] {
  const parts = splitOutside(type, ...ARROWS);
  const last = parts[parts.length - 1];
  const inner = /^\((.*)\)$/s.exec(last)?.[1];
  const args = parts.slice(0, -1).flatMap((part) => (/^\[.*\]$/s.test(part) ? splitOutside(part.slice(1, -1), ",") : [part]));
  return [...args, ...(inner !== undefined && splitOutside(last, " ").length === 1 ? splitType(inner) : [last])];
}

function delimitersOf({ steps }: Production): string[] {
  return steps.flatMap((step) => ("delimiter" in step ? [step.delimiter] : []));
}

const grammars = new WeakMap<Signature, Grammar>();

/** Every production of a signature. Whether one holds at a place is asked only when it could apply. */
export class Grammar {
  /** By the delimiter that comes first in them. */
  readonly startingWith = new Map<string, Production[]>();
  /** Those that start with an argument, by the delimiter that follows it, or "". */
  readonly continuingWith = new Map<string, Production[]>();
  /** Delimiters by their first character, longest first. */
  readonly delimiters = new Map<string, string[]>();
  private readonly users = new Map<string, Production[]>();
  private readonly byName = new Map<string, Production[]>();
  private readonly removals = new Map<string, Production[]>();
  private readonly holding = new WeakMap<Scope, Map<Production, boolean>>();

  static of(signature: Signature): Grammar {
    return memo(grammars, signature, () => new Grammar(signature));
  }

  private constructor(private readonly signature: Signature) {
    let order = 0;
    for (const entry of signature.all("syntax")) {
      const { declaration } = entry;
      for (const [template, steps] of compile(declaration)) {
        const production: Production = { entry, template, steps, order: order++ };
        append(declaration.remove ? this.removals : this.byName, baseName(declaration.name), production);
        if (declaration.remove || declaration.outputOnly || steps.length === 0) continue;
        const [first, second] = steps;
        if ("delimiter" in first) append(this.startingWith, first.delimiter, production);
        else append(this.continuingWith, second && "delimiter" in second ? second.delimiter : "", production);
        for (const step of steps) if ("delimiter" in step) append(this.users, step.delimiter, production);
      }
    }
    for (const delimiter of this.users.keys()) append(this.delimiters, delimiter[0], delimiter);
    for (const list of this.delimiters.values()) list.sort((a, b) => b.length - a.length);
  }

  holds(production: Production, scope: Scope): boolean {
    return memo(memo(this.holding, scope, () => new Map<Production, boolean>()), production, () => {
      const { entry, template, order } = production;
      if ((template.use === "op" && (scope.place.theory.year ?? Infinity) > 2018) || !scope.sees(entry)) return false;
      const spelling = delimitersOf(production).join(" ");
      const removes = (removal: Production): boolean =>
        removal.order > order && removal.entry.declaration.mode === entry.declaration.mode && delimitersOf(removal).join(" ") === spelling && scope.sees(removal.entry);
      return !this.removals.get(baseName(entry.declaration.name))?.some(removes);
    });
  }

  isDelimiter(text: string, scope: Scope): boolean {
    return this.users.get(text)?.some((production) => this.holds(production, scope)) ?? false;
  }

  /** The productions that print `name` in one of `modes`, in the order to try them. */
  printing(name: string, scope: Scope, modes: string[]): Production[] {
    const base = baseName(name.endsWith(BINDER) ? name.slice(0, -BINDER.length) : name);
    const usable = (this.byName.get(base) ?? []).filter((each) => each.template.use !== "op" && this.holds(each, scope) && this.shape(each).head?.name === name).reverse();
    return [...modes, ""].flatMap((mode) => usable.filter(({ entry }) => (entry.declaration.mode ?? "") === mode));
  }

  /** Whether `text` may mention the constant `name`: by its name, or by all the delimiters of some notation for it. */
  mayMention(text: string, name: string): boolean {
    const base = baseName(name.endsWith(BINDER) ? name.slice(0, -BINDER.length) : name);
    const notations = [base, SUGAR.get(name)].flatMap((each) => this.byName.get(each ?? "?") ?? []);
    return text.includes(base) || notations.some((each) => delimitersOf(each).every((delimiter) => text.includes(delimiter)));
  }

  shape(production: Production): Shape {
    return (production.shape ??= this.makeShape(production));
  }

  private makeShape({ entry, template }: Production): Shape {
    const { of, name, type } = entry.declaration;
    const scope = Scope.at(this.signature, entry.origin);
    const count = template.priorities.length;
    const found = name === "" || name.startsWith("_") ? undefined : scope.find(of === "type" ? "type" : "constant", name)?.entry;
    const full = found ? scope.fullName(found) : name;
    if (of === "type") return { head: { kind: "tconst", name: full, entry: found }, args: Array<string>(count).fill("type"), result: "type" };

    const declared = type ?? (found?.declaration.kind === "constant" ? found.declaration.type : undefined);
    const types = declared === undefined ? [] : splitType(declared);
    const nonterminal = (text: string | undefined, otherwise: string): string => {
      if (text === undefined || /^\(?'[\w']*\s*(::.*)?$/s.test(text)) return otherwise;
      return text === "prop" || (of === "syntax" && this.signature.named("nonterminal", text).length > 0) ? text : "logic";
    };
    const result = nonterminal(types.length === count + 1 || (template.use === "binder" && types.length === 2) ? types.at(-1) : undefined, "logic");
    // A judgment without delimiters, such as Trueprop, applies only where a proposition is required.
    const shaped = { result: result === "prop" && template.items.some(({ kind }) => kind === "delimiter") ? "prop'" : result };
    if (template.use === "binder") return { ...shaped, head: { kind: "syntax", name: full + BINDER, entry: found }, args: ["idts", result === "prop" ? "prop" : "logic"] };
    // An index is the constant's first argument, wherever it stands in the template.
    const hasIndex = template.items.some((item) => item.kind === "argument" && item.index);
    let next = hasIndex && of === "constant" ? 1 : 0;
    const args = template.items.flatMap((item) => (item.kind !== "argument" ? [] : item.index && of === "constant" ? ["index"] : [nonterminal(next < types.length - 1 ? types[next++] : undefined, "any")]));
    return { ...shaped, args, head: name === "" ? undefined : { kind: found || of === "constant" ? "const" : "syntax", name: full, entry: found } };
  }
}
