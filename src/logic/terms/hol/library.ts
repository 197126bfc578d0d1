// All the notation that we know although ML defines it, and the doubt about all other.
import { baseName } from "../../../syntax/token.js";
import type { Context } from "../context.js";
import type { Doubt } from "../doubt.js";
import { headKey, keyOf, split, type Ast, type Label } from "../syntax/ast.js";
import { spine, type Term } from "../term.js";
import type { Translations, Writing } from "../translation.js";
import type { AppliedType } from "../type.js";
import { BINDERS } from "./binders.js";
import { COMPREHENSIONS } from "./comprehensions.js";
import { NUMERALS } from "./numerals.js";
import { RECORDS } from "./records.js";
import { REFLECTION } from "./reflection.js";
import { STRINGS } from "./strings.js";

const ALL: Translations[] = [BINDERS, COMPREHENSIONS, NUMERALS, RECORDS, REFLECTION, STRINGS];

function merged<F>(pick: (each: Translations) => Record<string, F> | undefined): Map<string, F> {
  return new Map(ALL.flatMap((each) => Object.entries(pick(each) ?? {})));
}

function firstAnswer(ask: (each: Translations) => Ast | undefined): Ast | undefined {
  for (const each of ALL) {
    const answer = ask(each);
    if (answer) return answer;
  }
  return undefined;
}

const THEORIES = new Set(ALL.flatMap(({ theories }) => theories));
const WRITE = merged((each) => each.write);
const REGROUP = merged((each) => each.regroup);

export const LIBRARY = {
  read: merged((each) => each.read),
  readType: merged((each) => each.readType),

  write(term: Term, writer: Writing): Ast | undefined {
    const { head, args } = spine(term);
    if (head.kind !== "const") return undefined;
    const listed = WRITE.get(`${head.name}/${args.length}`)?.(args, writer, head);
    return listed ?? firstAnswer((each) => each.writeAny?.(term, writer));
  },

  writeType(type: AppliedType, writer: Writing): Ast | undefined {
    return firstAnswer((each) => each.writeType?.(type, writer));
  },

  regroup(tree: Ast): Ast | undefined {
    const { args } = split(tree);
    return REGROUP.get(`${headKey(tree)}/${args.length}`)?.(args);
  },

  /** A doubt if ML that we do not stand in for has a say in reading or printing `head`. */
  doubtsAbout(context: Context, direction: "parse" | "print", head: Label): Doubt[] {
    const theory = context.translatedInML(direction, keyOf(head));
    if (theory === undefined || THEORIES.has(baseName(theory))) return [];
    const message = `ML code in ${theory} translates ${baseName(head.name)}`;
    return [{ cause: "ML notation", message }];
  },
};
