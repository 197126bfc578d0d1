// The parts of a theory that can be quoted by name.
import { floorIndex } from "../base/collections.js";
import { propsOf, type Clause } from "../logic/index/clauses.js";
import type { FactSource, NamedDeclaration } from "../logic/index/declarations.js";
import { unitAt } from "../logic/index/indexer.js";
import type { Specification } from "../logic/index/specifications.js";
import type { Entry } from "../logic/names/entry.js";
import { Scope, type Space } from "../logic/names/scope.js";
import { commandEnd } from "../syntax/spans.js";
import { endOf, type Token } from "../syntax/token.js";
import { isLasting } from "./references.js";
import type { Translation } from "./translator.js";

export type Range = [from: number, to: number];

export interface Declared {
  kind: Space;
  /** Its full name without the theory's. */
  name: string;
  declaration: NamedDeclaration;
  /** Index of its command. */
  command: number;
  /** A fact's propositions or a constant's type as they are written. None for what is derived. */
  written: string | undefined;
}

function isNamed(entry: Entry): entry is Entry<NamedDeclaration> {
  const { declaration } = entry;
  // A fact called `[c]` only marks a member of the collection c.
  if (declaration.kind === "fact") return !declaration.name.startsWith("[");
  return ["constant", "type", "locale"].includes(declaration.kind);
}

function textsOf(clauses: Clause[]): string[] {
  return propsOf(clauses).map(({ text }) => text);
}

/** The clauses that hold a fact's propositions, if it is written down at all. */
function clausesOf(source: FactSource, specification: Specification): Clause[] | undefined {
  const chosen = (clauses: Clause[], at?: number): Clause[] =>
    at === undefined ? clauses : clauses.slice(at, at + 1);
  if (source.kind === "noted") return [];
  if (source.kind === "assumed" && "assumes" in specification)
    return chosen(specification[source.element], source.clause);
  if (specification.kind === "theorem" && specification.obtains)
    return specification.obtains.flatMap(({ clauses }) => clauses);
  if (!("clauses" in specification)) return undefined;

  const ownRule = specification.kind === "induction" ? "intros" : "simps";
  const isWritten =
    source.kind === "stated" || (source.kind === "derived" && source.rule === ownRule);
  return isWritten ? chosen(specification.clauses, source.clause) : undefined;
}

/** What comes with every datatype or record, and nobody would look for. */
const BY_PRODUCTS = [
  /^(case|rec|corec|map|set\d*|rel|pred|size|un)_/,
  /_(update|ext|dom|rel)$/,
  /^(more|make|fields|extend|truncate)$/,
];

function writtenText(
  declaration: NamedDeclaration,
  specification?: Specification,
): string | undefined {
  if (declaration.kind !== "fact") {
    const { qualifier, name } = declaration;
    if (qualifier && BY_PRODUCTS.some((pattern) => pattern.test(name))) return undefined;
    if (declaration.kind !== "constant") return "";
    return declaration.predicate === "new" ? undefined : (declaration.type ?? "");
  }

  const clauses = specification && clausesOf(declaration.source, specification);
  if (!clauses) return undefined;
  const premises = specification.kind === "theorem" ? textsOf(specification.assumes) : [];
  return [...premises, textsOf(clauses).join("; ")].join(" \\<Longrightarrow> ");
}

/** The lasting declarations of a theory, in order. */
export function declaredNames({ parsed, signature }: Translation): Declared[] {
  const { root, registry } = signature();
  const scope = Scope.atOffset(signature(), 0);
  const starts = parsed.commands.map(({ first }) => parsed.tokens[first].start);
  const lasting = signature().ownEntries().filter(isNamed).filter(isLasting);
  return lasting.map((entry) => ({
    kind: entry.declaration.kind,
    name: scope.fullName(entry).slice(root.name.length + 1),
    declaration: entry.declaration,
    command: floorIndex(starts, entry.at),
    written: writtenText(entry.declaration, registry.specification(entry)),
  }));
}

/** The text of a command without and with its proof. */
export function extentOf(
  { parsed }: Translation,
  index: number,
): { statement: Range; whole: Range } {
  const command = parsed.commands[index];
  // A `notepad` ends with an `end`, which is not part of it.
  const last = unitAt(parsed, index).findLast(({ role }) => role !== "end") ?? command;
  const from = parsed.tokens[command.first].start;
  return {
    statement: [from, commandEnd(parsed, command)],
    whole: [from, commandEnd(parsed, last)],
  };
}

type NamedRange = [name: string, range: Range];

const OPENING_COMMENT = /^\(\*\s*snippet\s+([^\s*]+)\s*\*\)$/;
const CLOSING_COMMENT = /^\(\*\s*end\s+snippet\s*\*\)$/i;
/** The marks that authors customarily put in `text_raw`. */
const OPENING_MACRO = /\\(?:DefineSnippet|snip)\{([^}]+)\}/;
const CLOSING_MACRO = /%\s*(EndSnippet|endsnip)/i;

/** Regions between `(* snippet NAME *)` and `(* end snippet *)`, or between the customary marks. */
function delimitedRegions({ parsed: { tokens, source } }: Translation): NamedRange[] {
  const regions: NamedRange[] = [];
  const open: { name: string; mark: Token }[] = [];
  for (const token of tokens) {
    const { kind, text } = token;
    if (kind !== "comment" && kind !== "cartouche" && kind !== "verbatim") continue;
    const closed = CLOSING_COMMENT.test(text) || CLOSING_MACRO.test(text) ? open.pop() : undefined;
    if (closed) regions.push([closed.name, [endOf(closed.mark), token.start]]);
    const name = (OPENING_COMMENT.exec(text) ?? OPENING_MACRO.exec(text))?.[1];
    if (name) open.push({ name, mark: token });
  }

  const unclosed = open.find(({ mark }) => OPENING_COMMENT.test(mark.text));
  if (unclosed) {
    const message = `the snippet ${unclosed.name} is never closed`;
    source.fail(unclosed.mark.start, "syntax", message, "end it with (* end snippet *)");
  }
  return regions;
}

const STANDARD_TAGS = ["proof", "theory", "document", "ML"];

/** The regions that are marked as snippets, and the first region of each of the author's tags. */
export function markedRegions(translation: Translation): NamedRange[] {
  const { parsed, tags } = translation;
  const regions = delimitedRegions(translation);
  const taken = new Set([...STANDARD_TAGS, ...regions.map(([name]) => name)]);
  tags.forEach((tag, first) => {
    if (tag === undefined || taken.has(tag)) return;
    taken.add(tag);
    let last = first;
    while (tags[last + 1] === tag) last++;
    const from = parsed.tokens[parsed.commands[first].first].start;
    regions.push([tag, [from, commandEnd(parsed, parsed.commands[last])]]);
  });
  return regions;
}
