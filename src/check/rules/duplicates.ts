// The rule that no full name is given twice.
import type { Declaration, NamedDeclaration } from "../../logic/index/declarations.js";
import { readAs, type Step } from "../../syntax/isar/steps.js";
import { contentOf, type Token } from "../../syntax/token.js";
import type { Rule } from "../rule.js";

/** Whether a declaration puts a name into the theory for good. */
function takesName(declaration: Declaration): declaration is NamedDeclaration {
  if (declaration.abandoned ?? declaration.until !== undefined) return false;
  if (declaration.kind === "constant") return !declaration.fixed && !declaration.predicate;
  return ["type", "locale", "fact"].includes(declaration.kind);
}

/** Names that are derived from others would repeat a finding, so only written ones count. */
function writtenName(step: Step, { name }: NamedDeclaration): Token | undefined {
  return readAs(step, "NAME").findLast((token) => contentOf(token) === name);
}

export const duplicateName: Rule = {
  code: "duplicate",
  severity: "warning",
  *formal(theory) {
    if (theory.steps.length === 0) return;
    const steps = new Map(theory.units.map(([step]) => [step.keyword.start, step]));
    const seen = new Map<string, Token>();
    for (const { declaration } of theory.signature().ownEntries()) {
      // ML can change what is put before the names to come.
      if (declaration.kind === "unknown") seen.clear();
      const step = steps.get(declaration.at);
      if (!step || !takesName(declaration)) continue;
      const token = writtenName(step, declaration);
      if (!token) continue;

      const { kind, block, path, qualifier, prefix, name } = declaration;
      const key = [kind, block, path, qualifier, prefix, name].join(" ");
      const earlier = seen.get(key);
      seen.set(key, token);
      if (!earlier) continue;
      yield {
        message: `the ${kind} ${name} is declared already, in line ${theory.at(earlier).line}`,
        hint: "give one of them another name",
        at: theory.at(token),
      };
    }
  },
};
