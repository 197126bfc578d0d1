// The rule about antiquotations that print their argument as it is, but that Isabelle checks.
import path from "node:path";
import { statOf } from "../../base/files.js";
import { didYouMean, isOneSlip } from "../../base/suggest.js";
import type { Quotation } from "../../document/model.js";
import type { Translation } from "../../document/translator.js";
import { qualifiedName } from "../../session/theory.js";
import { baseName } from "../../syntax/token.js";
import { FormalTheory } from "../formal.js";
import { Lookup, type Unknown } from "../names/lookup.js";
import { ProofWords } from "../names/proof-words.js";
import type { Rule } from "../rule.js";

/** Undefined if there is something of this name, or may be. */
type Judge = (name: string, theory: Translation) => Unknown | undefined;

/** Releases differ in whether the name has its session's before it. */
const theoryName: Judge = (name, { signature }) => {
  const { root, ancestry, complete } = signature();
  if (!root.complete || ancestry.some((each) => each.name === baseName(name))) return undefined;
  const near = ancestry.find((each) => isOneSlip(baseName(name), each.name));
  if (near) return { suggestion: `did you mean ${qualifiedName(near)}?` };
  // Isabelle's own theories come and go between releases.
  const isUsers = complete && name.includes(".") && !name.startsWith("HOL");
  return isUsers ? { suggestion: "it must be this theory, or one that it imports" } : undefined;
};

const commandName: Judge = (name, { parsed: { keywords }, signature }) => {
  if (keywords.byName.has(name) || !signature().root.complete) return undefined;
  const near = [...keywords.byName.keys()].filter((each) => isOneSlip(name, each));
  return near.length > 0 ? { suggestion: didYouMean(name, near) } : undefined;
};

function vocabulary(kind: "method" | "attribute"): Judge {
  return (name, { parsed, signature }) => {
    const { root, registry } = signature();
    if (!root.complete) return undefined;
    const theory = new FormalTheory(root, parsed, signature, registry.indexes.library);
    return new Lookup(theory).unknown({ kind, name, start: 0 }, new ProofWords([]));
  };
}

/** A path may start at a setting, as `~~/src` does. An absolute one is another machine's. */
const fileName: Judge = (name, { source, signature }) => {
  if (/[~$]/.test(name) || path.isAbsolute(name)) return undefined;
  const file = path.resolve(path.dirname(source.file), name);
  const { inputs } = signature().registry.indexes.library;
  if (inputs.has(file) || statOf(file)) return undefined;
  return { suggestion: "its path starts at the theory's directory" };
};

const JUDGES = new Map<string, Judge>([
  ["theory", theoryName],
  ["command", commandName],
  ["method", vocabulary("method")],
  ["attribute", vocabulary("attribute")],
  ["file", fileName],
]);

function argumentOf({ body }: Quotation): string | undefined {
  const only = body.at(0);
  if (only?.kind === "typewriter") return only.text;
  const part = only?.kind === "formal" && !only.unresolved ? only.parts.at(0) : undefined;
  return part && "text" in part ? part.text : undefined;
}

export const unknownInProse: Rule = {
  code: "unknown-name",
  severity: "warning",
  *source(theory) {
    const judged = new Set<string>();
    for (const quotation of theory.quotations) {
      const judge = JUDGES.get(quotation.name);
      const name = judge && argumentOf(quotation);
      if (!name || judged.has(quotation.source)) continue;
      judged.add(quotation.source);
      const hint = judge(name, theory)?.suggestion;
      if (!hint) continue;
      const at = theory.source.position(quotation.start);
      yield { message: `there is no ${quotation.name} ${name}`, hint, at };
    }
  },
};
