// The arguments of Isar's common commands, in the notation of notation.ts.
//
// The readers in logic/index/ forgive everything, for they want declarations. This grammar is there
// to refuse, and to tell what each word refers to. It may accept more than Isabelle, never less.
import { isDelimited, type Token } from "../token.js";
import { Grammar, type Matcher } from "./notation.js";

const RULES = String.raw`
# What may follow any command's keyword. Old theories end a command with a semicolon.
head        = ("%" ANY)* ("(" "in" ("-" | LOCALE) ")")?
tail        = ";"? !ANY
nothing     =
text        = TEXT

# Whatever we do not look into, as far as its brackets are balanced.
opaque      = "(" opaque* ")" | "[" opaque* "]" | !("(" | ")" | "[" | "]") ANY
options     = "(" opaque* ")"

mixfix      = "(" (infix | "structure" | "binder"? QUOTED priorities? NAT?) ")"
infix       = ("infix" | "infixl" | "infixr") TEXT NAT
priorities  = "[" (NAT / ",")? "]"
variable    = NAME+ ("::" TYPE)? mixfix?
variables   = variable / "and"
for         = "for" variables
parameters  = "(" (TEXT ("::" SORT)?) / "," ")" | VARIABLE ("::" SORT)?

attributes  = "[" (attribute?) / "," "]"
attribute   = &takesFacts ATTRIBUTE ("[" NAT "]")? options? fact* &("," | "]")
            | (ATTRIBUTE | !("," | "]" | "[" | "(" | ")") ANY) (!"," opaque)*
takesFacts  = "OF" | "THEN" | "unfolded" | "folded" | "simplified"
fact        = "[" attributes "]" | (LITERAL | FACT ("(" NAT opaque* ")")?) attributes?
facts       = (fact+) / "and"
declare     = facts for?
binding     = NAME attributes? | attributes
label       = binding ":"
notes       = ((binding "=")? fact+) / "and" for?

prop        = PROP ("(" ("is" PATTERN)+ ")")?
clauses     = (label? prop+) / "and"
statement   = clauses (("if" | "when") clauses)? for?
equation    = label? PROP ("if" (PROP+) / "and")? for?
equations   = (options? equation) / "|"
cases       = (("(" binding ")")? (variables "where")? clauses) / "|"
element     = "fixes" variables | "assumes" clauses | "defines" clauses | "notes" notes
            | "constrains" (NAME "::" TYPE) / "and"
includes    = ("includes" | "opening") (TEXT+) / "and"
theorem     = label? includes? element* ("shows" statement | "obtains" cases) | statement
obtain      = ("(" binding ")")? (variables "where")? statement
define      = variables "where" statement

instance    = (NAME ("?" | "!")? ":")? LOCALE arguments ("rewrites" clauses)?
arguments   = "where" (TEXT "=" TERM) / "and" | TERM*
expression  = instance / "+" for?
mixins      = "defines" (label? NAME mixfix? "=" TERM) / "and"
interpret   = expression mixins? ("rewrites" clauses)?
sublocale   = (LOCALE subset)? interpret
subset      = "<" | "\<subseteq>"
locale      = NAME ("=" (expression includes? ("+" element+)? | includes? element*))? "begin"?
class       = NAME ("=" (CLASS / "+" includes? ("+" element+)? | includes? element*))? "begin"?
context     = (LOCALE includes? | includes? element*) "begin"
arity       = TYPE / "and" "::" ("(" SORT / "," ")")? SORT
instances   = arity "begin"
instanceOf  = (arity | CLASS subset CLASS)?
subclass    = CLASS

definition  = (NAME ("::" TYPE)? mixfix? "where" | NAME "::" TYPE mixfix? | NAME mixfix)? equation
abbreviation= options? definition
consts      = (NAME "::" TYPE mixfix?)+
axioms      = variables? ("where" (equation / "and") ("if" (PROP+) / "and")? for?)?
typedecl    = parameters? NAME mixfix?
synonym     = parameters? NAME "=" TYPE mixfix?
notation    = options? ((CONSTANT | TEXT) mixfix) / "and"
typeNotation= options? (TEXT mixfix) / "and"
hidden      = options? (CONSTANT | TEXT)+
overloading = (NAME ("\<equiv>" | "==") TEXT options?)* "begin"

thm         = options? fact+
term        = options? TERM
typ         = options? TYPE ("::" SORT)?

function    = options? variables "where" (equation options?) / "|"
primrec     = options? variables "where" equations
inductive   = variables for? ("where" equations)? ("monos" fact+)?
record      = options? parameters? NAME "=" (TYPE "+")? consts
datatype    = (&("(" ("plugins" | "discs_sels")) options)? typeHead "=" constructor / "|" extras
typeHead    = (options | VARIABLE ("::" SORT)?)? NAME mixfix?
constructor = (NAME ":")? NAME ("(" NAME ":" TYPE ")" | TYPE)* mixfix?
extras      = ("for" (TEXT ":" NAME)+)? ("where" equations)?
datatypes   = datatype / "and"
lifted      = options? NAME "::" TYPE mixfix? "is" TERM ("parametric" fact+)?
termination = (CONSTANT | TEXT)?
value       = ("[" opaque* "]")? term
exported    = "open"? (CONSTANT | QUOTED)* opaque*

method      = ("(" methods ")" | METHOD) suffix?
suffix      = "?" | "+" | "[" NAT? "]"
methods     = (&(METHOD argument) application suffix? | method) / ("," | ";" | "|")
maybeMethod = method?
terminal    = method method?
application = &takesRules METHOD goals? options* (insts for? "in")? fact* ended
            | &automatic METHOD NAT* options? (MODIFIER+ mark)? sections ended
            | &splits METHOD (!section argument)* (splitBy | section (!section argument)*)* ended
            | &"use" METHOD fact* "in" method ended
            | !(instantiates goals? insts) METHOD (&usual section (!section fact)* | argument)+
ended       = !argument
argument    = !("," | ";" | "|" | "?" | "+") opaque
goals       = "[" opaque* "]"
insts       = (TEXT "=" TERM) / "and"
mark        = ("!" | "?")? ":"
section     = (("simp" | "split" | "cong") !mark)? MODIFIER mark
sections    = (section | fact)*
splitBy     = "rule" ":" (!section fact)*
usual       = "simp" | "add" | "intro" | "elim" | "dest" | "split"
instantiates= "rule_tac" | "erule_tac" | "drule_tac" | "frule_tac"
takesRules  = "rule" | "erule" | "drule" | "frule" | "intro" | "elim" | "unfold" | "fold" | "fact"
            | "insert" | "subst" | "metis" | "meson" | "smt" | "rule_tac" | "erule_tac"
            | "drule_tac" | "frule_tac" | "cut_tac"
automatic   = "simp" | "simp_all" | "auto" | "force" | "fastforce" | "clarsimp" | "blast" | "fast"
            | "best" | "safe" | "clarify"
splits      = "cases" | "induct" | "induction" | "coinduct" | "coinduction" | "case_tac"
            | "induct_tac"

calculation = ("(" fact+ ")")?
let         = (PATTERN / "and" "=" TERM) / "and"
case        = label? ("(" CASE NAME* ")" | CASE) attributes?
subgoal     = binding? ("premises" binding?)? ("for" "\<dots>"? NAME+)?
`;

