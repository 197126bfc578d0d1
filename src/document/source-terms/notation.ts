// Prints the terms of definitions and theorems anew, as antiquotations would: with their (latex)
// notation. A term that may not come out as Isabelle's is not printed, and so stays as written.
import { asVariables, fixInputs } from "../../logic/context/propositions.js";
import { block, flatten, layOut, type Doc, type Run } from "../../logic/terms/pretty.js";
import { printTerm } from "../../logic/terms/print.js";
import { readTerms } from "../../logic/terms/read.js";
import { PROP } from "../../logic/terms/type.js";
import { ifFeasible } from "../../logic/terms/unresolved.js";
import { option, type Options } from "../../session/options.js";
import { symbolWidth } from "../../syntax/symbols.js";
import { contentOf, type Token } from "../../syntax/token.js";
import type { Translation } from "../translator.js";
import { headsOf, siteAt, siteOf, type Unit } from "./commands.js";

/** A constant gets its notation only after it is defined, by commands such as these. */
const GIVING_NOTATION = new Set(["notation", "no_notation", "syntax", "translations"]);

/** A term with a remark in it would lose that. */
const REMARK = /\\<(?:comment|\^cancel|\^latex)>/;

/** An abbreviation is left out, for its right side would be folded into its left. */
function statesTerms({ steps, specification }: Unit): boolean {
  return specification !== undefined && steps[0].keyword.text !== "abbreviation";
}

/** Past the notation that follows the definition at `index`, with at most prose in between. */
function endOfNotation(units: Unit[], index: number): number {
  let { end } = units[index];
  for (let next = index + 1; next < units.length; next++) {
    const [{ keyword, command }] = units[next].steps;
    if (GIVING_NOTATION.has(keyword.text)) end = units[next].end;
    else if (command.role !== "prose" && command.role !== "raw") break;
  }
  return end;
}

/** A term that is written on one line stays on one. Any other is broken at the margin. */
function runsOf(doc: Doc, token: Token, { source }: Translation, options: Options): Run[] {
  if (!token.text.includes("\n")) return flatten(doc);
  const lineStart = source.lineStarts[source.lineOf(token.start) - 1];
  const before = { text: " ".repeat(symbolWidth(source.text.slice(lineStart, token.start)) + 1) };
  const margin = Number(option(options, "thy_output_margin"));
  return layOut(block(0, before, block(0, doc)), margin).slice(1);
}

/** The printed form of each proposition of the unit at `index` that has an exact one. */
export function printedTerms(
  units: Unit[],
  index: number,
  translation: Translation,
  options: Options,
): Map<Token, Run[]> {
  const unit = units[index];
  const printed = new Map<Token, Run[]>();
  const parts = statesTerms(unit) ? (unit.steps[0].parts ?? []) : [];
  const tokens = parts.filter(({ terminal }) => terminal === "PROP").map(({ token }) => token);
  if (tokens.length === 0) return printed;

  ifFeasible(() => {
    const signature = translation.signature();
    const isDefinition = headsOf(unit) !== undefined;
    const site = siteOf(unit, signature);
    const props = tokens.map((token) => ({ text: contentOf(token), type: PROP }));
    const how = { variables: asVariables(unit.variables), separate: isDefinition };
    const { value, doubts } = readTerms(site, [...fixInputs(unit.variables), ...props], how);
    const terms = value.slice(unit.variables.length);

    const later = isDefinition ? siteAt(unit, signature, endOfNotation(units, index) - 1) : site;
    // Contracted, `⋃n. f n` would lose the form that its author chose.
    const inForce = { eta_contract: "false", ...later.scope.options(options) };
    for (const [at, token] of tokens.entries()) {
      const doc = printTerm(later, inForce, { value: terms[at], doubts });
      if (doc.doubts.length > 0 || REMARK.test(token.text)) continue;
      printed.set(token, runsOf(doc.value, token, translation, inForce));
    }
  });
  return printed;
}
