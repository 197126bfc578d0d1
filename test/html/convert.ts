// A document's LaTeX as the site's converter reads it, without theories or a disk.
import { textOf } from "../../src/html/elements.js";
import { WebDocument, withoutSpareBreaks } from "../../src/html/tex/document.js";
import { parseLatex } from "../../src/html/tex/parse.js";
import { parseBibliography } from "../../src/latex/bibliography.js";

/** Converts some texts in a row, as those of one theory. `files` are the document's. */
export function convert(texts, { preamble = "", documentClass = "article", files = {} } = {}) {
  const root = `\\documentclass{${documentClass}}${preamble}\n\\begin{document}\\end{document}`;
  const all = new Map(Object.entries({ ...files, "root.tex": root }));
  const document = new WebDocument(
    {
      has: (name) => all.has(name),
      text: (name) => (all.has(name) ? { text: all.get(name), file: name } : undefined),
      bibliography: () => parseBibliography(all.get("root.bib") ?? ""),
      theories: () => undefined,
      pdf: ["S", "document.pdf"],
    },
    ["S"],
  );
  document.readRoot();

  const { tex, front } = document;
  const parts = [texts].flat().map((text) => tex.text(parseLatex(text)) + front.takeFootnotes());
  const pending = withoutSpareBreaks(parts.join("\n")) + document.references(front);
  const html = document.complete(pending, front);
  const text = textOf(html.replace(/<(div|li|td|dt|dd|br|h\d|figcaption)\b/g, " $&"));
  return { html, text: text.replace(/\s+/g, " ").trim(), pictures: document.manuscript.pictures };
}
