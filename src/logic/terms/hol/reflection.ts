// Notation that has a type where a term would stand: `TYPE('a)`, `CARD('a)` and their like. With
// it goes the rest of what Pure translates in ML.
import { Unreadable } from "../doubt.js";
import { constantNode, label, node, syntaxNode, typeNode, type Ast } from "../syntax/ast.js";
import { headName, termType, type Term } from "../term.js";
import type { Translations, Writing } from "../translation.js";
import { PROP, isAnyType } from "../type.js";

const TYPE = "Pure.type";

function typeAsTerm(type: Ast): Ast {
  return syntaxNode("_constrain", constantNode(TYPE), typeNode("Pure.itself", type));
}

/** The `T` of a constant whose type is `T itself` or `T set`. */
function parameterOf(term: Term, writer: Writing): Ast | undefined {
  const type = termType(term);
  return type.kind === "type" && type.args.length === 1 ? writer.type(type.args[0]) : undefined;
}

/** `c TYPE(T)`, or with another `witness` in the place of `TYPE`, as `syntax(T)`. */
function ofType(syntax: string, witness = TYPE) {
  return ([arg]: readonly Term[], writer: Writing): Ast | undefined => {
    const type = headName(arg) === witness && arg.kind === "const" && parameterOf(arg, writer);
    return type ? syntaxNode(syntax, type) : undefined;
  };
}

export const REFLECTION: Translations = {
  theories: ["Typerep", "GCD", "Cardinality", "Type_Length"],
  read: {
    "_TYPE/1": ([type]) => typeAsTerm(type),
    "_TYPEREP/1": ([type]) => constantNode("Typerep.typerep_class.typerep", typeAsTerm(type)),
    "_sort_constraint/1": ([type]) => constantNode("Pure.sort_constraint", typeAsTerm(type)),
    "_OFCLASS/2": ([type, predicate]) => node(predicate, typeAsTerm(type)),
    "_aprop/1": ([term]) => syntaxNode("_constrain", term, typeNode(PROP.name)),
    "_index/1": ([structure]) => structure,
    "_struct/0": (_, context) => {
      const name = context.structures().at(0);
      if (name !== undefined) return label("fixed", name);
      throw new Unreadable({ cause: "locale", message: "no structure is known for its index" });
    },
  },
  write: {
    [`${TYPE}/0`]: (_, writer, head) => {
      const type = isAnyType(head.type) ? writer.type(head.type) : parameterOf(head, writer);
      return type && syntaxNode("_TYPE", type);
    },
    "Pure.sort_constraint/1": ofType("_sort_constraint"),
    "Typerep.typerep_class.typerep/1": ofType("_TYPEREP"),
    "GCD.semiring_char/1": ofType("_type_char"),
    "Type_Length.len0_class.len_of/1": ofType("_type_length"),
    "Finite_Set.card/1": (args, writer, head) => {
      const isLoaded = writer.context.translatedInML("print", head.name) !== undefined;
      return isLoaded ? ofType("_type_card", "Set.UNIV")(args, writer) : undefined;
    },
  },
  /** `c_class TYPE(T)` as `OFCLASS(T, c_class)`. */
  writeAny(term, writer) {
    if (term.kind !== "app" || term.arg.kind !== "const" || term.arg.name !== TYPE)
      return undefined;
    const isProposition = termType(term).name === PROP.name && headName(term) !== "Pure.term";
    const type = isProposition && parameterOf(term.arg, writer);
    return type ? syntaxNode("_OFCLASS", type, writer.term(term.fun)) : undefined;
  },
};
