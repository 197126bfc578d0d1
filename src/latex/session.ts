// The small files that tie a document together.
import { enabled, type OptionName, type Options } from "../session/options.js";
import type { Plan } from "../session/plan.js";
import type { Variant } from "../session/variants.js";
import { macroName, texFileName } from "./escape.js";

export function sessionLatex({ theories }: Plan): string {
  return theories
    .filter(({ role }) => role === "listed")
    .map(({ theory }) => `\\input{${texFileName(theory.name)}}\n`)
    .join("");
}

/** The command of isadoclooks.sty that each option calls. The others only need its macros. */
const LOOKS: [OptionName, string?][] = [
  ["isadoc_monospace", "\\isadocmonospace"],
  ["isadoc_literal", "\\isadocliteral"],
  ["isadoc_colour", "\\isadoccolour"],
  ["isadoc_line_numbers"],
  ["isadoc_copyable"],
  ["isadoc_links"],
];

function tagCommands({ tags }: Pick<Variant, "tags">): string[] {
  return Object.entries(tags).map(([tag, action]) => `\\isa${action}tag{${macroName(tag)}}`);
}

/** An isabelletags.sty with other tags and the same looks. */
export function retagStyle(style: string, variant: Variant): string {
  const kept = style
    .split("\n")
    .filter((line) => /^\\(isausetag|isadoc|RequirePackage\{isadoclooks)/.test(line));
  return ["\\RequirePackage{isadoc}", ...tagCommands(variant), ...kept, ""].join("\n");
}

/** A variant with what the document's own LaTeX says about tags, which comes later and wins. */
export function withOwnTags(variant: Variant, latex: string): Variant {
  const own = [...latex.matchAll(/\\isa(keep|drop|fold)tag\s*\{(\w+)\}/g)].map(
    ([, action, tag]) => [tag, action],
  );
  return { ...variant, tags: { ...variant.tags, ...(Object.fromEntries(own) as Variant["tags"]) } };
}

/** isabelletags.sty: what a variant does with each tag, and the looks that any of `options` asks for. */
export function tagsStyle(
  variant: Pick<Variant, "tags">,
  used: string[],
  options: Options[],
  draft: boolean,
): string {
  const looks = LOOKS.filter(([name]) => options.some((each) => enabled(each, name)));
  return [
    "\\RequirePackage{isadoc}",
    ...tagCommands(variant),
    ...used.map((tag) => `\\isausetag{${macroName(tag)}}`),
    ...(looks.length > 0 || draft ? ["\\RequirePackage{isadoclooks}"] : []),
    ...looks.flatMap(([, command]) => command ?? []),
    ...(draft ? ["\\isadocdraft"] : []),
    "",
  ].join("\n");
}
