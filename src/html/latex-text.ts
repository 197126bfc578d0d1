// The common part of LaTeX as HTML. An unknown macro is dropped, and its arguments stay as text.
import { escapeHtml } from "../base/escape.js";
import { LIMITS } from "../base/limits.js";
import type { Macros } from "../latex/macros.js";
import { element, safeLink } from "./elements.js";
import { formalHtml } from "./formal.js";
import { LatexReader, splitOutsideGroups } from "./latex-reader.js";
import { MARK, MARK_START, withSlotTexts, type Slot } from "./latex-slots.js";
import {
  ACCENTS,
  CHARACTERS,
  DISPLAYED_MATH,
  ENVIRONMENTS,
  LIGATURES,
  LISTS,
  PARAGRAPH_BREAK,
  SILENT,
  SWITCHES,
  WRAPPERS,
} from "./latex-tables.js";
import { mathHtml } from "./math.js";

/** What a text needs from the page that it stands on. The functions return HTML. */
export interface LatexContext {
  /** The author's own. */
  macros: Macros;
  slots: Slot[];
  cite(keys: string[], location: string): string;
  label(name: string): string;
  reference(name: string): string;
}

/** Anything but a group. It captures the name of a macro, or the index of a slot. */
const TOKEN = new RegExp(
  [
    String.raw`\\<\^?\w+>(?:(?<=\^\w+>)(?:\\<\w+>|\w))?`, // a symbol; a control with its operand
    String.raw`\\([A-Za-z]+\*?|[^]?)`, // a macro
    MARK,
    String.raw`\n\s*\n`, // an empty line
    String.raw`%.*\n?`, // a comment
    String.raw`\$\$?`, // the start of a formula
    "---?|``?|''?", // a ligature
    `[^\\\\{}$%~\`'\\n${MARK_START}-]+`, // plain text
    "[^]",
  ].join("|"),
  "y",
);

const CITE_MACRO = /^cite[a-z]*$/;
const REFERENCE_MACRO = /^(auto|eq|page|[cC])?ref$/;
const TABLE_ENVIRONMENT = /^(tabular|longtable)/;

/** The author's macros may call themselves, so one text gets only this many expansions. */
const EXPANSIONS = 2000;
/** A long expansion counts once more for every so many characters. */
const CHARACTERS_PER_EXPANSION = 256;

export function latexHtml(latex: string, context: LatexContext): string {
  return new Converter(latex, context, 0, { expansions: EXPANSIONS }).html();
}

/** An item's text with its `[label]` in bold. */
export function withItemLabel(item: string): string {
  return item.replace(/^\s*\[([^\]]*)\]/, "\\textbf{$1} ");
}

