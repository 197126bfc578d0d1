// From a fact's name to its statements, as they read where the name is used.
import { baseName } from "../../syntax/token.js";
import { applyAttribute } from "./attributes.js";
import type {
  ConstantDeclaration,
  FactDeclaration,
  FactReference,
  Prop,
} from "../index/declarations.js";
import { countDisjoint, inductionRule, nameWildcards } from "./equations.js";
import type { Locale } from "../names/homonyms.js";
import { asFunction, readTerm } from "../terms/reader.js";
import type { Found, Scope } from "../names/scope.js";
import type { Entry } from "../names/signature.js";
import {
  forAll,
  judgment,
  normalise,
  requireParsed,
  variableNames,
  withoutSchematics,
} from "./statements.js";
import { builtIn, implies } from "../terms/sugar.js";
import {
  apply,
  argsOf,
  atoms,
  headName,
  isParsed,
  mapAtoms,
  reduce,
  withoutTypes,
  type Atom,
  type Tree,
} from "../terms/tree.js";
import { Unresolved, spend } from "../terms/unresolved.js";

/** Syntax that stays in a term and whose variables we know to be what they seem. */
const UNDERSTOOD =
  /^_(abs|aprop|constrain|ofsort|sort|classes|topsort|dummy_type|case|Setcompr|idts|listcompr|lc_|record|field|Numeral|Float|String|Char|Literal|constify|TYPE|type_|struct|lam_pats)/;

/** Whether some name that we took for a variable may be a constant or bound. */
function isDoubtful(term: Tree, scope: Scope, fixes: string[]): boolean {
  const unknown = variableNames(term, "free").filter((name) => !fixes.includes(name));
  if (unknown.length === 0) return false;
  if (atoms(term).some(({ kind, name }) => kind === "syntax" && !UNDERSTOOD.test(name)))
    return true;
  return (
    !scope.signature.complete &&
    unknown.some((name) => /[A-Za-z]{3}|_/.test(name.replace(/\\<[^>]*>/g, "x")))
  );
}

function readProp(
  { text, if: conditions = [], for: variables = [] }: Prop,
  scope: Scope,
  fixes: string[],
): Tree {
  const names = [...fixes, ...variables];
  const read = (each: string): Tree => {
    const term = readTerm(each, "prop", scope, names);
    return term && !isDoubtful(term, scope, names) ? term : { kind: "raw", name: each };
  };
  const body = implies(conditions.map(read), read(text), scope);
  const parsed = isParsed(body);
  return forAll(
    parsed ? variables.filter((name) => variableNames(body, "free").includes(name)) : variables,
    body,
    scope,
  );
}

/** The first statements of a fact, and why there are no more if that is not all. */
interface Statements {
  known: Tree[];
  obstacle?: Unresolved;
}

function stated(fact: FactDeclaration, scope: Scope): Statements {
  const fixes = fact.fixes ?? [];
  const read = (prop: Prop, more: string[] = []): Tree =>
    readProp(prop, scope, [...fixes, ...more]);
  let props = (fact.props ?? []).map((prop) => read(prop));
  if (fact.obtains) {
    const thesis = judgment({ kind: "free", name: "thesis" }, scope);
    props = [
      implies(
        fact.obtains.map((each) =>
          forAll(
            each.variables,
            implies(
              each.props.map((prop) => read(prop, each.variables)),
              thesis,
              scope,
            ),
            scope,
          ),
        ),
        thesis,
        scope,
      ),
    ];
  }
  if (fact.reading === "induction") return { known: [inductionRule(props, scope)] };
  const count = fact.reading === "sequential" ? countDisjoint(props) : props.length;
  const obstacle =
    count < props.length
      ? new Unresolved("overlapping patterns", "Isabelle splits equations whose patterns overlap")
      : undefined;
  const premises = (fact.assumes ?? []).map((prop) => read(prop));
  let known = nameWildcards(props.slice(0, count)).map((prop) => implies(premises, prop, scope));
  for (const prop of [...(fact.defines ?? [])].reverse()) {
    const equation = withoutTypes(read(prop));
    [equation, ...known].forEach(requireParsed);
    const [left, right] = argsOf(equation);
    const head = (left?.kind === "app" ? left.head : left) as Atom | undefined;
    if (!right || head?.kind !== "free")
      throw new Unresolved("unparsed", "isadoc cannot unfold its defines");
    known = known.map((each) =>
      reduce(
        mapAtoms(each, (atom) =>
          atom.kind === "free" && atom.name === head.name ? asFunction(left, right) : atom,
        ),
      ),
    );
  }
  if (
    known.some((each) =>
      atoms(each).some(
        ({ kind, name }) =>
          kind === "var" ||
          name === "_DDDOT" ||
          (kind === "raw" && /\?[A-Za-z]|\\<dots>/.test(name)),
      ),
    )
  ) {
    throw new Unresolved(
      "proof state",
      fact.reading === "schematic"
        ? "its proof fills in its statement"
        : "its statement uses term abbreviations such as ?thesis",
    );
  }
  return { known, obstacle };
}

