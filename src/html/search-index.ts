import { declaredNames } from "../document/excerpts.js";
import type { Translation } from "../document/translator.js";
import type { ConstantDeclaration, FactDeclaration } from "../logic/index/declarations.js";
import { decodeSymbols } from "../syntax/symbols.js";
import { anchorId, scriptData } from "./page.js";

export type SearchItem = [name: string, anchor: string, statement: string];

export interface SearchTheory {
  name: string;
  /** From the site's root. */
  url: string;
  items: SearchItem[];
}

const LONGEST_STATEMENT = 600;

export function searchItems(translation: Translation): SearchItem[] {
  return declaredNames(translation).flatMap(({ kind, name, declaration }): SearchItem[] => {
    const {
      opaque,
      assumes = [],
      props = [],
      obtains = [],
      type = "",
    } = declaration as Partial<FactDeclaration> & Pick<ConstantDeclaration, "type">;
    const premises = assumes.map(({ text }) => `${text} \\<Longrightarrow> `).join("");
    const statement =
      kind === "fact"
        ? premises +
          [...props, ...obtains.flatMap((each) => each.props)].map(({ text }) => text).join("; ")
        : type;
    return opaque
      ? []
      : [
          [
            decodeSymbols(name),
            anchorId(kind, name),
            decodeSymbols(statement).replace(/\s+/g, " ").slice(0, LONGEST_STATEMENT),
          ],
        ];
  });
}

/** A script rather than JSON, because a page opened from a file may load nothing else. */
export function searchScript(theories: SearchTheory[]): string {
  return `isadocSearch(${scriptData(theories)});\n`;
}
