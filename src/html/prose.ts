// The prose of one page, with its citations and labels.
import { escapeHtml } from "../base/escape.js";
import type { Block, Inline, Piece, Rail } from "../document/model.js";
import type { Bibliography } from "../latex/bibliography.js";
import { readBack } from "../latex/escape.js";
import type { Macros } from "../latex/macros.js";
import type { Run } from "../logic/terms/pretty.js";
import { decodeSymbols } from "../syntax/symbols.js";
import { formalHtml } from "./formal.js";
import { labelAnchor, labelReference } from "./labels.js";
import { SLOT, SLOT_END, latexHtml, withItemLabel, type LatexContext } from "./latex-text.js";
import { anchorId, safeLink } from "./page.js";

const ROLE_CLASSES: Partial<Record<NonNullable<Run["role"]>, string>> = {
  free: "free",
  bound: "bound",
  var: "var",
  tfree: "tv",
  tvar: "tv",
  command: "k1",
  keyword: "k2",
  indent: "indent",
};
const STYLE_TAGS = {
  emph: ["<em>", "</em>"],
  bold: ["<b>", "</b>"],
  footnote: ['<small class="footnote">', "</small>"],
};

export interface SessionProse {
  macros: Macros;
  bibliography: Bibliography;
}

export class Prose implements LatexContext {
  readonly macros: Macros;
  readonly slots: LatexContext["slots"] = [];
  readonly reference = labelReference;
  private readonly cited: string[] = [];
  private readonly labels = new Set<string>();

  /** `source` sets outer syntax that prose quotes. */
  constructor(
    private readonly session: SessionProse,
    private readonly source: (pieces: Piece[]) => string,
  ) {
    this.macros = session.macros;
  }

  cite(keys: string[], location: string): string {
    const marks = keys.map((key) => {
      if (!this.session.bibliography.has(key)) return escapeHtml(key);
      const number = this.cited.indexOf(key) + 1 || this.cited.push(key);
      return `<a href="#${anchorId("cite", key)}">${number}</a>`;
    });
    return `[${[...marks, location].filter(Boolean).join(", ")}]`;
  }

  label(name: string): string {
    const isNew = !this.labels.has(name);
    this.labels.add(name);
    return isNew ? labelAnchor(name) : "";
  }

