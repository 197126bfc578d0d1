// The documents of a session, which differ in what they do with tagged regions.
//
//   variant = NAME ("=" tags)? | NAME "=-"
//   tags    = (("+" | "-" | "/")? NAME) separated by commas
import { fail, type Position } from "../base/diagnostic.js";

/** A folded region leaves a mark in its place, a dropped one nothing. */
export type TagAction = "keep" | "drop" | "fold";

export interface Variant {
  /** Also the name of its output file. */
  name: string;
  /** Only those that it mentions. */
  tags: Record<string, TagAction>;
}

const ACTIONS: Record<string, TagAction> = { "": "keep", "+": "keep", "-": "drop", "/": "fold" };

/** Captures the sign, which may be empty, and the name. */
const SIGNED_TAG = /^([-+/]?)([A-Za-z][\w']*)$/;

/** Safe as the name of a file, and not to be taken for a flag. */
const VARIANT_NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_.+ -]*$/u;

/** What `variant` does with a tag. For one that it does not mention, isadoc.sty says the same. */
export function tagAction(variant: Pick<Variant, "tags">, tag: string): TagAction {
  if (Object.hasOwn(variant.tags, tag)) return variant.tags[tag];
  return tag === "invisible" ? "drop" : "keep";
}

function parseTag(item: string, at: Position | undefined): [tag: string, action: TagAction] {
  const match = SIGNED_TAG.exec(item);
  if (!match) {
    fail("option", `"${item}" is not a tag`, "write +keep, -drop or /fold, as in /proof,-ML", at);
  }
  const [, sign, name] = match;
  return [name, ACTIONS[sign]];
}

/** Reads a list such as `/proof,-ML`. */
export function parseTags(spec: string, at?: Position): Variant["tags"] {
  const items = spec.split(",").map((item) => item.trim());
  return Object.fromEntries(items.filter(Boolean).map((item) => parseTag(item, at)));
}

/** Returns `name` if a document can have it. */
export function checkVariantName(name: string, at?: Position): string {
  if (VARIANT_NAME.test(name)) return name;
  return fail("option", `"${name}" cannot name a document`, "use letters, digits, - and _", at);
}

/** A later variant replaces an earlier one of its name, and `NAME=-` removes it. */
export function parseVariants(specs: string[], at?: Position): Variant[] {
  const variants = new Map<string, Variant>();
  for (const spec of specs.filter(Boolean)) {
    const [name, tags = ""] = spec.split("=", 2).map((part) => part.trim());
    if (tags === "-") variants.delete(name);
    else variants.set(name, { name: checkVariantName(name, at), tags: parseTags(tags, at) });
  }
  return [...variants.values()];
}
