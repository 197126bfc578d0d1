// LaTeX formulas as HTML, set by KaTeX when the site is written.
import katex, { type KatexOptions } from "katex";

/** A formula can make no link or image, nor expand or grow without bound. */
const OPTIONS: KatexOptions = { strict: "ignore", trust: false, maxExpand: 2000, maxSize: 20 };

/** Undefined if KaTeX cannot set it. */
export function katexHtml(latex: string, display: boolean): string | undefined {
  // KaTeX warns on the console of every character for which it has no metrics.
  const warn = console.warn;
  console.warn = () => undefined;
  try {
    return katex.renderToString(latex, { ...OPTIONS, displayMode: display });
  } catch {
    return undefined;
  } finally {
    console.warn = warn;
  }
}