/** Which rule the arguments of each command follow. */
const PURE_COMMANDS = {
  nothing: "done . .. sorry \\<proof> oops next then { } moreover ultimately back end",
  calculation: "also finally",
  text: "chapter section subsection subsubsection paragraph subparagraph text txt text_raw",
  theorem: "lemma theorem corollary proposition schematic_goal",
  statement: "have hence show thus assume presume",
  obtain: "obtain",
  define: "define",
  cases: "consider",
  variables: "fix",
  let: "let",
  case: "case",
  subgoal: "subgoal",
  facts: "using unfolding from with",
  declare: "declare",
  notes: "lemmas note supply",
  method: "apply apply_end",
  maybeMethod: "proof qed",
  terminal: "by",
  interpret: "interpret interpretation global_interpretation",
  sublocale: "sublocale",
  locale: "locale",
  class: "class",
  context: "context",
  instances: "instantiation",
  instanceOf: "instance",
  subclass: "subclass",
  definition: "definition",
  abbreviation: "abbreviation",
  consts: "consts",
  axioms: "axiomatization",
  typedecl: "typedecl",
  synonym: "type_synonym",
  notation: "notation no_notation",
  typeNotation: "type_notation no_type_notation",
  hidden: "hide_const",
  overloading: "overloading",
  thm: "thm",
  term: "term",
  typ: "typ",
};

/** Other logics have commands of these names, with other arguments. */
const HOL_COMMANDS = {
  function: "fun function",
  primrec: "primrec",
  inductive: "inductive inductive_set coinductive coinductive_set",
  record: "record",
  datatypes: "datatype codatatype",
  lifted: "lift_definition",
  termination: "termination",
  value: "value",
  exported: "export_code",
};

/** These are keywords in every release. Any other word may be a name in some. */
const RESERVED = new Set(
  `and assumes begin binder constrains defines fixes for if in includes infix infixl infixr is monos
   notes obtains opening parametric premises rewrites shows structure when where`.split(/\s+/),
);

function isValue({ kind, text }: Token): boolean {
  if (kind === "keyword") return /^\w/.test(text) && !RESERVED.has(text);
  return kind !== "other";
}

function isName(token: Token): boolean {
  return isValue(token) && token.kind !== "variable";
}

const TERMINALS = {
  ANY: () => true,
  TEXT: isValue,
  QUOTED: isDelimited,
  NAT: ({ kind }) => kind === "number",
  VARIABLE: ({ kind }) => kind === "variable",
  /** A name that the command introduces. */
  NAME: isName,

  // Names that must have been introduced.
  FACT: isName,
  LOCALE: isName,
  CLASS: isName,
  METHOD: isName,
  ATTRIBUTE: isName,
  CASE: isName,
  CONSTANT: ({ kind }) => kind === "name",
  /** A word such as the `add` of `simp add:`. */
  MODIFIER: ({ kind }) => kind === "name",

  // Inner syntax.
  TYPE: isValue,
  SORT: isValue,
  TERM: isValue,
  PROP: isValue,
  PATTERN: isValue,
  /** A fact that is given by its statement. */
  LITERAL: ({ kind }) => kind === "cartouche" || kind === "backquote",
} satisfies Record<string, (token: Token) => boolean>;

export type Terminal = keyof typeof TERMINALS;

const GRAMMAR = new Grammar<Terminal>(RULES, TERMINALS);

function byCommand(table: Record<string, string>): Map<string, Matcher<Terminal>> {
  const [head, tail] = [GRAMMAR.rule("head"), GRAMMAR.rule("tail")];
  const entries = Object.entries(table).flatMap(([name, commands]) => {
    const rule = GRAMMAR.rule(name);
    const whole: Matcher<Terminal> = (match) => head(match) && rule(match) && tail(match);
    return commands.split(" ").map((command) => [command, whole] as const);
  });
  return new Map(entries);
}

/** For each command that we know, what matches all the tokens after its keyword. */
export const PURE_SYNTAX = byCommand(PURE_COMMANDS);
export const HOL_SYNTAX = byCommand({ ...PURE_COMMANDS, ...HOL_COMMANDS });
