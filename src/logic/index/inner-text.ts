// The little that can be told from the text of a term or a type without parsing it.
import { identifierEnd } from "../../syntax/scan.js";

/** Splits `text` at each of `separators` that stands outside brackets. */
export function splitOutside(text: string, ...separators: string[]): string[] {
  const parts: string[] = [];
  let depth = 0;
  let from = 0;
  for (let at = 0; at < text.length; at++) {
    if ("([{".includes(text[at])) depth++;
    else if (")]}".includes(text[at])) depth--;
    if (depth !== 0) continue;

    const separator = separators.find((each) => text.startsWith(each, at));
    if (separator === undefined) continue;
    parts.push(text.slice(from, at).trim());
    from = at + separator.length;
    at = from - 1;
  }
  return [...parts, text.slice(from).trim()];
}

const META_EQUALITY = /\\<equiv>|==[^>]/;
/** What may stand before the head of an equation: `⋀x y.` and opening brackets. */
const BEFORE_HEAD = /^\s*(?:(?:\\<And>|!!)[^.]*\.)?[\s(]*/;

/** The name at the head of an equation's left side. */
export function definedName(equation: string): string | undefined {
  const conclusion = splitOutside(equation, "\\<Longrightarrow>", "==>").at(-1) ?? "";
  // In `f x ≡ A ⟹ B`, the arrow belongs to the right side.
  const arrowIsOnTheRight = META_EQUALITY.test(equation) && !META_EQUALITY.test(conclusion);
  const text = (arrowIsOnTheRight ? equation : conclusion).replace(BEFORE_HEAD, "");
  const end = identifierEnd(text, 0);
  return end < 0 ? undefined : text.slice(0, end);
}

/** The text of the type `a ⇒ b ⇒ result`. */
export function arrowType(...types: string[]): string {
  return types.map((type) => `(${type})`).join(" => ");
}

/** The text of the type `(a, b) name`. */
export function appliedType(name: string, args: readonly string[]): string {
  return args.length === 0 ? name : `(${args.join(", ")}) ${name}`;
}
