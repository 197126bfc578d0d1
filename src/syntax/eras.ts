// Keywords came and went between releases, and a theory does not say which release it was written
// for. Its spelling gives that away closely enough: see `lastPossibleYear`.
import { commands, minorKeywords, type Keyword } from "./keywords.js";

/** The newest release whose language we know. docs/language.md says how to move on to the next. */
export const FOLLOWED_RELEASE = "Isabelle2025-2";

/** Pure's commands since Isabelle2025, which the built-in table and older sources lack. */
const NEWEST_COMMANDS: Keyword[] = [
  ...commands("thy_decl_block", "open_bundle"),
  ...commands("thy_decl", "adhoc_overloading no_adhoc_overloading"),
];

/** Keywords that are gone since the same release. */
interface Retirement {
  /** The last year in which they were known. */
  until: number;
  keywords: Keyword[];
}

const RETIRED: Retirement[] = [
  { until: 2007, keywords: minorKeywords("files concl") },
  { until: 2012, keywords: minorKeywords("uses advanced") },
  {
    until: 2013,
    keywords: [
      ...commands(
        "thy_decl",
        `axclass axioms constdefs types nonterminals global local finalconsts classes classrel
         arities defaultsort consts_code types_code code_module code_library code_const code_type
         code_class code_instance code_include code_modulename code_abort code_exception
         refute_params`,
      ),
      ...commands("thy_decl", "use ML_setup token_translation", "ML"),
      ...commands("thy_goal", "ax_specification enriched_type"),
      ...commands("diag", "refute"),
      ...minorKeywords("contains attach"),
    ],
  },
  {
    until: 2015,
    keywords: [
      ...commands("document_heading", "header sect subsect subsubsect"),
      ...commands("document_raw", "txt_raw"),
      ...commands("thy_decl", "defs theorems recdef defer_recdef datatype_new"),
      ...commands(
        "thy_goal",
        "schematic_lemma schematic_theorem schematic_corollary recdef_tc rep_datatype",
      ),
      ...minorKeywords("congs hints permissive"),
    ],
  },
  { until: 2018, keywords: [...commands("prf_asm", "def", "proof"), ...minorKeywords("--")] },
  { until: 2021, keywords: commands("prf_asm_goal", "guess", "proof") },
];

/** Today's keywords that were plain names before a year. */
const INTRODUCED = [
  { since: 2012, names: "bundle include including includes keywords" },
  { since: 2012, names: "lift_definition setup_lifting" },
  { since: 2015, names: "private qualified experiment subgoal supply consider proposition" },
  { since: 2015, names: "paragraph subparagraph when premises rewrites functor" },
  { since: 2016, names: "define unbundle abbrevs alias type_alias" },
  { since: 2021, names: "opening passive congproc" },
];

/** The year of a text that has cartouches and no sign of age. */
const MODERN = 2021;

function commandsOf({ keywords }: Retirement): Keyword[] {
  return keywords.filter(({ kind }) => kind);
}

function namesIntroducedAfter(year: number): Set<string> {
  const later = INTRODUCED.filter(({ since }) => since > year);
  return new Set(later.flatMap(({ names }) => names.split(" ")));
}

const RETIRED_COMMANDS = new Set(RETIRED.flatMap(commandsOf));
const INTRODUCED_NAMES = namesIntroducedAfter(0);

/** Signs of age. */
const HEADER_WITH_EQUALS = /^theory\s+\S+\s*=/m;
const EARLY_DECLARATION = /^(constdefs|axclass|types)\b/m;
const HEADER_COMMAND = /^header\s*(\{\*|"|\\<open>)/m;
const HEADER_COMMAND_IN_COMMENT = /\(\*\s*header/;

/**
 * The year of the last release that would accept this text, as far as its spelling shows.
 * Undefined if it shows nothing.
 */
export function lastPossibleYear(text: string): number | undefined {
  if (HEADER_WITH_EQUALS.test(text)) return 2005;
  const hasCartouches = text.includes("\\<open>");
  if (!hasCartouches && EARLY_DECLARATION.test(text)) return 2011;
  if (HEADER_COMMAND.test(text) && !HEADER_COMMAND_IN_COMMENT.test(text)) return 2014;
  if (hasCartouches) return MODERN;
  return text.includes("{*") ? 2018 : undefined;
}

/**
 * Which of some retired keywords a text of `year` may use. The commands stay in unless the text is
 * plainly modern, because `isDoubtful` lets the span parser tell them from names by where they
 * stand. Nothing tells a minor keyword from a name, so those need a text that is old enough.
 */
function stillKnown(retirement: Retirement, year: number | undefined): Keyword[] {
  const { until, keywords } = retirement;
  if (year === undefined) return commandsOf(retirement);
  if (year === MODERN) return until >= 2018 ? commandsOf(retirement) : [];

  // The `header` command, which gives 2014, is as likely in a text of some years before.
  const earliest = year <= 2014 ? Math.min(year, 2012) : year;
  return earliest <= until ? keywords : commandsOf(retirement);
}

/** The keywords of today's release, adjusted for a text of `year`. */
export function keywordsOfYear(current: Keyword[], year: number | undefined): Keyword[] {
  const retired = RETIRED.flatMap((retirement) => stillKnown(retirement, year));
  const tooNew = namesIntroducedAfter(year ?? MODERN);
  return [...retired, ...NEWEST_COMMANDS, ...current.filter(({ name }) => !tooNew.has(name))];
}

/** Whether this command may well be a name in a text of `year`. */
export function isDoubtful(keyword: Keyword, year: number | undefined): boolean {
  if (RETIRED_COMMANDS.has(keyword)) return true;
  return year !== MODERN && INTRODUCED_NAMES.has(keyword.name);
}
