// The list of rules.
import type { Rule } from "../rule.js";
import { emptyDocument, missingRoot } from "./document.js";
import { unlistedFile } from "./files.js";
import { badLatex, unknownCitation } from "./prose.js";
import { missingEnd, unclosedHiding, unfinishedProof } from "./source.js";
import { unprintableSymbol } from "./symbols.js";

/** Every rule. Findings about one theory, or about the document, are reported in this order. */
export const RULES: readonly Rule[] = [
  unfinishedProof,
  unclosedHiding,
  missingEnd,
  badLatex,
  unprintableSymbol,
  unknownCitation,
  unlistedFile,
  missingRoot,
  emptyDocument,
];
