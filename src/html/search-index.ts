// What the search can find in a theory.
import { declaredNames, type Declared } from "../document/excerpts.js";
import type { Translation } from "../document/translator.js";
import type { ConstantDeclaration, FactDeclaration } from "../logic/index/declarations.js";
import { decodeSymbols } from "../syntax/symbols.js";
import { anchorId } from "./paths.js";
import type { SearchItem } from "./search-page.js";

/** In characters. The rest of a statement is neither searched nor shown. */
const LONGEST_STATEMENT = 600;

/** The theory's declarations, but for facts whose statements the sources cannot tell. */
export function searchItems(translation: Translation): SearchItem[] {
  return declaredNames(translation)
    .filter((declared) => !(isFact(declared) && declared.declaration.opaque))
    .map(searchItem);
}

function searchItem(declared: Declared): SearchItem {
  const { kind, name } = declared;
  const statement = decodeSymbols(statementOf(declared)).replace(/\s+/g, " ");
  return [decodeSymbols(name), anchorId(kind, name), statement.slice(0, LONGEST_STATEMENT)];
}

/** A fact's propositions or a constant's type, as the author wrote them. */
function statementOf(declared: Declared): string {
  if (isFact(declared)) return factStatement(declared.declaration);
  if (isConstant(declared)) return declared.declaration.type ?? "";
  return "";
}

function isFact(declared: Declared): declared is Declared & { declaration: FactDeclaration } {
  return declared.kind === "fact";
}

function isConstant(
  declared: Declared,
): declared is Declared & { declaration: ConstantDeclaration } {
  return declared.kind === "constant";
}

function factStatement({ assumes = [], props = [], obtains = [] }: FactDeclaration): string {
  const premises = assumes.map(({ text }) => `${text} \\<Longrightarrow> `);
  const conclusions = [...props, ...obtains.flatMap((each) => each.props)];
  return premises.join("") + conclusions.map(({ text }) => text).join("; ");
}
