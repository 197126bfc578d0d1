// Readers for locales, classes and contexts, and for their instances.
//
//   locale         = NAME ("=" expression? (for fixes)? "+"? element*)?
//   expression     = import separated by "+"
//   import         = (PREFIX ("?" | "!")? ":")? NAME arguments (rewrites clauses)?
//   arguments      = TERM* | where (NAME "=" TERM) separated by "and"
//   interpretation = expression (for fixes)? (defines definitions)? (rewrites clauses)?
//   definitions    = (label? NAME mixfix? "=" TERM) separated by "and"
//   arity          = (NAME separated by "and") "::" ("(" SORT separated by "," ")")? SORT
import type { Cursor } from "../../syntax/cursor.js";
import { baseName, contentOf } from "../../syntax/token.js";
import { mentions, readClauses, readFor, readLabel, readMixfix } from "./clauses.js";
import type { Collector, Reader } from "./collector.js";
import type { InterpretationDeclaration, LocaleImport } from "./declarations.js";
import { declareAssumptions, declareBundles, declareHead, readHead } from "./elements.js";
import type { Mixins } from "./specifications.js";

const INCLUDED_IN = ["<", "\\<subseteq>"];

/** The offset of the token that was read last. */
function lastOffset(cursor: Cursor): number {
  return cursor.peek(-1)?.start ?? 0;
}

function readPrefix(cursor: Cursor): Pick<LocaleImport, "prefix" | "optional"> {
  const marked = cursor.at("?", 1) || cursor.at("!", 1);
  if (!cursor.at(":", marked ? 2 : 1)) return {};
  const prefix = cursor.value();
  const optional = cursor.accept("?", "!") === "?" || undefined;
  cursor.accept(":");
  return { prefix, optional };
}

function readNamedArguments(cursor: Cursor): LocaleImport["where"] {
  if (!cursor.at("where") || !cursor.at("=", 2)) return undefined;
  cursor.next();
  return cursor.separated("and", () => {
    const parameter = cursor.value() ?? "";
    cursor.accept("=");
    return [parameter, cursor.value() ?? ""];
  });
}

function readArgument(cursor: Cursor): string | undefined {
  // A plus sign is a keyword in every release, but not in every table of keywords.
  return cursor.at("+") ? undefined : (cursor.accept("_") ?? cursor.value());
}

function readImport(cursor: Cursor): LocaleImport {
  const prefix = readPrefix(cursor);
  const name = cursor.value() ?? "";
  const args = cursor.many(() => readArgument(cursor));
  const where = readNamedArguments(cursor);
  const at = lastOffset(cursor);
  // Before 2016, `where` introduced the equations too.
  const rewrites = cursor.accept("rewrites", "where") ? readClauses(cursor) : undefined;
  return { name, at, ...prefix, args: args.length > 0 ? args : undefined, where, rewrites };
}

function readExpression(cursor: Cursor): LocaleImport[] {
  const imports: LocaleImport[] = [];
  while (cursor.atValue()) {
    imports.push(readImport(cursor));
    if (!cursor.accept("+")) break;
  }
  return imports;
}

/**
 * The predicates of a locale with their rules. Which of them exist depends on whether the imports
 * assume anything, which only their declarations tell. So all that may exist are declared.
 */
function declarePredicates(out: Collector, name: string, isClass: boolean, both: boolean): void {
  const prefix = isClass ? "class" : undefined;
  const declare = (predicate: string, of: "all" | "new"): void => {
    out.constant({ name: predicate }, { prefix, predicate: of });
    const stem = isClass ? `class.${predicate}` : predicate;
    out.fact(`${stem}_def`, { kind: "predicate", of, rule: "def" });
    out.fact(`${stem}.intro`, { kind: "predicate", of, rule: "intro" });
    if (of === "all") out.fact(`${stem}.axioms`, { kind: "predicate", of, rule: "axioms" });
  };
  if (both) declare(`${name}_axioms`, "new");
  declare(name, "all");
}

function locale(isClass: boolean): Reader {
  return (cursor, out) => {
    const name = cursor.value() ?? "";
    cursor.accept("=", ...INCLUDED_IN);
    const imports = readExpression(cursor);
    const variables = readFor(cursor);
    const opening = readHead(cursor);
    const { elements, bundles } = cursor.accept("+") ? readHead(cursor) : opening;
    const parameters = [...variables, ...elements.fixes];
    const hasAssumptions = elements.assumes.length > 0;
    const hasPredicate = hasAssumptions || imports.length > 0;

    out.specify({ kind: "context", ...elements });
    out.add({
      kind: "locale",
      name,
      isClass: isClass || undefined,
      imports,
      parameters,
      body: out.blocks.length,
      end: lastOffset(cursor),
      hasAssumptions: hasAssumptions || undefined,
    });
    if (hasPredicate) declarePredicates(out, name, isClass, hasAssumptions && imports.length > 0);

    out.open("locale", name);
    declareBundles(out, bundles === opening.bundles ? bundles : [...opening.bundles, ...bundles]);
    if (isClass) for (const each of parameters) out.constant(each, { operation: true });
    else out.fix(parameters);
    if (hasPredicate) out.fact(`${name}_axioms`, { kind: "predicate", of: "all", rule: "holds" });
    declareAssumptions(out, elements);
  };
}

