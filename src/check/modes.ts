// Isar's modes: which commands can follow which, whatever the proofs prove.
//
//   theory ─ lemma ─▶ prove ─ proof ─▶ state ─ then ─▶ chain
//                     │   ▲─── have ─────┴───────────────┘
//                     └─ by ─▶ where the goal was stated
import type { Keyword } from "../syntax/keywords.js";

export type Mode = "theory" | "prove" | "state" | "chain";

/** What a `qed`, a `}` or an `end` can close, with the mode that holds after it. */
interface Opening {
  kind: "goal" | "block" | "notepad";
  after: Mode;
}

const IN_PROOF: Mode[] = ["prove", "state", "chain"];

/** The modes in which a command of each kind can stand. Those of other kinds can stand anywhere. */
const BY_KIND = new Map<string, Mode[]>([
  ["prf_goal", ["state", "chain"]],
  ["prf_asm_goal", ["state", "chain"]],
  ["prf_script_goal", ["prove"]],
  ["prf_block", ["prove"]],
  ["prf_chain", ["state"]],
  ["prf_asm", ["state"]],
  ["prf_open", ["state"]],
  ["prf_close", ["state"]],
  ["next_block", ["state"]],
  ["qed", ["prove"]],
  ["qed_script", ["prove"]],
  ["qed_block", ["state"]],
  ["prf_decl", IN_PROOF],
  ["prf_script", IN_PROOF],
  ["qed_global", IN_PROOF],
]);

/** The commands that are more particular than their kind. */
const BY_NAME = new Map<string, Mode[]>([
  ["using", ["prove"]],
  ["unfolding", ["prove"]],
  ["apply", ["prove"]],
  ["note", ["state"]],
  ["also", ["state", "chain"]],
  ["moreover", ["state", "chain"]],
]);

export function isTheoryCommand({ kind = "" }: Keyword): boolean {
  return kind.startsWith("thy_");
}

/** Follows the commands of a theory. */
export class Modes {
  mode: Mode = "theory";
  private openings: Opening[] = [];

  get innermost(): Opening["kind"] | undefined {
    return this.openings.at(-1)?.kind;
  }

  allows(keyword: Keyword): boolean {
    const { name, kind = "" } = keyword;
    if (kind === "thy_end" && this.innermost === "notepad") return this.mode === "state";
    if (isTheoryCommand(keyword)) return this.mode === "theory";
    if (kind === "qed_block" && this.innermost !== "goal") return false;
    if (kind === "prf_close" && this.innermost !== "block") return false;
    return (BY_NAME.get(name) ?? BY_KIND.get(kind))?.includes(this.mode) ?? true;
  }

  /** Goes past a command that the mode allows, or past any theory command. */
  follow(keyword: Keyword): void {
    if (isTheoryCommand(keyword) || keyword.kind === "qed_global") {
      this.mode = "theory";
      this.openings = [];
    }
    if (keyword.name === "notepad") return this.open("notepad", "theory", "state");

    switch (keyword.kind) {
      case "thy_goal":
      case "thy_goal_defn":
      case "thy_goal_stmt":
        return this.open("goal", "theory", "prove");
      case "prf_goal":
      case "prf_asm_goal":
      case "prf_script_asm_goal":
        return this.open("goal", "state", "prove");
      case "prf_script_goal":
        return this.open("goal", "prove", "prove");
      case "prf_open":
        return this.open("block", "state", "state");
      case "prf_block":
        this.mode = "state";
        break;
      case "prf_chain":
        this.mode = "chain";
        break;
      case "qed":
      case "qed_script":
      case "qed_block":
      case "prf_close":
        this.mode = this.openings.pop()?.after ?? "theory";
    }
  }

  private open(kind: Opening["kind"], after: Mode, inside: Mode): void {
    this.openings.push({ kind, after });
    this.mode = inside;
  }
}
