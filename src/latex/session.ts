// The small files that tie a document together: session.tex and isabelletags.sty.
import type { Options } from "../session/options.js";
import type { Plan } from "../session/plan.js";
import type { TagAction, Variant } from "../session/variants.js";
import { macroName, texFileName } from "./escape.js";
import { lookLines } from "./looks.js";

/** session.tex, which reads the theories in order. */
export function sessionLatex({ theories }: Plan): string {
  return theories
    .filter(({ role }) => role === "listed")
    .map(({ theory }) => `\\input{${texFileName(theory.name)}}\n`)
    .join("");
}

/** An isabelletags.sty: what a variant does with each tag, then the lines that variants share. */
function styleOf({ tags }: Pick<Variant, "tags">, shared: string[]): string {
  const actions = Object.entries(tags).map(
    ([tag, action]) => `\\isa${action}tag{${macroName(tag)}}`,
  );
  return ["\\RequirePackage{isadoc}", ...actions, ...shared, ""].join("\n");
}

/** The isabelletags.sty of a variant, whose theories have the tags `used` and these `options`. */
export function tagsStyle(
  variant: Pick<Variant, "tags">,
  used: string[],
  options: Options[],
  draft: boolean,
): string {
  const uses = used.map((tag) => `\\isausetag{${macroName(tag)}}`);
  return styleOf(variant, [...uses, ...lookLines(options, draft)]);
}

/** A line of isabelletags.sty that all variants share. */
const SHARED_LINE = /^\\(isausetag|isadoc|RequirePackage\{isadoclooks)/;

/** An isabelletags.sty with other tags and the same looks. */
export function retagStyle(style: string, variant: Variant): string {
  const shared = style.split("\n").filter((line) => SHARED_LINE.test(line));
  return styleOf(variant, shared);
}

/** A variant with what the document's own LaTeX says about tags, which comes later and wins. */
export function withOwnTags(variant: Variant, latex: string): Variant {
  const tags = { ...variant.tags };
  for (const [, action, tag] of latex.matchAll(/\\isa(keep|drop|fold)tag\s*\{(\w+)\}/g)) {
    tags[tag] = action as TagAction;
  }
  return { ...variant, tags };
}
