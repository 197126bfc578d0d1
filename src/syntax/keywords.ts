// Keywords, their kinds, and what each kind means to us.
import { append } from "../base/collections.js";
import { identifierEnd } from "./scan.js";

/**
 * One declaration of a theory header.
 * It is a command if its kind has a role. Any other, with a kind or without, is a minor keyword.
 */
export interface Keyword {
  name: string;
  /** One of `KEYWORD_KINDS`. */
  kind?: string;
  /** The document tags that the command has unless its use says otherwise. */
  tags?: string[];
  /** No header declares it: the word stands where only a command can, and its kind is a guess. */
  guessed?: true;
}

/** What a command does to the nesting of proofs and to the document. */
export type Role =
  /** `section` and its like. */
  | "heading"
  /** `text`, `txt`. */
  | "prose"
  /** `text_raw`. */
  | "raw"
  /** `theory`. */
  | "begin"
  /** `end`, of a theory or of a context. */
  | "end"
  /** Extends the theory without a proof: `definition`. */
  | "theory"
  /** Opens an outermost proof: `lemma`. */
  | "theoryGoal"
  /** Changes nothing: `thm`. */
  | "diagnostic"
  /** A step that stays at its depth: `apply`, `assume`, `proof`. */
  | "proof"
  /** Opens a proof or a block inside a proof: `have`, `{`. */
  | "goal"
  /** Closes one: `by`, `qed`, `}`. */
  | "qed"
  /** Closes all: `oops`. */
  | "abandon";

const ROLES: Record<string, Role> = {
  document_heading: "heading",
  document_body: "prose",
  document_raw: "raw",
  thy_begin: "begin",
  thy_end: "end",
  diag: "diagnostic",
  thy_decl: "theory",
  thy_decl_block: "theory",
  thy_defn: "theory",
  thy_stmt: "theory",
  thy_load: "theory",
  thy_script: "theory",
  thy_goal: "theoryGoal",
  thy_goal_defn: "theoryGoal",
  thy_goal_stmt: "theoryGoal",
  thy_schematic_goal: "theoryGoal",
  prf_goal: "goal",
  prf_asm_goal: "goal",
  prf_script_goal: "goal",
  prf_script_asm_goal: "goal",
  prf_open: "goal",
  qed: "qed",
  qed_script: "qed",
  qed_block: "qed",
  prf_close: "qed",
  qed_global: "abandon",
  prf_block: "proof",
  next_block: "proof",
  prf_chain: "proof",
  prf_decl: "proof",
  prf_asm: "proof",
  prf_script: "proof",
};

/** A map, so that a kind from a user's header cannot name a member of `Object`. */
const ROLE_OF_KIND = new Map(Object.entries(ROLES));

/** What may follow `::` in a header. */
export const KEYWORD_KINDS: readonly string[] = [
  ...Object.keys(ROLES),
  "quasi_command",
  "before_command",
];

/** Undefined for a minor keyword. */
export function roleOf(keyword: Keyword): Role | undefined {
  return keyword.kind === undefined ? undefined : ROLE_OF_KIND.get(keyword.kind);
}

/** Whether commands of this role hold the author's text and not the prover's. */
export function isMarkupRole(role: Role): role is "heading" | "prose" | "raw" {
  return role === "heading" || role === "prose" || role === "raw";
}

/** The colour class: 1 for most commands, 3 for those that assume or show, 2 for the rest. */
export function colourOf(keyword: Keyword): 1 | 2 | 3 {
  if (keyword.kind === "prf_asm" || keyword.kind === "prf_asm_goal") return 3;
  return roleOf(keyword) && keyword.kind !== "thy_end" ? 1 : 2;
}

/** `names` are separated by white space. */
export function minorKeywords(names: string): Keyword[] {
  return names
    .trim()
    .split(/\s+/)
    .map((name) => ({ name }));
}

/** Keywords of one kind. `names` are separated by white space. */
export function commands(kind: string, names: string, ...tags: string[]): Keyword[] {
  return minorKeywords(names).map(({ name }) => ({ name, kind, tags }));
}

/** A command hides a minor keyword of the same name, whichever comes first. */
function replaces(later: Keyword, known: Keyword | undefined): boolean {
  return !known?.kind || roleOf(later) !== undefined;
}

function isIdentifier(name: string): boolean {
  return identifierEnd(name, 0) === name.length;
}

/** The keywords in force in one theory, arranged for the lexer. */
export class Keywords {
  readonly byName = new Map<string, Keyword>();
  /** Those that are no plain identifier, by first character, longest first. */
  readonly symbolic = new Map<number, Keyword[]>();

  constructor(keywords: Iterable<Keyword>) {
    for (const keyword of keywords) {
      const { name } = keyword;
      if (name !== "" && replaces(keyword, this.byName.get(name))) this.byName.set(name, keyword);
    }

    for (const keyword of this.byName.values()) {
      if (!isIdentifier(keyword.name)) append(this.symbolic, keyword.name.charCodeAt(0), keyword);
    }
    for (const list of this.symbolic.values()) list.sort((a, b) => b.name.length - a.name.length);
  }
}

/** What is known before any header has been read. */
export const BOOTSTRAP: readonly Keyword[] = [
  ...minorKeywords("% ( ) , :: = and"),
  ...commands("quasi_command", "begin imports keywords abbrevs"),
  ...commands(
    "document_heading",
    "chapter section subsection subsubsection paragraph subparagraph",
    "document",
  ),
  ...commands("document_body", "text txt"),
  ...commands("document_raw", "text_raw"),
  ...commands("thy_begin", "theory", "theory"),
  ...commands("thy_decl", "ML", "ML"),
];
