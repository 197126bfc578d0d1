// The theorems that an attribute has put in a collection, as with `named_theorems`.
import type { FactDeclaration } from "../../index/declarations.js";
import { membersName } from "../../index/packages/memberships.js";
import type { Entry } from "../../names/entry.js";
import type { Context } from "../../terms/context.js";
import type { Doubted } from "../../terms/doubt.js";
import { sameTerm, type Term } from "../../terms/term.js";
import { Derivation, leaveToProver } from "./derivation.js";
import type { FactSite } from "./site.js";

/** What has been declared with `attribute` before a place, oldest first. */
export function declaredWith(attribute: string, { scope }: Context): Entry<FactDeclaration>[] {
  const entries = scope.signature.named("fact", membersName(attribute));
  return entries.filter((entry) => !entry.declaration.abandoned && scope.sees(entry)).reverse();
}

export function deriveMembers(site: FactSite, collection: string): Doubted<Term>[] {
  const derivation = new Derivation(site);
  derivation.unconfirmed("a collection, to which ML and interpretations can add too");

  const members: Term[] = [];
  for (const entry of declaredWith(collection, site.viewer)) {
    for (const theorem of site.theoremsAt(entry)) {
      const statement = derivation.take(theorem);
      if (!members.some((earlier) => sameTerm(earlier, statement))) members.push(statement);
    }
  }
  if (members.length === 0) leaveToProver("no source adds to this collection");
  return members.map((member) => derivation.theorem(member));
}