function context(anonymous: "context" | "experiment"): Reader {
  return (cursor, out) => {
    const name = cursor.value();
    const head = readHead(cursor);
    out.specify({ kind: "context", ...head.elements });
    out.open(name ? "locale" : anonymous, name);
    declareHead(out, head);
  };
}

function declareMixins(cursor: Cursor, out: Collector): void {
  const mixins: Mixins = { kind: "mixins", heads: [], clauses: [], end: lastOffset(cursor) };
  cursor.separated("and", () => {
    const label = readLabel(cursor);
    const head = { name: cursor.value() ?? "", mixfix: readMixfix(cursor) };
    cursor.accept("=");
    const clause = mixins.clauses.length;
    mixins.heads.push(head);
    mixins.clauses.push({ ...label, props: [{ text: cursor.value() ?? "" }] });
    out.constant(head);
    out.fact(label.name ?? `${head.name}_def`, { kind: "stated", clause });
  });
  out.specify(mixins);
}

function targetOf({ command, current }: Collector): InterpretationDeclaration["target"] {
  if (command.name === "sublocale" || command.name === "subclass") return "locale";
  return command.name === "global_interpretation" || !current ? "theory" : "block";
}

export const interpretation: Reader = (cursor, out) => {
  // `sublocale A ⊆ B` is `sublocale (in A) B`; before 2009 it was an `interpretation`.
  const into = INCLUDED_IN.some((sign) => cursor.at(sign, 1)) ? cursor.value() : undefined;
  if (into) {
    cursor.next();
    out.open("locale", into);
  }
  const imports = readExpression(cursor);
  const variables = readFor(cursor);
  if (cursor.accept("defines")) declareMixins(cursor, out);
  const last = imports.at(-1);
  if (last && cursor.accept("rewrites", "where")) last.rewrites = readClauses(cursor);

  if (out.command.name === "subclass" && last)
    out.add({
      kind: "inclusion",
      name: out.enclosing("locale")?.name ?? "",
      superclass: last.name,
    });

  const target = into ? "locale" : targetOf(out);
  const declare = (): void => {
    out.add({ kind: "interpretation", target, imports, variables, end: lastOffset(cursor) });
    for (const { rewrites = [] } of imports)
      out.namedFacts(rewrites, () => ({ kind: "unknown", cause: "locale" }));
  };
  if (target === "block") out.confined(declare);
  else declare();
};

function readSort(cursor: Cursor): string {
  return cursor.until(",", "begin").tokens.map(contentOf).join(" ");
}

/** Returns the type constructors. */
function declareArities(cursor: Cursor, out: Collector): string[] {
  const names = cursor.separated("and", () => cursor.value() ?? "");
  if (!cursor.accept("::")) return [];
  const inner = cursor.group("(");
  const args = inner?.separated(",", () => readSort(inner)) ?? [];
  const sort = readSort(cursor);
  for (const name of names) out.add({ kind: "arity", name, args, sort });
  return names;
}

const instance: Reader = (cursor, out) => {
  if (mentions(cursor, "::")) return void declareArities(cursor, out);
  const name = cursor.value();
  const superclass = cursor.accept(...INCLUDED_IN) && cursor.value();
  if (name && superclass) out.add({ kind: "inclusion", name, superclass });
};

const instantiation: Reader = (cursor, out) => {
  const block = out.open("instantiation");
  out.blocks[block].types = declareArities(cursor, out).map(baseName);
};

/** `(NAME ("==" | "≡") TERM ("(" unchecked ")")?)+`: in the block, NAME stands for the constant. */
const overloading: Reader = (cursor, out) => {
  out.open("overloading");
  out.confined(() => {
    for (let name = cursor.value(); name !== undefined; name = cursor.value()) {
      cursor.next();
      out.constant({ name }, { aliasOf: cursor.value() });
      cursor.group("(");
    }
  });
};

/** The indexer closes a block again at once if no `begin` follows. */
export const LOCALES: Record<string, Reader> = {
  locale: locale(false),
  class: locale(true),
  axclass: locale(true),
  context: context("context"),
  experiment: context("experiment"),
  interpretation,
  global_interpretation: interpretation,
  permanent_interpretation: interpretation,
  sublocale: interpretation,
  subclass: interpretation,
  instance,
  arities: declareArities,
  instantiation,
  overloading,
  default_sort: (cursor, out) => out.add({ kind: "defaultSort", sort: readSort(cursor) }),
  defaultsort: (cursor, out) => out.add({ kind: "defaultSort", sort: readSort(cursor) }),
};
