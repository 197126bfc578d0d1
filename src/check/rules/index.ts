// The list of rules.
import type { Rule } from "../rule.js";
import { emptyDocument, missingRoot } from "./document.js";
import { duplicateName } from "./duplicates.js";
import { badEquation } from "./equations.js";
import { missingLoadedFile, unlistedFile } from "./files.js";
import { commentAfterText, hiddenOops } from "./lost.js";
import { unknownName } from "./names.js";
import { unknownOption } from "./options.js";
import { badLatex, percentAsComment, unknownCitation } from "./prose.js";
import { keywordAsTerm, labelAsProposition, misspeltGoal } from "./stray-words.js";
import { unknownInProse } from "./quotations.js";
import { missingEnd, unclosedHiding, unfinishedProof } from "./source.js";
import { beforeHeader, misnamedTheory, withoutImports } from "./header.js";
import { malformedCommand, unbalancedBlock, unmatchedClose } from "./structure.js";
import { unprintableSymbol } from "./symbols.js";
import { badStatement, openParenthesis } from "./terms.js";

/** Every rule. Findings about one theory, or about the document, are reported in this order. */
export const RULES: readonly Rule[] = [
  unfinishedProof,
  unclosedHiding,
  missingEnd,
  missingLoadedFile,
  hiddenOops,
  commentAfterText,
  unknownOption,
  unknownInProse,

  badLatex,
  percentAsComment,
  unprintableSymbol,
  unknownCitation,
  unlistedFile,

  beforeHeader,
  misnamedTheory,
  withoutImports,
  unmatchedClose,
  malformedCommand,
  unbalancedBlock,
  keywordAsTerm,
  labelAsProposition,
  misspeltGoal,
  unknownName,
  duplicateName,
  openParenthesis,
  badStatement,
  badEquation,

  missingRoot,
  emptyDocument,
];
