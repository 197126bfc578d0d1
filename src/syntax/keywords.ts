import { append } from "../base/collections.js";
import { identifierEnd } from "./scan.js";

/** One declaration of a theory header. A keyword without a kind, a quasi command and a command modifier are minor. */
export interface Keyword {
  name: string;
  kind?: string;
  tags?: string[];
}

/** What a command does to the nesting of proofs and to the document. */
export type Role =
  | "heading"
  | "prose"
  | "raw"
  | "begin"
  | "end"
  | "theory"
  | "theoryGoal"
  | "diagnostic"
  | "proof"
  | "goal"
  | "qed"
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

const ROLE_OF_KIND = new Map(Object.entries(ROLES));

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

/** The colour class of a keyword: 1 for most commands, 3 for those that assume or show, 2 for the rest. */
export function colourOf(keyword: Keyword): 1 | 2 | 3 {
  if (keyword.kind === "prf_asm" || keyword.kind === "prf_asm_goal") return 3;
  return roleOf(keyword) && keyword.kind !== "thy_end" ? 1 : 2;
}

export function minorKeywords(names: string): Keyword[] {
  return names
    .trim()
    .split(/\s+/)
    .map((name) => ({ name }));
}

export function commands(kind: string, names: string, ...tags: string[]): Keyword[] {
  return minorKeywords(names).map(({ name }) => ({ name, kind, tags }));
}

/** The keywords in force in one theory, arranged for the lexer. */
export class Keywords {
  readonly byName = new Map<string, Keyword>();
  /** Those that are no plain identifier, by first character, longest first. */
  readonly symbolic = new Map<number, Keyword[]>();

  constructor(keywords: Iterable<Keyword>) {
    // A command hides a minor keyword of the same name, whichever comes first.
    for (const keyword of keywords) {
      const known = this.byName.get(keyword.name);
      if (keyword.name !== "" && (!known || roleOf(keyword) || (!roleOf(known) && !known.kind)))
        this.byName.set(keyword.name, keyword);
    }
    for (const keyword of this.byName.values()) {
      if (identifierEnd(keyword.name, 0) !== keyword.name.length)
        append(this.symbolic, keyword.name.charCodeAt(0), keyword);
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
