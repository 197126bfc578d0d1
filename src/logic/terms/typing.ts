// Type inference without classes. It chooses among readings, guards abbreviations and answers `typeof`.
import { memo } from "../../base/collections.js";
import type { ConstantDeclaration, TypeDeclaration } from "../index/declarations.js";
import { parse } from "./parser.js";
import type { Scope } from "../names/scope.js";
import type { Entry } from "../names/signature.js";
import { FUNCTION, typeAtom, unsugar } from "./sugar.js";
import {
  apply,
  argsOf,
  atoms,
  headName,
  headOf,
  is,
  isAbstraction,
  mapAtoms,
  mapChildren,
  type Atom,
  type Tree,
} from "./tree.js";

export function readType(text: string, scope: Scope): Tree | undefined {
  const readings = parse(text, "type", scope);
  return readings.length === 1 ? unsugar(readings[0], scope) : undefined;
}

/** Replaces type synonyms by what they stand for, and drops sorts. */
export function expandType(type: Tree, scope: Scope): Tree {
  if (is(type, "_ofsort")) return type.args[0];
  const node =
    type.kind === "app"
      ? apply(type.head, ...type.args.map((arg) => expandType(arg, scope)))
      : type;
  const entry = (headOf(node) as Atom).entry as Entry<TypeDeclaration> | undefined;
  const body =
    entry?.declaration.synonym === undefined
      ? undefined
      : readType(entry.declaration.synonym, scope.of(entry));
  if (
    !entry ||
    !body ||
    atoms(body).some(
      (atom) => atom.entry && atom.entry.theory === entry.theory && atom.entry.at >= entry.at,
    )
  )
    return node;
  return mapAtoms(
    expandType(body, scope),
    (atom) =>
      (atom.kind === "tfree" && argsOf(node)[entry.declaration.parameters.indexOf(atom.name)]) ||
      atom,
  );
}

type TermReader = (text: string, root: "prop", scope: Scope) => Tree | undefined;

const schemes = new WeakMap<ConstantDeclaration, Tree | undefined>();

export class Typing {
  /** Two types did not unify. */
  failed = false;
  /** Some type was unknown, so the result may be too general. */
  unsure = false;
  private readonly solved = new Map<Tree, Tree>();
  private readonly assigned = new Map<Tree | string, Tree>();

  constructor(
    private readonly scope: Scope,
    private readonly read: TermReader,
  ) {}

  check(tree: Tree): boolean {
    this.infer(tree);
    return !this.failed;
  }

  /** The type of `tree`. Unknowns are atoms of kind `tvar`; call `resolve` once all inference is done. */
  infer(tree: Tree): Tree {
    if (tree.kind !== "app")
      return memo(
        this.assigned,
        tree.kind === "free" || tree.kind === "var" ? tree.name : tree,
        () => this.atomType(tree),
      );
    if (isAbstraction(tree)) return this.arrow(this.infer(tree.args[0]), this.infer(tree.args[1]));
    if (is(tree, "_constrain", 2)) {
      const stated = mapAtoms(expandType(tree.args[1], this.scope), (atom) =>
        atom.kind === "syntax"
          ? unknown()
          : atom.kind === "tfree"
            ? memo(this.assigned, atom.name, () => unknown(atom.name))
            : atom,
      );
      this.unify(stated, this.infer(tree.args[0]));
      return stated;
    }
    if (tree.head.kind === "syntax") {
      this.unsure ||= tree.head.name !== "_Numeral";
      for (const arg of tree.args) this.infer(arg);
      return unknown();
    }
    return tree.args.reduce((type: Tree, arg) => {
      const result = unknown();
      this.unify(type, this.arrow(this.infer(arg), result));
      return result;
    }, this.infer(tree.head));
  }

  resolve(type: Tree): Tree {
    const known = this.solved.get(type);
    return known ? this.resolve(known) : mapChildren(type, (child) => this.resolve(child));
  }

  private arrow(from: Tree, to: Tree): Tree {
    return apply(typeAtom(FUNCTION, this.scope), from, to);
  }

  private atomType(atom: Atom): Tree {
    if (atom.kind !== "const") return unknown();
    const entry = atom.entry as Entry<ConstantDeclaration> | undefined;
    const scheme = entry && this.scheme(entry);
    this.unsure ||= !scheme || atoms(scheme).some(({ name }) => name === "'record");
    const instances = new Map<Atom | string, Tree>();
    const variable = (each: Atom): Tree =>
      memo(instances, each.kind === "tfree" ? each.name : each, () => unknown());
    return scheme
      ? mapAtoms(scheme, (each) => (each.kind === "tconst" ? each : variable(each)))
      : unknown();
  }

  private scheme(entry: Entry<ConstantDeclaration>): Tree | undefined {
    const { declaration } = entry;
    return memo(schemes, declaration, () => {
      const scope = this.scope.of(entry);
      const declared =
        declaration.type === undefined ? undefined : readType(declaration.type, scope);
      if (declaration.type !== undefined) return declared && expandType(declared, scope);
      schemes.set(declaration, undefined); // its own equations mention it
      const typing = new Typing(scope, this.read);
      const own = unknown();
      const stated = scope.signature.registry.specification(entry);
      const clauses = stated && "parameters" in stated ? stated.clauses : [];
      const texts = declaration.abbreviates
        ? [declaration.abbreviates]
        : clauses.flatMap(({ props }) => props.map(({ text }) => text));
      for (const text of texts) {
        const equation = this.read(text, "prop", scope);
        if (!equation) return undefined;
        for (const key of typing.assigned.keys())
          if (typeof key === "string" && !key.startsWith("'")) typing.assigned.delete(key);
        for (const atom of atoms(equation))
          if (atom.entry === entry) typing.assigned.set(atom, own);
        typing.infer(equation);
      }
      return texts.length === 0 || typing.failed || typing.unsure ? undefined : typing.resolve(own);
    });
  }

  private unify(left: Tree, right: Tree): void {
    const [a, b] = [this.shallow(left), this.shallow(right)];
    if (a === b) return;
    if (a.kind === "tvar" || b.kind === "tvar") {
      const [variable, other] =
        a.kind === "tvar" && (b.kind !== "tvar" || a.name === "") ? [a, b] : [b, a];
      if (atoms(this.resolve(other)).includes(variable as Atom)) this.failed = true;
      else this.solved.set(variable, other);
    } else if (headName(a) !== headName(b) || argsOf(a).length !== argsOf(b).length)
      this.failed = true;
    else argsOf(a).forEach((arg, at) => this.unify(arg, argsOf(b)[at]));
  }

  private shallow(type: Tree): Tree {
    const known = this.solved.get(type);
    return known ? this.shallow(known) : type;
  }
}

function unknown(name = ""): Atom {
  return { kind: "tvar", name };
}

/** Names the unknowns of a resolved type 'a, 'b, … in order, but for those that the user named. */
export function nameUnknowns(type: Tree): Tree {
  const taken = new Set(atoms(type).map(({ name }) => name));
  const free = [..."abcdefghijklmnopqrstuvwxyz"]
    .map((letter) => `'${letter}`)
    .filter((name) => !taken.has(name));
  const names = new Map<Atom, Atom>();
  return mapAtoms(type, (atom) =>
    atom.kind === "tvar"
      ? memo(names, atom, () => ({
          kind: "tfree",
          name: atom.name || (free.shift() ?? `'a${names.size}`),
        }))
      : atom,
  );
}
