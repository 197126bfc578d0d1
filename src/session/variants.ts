import { fail, type Position } from "../base/diagnostic.js";

export type TagAction = "keep" | "drop" | "fold";

export interface Variant {
  name: string;
  tags: Record<string, TagAction>;
}

const ACTIONS: Record<string, TagAction> = { "": "keep", "+": "keep", "-": "drop", "/": "fold" };

/** What happens to a tag that no variant mentions. isadoc.sty says the same in TeX. */
export function tagAction(variant: Variant, tag: string): TagAction {
  return Object.hasOwn(variant.tags, tag)
    ? variant.tags[tag]
    : tag === "invisible"
      ? "drop"
      : "keep";
}

/** tags = ((+ | - | /)? NAME) separated by commas */
export function parseTags(spec: string, at?: Position): Variant["tags"] {
  const entries = spec
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
  return Object.fromEntries(
    entries.map((item) => {
      const [, sign, name] =
        /^([-+/]?)([A-Za-z][\w']*)$/.exec(item) ??
        fail(
          "option",
          `"${item}" is not a tag`,
          "write +keep, -drop or /fold, as in /proof,-ML",
          at,
        );
      return [name, ACTIONS[sign]];
    }),
  );
}

export function checkVariantName(name: string, at?: Position): string {
  if (!/^[\p{L}\p{N}_][\p{L}\p{N}_.+ -]*$/u.test(name))
    fail("option", `"${name}" cannot name a document`, "use letters, digits, - and _", at);
  return name;
}

/** Each spec is `NAME` or `NAME=TAGS`. A later one replaces an earlier of its name, and `NAME=-` removes it. */
export function parseVariants(specs: string[], at?: Position): Variant[] {
  const variants = new Map<string, Variant>();
  for (const spec of specs.filter(Boolean)) {
    const [name, tags = ""] = spec.split("=", 2).map((part) => part.trim());
    if (tags === "-") variants.delete(name);
    else variants.set(name, { name: checkVariantName(name, at), tags: parseTags(tags, at) });
  }
  return [...variants.values()];
}