function isFixed(atom: Atom): boolean {
  return (atom.entry?.declaration as ConstantDeclaration | undefined)?.fixed === true;
}

/** `locale ?parameter…`, or nothing for a locale without assumptions. */
function localePremise(locale: Locale, scope: Scope): Tree[] {
  const assumed = (each: Locale): string[] | undefined => {
    spend();
    const inherited = scope
      .imported(each)
      .map(([{ args }, parent]) =>
        parent && (!args || args.join() === scope.parameters(parent)?.join())
          ? assumed(parent)
          : undefined,
      );
    if (inherited.includes(undefined)) return undefined;
    const inside = scope.of({
      ...each,
      origin: {
        ...each.origin,
        block: scope.signature.indexes
          .of(each.theory)
          ?.blocks.findIndex(({ from }) => from === each.at),
      },
    });
    const props = each.declaration.assumes.map((prop) => readProp(prop, inside, []));
    if (
      props.some((prop) =>
        atoms(prop).some(
          (atom) => atom.kind === "raw" || atom.name === "_struct" || isLocal(atom, scope),
        ),
      )
    )
      return undefined;
    return [
      ...(inherited.flat() as string[]),
      ...props.flatMap((prop) => [
        "",
        ...atoms(prop)
          .filter(isFixed)
          .map(({ name }) => baseName(name)),
      ]),
    ];
  };
  const [used, parameters] = [assumed(locale), scope.parameters(locale)];
  if (!used || !parameters)
    throw new Unresolved(
      "locale",
      `isadoc cannot state the assumptions of ${locale.declaration.name} outside it`,
    );
  const args = parameters
    .filter((name) => used.includes(name))
    .map((name): Tree => ({ kind: "var", name }));
  return used.length === 0
    ? []
    : [judgment(apply(builtIn(locale.declaration.name, scope), ...args), scope)];
}

/** A constant that is defined in terms of a locale's parameters. */
function isLocal(atom: Atom, scope: Scope): boolean {
  const locale =
    atom.kind === "const" && atom.entry && !isFixed(atom)
      ? scope.localeAround(atom.entry)
      : undefined;
  return atom.written !== undefined || (locale !== undefined && !locale.declaration.isClass);
}

