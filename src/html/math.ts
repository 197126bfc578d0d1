import katex from "katex";
import { escapeHtml } from "../base/escape.js";
import { plainText } from "./formal.js";

/** A formula that KaTeX cannot set is shown as it is written. */
export function mathHtml(latex: string, display: boolean, macros: Record<string, string> = {}): string {
  const formula = plainText(latex.replace(/\\<\^sub>/g, "_").replace(/\\<\^sup>/g, "^")).replace(/\\label\{[^}]*\}/g, "");
  const warn = console.warn;
  console.warn = () => undefined; // KaTeX warns there of every character for which it has no metrics
  try {
    return katex.renderToString(formula, { displayMode: display, macros: { "\\mbox": "\\text", "\\ensuremath": "#1", "\\xspace": "", ...macros }, strict: "ignore", trust: false, maxExpand: 500, maxSize: 20 });
  } catch {
    return `<code class="latex${display ? " display" : ""}">${escapeHtml(latex)}</code>`;
  } finally {
    console.warn = warn;
  }
}
