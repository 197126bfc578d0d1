// Keywords came and went between releases, and a theory does not say which release it was written for.
// Its spelling gives that away closely enough: see `lastPossibleYear`.
import { commands, minorKeywords, type Keyword } from "./keywords.js";

/** Keywords that are gone, by the last year they were known. */
const RETIRED: [year: number, keywords: Keyword[]][] = [
  [2007, minorKeywords("files concl")],
  [2012, minorKeywords("uses advanced")],
  [
    2013,
    [
      ...commands(
        "thy_decl",
        `axclass axioms constdefs types nonterminals global local finalconsts classes classrel arities defaultsort
      consts_code types_code code_module code_library code_const code_type code_class code_instance code_include code_modulename
      code_abort code_exception refute_params`,
      ),
      ...commands("thy_decl", "use ML_setup token_translation", "ML"),
      ...commands("thy_goal", "ax_specification enriched_type"),
      ...commands("diag", "refute"),
      ...minorKeywords("contains attach"),
    ],
  ],
  [
    2015,
    [
      ...commands("document_heading", "header sect subsect subsubsect"),
      ...commands("document_raw", "txt_raw"),
      ...commands("thy_decl", "defs theorems recdef defer_recdef datatype_new"),
      ...commands(
        "thy_goal",
        "schematic_lemma schematic_theorem schematic_corollary recdef_tc rep_datatype",
      ),
      ...minorKeywords("congs hints permissive"),
    ],
  ],
  [2018, [...commands("prf_asm", "def", "proof"), ...minorKeywords("--")]],
  [2021, commands("prf_asm_goal", "guess", "proof")],
];

/** Today's keywords that were plain names before a year. */
const INTRODUCED: [year: number, names: string][] = [
  [2012, "bundle include including includes keywords lift_definition setup_lifting"],
  [
    2015,
    "private qualified experiment subgoal supply consider proposition paragraph subparagraph when premises rewrites functor",
  ],
  [2016, "define unbundle abbrevs alias type_alias"],
  [2021, "opening passive congproc"],
];

const RETIRED_COMMANDS = new Set(
  RETIRED.flatMap(([, keywords]) => keywords.filter(({ kind }) => kind)),
);
const YOUNG = new Set(INTRODUCED.flatMap(([, names]) => names.split(" ")));

const MODERN = 2021;

/** The year of the last release that would accept this text, as far as its spelling shows; undefined if it shows nothing. */
export function lastPossibleYear(text: string): number | undefined {
  if (/^theory\s+\S+\s*=/m.test(text)) return 2005;
  const cartouches = text.includes("\\<open>");
  if (!cartouches && /^(constdefs|axclass|types)\b/m.test(text)) return 2011;
  if (/^header\s*(\{\*|"|\\<open>)/m.test(text) && !/\(\*\s*header/.test(text)) return 2014;
  if (!cartouches && text.includes("{*")) return 2018;
  return cartouches ? MODERN : undefined;
}

/**
 * The keywords of today's release, adjusted for a text of `year`. Retired commands stay in unless the text is
 * plainly modern, because `isDoubtful` lets the span parser tell them from names by where they stand.
 */
export function keywordsOfYear(current: Keyword[], year: number | undefined): Keyword[] {
  const retired = RETIRED.flatMap(([last, keywords]) => {
    if (year === MODERN) return last >= 2018 ? keywords.filter(({ kind }) => kind) : [];
    return year !== undefined && (year <= last || (year <= 2014 && last >= 2012))
      ? keywords
      : keywords.filter(({ kind }) => kind);
  });
  const unborn = new Set(
    INTRODUCED.flatMap(([first, names]) =>
      year !== undefined && year < first ? names.split(" ") : [],
    ),
  );
  return [...retired, ...current.filter(({ name }) => !unborn.has(name))];
}

/** Whether this command may well be a name in a text of `year`. */
export function isDoubtful(keyword: Keyword, year: number | undefined): boolean {
  return RETIRED_COMMANDS.has(keyword) || (year !== MODERN && YOUNG.has(keyword.name));
}
