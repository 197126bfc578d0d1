// Comprehensions. Those of sets are recognised again in printing; those of lists are only read.
import type { Context } from "../context.js";
import { beyondUs } from "../resolve/findings.js";
import { looseBounds } from "../substitution.js";
import {
  constantNode,
  headKey,
  label,
  nest,
  node,
  partsOf,
  syntaxNode,
  word,
  type Ast,
} from "../syntax/ast.js";
import { DUMMY, argumentsOf, type Abs, type Term } from "../term.js";
import type { Translations, Writing } from "../translation.js";
import { UNNAMED } from "../variants.js";
import { CASE_PROD, caseFunction } from "./binders.js";

const COLLECT = "Set.Collect";
const EXISTS = "HOL.Ex";
const AND = "HOL.conj";
const EQUAL = "HOL.eq";

/** `{e | x y. P}` is `{u. ∃x y. u = e ∧ P}`. */
function readImage([element, variables, condition]: readonly Ast[]): Ast {
  const member = word(UNNAMED);
  const body = constantNode(AND, constantNode(EQUAL, member, element), condition);
  const exists = node({ ...label("constant", EXISTS), binder: true }, variables, body);
  return constantNode(COLLECT, syntaxNode("_abs", member, exists));
}

function underExists(term: Term): Term | undefined {
  return argumentsOf(term, EXISTS, 1)?.[0];
}

/** The parts of `member = element ∧ condition`. */
function equationAnd(term: Term): Term[] {
  const [equation, condition] = argumentsOf(term, AND, 2) ?? [];
  const sides = equation && argumentsOf(equation, EQUAL, 2);
  return sides ? [...sides, condition] : [];
}

/** Whether `{u. ∃x y. u = e ∧ P}` has all of x and y in e, and no u in P. */
function isImage({ body }: Abs): boolean {
  let count = 0;
  let inner = body;
  for (let abs = underExists(inner); abs?.kind === "abs"; abs = underExists(inner)) {
    inner = abs.body;
    count++;
  }
  const [member, element, condition] = equationAnd(inner);
  if (count === 0 || member?.kind !== "bound" || member.index !== count) return false;
  const used = [...looseBounds(element)].filter((index) => index < count);
  return used.length === count && !looseBounds(condition).has(count);
}

function writeSet([abs]: readonly Term[], writer: Writing): Ast | undefined {
  if (abs.kind !== "abs") return undefined;
  const { variable, binding, body } = writer.open(abs);

  const quantified = isImage(abs) ? underExists(body) : undefined;
  if (quantified?.kind === "abs") {
    const opened = writer.openAll(quantified, underExists);
    const [, element, condition] = equationAnd(opened.body).map((part) => writer.term(part));
    return syntaxNode("_Setcompr", element, nest("_idts", opened.bindings), condition);
  }

  const [guard, condition] = argumentsOf(body, AND, 2) ?? [];
  const [member, set] = (guard && argumentsOf(guard, "Set.member", 2)) ?? [];
  if (member !== variable) return syntaxNode("_Coll", binding, writer.term(body));
  return syntaxNode("_Collect", binding, writer.term(set), writer.term(condition));
}

export const NIL = "List.list.Nil";
export const CONS = "List.list.Cons";

const singleton = (element: Ast): Ast => constantNode(CONS, element, constantNode(NIL));
const map = (fun: Ast, list: Ast): Ast => constantNode("List.list.map", fun, list);
const concat = (lists: Ast): Ast => constantNode("List.concat", lists);

/** `λpattern. body`, if the pattern is made of variables and pairs, and so matches every value. */
function totalFunction(context: Context, pattern: Ast, body: Ast): Ast | undefined {
  const isVariable =
    pattern.kind === "word" && context.termNamed(pattern.text)?.kind !== "constant";
  if (isVariable || headKey(pattern) === DUMMY) return syntaxNode("_abs", pattern, body);
  const [first, second] = partsOf(pattern, "Product_Type.Pair", 2) ?? [];
  const inner = first && totalFunction(context, second, body);
  const curried = inner && totalFunction(context, first, inner);
  return curried && constantNode(CASE_PROD, curried);
}

/** The function that gives `list` for what matches the pattern, and `[]` for all else. */
function partialFunction(pattern: Ast, list: Ast): Ast {
  const otherwise = syntaxNode("_case1", constantNode(DUMMY), constantNode(NIL));
  return caseFunction(syntaxNode("_case2", syntaxNode("_case1", pattern, list), otherwise));
}

/** `[element . qualifier rest`, where a qualifier is `pattern ← list` or a condition. */
function readList([element, qualifier, rest]: readonly Ast[], context: Context): Ast {
  const more = partsOf(rest, "_lc_quals", 2);
  const inner = more ? readList([element, ...more], context) : singleton(element);

  const [condition] = partsOf(qualifier, "_lc_test", 1) ?? [];
  if (condition) return constantNode("HOL.If", condition, inner, constantNode(NIL));

  const [pattern, list] = partsOf(qualifier, "_lc_gen", 2) ?? [];
  if (!pattern) throw beyondUs(qualifier);
  const total = totalFunction(context, pattern, more ? inner : element);
  if (total && !more) return map(total, list);
  return concat(map(total ?? partialFunction(pattern, inner), list));
}

export const COMPREHENSIONS: Translations = {
  theories: ["Set", "List"],
  read: { "_Setcompr/3": readImage, "_listcompr/3": readList },
  write: { [`${COLLECT}/1`]: writeSet },
};
