// LaTeX formulas as HTML, set by KaTeX when the site is written.
import katex, { type KatexOptions } from "katex";
import { escapeHtml } from "../base/escape.js";
import type { Macros } from "../latex/macros.js";
import { decodeSymbols } from "../syntax/symbols.js";

/** Common in authors' formulas, and unknown to KaTeX. */
const STANDARD_MACROS = { "\\mbox": "\\text", "\\ensuremath": "#1", "\\xspace": "" };

/** A formula can make no link or image, nor expand or grow without bound. */
const OPTIONS: KatexOptions = { strict: "ignore", trust: false, maxExpand: 500, maxSize: 20 };

/** `macros` are the author's. A formula that KaTeX cannot set is shown as it is written. */
export function mathHtml(latex: string, display: boolean, macros?: Macros): string {
  const options = { ...OPTIONS, displayMode: display, macros: macroTable(macros) };
  const formula = forKatex(latex);

  // KaTeX warns on the console of every character for which it has no metrics.
  const warn = console.warn;
  console.warn = () => undefined;
  try {
    return katex.renderToString(formula, options);
  } catch {
    return `<code class="${display ? "latex display" : "latex"}">${escapeHtml(latex)}</code>`;
  } finally {
    console.warn = warn;
  }
}

/** KaTeX writes a formula's own definitions into its table, so each formula gets a new one. */
function macroTable(macros?: Macros): Record<string, string> {
  const table: Record<string, string> = { ...STANDARD_MACROS };
  for (const [name, { body }] of macros ?? []) table[`\\${name}`] = body;
  return table;
}

/** KaTeX knows neither Isabelle's symbols nor \label. */
function forKatex(latex: string): string {
  const scripted = latex.replaceAll("\\<^sub>", "_").replaceAll("\\<^sup>", "^");
  return decodeSymbols(scripted).replace(/\\label\{[^}]*\}/g, "");
}
