// From a fact's name to its statements, as they read where the name is used.
import { baseName } from "../../syntax/token.js";
import { applyAttribute } from "./attributes.js";
import {
  distributed,
  propsOf,
  type Attribute,
  type FactReference,
  type Prop,
} from "../index/clauses.js";
import type { ConstantDeclaration, FactDeclaration } from "../index/declarations.js";
import { insideOf, justBefore, type Locale } from "../names/entry.js";
import { isLocal as isLocalName, type Found } from "../names/views.js";
import { countDisjoint, inductionRule, nameWildcards } from "./equations.js";
import { asFunction, readTerm } from "../terms/reader.js";
import { Scope } from "../names/scope.js";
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
  { text, if: conditions = [], for: bound = [] }: Prop,
  scope: Scope,
  fixes: string[],
): Tree {
  const variables = bound.map(({ name }) => name);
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

interface Written {
  props?: Prop[];
  assumes?: Prop[];
  defines?: Prop[];
  fixes?: string[];
  obtains?: { variables: string[]; props: Prop[] }[];
  attributes?: Attribute[][];
  references?: FactReference[];
  reading?: "sequential" | "induction" | "schematic";
}

const TRANSFORMING =
  /^(of|where|OF|THEN|COMP|symmetric|simplified|(un)?folded|\w+_format|rotated|abs_def|standard|atomized?|rulify|to_set|to_pred|.*transferred|swapped|no_vars)$/;

function written(entry: Entry<FactDeclaration>, scope: Scope): Written {
  const { source } = entry.declaration;
  const found = scope.signature.registry.specification(entry);
  const only = (attributes: Attribute[]): Attribute[] =>
    attributes.filter(({ name }) => TRANSFORMING.test(name));
  const chosen = (
    all: { props: Prop[]; attributes: Attribute[] }[],
    at?: number,
    shared: Attribute[] = [],
  ): Written => {
    const clauses = at === undefined ? all : [all[at]];
    const attributes = clauses.flatMap((each) =>
      each.props.map(() => only([...each.attributes, ...shared])),
    );
    return { props: propsOf(clauses), attributes };
  };
  if (found && source.kind === "noted" && "notes" in found) {
    const { references, attributes } = found.notes[source.note];
    const fixes = found.kind === "notes" ? found.variables.map(({ name }) => name) : [];
    return { references, fixes, attributes: [only(attributes)] };
  }
  if (found && source.kind === "assumed" && "assumes" in found)
    return chosen(found[source.element], source.clause);
  if (found?.kind === "theorem" && source.kind === "stated")
    return {
      ...chosen(
        distributed(found),
        source.clause,
        source.clause === undefined ? found.label.attributes : [],
      ),
      assumes: propsOf(found.assumes),
      defines: propsOf(found.defines),
      fixes: found.fixes.map(({ name }) => name),
      obtains: found.obtains?.map((each) => ({
        variables: each.variables.map(({ name }) => name),
        props: propsOf(each.clauses),
      })),
      reading: found.schematic && "schematic",
    };
  if (found?.kind === "definition") return chosen(found.clauses);
  if (
    source.kind === "derived" &&
    found?.kind === "recursion" &&
    source.rule === "simps" &&
    found.heads.length < 2
  ) {
    if (source.clause === undefined || !found.sequential)
      return { ...chosen(found.clauses, source.clause), reading: found.sequential && "sequential" };
    return {
      references: [
        {
          name: `${entry.declaration.qualifier}.simps`,
          selection: [[source.clause + 1, source.clause + 1]],
          attributes: [],
        },
      ],
    };
  }
  if (source.kind === "derived" && found?.kind === "induction") {
    const fixes = found.parameters.map(({ name }) => name);
    if (source.rule === "intros") return { ...chosen(found.clauses, source.clause), fixes };
    if (
      source.rule === "induct" &&
      found.heads.length === 1 &&
      fixes.length === 0 &&
      found.command.startsWith("ind")
    )
      return { props: propsOf(found.clauses), reading: "induction" };
  }
  throw new Unresolved(
    source.kind === "unknown" ? source.cause : "derived rule",
    "only the prover can state it",
  );
}

function assumedAt(entry: { theory: Entry["theory"]; at: number }, scope: Scope): Prop[] {
  const head = scope.signature.registry.specification(entry);
  return head?.kind === "context" ? propsOf(head.assumes) : [];
}

function stated(fact: Written, scope: Scope): Statements {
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
  const parametersOf = (each: Locale): string[] | undefined =>
    scope.locales.parameters(each)?.map(({ fix }) => fix.name);
  const assumed = (each: Locale): string[] | undefined => {
    spend();
    const inherited = scope.locales
      .steps(each)
      .map(({ written: { args }, locale: parent }) =>
        !args || args.join() === parametersOf(parent)?.join() ? assumed(parent) : undefined,
      );
    if (inherited.includes(undefined)) return undefined;
    const inside = new Scope(scope.signature, insideOf(each));
    const props = assumedAt(each, scope).map((prop) => readProp(prop, inside, []));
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
  const [used, parameters] = [assumed(locale), parametersOf(locale)];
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
  const locale = view.kind === "global" ? around : undefined;
  if (!locale && left.length === 0) return theorem;
  const ends = (atom: Atom): boolean =>
    atom.entry !== undefined &&
    (left.includes(scope.signature.blocks(atom.entry)[0]) ||
      (locale !== undefined && scope.localeAround(atom.entry) !== undefined));
  const assumptions = left
    .flatMap(({ from }) =>
      assumedAt({ theory: entry.theory, at: from }, scope).map((prop) => readProp(prop, scope, [])),
    )
    .map((prop) => forAll(variableNames(prop, "free"), prop, scope));
  const whole = implies(
    [...(locale ? localePremise(locale, viewer) : []), ...assumptions],
    theorem,
    scope,
  );
  const parametric =
    locale !== undefined ||
    scope.signature.registry.indexes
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
  const fact = written(entry, viewer);
  const instance = found.view.kind === "instance" ? found.view.instance : undefined;
  const renames = instance?.route.some(
    ({ written: { args }, locale }) =>
      args &&
      args.join() !==
        viewer.locales
          .parameters(locale)
          ?.map(({ fix }) => fix.name)
          .join(),
  );
  if (instance && (renames || !(isLocalName(found) || instance.root === "class")))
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
        known: fact.references.flatMap((each) =>
          theoremsOf(
            each,
            entry.declaration.qualifier ? scope : new Scope(scope.signature, justBefore(entry)),
          ),
        ),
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

export function theoremsOf({ name, selection, attributes }: FactReference, scope: Scope): Tree[] {
  const found = scope.find("fact", name);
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