/** A fact of a locale or context, seen from outside: what was fixed is schematic, and what was assumed is a premise. */
function exported(theorem: Tree, { entry, view }: Found<FactDeclaration>, viewer: Scope): Tree {
  const scope = viewer.of(entry);
  const left = scope.blocks
    .filter((block) => block.kind === "context" && !viewer.blocks.includes(block))
    .reverse();
  const around = scope.localeAround(entry);
  const locale = view === "global" && !around?.declaration.isClass ? around : undefined;
  if (!locale && left.length === 0) return theorem;
  const ends = (atom: Atom): boolean =>
    atom.entry !== undefined &&
    (left.includes(scope.signature.blocks(atom.entry)[0]) ||
      (locale !== undefined && scope.localeAround(atom.entry) !== undefined));
  const assumptions = left
    .flatMap(({ assumes = [] }) => assumes.map((prop) => readProp(prop, scope, [])))
    .map((prop) => forAll(variableNames(prop, "free"), prop, scope));
  const whole = implies(
    [...(locale ? localePremise(locale, viewer) : []), ...assumptions],
    theorem,
    scope,
  );
  const parametric =
    locale !== undefined ||
    scope.signature.indexes
      .of(entry.theory)
      ?.declarations.some(
        (each) =>
          each.kind === "constant" && each.fixed && left.some(({ from }) => from === each.at),
      );
  if (!parametric) return whole;
  requireParsed(whole);
  return mapAtoms(whole, (atom) => {
    if (isFixed(atom)) return ends(atom) ? { kind: "var", name: baseName(atom.name) } : atom;
    if (
      atom.name === "_struct" ||
      (locale ? isLocal(atom, scope) && headName(atom) !== locale.declaration.name : ends(atom))
    ) {
      throw new Unresolved(
        "locale",
        "outside its context, its constants take parameters that only the prover knows",
      );
    }
    return atom;
  });
}

function statementsOf(found: Found<FactDeclaration>, viewer: Scope): Statements {
  const { entry } = found;
  const fact = entry.declaration;
  if (fact.opaque) throw new Unresolved(fact.opaque, "only the prover can state it");
  if (found.view === "instance")
    throw new Unresolved("locale", "it comes from an instance of a locale");
  const scope = viewer.of(entry);
  const inProof = scope.blocks[0]?.kind === "proof";
  const generalise = (theorem: Tree): Tree =>
    normalise(
      inProof
        ? theorem
        : mapAtoms(theorem, (atom) =>
            atom.kind === "free" ? { kind: "var", name: atom.name } : atom,
          ),
      scope,
    );
  const { known, obstacle } = fact.references
    ? {
        known: fact.references.flatMap((each) => theoremsOf(each, scope, entry)),
        obstacle: undefined,
      }
    : stated(fact, scope);
  const finish = (theorem: Tree, at: number): Tree => {
    const attributes = fact.attributes?.[fact.references ? 0 : at] ?? [];
    return exported(
      attributes.reduce(
        (each, attribute) => applyAttribute(each, attribute, scope),
        generalise(theorem),
      ),
      found,
      viewer,
    );
  };
  return { known: known.map(finish), obstacle };
}

/** The fact that `name` means, leaving out the alias `except` that is being defined by it. */
function findFact(
  name: string,
  scope: Scope,
  except?: Entry<FactDeclaration>,
): Found<FactDeclaration> | undefined {
  return scope.candidates("fact", name).find(({ entry }) => entry !== except);
}

export function theoremsOf(
  { name, selection, attributes }: FactReference,
  scope: Scope,
  except?: Entry<FactDeclaration>,
): Tree[] {
  const found = findFact(name, scope, except);
  if (!found)
    throw new Unresolved("not found", `the fact ${name} is not in the sources that isadoc can see`);
  const { known, obstacle } = statementsOf(found, scope);
  const ranges = selection ?? [[1]];
  const chosen = ranges.flatMap(([from, to]) => {
    if (obstacle && (to ?? Infinity) > known.length) throw obstacle;
    if (from < 1 || (to ?? from) > known.length)
      throw new Unresolved(
        "selection",
        `${name} has ${known.length} statements, so none numbered ${to ?? from}`,
      );
    return known.slice(from - 1, to);
  });
  return chosen.map((theorem) =>
    attributes.reduce((each, attribute) => applyAttribute(each, attribute, scope), theorem),
  );
}

/** Where part of a statement prints as written, no variable gets a question mark, so that all parts agree. */
export function consistent(theorem: Tree): Tree {
  return isParsed(theorem) ? theorem : withoutSchematics(theorem);
}
