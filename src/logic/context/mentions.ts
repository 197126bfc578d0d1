// Whether a text may mention a constant, judged without parsing it.
import { baseName } from "../../syntax/token.js";
import { notationOf } from "../terms/syntax/notation.js";
import { rulesWithHead } from "../terms/syntax/rules.js";
import type { Site } from "./site.js";

/** The constants that HOL's ML puts in, by base name, and the text that makes it do so. */
const WRITTEN_IN_ML: [constant: RegExp, text: RegExp][] = [
  [/^(numeral|zero|one|uminus|divide)$/, /\d/],
  [/^case_/, /\bcase\b|\\<lambda>|%/],
  [/^Collect$/, /\{/],
  [/^(concat|map|If|Cons|Nil)$/, /\[|''/],
  [/^(Char|Literal)$/, /CHR|STR/],
  [/_(update|ext)$/, /\\<lparr>|\(\|/],
];

/** The parts of a rule's side that are no variables: symbols, signs and longer words. */
const LITERAL = /\\<[^>]*>|[A-Za-z]{3,}|[^\w\s'"]/g;

/** By its name, by its own notation, or by notation that is translated to it. */
export function mentionTest(site: Site, constant: string): (text: string) => boolean {
  const isDirect = notationOf(site).grammar.mayMention(constant);
  const inML = WRITTEN_IN_ML.filter(([name]) => name.test(baseName(constant)));
  const translated = rulesWithHead(site, 1, constant)
    .map(({ declaration }) => declaration)
    .filter(({ parse, heads, sides: [, meaning] }) => parse && (heads ?? isDirect(meaning)))
    .map(({ sides: [surface] }) => surfaceTest(site, surface));
  return (text) =>
    isDirect(text) ||
    inML.some(([, sign]) => sign.test(text)) ||
    translated.some((test) => test(text));
}

/** A side is written in its notation, as `{x. P}`, or by its name in syntax, as `_Coll x P`. */
function surfaceTest(site: Site, surface: string): (text: string) => boolean {
  const [name] = /^_\w+/.exec(surface) ?? [];
  if (name) return notationOf(site).grammar.mayMention(name);
  const literals = [...(surface.match(LITERAL) ?? [])].filter(
    (each) => each !== "(" && each !== ")",
  );
  return (text) => literals.every((each) => text.includes(each));
}
