// From the syntax tree of a type to the type.
import { baseName } from "../../../syntax/token.js";
import type { Context } from "../context.js";
import { Unreadable, reject } from "../doubt.js";
import { LIBRARY } from "../hol/library.js";
import { headKey, members, partsOf, split, type Ast, type Label } from "../syntax/ast.js";
import type { TypeReading } from "../translation.js";
import {
  ANY_TYPE,
  freeType,
  schematicType,
  substituteType,
  typeOf,
  type Sort,
  type Type,
} from "../type.js";
import { spend } from "../unresolved.js";
import { parseSchematic } from "../variants.js";
import { Findings, beyondUs } from "./findings.js";

/** `_::sort` is a schematic variable of this name. Inference takes each for a new unknown. */
export const SORTED_DUMMY = "'_";

export class TypeResolver implements TypeReading {
  constructor(
    readonly context: Context,
    private readonly findings: Findings,
    /** The sorts that are stated for type variables, here or in what is read along with this. */
    private readonly sorts: ReadonlyMap<string, Sort>,
    private readonly keepSynonyms = false,
  ) {}

  type(tree: Ast): Type {
    spend();
    const { head, args } = split(tree);
    if (head.kind === "word" && args.length === 0) return this.variable(head);
    if (head.kind !== "label") throw beyondUs(tree);
    if (head.space === "type") return this.applied(head, args);

    const key = `${head.name}/${args.length}`;
    if (key === "_dummy_type/0") return ANY_TYPE;
    if (key === "_dummy_ofsort/1") return schematicType(SORTED_DUMMY, this.sort(args[0]));
    if (key === "_ofsort/2") {
      this.sort(args[1]);
      return this.type(args[0]);
    }
    const translate = LIBRARY.readType.get(key);
    if (!translate) throw beyondUs(tree);
    return translate(args, this);
  }

  sort(tree: Ast): Sort {
    const classes = classesOf(tree);
    for (const { name, range } of classes)
      this.findings.note(range, "class", name, this.context.typeClass(name)?.place);
    return classes.map(({ name }) => name);
  }

  private variable({ text, range }: Ast & { kind: "word" }): Type {
    const { context } = this;
    const sort = this.sorts.get(text) ?? context.fixedTypes().get(text) ?? context.defaultSort;
    const isSchematic = text.startsWith("?");
    this.findings.note(range, isSchematic ? "tvar" : "tfree", text);
    if (!isSchematic) return freeType(text, sort);
    const { name, index } = parseSchematic(text);
    return schematicType(name, sort, index);
  }

  private applied({ name, range }: Label, trees: readonly Ast[]): Type {
    const declared = this.context.typeConstructor(name);
    if (!declared) {
      const message = `the type ${baseName(name)} is not declared`;
      throw new Unreadable({ cause: "unknown name", message, range });
    }
    this.findings.note(range, "type", name, declared.place);
    const { parameters } = declared;
    if (parameters.length !== trees.length) {
      const noun = parameters.length === 1 ? "argument" : "arguments";
      const counts = `${parameters.length} ${noun}, not ${trees.length}`;
      const message = `the type ${baseName(name)} takes ${counts}`;
      reject({ cause: "no typing", message, range }, this.context.mayBeDeclared("type", name));
    }

    const args = trees.map((tree) => this.type(tree));
    const expansion = this.keepSynonyms ? undefined : declared.expansion();
    if (!expansion) return typeOf(name, ...args);
    this.findings.inherit(expansion.doubts);
    return substituteType(expansion.value, new Map(parameters.map((each, at) => [each, args[at]])));
  }
}

/** sort = class | "{" class separated by "," "}" */
function classesOf(tree: Ast): Label[] {
  if (headKey(tree) === "_topsort") return [];
  const [list = tree] = partsOf(tree, "_sort", 1) ?? [];
  return members("_classes", list).map((member) => {
    if (member.kind !== "label" || member.space !== "class") throw beyondUs(member);
    return member;
  });
}

/** Adds what each `'a::sort` in a tree says. It holds for every other occurrence of `'a` too. */
export function collectSorts(tree: Ast, into: Map<string, Sort>): Map<string, Sort> {
  spend();
  const [variable, sort] = partsOf(tree, "_ofsort", 2) ?? [];
  if (variable?.kind === "word") {
    const classes = classesOf(sort).map(({ name }) => name);
    into.set(variable.text, classes);
  } else if (tree.kind === "node") {
    for (const part of [tree.head, ...tree.args]) collectSorts(part, into);
  }
  return into;
}
