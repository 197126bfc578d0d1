// What the library declares in releases that are newer than the built-in tables, stated in the
// notation of theories. Only names, types and notation count, so a constant needs no definition.
import { Source } from "../../base/source.js";
import { ancestry, qualifiedName, type Theory } from "../../session/theory.js";
import { Keywords, commands, minorKeywords } from "../../syntax/keywords.js";
import { parseTheory } from "../../syntax/spans.js";
import type { Declaration, TheoryIndex } from "./declarations.js";
import { indexTheory } from "./indexer.js";

const KEYWORDS = new Keywords([
  ...commands("thy_decl", "consts abbreviation"),
  ...minorKeywords("( ) :: infixl where"),
]);

/** By theory. One that is missing both here and in the tables may declare anything. */
const ADDITIONS: Record<string, string> = {
  "HOL.List": `consts
    indexed_from :: "nat => 'a list => (nat * 'a) list"
    minus_list_mset :: "'a list => 'a list => 'a list"
    minus_list_set :: "'a list => 'a list => 'a list"
    inter_list_set :: "'a list => 'a list => 'a list"`,
  "HOL-Library.Discrete_Functions": `consts floor_log :: "nat => nat" floor_sqrt :: "nat => nat"`,
  "HOL-Library.Time_Commands": "",
};

const SETMINUS = "\\<setminus>";

const SET_DIFFERENCE = `
  abbreviation set_difference :: "'a set => 'a set => 'a set" (infixl "${SETMINUS}" 65)
    where "A ${SETMINUS} B == A - B"`;

/** The declarations of `text`, all at the offset `at`. */
function declarationsOf(text: string, at: number): Declaration[] {
  const parsed = parseTheory(new Source("later releases", text), KEYWORDS, undefined);
  return indexTheory(parsed).declarations.map((declaration) => ({ ...declaration, at }));
}

/**
 * What a built-in table says of `theory`, if anything, and after that what has been added since.
 */
export function withAdditions(
  theory: Theory,
  table: TheoryIndex | undefined,
): TheoryIndex | undefined {
  const text: string | undefined = ADDITIONS[qualifiedName(theory)];
  if (text === undefined) return table;
  const { blocks = [], declarations = [] } = table ?? {};
  const added = declarationsOf(text, declarations.at(-1)?.at ?? 0);
  return { blocks, declarations: [...declarations, ...added] };
}

/** Whether a mixfix of the theory may use the symbol. An unknown theory's may. */
function mayDeclareSetminus(index: TheoryIndex | undefined): boolean {
  return !index || JSON.stringify(index.declarations, ["mixfix", "text"]).includes(SETMINUS);
}

/**
 * After Isabelle2025-2, HOL writes the difference of sets with \<setminus>, and prints it so. Many
 * older theories give that symbol a meaning of their own, so we cannot add it to HOL. But a theory
 * that states something with it, while nothing declares it, can only be that new.
 */
export function withSetDifference(
  theory: Theory,
  index: TheoryIndex,
  indexOf: (ancestor: Theory) => TheoryIndex | undefined,
): TheoryIndex {
  const isUsed = [index.facts, index.specifications].some((json) => json?.includes(SETMINUS));
  if (!isUsed || !theory.complete || mayDeclareSetminus(index)) return index;

  const ancestors = ancestry(...theory.imports);
  const isHol = ancestors.some((each) => qualifiedName(each) === "HOL.Set");
  if (!isHol || ancestors.some((each) => mayDeclareSetminus(indexOf(each)))) return index;
  return { ...index, declarations: [...declarationsOf(SET_DIFFERENCE, 0), ...index.declarations] };
}
