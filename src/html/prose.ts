// The prose of one page as HTML.
//
// The author's LaTeX may reach around antiquotations, as in `\emph{see @{term x}}`. So a paragraph
// is converted as one LaTeX text, in which each antiquotation is a mark for HTML set beforehand.
import { escapeHtml } from "../base/escape.js";
import type { Block, Formal, Inline, Piece, Remark } from "../document/model.js";
import type { Bibliography } from "../latex/bibliography.js";
import { readBack } from "../latex/escape.js";
import type { Macros } from "../latex/macros.js";
import type { Run } from "../logic/terms/pretty.js";
import { decodeSymbols } from "../syntax/symbols.js";
import { Citations } from "./citations.js";
import { element, safeLink, span } from "./elements.js";
import { commentHtml, formalHtml, hidden } from "./formal.js";
import { labelAnchor, labelReference } from "./labels.js";
import { addSlot, withoutSlotMarks } from "./latex-slots.js";
import { PARAGRAPH_BREAK } from "./latex-tables.js";
import { latexHtml, withItemLabel, type LatexContext } from "./latex-text.js";
import { railRuleHtml } from "./rail.js";
import { isRemark, runsHtml } from "./runs.js";

/** What prose may use from its session's document files. */
export interface SessionProse {
  macros: Macros;
  bibliography: Bibliography;
}

type List = Extract<Block, { kind: "list" }>;
const UNRESOLVED_TITLE = ' title="Only the prover can print this"';
const AS_WRITTEN_TITLE = ' title="Isabelle may print this differently"';

const STYLE_TAGS = { emph: "em", bold: "b", footnote: 'small class="footnote"' };

/** Use it in source order, for it numbers the citations as it meets them. */
export class Prose {
  private readonly citations: Citations;
  private readonly labels = new Set<string>();
  private readonly context: LatexContext;

  /** `sourceHtml` sets outer syntax that prose quotes. */
  constructor(
    { macros, bibliography }: SessionProse,
    private readonly sourceHtml: (pieces: Piece[]) => string,
  ) {
    this.citations = new Citations(bibliography, macros);
    this.context = {
      macros,
      slots: [],
      cite: (keys, location) => this.citations.cite(keys, location),
      label: (name) => this.label(name),
      reference: labelReference,
    };
  }

  /** Paragraphs and lists. In the body of an item, the first paragraph may start with `[label]`. */
  blocks(blocks: Block[], place: "text" | "item" = "text"): string {
    let html = "";
    for (const [index, block] of blocks.entries()) {
      if (block.kind === "list") {
        html += this.list(block);
        continue;
      }
      if (index > 0 && blocks[index - 1].kind === "paragraph") html += PARAGRAPH_BREAK;
      const latex = this.toLatex(block.body);
      const startsItem = place === "item" && index === 0;
      html += latexHtml(startsItem ? withItemLabel(latex) : latex, this.context);
    }
    return html;
  }

  /** Formal text with the remarks inside it. */
  runs(parts: (Run | Remark)[]): string {
    return runsHtml(parts, (remark) => this.inline(remark));
  }

  /** The list of what the page has cited. */
  references(): string {
    return this.citations.references();
  }

  /** An id may stand only once on a page, so the first of two equal labels counts. */
  private label(name: string): string {
    if (this.labels.has(name)) return "";
    this.labels.add(name);
    return labelAnchor(name);
  }

  private list({ list, items }: List): string {
    const tag = list === "enumerate" ? "ol" : "ul";
    const html = items.map((item) => element("li", this.blocks(item, "item"))).join("");
    return element(`${tag} class="${list}"`, html);
  }

  private toLatex(inlines: Inline[]): string {
    return inlines.map((inline) => this.latexOrMark(inline)).join("");
  }

  /** The author's LaTeX stays as it is. Everything else is set now, and leaves a mark. */
  private latexOrMark(inline: Inline): string {
    switch (inline.kind) {
      case "latex":
        return withoutSlotMarks(inline.text);
      case "template":
        return inline.latex.replace(/#([1-9])/g, (_, number: string) => {
          const argument = inline.args[Number(number) - 1] ?? "";
          return this.latexOrMark(plainFormal(argument, false));
        });
      case "quotation":
        if (inline.pinned === undefined) return this.toLatex(inline.body);
        return this.latexOrMark(fromPin(inline.pinned));
      default: {
        const slot = { html: this.inline(inline), text: decodeSymbols(plainText(inline)) };
        return addSlot(this.context.slots, slot);
      }
    }
  }

  private inline(inline: Inline): string {
    switch (inline.kind) {
      case "formal":
        return this.formal(inline);
      case "source":
        return code("isa", this.sourceHtml(inline.pieces), inline.display);
      case "typewriter":
        return code("tt", formalHtml(inline.text), inline.display);
      case "styled":
        return element(STYLE_TAGS[inline.style], this.blocks(inline.body));
      case "url":
        return safeLink(inline.url, escapeHtml(inline.url));
      case "cite":
        if (inline.macro === "nocite") return "";
        return this.citations.cite(inline.keys, this.blocks(inline.location ?? []));
      case "rail": {
        const labelHtml = (label: Inline): string =>
          latexHtml(this.latexOrMark(label), this.context);
        return inline.rules.map((rule) => railRuleHtml(rule, labelHtml)).join("");
      }

      // Formal comments keep their delimiters, so that copied text is the source.
      case "note":
        return span("note", `― ‹${this.blocks(inline.body)}›`);
      case "cancel":
        return hidden("⌦‹") + element("s", formalHtml(inline.text)) + hidden("›");
      case "latex":
        return commentHtml(`\\<^latex>\\<open>${inline.text}\\<close>`);

      // Index entries and spacing are for paper.
      default:
        return "";
    }
  }

  private formal({ parts, display, unresolved, doubts = [] }: Formal): string {
    const html = this.runs(parts);
    if (unresolved) return code("isa unresolved", html, display, UNRESOLVED_TITLE);
    if (doubts.length > 0) return code("isa as-written", html, display, AS_WRITTEN_TITLE);
    return code("isa", html, display);
  }
}

function code(classes: string, html: string, display: boolean, attributes = ""): string {
  return `<code class="${classes}${display ? " display" : ""}"${attributes}>${html}</code>`;
}

/** What stands for `inline` where HTML cannot, as in a formula or a URL. */
function plainText(inline: Inline): string {
  if (inline.kind === "typewriter") return inline.text;
  if (inline.kind !== "formal") return "";
  return inline.parts
    .map((part) => (isRemark(part) || part.role === "latex" ? "" : part.text))
    .join("");
}

function plainFormal(text: string, display: boolean): Formal {
  return { kind: "formal", parts: [{ text }], display };
}

/** A pin holds LaTeX. If that is formal text, it is read back into symbols. */
function fromPin(latex: string): Inline {
  const display = latex.includes("\\begin{isabelle}");
  const isFormal = display || latex.startsWith("\\isa{");
  return isFormal ? plainFormal(readBack(latex), display) : { kind: "latex", text: latex };
}
