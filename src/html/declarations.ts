// What a theory's declarations show away from their place: in the search, and on hover.
import { memo } from "../base/collections.js";
import { extentOf, type Declared } from "../document/excerpts.js";
import type { Translation } from "../document/translator.js";
import { decodeSymbols, encodeSymbols } from "../syntax/symbols.js";
import { scriptData } from "./elements.js";
import { formalHtml } from "./formal.js";
import { anchorId } from "./paths.js";
import type { SearchItem } from "./search-page.js";

/** What the names of one theory show on hover. Many share a text, such as a datatype's facts. */
export interface Statements {
  /** In HTML. */
  texts: string[];
  /** For each anchor, an index into `texts`. */
  anchors: Record<string, number>;
}

/** In characters. The rest of a statement is neither searched nor shown. */
const LONGEST_STATEMENT = 600;
const LONGEST_COMMAND = 1500;

/** Brackets around a type without infixes, as in `('a tree) ⇒ ('a) tree`. */
const SPARE_BRACKETS = /\(([\p{L}\d_'. ⇩]+)\)/gu;

/** The type of a constructor or a selector is put together from its parts, each in brackets. */
function tidyType(type: string): string {
  // Twice, for the result of a constructor has two pairs.
  return type.replaceAll("=>", "⇒").replace(SPARE_BRACKETS, "$1").replace(SPARE_BRACKETS, "$1");
}

function statementOf({ kind, written = "" }: Declared): string {
  const statement = decodeSymbols(written).replace(/\s+/g, " ");
  return kind === "constant" ? tidyType(statement) : statement;
}

/** All but the facts whose statements the sources cannot tell. */
export function searchItems(declared: Declared[]): SearchItem[] {
  return declared
    .filter(({ written }) => written !== undefined)
    .map((each) => [
      decodeSymbols(each.name),
      anchorId(each.kind, each.name),
      statementOf(each).slice(0, LONGEST_STATEMENT),
    ]);
}

/** The command with this index as it is written, without its proof. */
function commandHtml(translation: Translation, index: number): string {
  const [from, to] = extentOf(translation, index).statement;
  const source = translation.source.text.slice(from, to);
  if (source.length <= LONGEST_COMMAND) return formalHtml(source);
  return `${formalHtml(source.slice(0, LONGEST_COMMAND).replace(/\S*$/, ""))}…`;
}

/**
 * A constant shows its type, and a fact that is one clause of a specification that clause.
 * All else shows the command that declares it.
 */
export function statementsOf(translation: Translation, declared: Declared[]): Statements {
  const { commands } = translation.parsed;
  const texts: string[] = [];
  const byCommand = new Map<number, number>();
  const anchors: Statements["anchors"] = {};
  for (const each of declared) {
    const { kind, name, command, written } = each;
    const id = anchorId(kind, name);
    if (id in anchors) continue;

    if (written && (kind === "constant" || commands[command].role !== "theoryGoal")) {
      const line = `${name}${kind === "constant" ? " ::" : ":"} ${statementOf(each)}`;
      anchors[id] = texts.push(formalHtml(encodeSymbols(line.slice(0, LONGEST_COMMAND)))) - 1;
    } else {
      const add = (): number => texts.push(commandHtml(translation, command)) - 1;
      anchors[id] = memo(byCommand, command, add);
    }
  }
  return { texts, anchors };
}

/** `url` is that of the theory's page, from the site's root. */
export function statementsScript(url: string, statements: Statements): string {
  return `isadocStatements(${scriptData(url)}, ${scriptData(statements)});\n`;
}
