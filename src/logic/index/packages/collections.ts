// Readers for the commands that introduce attributes.
import { contentOf } from "../../../syntax/token.js";
import type { Reader } from "../collector.js";
import { transformerName } from "./memberships.js";

/** `(NAME TEXT?) separated by "and"` */
export const namedTheorems: Reader = (cursor, out) => {
  out.specify({ kind: "collections" });
  for (const [name] of cursor.separated("and", () => cursor.values()))
    if (name) out.fact(name, { kind: "derived", rule: "members", of: name });
};

/** What ML calls the attributes that change a theorem, rather than only declare it. */
const CHANGES_THEOREMS = /\b(?:rule|mixed)_attribute\b/;

/** `NAME "=" ML TEXT?` */
export const attributeSetup: Reader = (cursor, out) => {
  const name = cursor.value();
  if (name && cursor.tokens.some((token) => CHANGES_THEOREMS.test(contentOf(token))))
    out.fact(transformerName(name), { kind: "unknown", cause: "attribute" });
};
