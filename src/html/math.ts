import katex from "katex";
import { memo } from "../base/collections.js";
import { escapeHtml } from "../base/escape.js";
import type { Macros } from "../latex/macros.js";
import { decodeSymbols } from "../syntax/symbols.js";

const NO_MACROS: Macros = new Map();
const tables = new WeakMap<Macros, Record<string, string>>();

/** KaTeX writes a formula's own definitions into its table, so each formula gets a copy. */
function macroTable(macros: Macros): Record<string, string> {
  const own = (): Record<string, string> =>
    Object.fromEntries([...macros].map(([name, { body }]) => [`\\${name}`, body]));
  return {
    ...memo(tables, macros, () => ({
      "\\mbox": "\\text",
      "\\ensuremath": "#1",
      "\\xspace": "",
      ...own(),
    })),
  };
}

/** A formula that KaTeX cannot set is shown as it is written. */
export function mathHtml(latex: string, display: boolean, macros = NO_MACROS): string {
  const formula = decodeSymbols(
    latex.replace(/\\<\^sub>/g, "_").replace(/\\<\^sup>/g, "^"),
  ).replace(/\\label\{[^}]*\}/g, "");
  const warn = console.warn;
  console.warn = () => undefined; // KaTeX warns there of every character for which it has no metrics
  try {
    return katex.renderToString(formula, {
      displayMode: display,
      macros: macroTable(macros),
      strict: "ignore",
      trust: false,
      maxExpand: 500,
      maxSize: 20,
    });
  } catch {
    return `<code class="latex${display ? " display" : ""}">${escapeHtml(latex)}</code>`;
  } finally {
    console.warn = warn;
  }
}
