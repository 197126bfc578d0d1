// The attributes whose effect on a statement needs no prover.
import { baseName } from "../../syntax/token.js";
import type { Attribute } from "../index/clauses.js";
import { readTerm } from "../terms/reader.js";
import type { Scope } from "../names/scope.js";
import {
  isJudgment,
  judgment,
  normalise,
  requireParsed,
  rulify,
  splitRule,
  variableNames,
  withoutJudgment,
  withoutSchematics,
} from "./statements.js";
import { implies } from "../terms/sugar.js";
import { apply, argsOf, headName, mapAtoms, reduce, type Tree } from "../terms/tree.js";
import { Unresolved } from "../terms/unresolved.js";

function instantiate(
  theorem: Tree,
  pairs: [name: string | undefined, text: string][],
  scope: Scope,
  generic: string[],
): Tree {
  const known = variableNames(theorem, "var");
  const values = new Map<string, Tree>();
  for (const [name, text] of pairs) {
    if (text === "_" || name?.startsWith("'")) continue;
    if (name === undefined || !known.includes(name))
      throw new Unresolved("attribute", `it has no variable ${name ?? `for ${text}`}`);
    const value = readTerm(text, "any", scope, generic);
    if (!value) throw new Unresolved("unparsed", `isadoc cannot parse ${text}`);
    values.set(
      name,
      mapAtoms(value, (atom) =>
        atom.kind === "free" && generic.includes(atom.name)
          ? { kind: "var", name: atom.name }
          : atom,
      ),
    );
  }
  return reduce(
    mapAtoms(theorem, (atom) => (atom.kind === "var" && values.get(atom.name)) || atom),
  );
}

/** The arguments before `for`, and the variables after it. */
function splitFor(args: string[]): [string[], string[]] {
  const at = args.indexOf("for");
  return at < 0 ? [args, []] : [args.slice(0, at), args.slice(at + 1)];
}

type Effect = (theorem: Tree, args: string[], scope: Scope) => Tree;

const EFFECTS: Record<string, Effect> = {
  of(theorem, all, scope) {
    const [args, generic] = splitFor(all);
    const names = variableNames(theorem, "var");
    if (args.includes("concl"))
      throw new Unresolved("attribute", "isadoc does not instantiate by concl:");
    return instantiate(
      theorem,
      args.map((text, at) => [names[at], text]),
      scope,
      generic,
    );
  },
  where(theorem, all, scope) {
    const [args, generic] = splitFor(all);
    const pairs = args.flatMap((word, at): [string, string][] =>
      word === "=" && at % 4 === 1 ? [[args[at - 1].replace(/^\?|\.0$/g, ""), args[at + 1]]] : [],
    );
    if (pairs.length * 4 - 1 !== args.length)
      throw new Unresolved("attribute", "isadoc cannot read the arguments of where");
    return instantiate(theorem, pairs, scope, generic);
  },
  symmetric(theorem, _, scope) {
    const { premises, conclusion } = splitRule(theorem);
    const relation = withoutJudgment(conclusion);
    if (
      relation.kind !== "app" ||
      argsOf(relation).length !== 2 ||
      !["eq", "not_equal", "iff"].includes(baseName(headName(relation) ?? ""))
    ) {
      throw new Unresolved("attribute", "symmetric needs the prover for anything but an equation");
    }
    const turned = apply(relation.head, relation.args[1], relation.args[0]);
    return implies(premises, isJudgment(conclusion) ? judgment(turned, scope) : turned, scope);
  },
  rule_format: (theorem, args, scope) =>
    normalise(rulify(theorem, scope, !args.includes("no_asm")), scope),
  standard: (theorem) => theorem,
};

export function applyAttribute(theorem: Tree, { name, args }: Attribute, scope: Scope): Tree {
  if (name === "no_vars") return withoutSchematics(theorem);
  if (!Object.hasOwn(EFFECTS, name))
    throw new Unresolved("attribute", `the attribute ${name} needs the prover`);
  requireParsed(theorem);
  return EFFECTS[name](theorem, args, scope);
}
