// Remembers the theories in whose formal text the rules of `check` have found nothing.
//
// What they find depends on a theory's commands and on those of its ancestors, but not on their
// prose. So after an edit to the prose, no name is looked up and no term is read.
import path from "node:path";
import { toolKey } from "../../base/assets.js";
import { stamp } from "../../base/files.js";
import { hash } from "../../base/hash.js";
import { loadEntry, saveEntry } from "../../base/store.js";
import type { Cleared } from "../../check/survey.js";
import type { Translation } from "../../document/translator.js";
import { privateDirectory } from "../../project/outputs.js";
import type { Plan, PlannedTheory } from "../../session/plan.js";
import { ancestry, qualifiedName, type Theory } from "../../session/theory.js";
import { isMarkupRole } from "../../syntax/keywords.js";
import type { ParsedTheory } from "../../syntax/spans.js";
import { endOf, isDelimited } from "../../syntax/token.js";

/** The source without the text of each heading and paragraph. */
function formalText({ source, tokens, commands }: ParsedTheory): string {
  const kept: string[] = [];
  let from = 0;
  for (const { role, first, next } of commands) {
    const prose = isMarkupRole(role) && tokens.slice(first, next).find(isDelimited);
    if (!prose) continue;
    kept.push(source.text.slice(from, prose.start));
    from = endOf(prose);
  }
  return [...kept, source.text.slice(from)].join('""');
}

export class ClearedTheories implements Cleared {
  private readonly file: string;
  private readonly keys = new Map<Theory, string>();
  private readonly before: Set<string>;
  private readonly now = new Set<string>();

  constructor({ plan, output }: { plan: Plan; output: string }, translations: Translation[]) {
    this.file = path.join(privateDirectory(output), "cleared");
    this.before = new Set(loadEntry<string[]>(this.file));

    const parsed = new Map(translations.map((each) => [each.source.file, each.parsed]));
    const contentOf = ({ file }: Theory): string => {
      if (file === undefined) return toolKey();
      const known = parsed.get(file);
      return known ? formalText(known) : stamp(file);
    };
    for (const theory of ancestry(...plan.theories.map((each) => each.theory))) {
      const imports = theory.imports.map((each) => this.keys.get(each));
      const parts = [toolKey(), qualifiedName(theory), imports, contentOf(theory)];
      this.keys.set(theory, hash(parts.join("\n")));
    }
  }

  has(planned: PlannedTheory): boolean {
    const isClear = this.before.has(this.keyOf(planned));
    if (isClear) this.add(planned);
    return isClear;
  }

  add(planned: PlannedTheory): void {
    this.now.add(this.keyOf(planned));
  }

  save(): void {
    saveEntry(this.file, [...this.now]);
  }

  private keyOf({ theory }: PlannedTheory): string {
    return this.keys.get(theory) ?? "";
  }
}
