// A title or an author from the command line. It is LaTeX, as for Isabelle's `mkroot`, except that
// a character which could only be an error there stays text: "R&D", "100%", "my_session".
import { textLatex } from "../latex/escape.js";
import { decodeSymbols } from "../syntax/symbols.js";

/** What is LaTeX as it stands, and last a single character that is not. */
const PIECE = new RegExp(
  [
    /\\(?:url|href)\{[^{}]*\}/, // these take their argument literally
    /\\\(.*?\\\)/, // mathematics
    /\$(?:\\.|[^$%\\])+\$/,
    /\\./, // a macro, or a character that is escaped already
    /(?<bare>[_%&#$^<>|\\])/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

function hasBalancedBraces(text: string): boolean {
  let depth = 0;
  for (const [token] of text.matchAll(/\\.|[{}]/g)) {
    if (token === "{") depth++;
    if (token === "}") depth--;
    if (depth < 0) return false;
  }
  return depth === 0;
}

/** With braces that do not pair up, the whole is taken as text. */
export function frontMatterLatex(given: string): string {
  const text = decodeSymbols(given).replace(/\s+/g, " ");
  if (!hasBalancedBraces(text)) return textLatex(text);
  return text.replace(PIECE, (piece, bare?: string) => (bare ? textLatex(bare) : piece));
}
