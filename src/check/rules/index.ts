// The list of rules.
import type { Rule } from "../rule.js";
import { emptyDocument, missingRoot } from "./document.js";
import { missingLoadedFile, unlistedFile } from "./files.js";
import { commentAfterText, hiddenOops } from "./lost.js";
import { duplicateFact, keywordAsProposition, unknownName } from "./names.js";
import { unknownOption } from "./options.js";
import { badLatex, percentAsComment, unknownCitation } from "./prose.js";
import { missingEnd, unclosedHiding, unfinishedProof } from "./source.js";
import { malformedCommand, misnamedTheory, unbalancedBlock, unmatchedClose } from "./structure.js";
import { unprintableSymbol } from "./symbols.js";
import { badStatement, extraVariable, openParenthesis } from "./terms.js";

/** Every rule. Findings about one theory, or about the document, are reported in this order. */
export const RULES: readonly Rule[] = [
  unfinishedProof,
  unclosedHiding,
  missingEnd,
  missingLoadedFile,
  hiddenOops,
  commentAfterText,
  unknownOption,

  badLatex,
  percentAsComment,
  unprintableSymbol,
  unknownCitation,
  unlistedFile,

  misnamedTheory,
  unmatchedClose,
  malformedCommand,
  unbalancedBlock,
  keywordAsProposition,
  unknownName,
  duplicateFact,
  openParenthesis,
  badStatement,
  extraVariable,

  missingRoot,
  emptyDocument,
];
