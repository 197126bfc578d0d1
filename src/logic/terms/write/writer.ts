// From terms and types to syntax trees. Here bound variables get their names.
import { enabled, type Options } from "../../../session/options.js";
import type { Context } from "../context.js";
import type { Doubt } from "../doubt.js";
import { LIBRARY } from "../hol/library.js";
import { DOTS } from "../resolve/terms.js";
import { Sorts } from "../sorts.js";
import { etaStep, openAbs, substitute, usesVariable } from "../substitution.js";
import { label, nest, node, syntaxNode, word, type Ast, type Label } from "../syntax/ast.js";
import { notationOf } from "../syntax/notation.js";
import {
  apply,
  argumentsOf,
  free,
  headName,
  mapAtoms,
  spine,
  termType,
  variableKey,
  variables,
  type Abs,
  type Const,
  type Free,
  type Term,
  type Variable,
} from "../term.js";
import { caseArity, recoverCase, type Clause } from "../transform/recover-cases.js";
import type { Opened, Writing } from "../translation.js";
import { PROP, isAnyType, isType, type Sort, type Type } from "../type.js";
import { spend } from "../unresolved.js";
import { NameSupply, spellSchematic } from "../variants.js";

export function showsTypes(options: Options): boolean {
  return enabled(options, "show_types") || enabled(options, "show_sorts");
}

export class Writer implements Writing {
  readonly doubts: Doubt[] = [];
  /** Some type has been shown, or would have been had it been another. */
  typesMattered = false;
  private readonly showsTypes: boolean;
  /** The free variables that stand for bound ones. They are told by identity, not by name. */
  private readonly opened = new Set<Term>();
  /** The occurrences of variables that are to show their types. */
  private readonly annotated = new Set<Term>();

  constructor(
    readonly context: Context,
    readonly options: Options,
    private readonly modes: readonly string[],
  ) {
    this.showsTypes = showsTypes(options);
  }

  /** Where types are shown, each variable shows its own where it first occurs. */
  whole(term: Term): Ast {
    if (!this.showsTypes) return this.term(term);
    const seen = new Set<string>();
    const marked = mapAtoms(term, (atom) => {
      if (atom.kind !== "free" && atom.kind !== "var") return atom;
      const occurrence = { ...atom };
      if (!seen.has(variableKey(atom))) this.annotated.add(occurrence);
      seen.add(variableKey(atom));
      return occurrence;
    });
    return this.term(marked);
  }

  term(term: Term): Ast {
    spend();
    const { head, args } = spine(term);
    if (head.kind === "const") return this.constant(term, head, args);
    const tree = this.applied(this.head(head), args);
    return this.isAtomicProposition(term) ? syntaxNode("_aprop", tree) : tree;
  }

  private applied(head: Ast, args: readonly Term[]): Ast {
    return node(head, ...args.map((arg) => this.term(arg)));
  }

  /** `PROP P x` */
  private isAtomicProposition(term: Term): boolean {
    const { kind } = spine(term).head;
    return (kind === "free" || kind === "var") && isType(termType(term), PROP.name);
  }

  private head(head: Term): Ast {
    switch (head.kind) {
      case "abs":
        return this.abstraction(head);
      case "free":
      case "var":
        return this.variable(head);
      case "unread":
        return syntaxNode("_unread", word(head.text));
      default:
        return word("_");
    }
  }

  private variable(variable: Variable): Ast {
    const { name } = variable;
    if (this.opened.has(variable)) return this.withOwnType(word(name, "bound"), variable);
    if (variable.kind === "var") {
      if (name === DOTS) return syntaxNode("_DDDOT");
      return this.withOwnType(word(this.schematic(name, variable.index), "var"), variable);
    }
    const fixed = label("fixed", name);
    if (this.hasNotation(fixed)) return fixed;
    return this.withOwnType(word(name, "free"), variable);
  }

  private schematic(name: string, index: number): string {
    return (enabled(this.options, "show_question_marks") ? "?" : "") + spellSchematic(name, index);
  }

  private hasNotation(head: Label): boolean {
    return notationOf(this.context).printing(head, this.modes).length > 0;
  }

  private withOwnType(tree: Ast, variable: Variable): Ast {
    return this.annotated.has(variable) ? this.withType(tree, variable.type) : tree;
  }

  withType(tree: Ast, type: Type): Ast {
    if (!this.showsTypes || isAnyType(type)) return tree;
    return syntaxNode("_constrain", tree, this.type(type));
  }

  private constant(term: Term, head: Const, args: Term[]): Ast {
    const name = label("constant", head.name);
    this.doubts.push(...LIBRARY.doubtsAbout(this.context, "print", name));
    return (
      this.cases(head, args) ??
      LIBRARY.write(term, this) ??
      this.binder(head.name, args) ??
      this.applied(name, args)
    );
  }