/** Takes away the backslashes that authors put before TeX's special characters. */
export function unescapeUrl(url: string): string {
  return url.replace(/\\([#%&_~])/g, "$1");
}

/** Plain text inside a formula. */
function textInMath(text: string): string {
  return `\\text{${text.replace(/[\\^~]/g, "").replace(/[{}#$%&_]/g, "\\$&")}}`;
}

/** Converts one text. Each group and argument in it gets a converter of its own. */
class Converter {
  private readonly reader: LatexReader;

  constructor(
    latex: string,
    private readonly context: LatexContext,
    private readonly depth: number,
    private readonly budget: { expansions: number },
  ) {
    this.reader = new LatexReader(latex);
  }

  html(): string {
    const { reader } = this;
    let html = "";
    for (;;) {
      if (reader.peek() === "{") {
        html += this.convert(reader.argument());
        continue;
      }
      const token = reader.match(TOKEN);
      if (!token) return html;
      html += this.token(token);
    }
  }

  private convert(latex: string): string {
    if (this.depth > LIMITS.nesting) return escapeHtml(this.plain(latex));
    return new Converter(latex, this.context, this.depth + 1, this.budget).html();
  }

  private plain(latex: string): string {
    return withSlotTexts(latex, this.context.slots);
  }

  private token([text, macro, slot]: RegExpExecArray): string {
    // A starred macro is set like the plain one.
    if (macro !== undefined) return this.macro(macro.replace(/(?<=\w)\*$/, ""));
    if (slot !== undefined) return this.context.slots[Number(slot)]?.html ?? "";
    if (text.startsWith("$")) return this.math(this.reader.upTo(text), text === "$$");
    if (text.startsWith("\n") && text.length > 1) return PARAGRAPH_BREAK;
    if (text.startsWith("%") || text === "}") return "";
    return LIGATURES.get(text) ?? formalHtml(text);
  }

  private math(latex: string, display: boolean): string {
    // Authors centre pictures by displaying them as formulas.
    if (latex.includes("\\includegraphics")) {
      return element('div class="center"', this.convert(latex));
    }
    const { slots, macros } = this.context;
    return mathHtml(withSlotTexts(latex, slots, textInMath), display, macros);
  }

  /** The author's definitions win over our characters and accents, but not over the rest. */
  private macro(name: string): string {
    return this.special(name) ?? this.styling(name) ?? this.expand(name) ?? this.simple(name);
  }

  /** The macros that need code of their own. */
  private special(name: string): string | undefined {
    const { reader, context } = this;
    switch (name) {
      case "(":
        return this.math(reader.upTo("\\)"), false);
      case "[":
        return this.math(reader.upTo("\\]"), true);
      case "ensuremath":
        return this.math(reader.argument(), false);
      case "verb":
      case "lstinline":
        return element("code", escapeHtml(this.plain(reader.verbatim())));
      case "begin":
        return this.environment(reader.argument());
      case "url":
      case "href": {
        const url = unescapeUrl(this.plain(reader.argument()));
        return safeLink(url, name === "url" ? escapeHtml(url) : this.convert(reader.argument()));
      }
      case "label":
        return context.label(reader.argument());
      case "includegraphics":
        return element("i", `[${escapeHtml(reader.argumentAfterOptional())}]`);
    }
    if (CITE_MACRO.test(name)) return this.citation();
    if (REFERENCE_MACRO.test(name)) return context.reference(reader.argument());
    return undefined;
  }

  /** Reads `[before][after]{key, …}`. */
  private citation(): string {
    const { reader } = this;
    const notes = [reader.optional(), reader.optional()].filter((note) => note !== "");
    const location = this.convert(notes.join(", "));
    const keys = reader.argument().split(",");
    return this.context.cite(
      keys.map((key) => key.trim()),
      location,
    );
  }

  private styling(name: string): string | undefined {
    const wrapper = WRAPPERS.get(name);
    if (wrapper) return element(wrapper, this.convert(this.reader.argumentAfterOptional()));
    const switched = SWITCHES.get(name);
    if (switched) return element(switched, this.convert(this.reader.rest().trimStart()));
    return undefined;
  }

  /** A macro of the author's, while the budget lasts. */
  private expand(name: string): string | undefined {
    const macro = this.context.macros.get(name);
    if (!macro || this.budget.expansions <= 0) return undefined;

    const args = Array.from({ length: macro.count }, () => this.reader.argument());
    const latex = macro.body.replace(/#(\d)/g, (_, n: string) => args[Number(n) - 1] ?? "");
    this.budget.expansions -= 1 + Math.floor(latex.length / CHARACTERS_PER_EXPANSION);
    return this.convert(latex);
  }

  /** A macro that prints one character, or nothing. */
  private simple(name: string): string {
    const { reader } = this;
    const accent = ACCENTS.get(name);
    if (accent) return (this.convert(reader.argument()) + accent).normalize();
    if (name.startsWith("isasym")) return formalHtml(`\\<${name.slice("isasym".length)}>`);
    if (name.trim() === "") return " ";

    // The extra space of a line break, as in \\[2ex], and the arguments that print nothing.
    if (name === "\\") reader.match(/\[[^\]]{0,20}\]/y);
    for (let left = SILENT.get(name) ?? 0; left > 0; left--) reader.argumentAfterOptional();
    return CHARACTERS.get(name) ?? "";
  }

  private environment(fullName: string): string {
    const { reader } = this;
    const name = fullName.replace("*", "");
    const mathName = DISPLAYED_MATH.get(name);
    if (mathName) {
      const formulas = reader.environmentBody(fullName).replace(/\\nonumber|\\notag/g, "");
      return this.math(`\\begin{${mathName}}${formulas}\\end{${mathName}}`, true);
    }

    // Placement, columns and width are for paper.
    reader.optional();
    if (TABLE_ENVIRONMENT.test(name) || name.startsWith("minipage")) reader.argument();
    const body = reader.environmentBody(fullName);

    if (name === "math") return this.math(body, false);
    if (name === "comment") return "";
    if (/verbatim|lstlisting|alltt/i.test(name)) {
      return element("pre", escapeHtml(this.plain(body).replace(/^\n|\s+$/g, "")));
    }
    if (/picture|tikzcd|^xy$/.test(name)) return element("i", "[a picture, shown in the PDF]");
    if (TABLE_ENVIRONMENT.test(name)) return element("table", this.rows(body));

    const list = LISTS.get(name);
    if (list) return element(list, this.items(body));
    return element(ENVIRONMENTS.get(name) ?? "div", this.convert(body));
  }

  private rows(body: string): string {
    return splitOutsideGroups(body, "\\\\")
      .map((row) => splitOutsideGroups(row, "&").map((cell) => this.convert(cell)))
      .filter((cells) => cells.join("").trim() !== "")
      .map((cells) => element("tr", cells.map((cell) => element("td", cell)).join("")))
      .join("");
  }

  private items(body: string): string {
    const [, ...items] = splitOutsideGroups(body, "\\item");
    return items.map((item) => element("li", this.convert(withItemLabel(item)))).join("");
  }
}
