// Readers for the datatypes of ZF and HOLCF. They declare constants, and derive no facts.
import type { Cursor } from "../../../syntax/cursor.js";
import { isDelimited } from "../../../syntax/token.js";
import { readMixfix } from "../clauses.js";
import type { Reader } from "../collector.js";
import { arrowType } from "../inner-text.js";
import { readDatatype } from "./datatypes.js";
import { declareType, ownType } from "./types.js";

/** A keyword that only ZF has, whose `datatype` has another grammar than HOL's. */
export const ZF_KEYWORD = "type_intros";

/** How many arguments `("a ∈ A", "l ∈ list(A)")` gives a constructor. */
function readArity(cursor: Cursor): number {
  const first = cursor.peek(1);
  const isList = first && isDelimited(first) && (cursor.at(",", 2) || cursor.at(")", 2));
  return (isList && cursor.group("(")?.tokens.filter(isDelimited).length) || 0;
}

/**
 * The sets themselves have been declared before.
 *
 *   datatype    = ("⊆" TERM)? (TERM "=" constructor separated by "|") separated by "and"
 *   constructor = NAME ("(" TERM separated by "," ")")? mixfix?
 */
const setDatatype: Reader = (cursor, out) => {
  cursor.separated("and", () => {
    cursor.until("=");
    cursor.accept("=");
    cursor.separated("|", () => {
      const name = cursor.value();
      const type = arrowType(...Array<string>(readArity(cursor) + 1).fill("i"));
      if (name) out.constant({ name, type, mixfix: readMixfix(cursor) });
    });
  });
};

export const ZF: Record<string, Reader> = { datatype: setDatatype, codatatype: setDatatype };

/** Written like a datatype, but its constructors and selectors are continuous functions. */
export const domain: Reader = (cursor, out) => {
  const types = cursor.separated("and", () => readDatatype(cursor));
  for (const type of types) declareType(out, type);
  for (const type of types) {
    for (const { name, args, mixfix } of type.constructors) {
      const parts = [...args.map((arg) => arg.type), ownType(type)].map((part) => `(${part})`);
      // Notation applies the constructor in a way of its own, which no type of ours fits.
      const isTyped = !mixfix || args.length === 0;
      out.constant(
        { name, mixfix, type: isTyped ? parts.join(" -> ") : undefined },
        { qualifier: type.name },
      );
      for (const { selector } of args)
        if (selector) out.constant({ name: selector }, { qualifier: type.name });
    }
  }

  // It declares more after these names, such as `t_take` and `is_C`.
  const words = types.flatMap((type) => [type, ...type.constructors].map(({ name }) => name));
  out.add({ kind: "unknown", command: out.command.name, words });
};