  private cases(head: Const, args: Term[]): Ast | undefined {
    const count = caseArity(this.context, head.name);
    if (count === undefined || !enabled(this.options, "show_cases")) return undefined;
    const found = recoverCase(this.context, apply(head, ...args.slice(0, count)));
    if (!found) return undefined;
    const clauses = found.clauses.map((clause) => this.clause(clause));
    const tree = syntaxNode("_case_syntax", this.term(found.subject), nest("_case2", clauses));
    return this.applied(tree, args.slice(count));
  }

  /** A variable is bound where it stands in the pattern, and shows its type there. */
  private clause({ pattern, result }: Clause): Ast {
    const inPattern = new Map<string, Term>();
    const inResult = new Map<string, Term>();
    for (const { name, type } of variables(pattern)) {
      const binding = this.newBound(name, type);
      this.annotated.add(binding);
      inPattern.set(name, binding);
      inResult.set(name, this.newBound(name, type));
    }
    const write = (part: Term, terms: Map<string, Term>): Ast =>
      this.term(substitute(part, { terms, types: new Map() }));
    return syntaxNode("_case1", write(pattern, inPattern), write(result, inResult));
  }

  /** `∀x y. P` for a constant with binder notation. Its λs are never η-contracted. */
  private binder(name: string, args: Term[]): Ast | undefined {
    const [first] = args;
    const head: Label = { ...label("constant", name), binder: true };
    if (first?.kind !== "abs" || !this.hasNotation(head)) return undefined;
    this.doubts.push(...LIBRARY.doubtsAbout(this.context, "print", head));
    const { bindings, body } = this.openAll(first, (inner) => argumentsOf(inner, name, 1)?.[0]);
    return this.applied(node(head, nest("_idts", bindings), this.term(body)), args.slice(1));
  }

  private abstraction(abs: Abs): Ast {
    const contracted = enabled(this.options, "eta_contract") ? this.etaContract(abs) : abs;
    if (contracted.kind !== "abs") return this.term(contracted);
    const { bindings, body } = this.openAll(contracted, (inner) => inner);
    return bindings.reduceRight((tree, each) => syntaxNode("_abs", each, tree), this.term(body));
  }

  /** Contracts the λs at the top of a term, but takes no `case` and no `PROP` apart. */
  private etaContract(term: Term, binders: readonly Type[] = []): Term {
    if (term.kind !== "abs") return term;
    const inside = [term.type, ...binders];
    const body = this.etaContract(term.body, inside);
    const abs = { ...term, body };
    if (body.kind !== "app") return abs;

    const { head, args } = spine(body);
    const isCase = caseArity(this.context, headName(body)) === args.length;
    const isProposition = head.kind !== "const" && isType(termType(body, inside), PROP.name);
    if (isCase || isProposition) return abs;
    const last = this.etaContract(body.arg, inside);
    const contracted = etaStep({ ...abs, body: apply(body.fun, last) });
    return contracted.kind === "abs" ? abs : contracted;
  }

  private newBound(name: string, type: Type): Free {
    const variable = free(name, type);
    this.opened.add(variable);
    return variable;
  }

  open(abs: Abs, supply = NameSupply.avoiding(abs)): Opened {
    const variable = this.newBound(supply.variant(abs.name), abs.type);
    const binding = this.withType(word(variable.name, "bound"), abs.type);
    return { variable, binding, body: openAbs(abs, variable) };
  }

  openAll(first: Abs, next: (body: Term) => Term | undefined): { bindings: Ast[]; body: Term } {
    const supply = NameSupply.avoiding(first);
    const bindings: Ast[] = [];
    let body: Term = first;
    for (let abs: Term | undefined = first; abs?.kind === "abs"; abs = next(body)) {
      const opened = this.open(abs, supply);
      const isDummy = abs.name.endsWith("_") && !usesVariable(abs);
      bindings.push(isDummy ? this.withType(syntaxNode("_idtdummy"), abs.type) : opened.binding);
      body = opened.body;
    }
    return { bindings, body };
  }

  type(type: Type): Ast {
    spend();
    this.typesMattered = true;
    if (isAnyType(type)) return syntaxNode("_dummy_type");
    if (type.kind === "type") {
      const head = label("type", type.name);
      this.doubts.push(...LIBRARY.doubtsAbout(this.context, "print", head));
      return LIBRARY.writeType(type, this) ?? node(head, ...type.args.map((arg) => this.type(arg)));
    }
    const text = type.kind === "tfree" ? type.name : this.schematic(type.name, type.index);
    const variable = word(text, type.kind);
    if (!enabled(this.options, "show_sorts")) return variable;
    return syntaxNode("_ofsort", variable, this.sort(type.sort));
  }

  private sort(sort: Sort): Ast {
    const classes = this.context.parts
      .get(Sorts)
      .minimal(sort)
      .map((name) => label("class", name));
    if (classes.length === 0) return syntaxNode("_topsort");
    return classes.length === 1 ? classes[0] : syntaxNode("_sort", nest("_classes", classes));
  }
}
