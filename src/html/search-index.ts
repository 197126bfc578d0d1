// What the search can find in a theory.
import { declaredNames, type Declared } from "../document/excerpts.js";
import type { Translation } from "../document/translator.js";
import { decodeSymbols } from "../syntax/symbols.js";
import { anchorId } from "./paths.js";
import type { SearchItem } from "./search-page.js";

/** In characters. The rest of a statement is neither searched nor shown. */
const LONGEST_STATEMENT = 600;

/** The theory's declarations, but for facts whose statements the sources cannot tell. */
export function searchItems(translation: Translation): SearchItem[] {
  return declaredNames(translation)
    .filter(({ written }) => written !== undefined)
    .map(searchItem);
}

function searchItem({ kind, name, written = "" }: Declared): SearchItem {
  const statement = decodeSymbols(written).replace(/\s+/g, " ");
  return [decodeSymbols(name), anchorId(kind, name), statement.slice(0, LONGEST_STATEMENT)];
}
