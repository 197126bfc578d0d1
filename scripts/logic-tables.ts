// Makes the built-in table of a theory: what reading and printing terms needs, and nothing that the
// theory states. What the index would infer from definitions and assumptions is written out.
import { unique } from "../src/base/collections.js";
import { contextOf } from "../src/logic/context/context.js";
import { abbreviated, ownType, parametersOf } from "../src/logic/context/definitions.js";
import { DUMMY_TYPE, frameOf, localeHead } from "../src/logic/context/frames.js";
import { predicatesOf } from "../src/logic/context/predicates.js";
import { formulaOf } from "../src/logic/context/propositions.js";
import { freeTypeNames } from "../src/logic/context/schematic.js";
import type { Site } from "../src/logic/context/site.js";
import type {
  Block,
  ConstantDeclaration,
  Declaration,
  TheoryIndex,
} from "../src/logic/index/declarations.js";
import { appliedType } from "../src/logic/index/inner-text.js";
import type { Entry } from "../src/logic/names/entry.js";
import type { Registry } from "../src/logic/names/registry.js";
import { Scope } from "../src/logic/names/scope.js";
import { Signature } from "../src/logic/names/signature.js";
import { ruleHeads } from "../src/logic/terms/syntax/rules.js";
import { spine, subterms, type Term } from "../src/logic/terms/term.js";
import { FUNCTION, isAnyType, type Type } from "../src/logic/terms/type.js";
import type { Theory } from "../src/session/theory.js";
import { baseName } from "../src/syntax/token.js";

/** A text that reads as `type` at `site`. */
function typeText(site: Site, type: Type): string {
  if (isAnyType(type)) return "_";
  if (type.kind !== "type") {
    const isPlain =
      type.sort.join() === (site.fixedTypes().get(type.name) ?? site.defaultSort).join();
    return isPlain ? type.name : `(${type.name}::{${type.sort.join()}})`;
  }
  const args = type.args.map((arg) => typeText(site, arg));
  if (type.name === FUNCTION) return `(${args.join(" => ")})`;
  const base = baseName(type.name);
  return appliedType(site.typeNamed(base)?.name === type.name ? base : type.name, args);
}

/** The names of fixed variables, and of the type variables in `TYPE('a)`. */
function parameterNames(parameters: Term[]): string[] {
  return parameters.flatMap((each) => {
    if (each.kind === "const") return freeTypeNames([each.type]);
    return each.kind === "free" ? [each.name] : [];
  });
}

/** The constants of a term, the one at its head first. */
function constantsOf(term: Term): string[] {
  if (term.kind === "abs") return constantsOf(term.body);
  const { head } = spine(term);
  if (head.kind !== "const") return [];
  return unique(subterms(term).flatMap((part) => (part.kind === "const" ? [part.name] : [])));
}

function tabledConstant(site: Site, entry: Entry<ConstantDeclaration>): ConstantDeclaration {
  const { declaration } = entry;
  const { fixed, operation, aliasOf, predicate, abbreviates, shape, type: written } = declaration;
  if (fixed ?? operation ?? aliasOf) return declaration;

  const locale = site.scope.locales.declaredWith(entry);
  if (predicate && locale) {
    const statement = predicatesOf(site, locale).value[predicate]?.statement;
    return {
      ...declaration,
      dependsOn: statement && parameterNames(spine(formulaOf(statement)).args),
    };
  }

  const isInferred = !shape && (written === undefined || DUMMY_TYPE.test(written));
  const inferred = isInferred ? ownType(site, entry) : undefined;
  const { terms, isGuess } = parametersOf(site, entry);
  const isPrinted = abbreviates !== undefined && declaration.mode !== "input";
  return {
    ...declaration,
    type: inferred ? typeText(site, inferred) : written,
    elementOf: undefined,
    uses: isPrinted ? constantsOf(abbreviated(site, entry).value) : undefined,
    dependsOn: terms.length > 0 || isGuess ? parameterNames(terms) : undefined,
  };
}

/** The form that a declaration has in the table, if it has a place there. */
function tabled(root: Site, entry: Entry): Declaration | undefined {
  const { declaration } = entry;
  const site = root.at(entry.origin);
  const isFleeting = site.scope.blocks.some(
    ({ kind }) => kind === "proof" || kind === "experiment",
  );
  if (isFleeting || declaration.abandoned) return undefined;

  switch (declaration.kind) {
    case "constant":
      return tabledConstant(site, { ...entry, declaration });
    case "rule":
      return { ...declaration, heads: ruleHeads(site, { ...entry, declaration }) };
    case "locale": {
      const locale = site.scope.locales.declaredWith(entry);
      if (!locale || declaration.isClass) return declaration;
      const outside = root.at({ ...entry, block: undefined });
      const { variables } = frameOf(site, localeHead(locale));
      return { ...declaration, types: variables.map(({ type }) => typeText(outside, type)) };
    }
    case "option":
      return declaration.name === "coercion_enabled" ? declaration : undefined;
    case "hide":
      return declaration.space === "fact" ? undefined : declaration;
    case "unknown":
    case "instanceDefinition":
      return undefined;
    default:
      return declaration;
  }
}

/** Drops the blocks in which nothing is left, and renumbers the others. */
function compacted(blocks: Block[], declarations: Declaration[]): TheoryIndex {
  const used = new Set(
    declarations.map((each) => (each.kind === "locale" ? each.body : each.block)),
  );
  for (const at of used) if (at !== undefined) used.add(blocks[at].outer);
  const kept = [...blocks.keys()].filter((at) => used.has(at));
  const renumber = (at: number | undefined): number | undefined =>
    at === undefined ? undefined : kept.indexOf(at);
  return {
    blocks: kept.map((at) => ({ ...blocks[at], outer: renumber(blocks[at].outer) })),
    declarations: declarations.map((each) => ({
      ...each,
      block: renumber(each.block),
      until: renumber(each.until),
      ...(each.kind === "locale" && { body: kept.indexOf(each.body) }),
    })),
  };
}

export function tableOf(theory: Theory, registry: Registry): TheoryIndex {
  const root = contextOf(Scope.atOffset(new Signature(registry, theory), 0));
  const registered = registry.register(theory);
  const declarations = registered?.entries.flatMap((entry) => tabled(root, entry) ?? []) ?? [];
  return compacted(registered?.index.blocks ?? [], declarations);
}
