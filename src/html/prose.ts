// The prose of one theory as HTML.
//
// The author's LaTeX may reach around antiquotations, as in `\emph{see @{term x}}`. So a text is
// converted as one piece of LaTeX, in which each antiquotation is a node that was set beforehand.
import { escapeHtml } from "../base/escape.js";
import type { Block, Formal, Inline, Markup, Piece, Remark } from "../document/model.js";
import { macroName } from "../latex/escape.js";
import { Writer } from "../latex/writer.js";
import type { Run } from "../logic/terms/pretty.js";
import { decodeSymbols } from "../syntax/symbols.js";
import { element, safeLink, span, textOf } from "./elements.js";
import { commentHtml, formalHtml, hidden } from "./formal.js";
import { railRuleHtml } from "./rail.js";
import { isRemark, runsHtml } from "./runs.js";
import type { Converter } from "./tex/converter.js";
import { withoutSpareBreaks } from "./tex/document.js";
import { call, group, macro, text, type Node, type Ready } from "./tex/nodes.js";
import { parseLatex, type Parts } from "./tex/parse.js";

/** What prose needs from the theory around it. */
export interface Surroundings {
  /** Outer syntax that the prose quotes. */
  sourceHtml(pieces: Piece[]): string;
  /** A printed name as a link, if it has a declaration. */
  nameHtml(run: Run): string | undefined;
}

const UNRESOLVED_TITLE = ' title="Only the prover can print this"';
const AS_WRITTEN_TITLE = ' title="Isabelle may print this differently"';

const STYLE_MACROS = { emph: "emph", bold: "textbf", footnote: "footnote" };

/** Use it in source order, for LaTeX's definitions and counters go on from text to text. */
export class Prose {
  constructor(
    private readonly tex: Converter,
    private readonly theory: Surroundings,
  ) {}

  /** A heading or a text, without its footnotes. */
  markup({ role, command, body }: Markup): string {
    const { tex } = this;
    const nodes = this.nodes(body);
    if (role !== "heading") return withoutSpareBreaks(tex.text(nodes)).trim();

    // A document may hide a kind of heading, or make something else of it. Here it is still one.
    const { outline } = tex.sheet;
    const headings = outline.length;
    const html = tex.text(call(`isamarkup${macroName(command)}`, nodes));
    const isShown = outline.length > headings || textOf(html).trim() !== "";
    const plain = [{ kind: "macro", name: "section", ours: true } as const, text("*")];
    return withoutSpareBreaks(isShown ? html : tex.text([...plain, group(...nodes)]));
  }

  /** Formal text with the remarks inside it. */
  runs(parts: (Run | Remark)[]): string {
    const isLatex = (part: Run | Remark): part is Run => !isRemark(part) && part.role === "latex";
    if (!parts.some(isLatex)) {
      return runsHtml(parts, (part) =>
        isRemark(part) ? this.inline(part) : this.theory.nameHtml(part),
      );
    }

    // Notation such as that of inference rules puts LaTeX around the terms.
    const source: Parts = [];
    let from = 0;
    for (let at = 0; at <= parts.length; at++) {
      const part = parts.at(at);
      if (part && !isLatex(part)) continue;
      const between = parts.slice(from, at);
      if (between.length > 0) source.push(this.term(between));
      if (part) source.push(part.text);
      from = at + 1;
    }
    return this.tex.aside(parseLatex(source));
  }

  private term(parts: (Run | Remark)[]): Ready {
    const formal: Formal = { kind: "formal", parts, display: false };
    return this.ready(formal, span("term", this.runs(parts)));
  }

  private nodes(blocks: Block[]): Node[] {
    return parseLatex(this.blockParts(blocks));
  }

  private blockParts(blocks: Block[]): Parts {
    return blocks.flatMap((block, index) => {
      if (block.kind === "paragraph") {
        return [index > 0 ? "\n\n" : "", ...block.body.flatMap((inline) => this.parts(inline))];
      }
      const items = block.items.flatMap((item) => [macro("item"), ...this.blockParts(item)]);
      return [...call("begin", block.list), ...items, ...call("end", block.list)];
    });
  }

  /** The author's LaTeX stays as it is, and what has a macro gets that. The rest is set now. */
  private parts(inline: Inline): Parts {
    switch (inline.kind) {
      case "latex":
        return [inline.text];
      case "quotation":
        if (inline.pinned !== undefined) return [inline.pinned];
        return inline.body.flatMap((each) => this.parts(each));
      case "template":
        return inline.latex.split(/#([1-9])/).map((part, at) => {
          if (at % 2 === 0) return part;
          return this.term([{ text: inline.args[Number(part) - 1] ?? "" }]);
        });
      case "styled":
        return call(STYLE_MACROS[inline.style], this.nodes(inline.body));
      case "cite": {
        const location = inline.location
          ? [text("["), group(...this.nodes(inline.location)), text("]")]
          : [];
        return [macro(inline.macro), ...location, group(text(inline.keys.join(",")))];
      }
      case "spacing":
        return [macro(inline.name)];
      case "index":
        return [];
      default:
        return [this.ready(inline, this.inline(inline))];
    }
  }

  private ready(inline: Inline, html: string): Ready {
    const latex = (): string => Writer.render((writer) => writer.inline(inline));
    return { kind: "ready", html, text: decodeSymbols(plainText(inline)), latex };
  }

  private inline(inline: Inline): string {
    switch (inline.kind) {
      case "formal":
        return this.formal(inline);
      case "source":
        return code("isa", this.theory.sourceHtml(inline.pieces), inline.display);
      case "typewriter":
        return code("tt", formalHtml(inline.text), inline.display);
      case "url":
        return safeLink(inline.url, escapeHtml(inline.url));
      case "rail": {
        const labelHtml = (label: Inline): string => this.tex.aside(parseLatex(this.parts(label)));
        return inline.rules.map((rule) => railRuleHtml(rule, labelHtml)).join("");
      }

      // Formal comments keep their delimiters, so that copied text is the source.
      case "note": {
        const html = withoutSpareBreaks(this.tex.aside(this.nodes(inline.body)));
        return span("note", `― ‹${html}›`);
      }
      case "cancel":
        return hidden("⌦‹") + element("s", formalHtml(inline.text)) + hidden("›");
      case "latex":
        return commentHtml(`\\<^latex>\\<open>${inline.text}\\<close>`);
      default:
        return "";
    }
  }

  private formal({ parts, display, unresolved, doubts = [] }: Formal): string {
    // In prose, unlike in the source, a \<^latex> comment is there to be typeset.
    const typeset = (part: Run | Remark): Run | Remark =>
      isRemark(part) && part.kind === "latex" ? { text: part.text, role: "latex" } : part;
    const html = this.runs(parts.map(typeset));
    if (unresolved) return code("isa unresolved", html, display, UNRESOLVED_TITLE);
    if (doubts.length > 0) return code("isa as-written", html, display, AS_WRITTEN_TITLE);
    return code("isa", html, display);
  }
}

function code(classes: string, html: string, display: boolean, attributes = ""): string {
  return `<code class="${classes}${display ? " display" : ""}"${attributes}>${html}</code>`;
}

/** What stands for `inline` where HTML cannot, as in a label or a URL. */
function plainText(inline: Inline): string {
  if (inline.kind === "typewriter") return inline.text;
  if (inline.kind === "url") return inline.url;
  if (inline.kind !== "formal") return "";
  return inline.parts
    .map((part) => (isRemark(part) || part.role === "latex" ? "" : part.text))
    .join("");
}