  /** The list of what the page has cited. */
  references(): string {
    const items = [...this.cited].map((key) => {
      const {
        author,
        editor,
        title,
        journal,
        booktitle,
        publisher,
        school,
        institution,
        howpublished,
        year,
        url,
        doi,
      } = this.session.bibliography.get(key) ?? {};
      const names = (author ?? editor)
        ?.split(/\s+and\s+/)
        .map((name) => name.split(/,\s*/).reverse().join(" "))
        .join(", ");
      const parts = [
        names,
        title && `\\emph{${title}}`,
        journal ?? booktitle ?? howpublished,
        publisher ?? school ?? institution,
        year,
      ].filter(Boolean);
      const address = url?.replace(/\\(?=[#%&_~])/g, "") ?? (doi && `https://doi.org/${doi}`);
      return `<li id="${anchorId("cite", key)}">${latexHtml(`${parts.join(". ")}.`, this.unlinked)}${address ? ` ${safeLink(address, escapeHtml(address))}` : ""}</li>`;
    });
    return items.length === 0
      ? ""
      : `<section class="prose"><h2>References</h2><ol>${items.join("\n")}</ol></section>`;
  }

  private get unlinked(): LatexContext {
    return { macros: this.macros, slots: [], cite: () => "", label: () => "", reference: () => "" };
  }

  blocks(blocks: Block[], isItem = false): string {
    return blocks
      .map((block, at) => {
        if (block.kind === "list") {
          const tag = block.list === "enumerate" ? "ol" : "ul";
          return `<${tag} class="${block.list}">${block.items.map((item) => `<li>${this.blocks(item, true)}</li>`).join("")}</${tag}>`;
        }
        const latex = block.body.map((inline) => this.slot(inline)).join("");
        return (
          (at > 0 && blocks[at - 1].kind === "paragraph" ? '<span class="par"></span>' : "") +
          latexHtml(isItem && at === 0 ? withItemLabel(latex) : latex, this)
        );
      })
      .join("");
  }

  /** The author's LaTeX stays in the stream, and everything else is set now and leaves a mark there. */
  private slot(inline: Inline): string {
    if (inline.kind === "latex") return inline.text.replace(/[\ue000\ue001]/g, "");
    if (inline.kind === "template")
      return inline.latex.replace(/#([1-9])/g, (_, at: string) =>
        this.slot({
          kind: "formal",
          parts: [{ text: inline.args[Number(at) - 1] ?? "" }],
          display: false,
        }),
      );
    if (inline.kind === "quotation")
      return inline.pinned === undefined
        ? inline.body.map((each) => this.slot(each)).join("")
        : this.slot(pinnedFormal(inline.pinned));
    const text =
      inline.kind === "formal"
        ? inline.parts
            .map((part) => ("kind" in part || part.role === "latex" ? "" : part.text))
            .join("")
        : inline.kind === "typewriter"
          ? inline.text
          : "";
    return `${SLOT}${this.slots.push({ html: this.inline(inline), text: decodeSymbols(text) }) - 1}${SLOT_END}`;
  }

  parts(parts: (Run | Inline)[]): string {
    let html = "";
    let plain = "";
    for (const part of parts) {
      // Neighbouring runs are set together, because a subscript may start in one and end in another.
      if (!("kind" in part) && !ROLE_CLASSES[part.role ?? "const"]) {
        plain +=
          part.role === "separator"
            ? "\n"
            : part.role === "latex"
              ? latexWords(part.text)
              : part.text;
        continue;
      }
      html +=
        formalHtml(plain) +
        ("kind" in part
          ? this.inline(part)
          : `<span class="${ROLE_CLASSES[part.role ?? "const"]}">${formalHtml(part.text)}</span>`);
      plain = "";
    }
    return html + formalHtml(plain);
  }

  private rails(rails: Rail[]): string {
    return rails
      .map((rail) => {
        if (rail.kind === "box")
          return `<span class="${rail.terminal ? "terminal" : "nonterminal"}">${latexHtml(this.slot(rail.label), this)}</span>`;
        if (rail.kind === "newline") return "<br>";
        const branches = rail.kind === "choice" ? rail.branches : [rail.forth, rail.back];
        return `<span class="${rail.kind}">${branches.map((branch) => `<span>${this.rails(branch) || "&nbsp;"}</span>`).join("")}</span>`;
      })
      .join("");
  }

  private inline(inline: Inline): string {
    const code = (classes: string, html: string, display: boolean, title = ""): string =>
      `<code class="${classes}${display ? " display" : ""}"${title}>${html}</code>`;
    switch (inline.kind) {
      case "formal":
        return code(
          inline.unresolved ? "isa unresolved" : "isa",
          this.parts(inline.parts),
          inline.display,
          inline.unresolved ? ' title="Only the prover can print this"' : "",
        );
      case "source":
        return code("isa", this.source(inline.pieces), inline.display);
      case "typewriter":
        return code("tt", formalHtml(inline.text), inline.display);
      case "styled":
        return STYLE_TAGS[inline.style][0] + this.blocks(inline.body) + STYLE_TAGS[inline.style][1];
      case "note":
        return `<span class="note">― ‹${this.blocks(inline.body)}›</span>`;
      case "cancel":
        return `<span class="z">⌦‹</span><s>${formalHtml(inline.text)}</s><span class="z">›</span>`;
      case "latex":
        return `<span class="c">${formalHtml(`\\<^latex>\\<open>${inline.text}\\<close>`)}</span>`;
      case "url":
        return safeLink(inline.url, escapeHtml(inline.url));
      case "cite":
        return inline.macro === "nocite"
          ? ""
          : this.cite(inline.keys, this.blocks(inline.location ?? []));
      case "rail":
        return inline.rules
          .map(
            ({ name, body }) =>
              `<div class="rail">${name ? `<div>${latexHtml(this.slot(name), this)}</div>` : ""}${this.rails(body)}</div>`,
          )
          .join("");
      default:
        return "";
    }
  }
}

/** What raw LaTeX inside a printed term means in a line of text: the bar of an inference rule and the gap between premises. */
function latexWords(latex: string): string {
  return latex === "\\_"
    ? "_"
    : latex.endsWith("\\\\")
      ? ";"
      : /^\{\\mbox\{$/.test(latex)
        ? " \\<Longrightarrow> "
        : latex === "\\isacharat"
          ? "@"
          : "";
}

/** A pin's LaTeX, read back into symbols. */
function pinnedFormal(latex: string): Inline {
  const display = latex.includes("\\begin{isabelle}");
  if (!display && !latex.startsWith("\\isa{")) return { kind: "latex", text: latex };
  return { kind: "formal", parts: [{ text: readBack(latex) }], display };
}
