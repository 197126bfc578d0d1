// The common part of LaTeX as HTML. A macro that we do not know is dropped, and its arguments stay as text.
import { escapeHtml } from "../base/escape.js";
import { LIMITS } from "../base/limits.js";
import { groupEnd, type Macros } from "../latex/macros.js";
import { formalHtml } from "./formal.js";
import { mathHtml } from "./math.js";
import { safeLink } from "./page.js";

/** Text that stands for something already set, by its index between these two private characters. */
export const [SLOT, SLOT_END] = ["\ue000", "\ue001"];
const SLOTS = /\ue000(\d+)\ue001/g;

export interface LatexContext {
  macros: Macros;
  slots: { html: string; text: string }[];
  cite(keys: string[], location: string): string;
  label(name: string): string;
  reference(name: string): string;
}

const table = (spec: string): Map<string, string> =>
  new Map(
    spec
      .trim()
      .split(/\s*;\s+/)
      .map((pair) => [pair.split(" ")[0], pair.slice(pair.indexOf(" ") + 1)]),
  );

const WRAPPERS =
  table(`emph em; textit i; textsl i; textbf b; texttt code; textsf span class="sf"; textsc span class="sc"; underline u; isa code class="isa";
  isatt code; isacommand b; isakeyword b; textsuperscript sup; textsubscript sub; footnote small class="footnote"; caption p class="caption"; paragraph b;
  chapter h2; section h2; subsection h3; subsubsection h4`);
const SWITCHES =
  table(`em em; it i; itshape i; sl i; slshape i; bf b; bfseries b; tt code; ttfamily code; sf span class="sf"; sffamily span class="sf";
  sc span class="sc"; scshape span class="sc"`);
const CHARACTERS =
  table(`LaTeX LaTeX; TeX TeX; ldots …; dots …; textbackslash \\; textasciitilde ~; textasciicircum ^; textunderscore _; textbar |; textless &lt;;
  textgreater &gt;; S §; P ¶; ss ß; o ø; O Ø; l ł; L Ł; aa å; AA Å; ae æ; AE Æ; oe œ; i i; copyright ©; textemdash —; textendash –; quad &emsp;; qquad &emsp;&emsp;;
  newline <br>; \\ <br>; par <span class="par"></span>; , &thinsp;; & &amp;; % %; $ $; # #; _ _; { {; } }`);
const ACCENTS = table(
  "' \u0301; ` \u0300; ^ \u0302; \" \u0308; ~ \u0303; = \u0304; . \u0307; c \u0327; v \u030c; u \u0306; H \u030b; r \u030a; k \u0328",
);
/** Macros that print nothing, with the number of their arguments. */
const SILENT =
  table(`end 1; index 1; vspace 1; hspace 1; setlength 2; addtolength 2; setcounter 2; addtocounter 2; newcommand 2; renewcommand 2; providecommand 2; input 1;
  include 1; nocite 1; color 1; textcolor 1; pagestyle 1; thispagestyle 1; addcontentsline 3; markboth 2; phantom 1; hphantom 1; cline 1; multicolumn 2; rule 2;
  bibliography 1; bibliographystyle 1; isabellestyle 1; enlargethispage 1; parbox 1; scalebox 1; resizebox 2; raisebox 1`);
const ENVIRONMENTS =
  table(`itemize ul; enumerate ol; description ul class="description"; quote blockquote; quotation blockquote; center div class="center";
  figure figure; table figure; abstract blockquote; isabelle div class="isa display"`);
const DISPLAYED_MATH = table(
  "equation gathered; displaymath gathered; gather gathered; multline gathered; align aligned; eqnarray aligned; flalign aligned",
);
const LIGATURES = table("--- —; -- –; `` “; '' ”; ` ‘; ' ’; ~ &nbsp;");

function element(tag: string, html: string): string {
  return `<${tag}>${html}</${tag.split(" ")[0]}>`;
}

/** Splits at `separator` where that stands outside all groups and environments. */
function splitTop(text: string, separator: RegExp): string[] {
  const parts: string[] = [];
  let [depth, from] = [0, 0];
  for (const { 0: token, index } of text.matchAll(/\\[A-Za-z]+|\\.|[{}&]/g)) {
    depth += token === "{" || token === "\\begin" ? 1 : token === "}" || token === "\\end" ? -1 : 0;
    if (depth !== 0 || !separator.test(token)) continue;
    parts.push(text.slice(from, index));
    from = index + token.length;
  }
  return [...parts, text.slice(from)];
}

class Converter {
  private at = 0;

  /** `budget` counts down the expansions of macros, which may call themselves. */
  constructor(
    private readonly text: string,
    private readonly context: LatexContext,
    private readonly depth: number,
    private readonly budget: { left: number },
  ) {}

  private convert(text: string): string {
    return this.depth > LIMITS.nesting
      ? escapeHtml(this.unslotted(text))
      : new Converter(text, this.context, this.depth + 1, this.budget).rest();
  }

  private unslotted(text: string, wrap = (each: string): string => each): string {
    return text.replace(SLOTS, (_, index: string) =>
      wrap(this.context.slots[Number(index)]?.text ?? ""),
    );
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private upTo(end: string): string {
    let found = this.text.indexOf(end, this.at);
    while (found > 0 && end[0] === "$" && this.text[found - 1] === "\\")
      found = this.text.indexOf(end, found + 1);
    const inside = this.text.slice(this.at, found < 0 ? undefined : found);
    this.at += inside.length + end.length;
    return inside;
  }

  private optional(): string {
    return this.match(/\s*\[([^\]]{0,500})\]/y)?.[1] ?? "";
  }

  private argument(): string {
    this.match(/\s*/y);
    const from = this.at;
    return this.text[from] === "{"
      ? this.text.slice(from + 1, (this.at = groupEnd(this.text, from)) - 1)
      : (this.match(/\\[A-Za-z]+|\\?[^]/uy)?.[0] ?? "");
  }

  private math(latex: string, display: boolean): string {
    // Authors centre pictures by displaying them as formulas.
    if (latex.includes("\\includegraphics"))
      return element('div class="center"', this.convert(latex));
    return mathHtml(
      this.unslotted(
        latex,
        (text) => `\\text{${text.replace(/[\\^~]/g, "").replace(/[{}#$%&_]/g, "\\$&")}}`,
      ),
      display,
      this.context.macros,
    );
  }

  rest(): string {
    let html = "";
    const part =
      /\\<\^?\w+>(?:(?<=\^\w+>)(?:\\<\w+>|\w))?|\\([A-Za-z]+\*?|[^]?)|\ue000(\d+)\ue001|\n\s*\n|%.*\n?|\$\$?|---?|``?|''?|[^\\{}$%~`'\n\ue000-]+|[^]/y;
    for (let found = this.match(part); found; found = this.match(part)) {
      const [token, macro, slot] = found;
      if (macro !== undefined) html += this.macro(macro.replace(/(?<=\w)\*$/, ""));
      else if (slot !== undefined) html += this.context.slots[Number(slot)]?.html ?? "";
      else if (token[0] === "$") html += this.math(this.upTo(token), token === "$$");
      else if (token === "{") html += this.convert((this.at--, this.argument()));
      else if (token[0] === "\n" && token.length > 1) html += CHARACTERS.get("par");
      else if (token[0] !== "%" && token !== "}") html += LIGATURES.get(token) ?? formalHtml(token);
    }
    return html;
  }

  private macro(name: string): string {
    const { context } = this;
    const known = (entries: Map<string, string>): string => entries.get(name) ?? "";
    const own = context.macros.get(name);
    if (name === "(" || name === "[")
      return this.math(this.upTo(name === "(" ? "\\)" : "\\]"), name === "[");
    if (name === "ensuremath") return this.math(this.argument(), false);
    if (name === "verb" || name === "lstinline")
      return element(
        "code",
        escapeHtml(
          this.unslotted(
            this.upTo(this.text[this.at++] === "{" ? "}" : (this.text[this.at - 1] ?? "")),
          ),
        ),
      );
    if (name === "begin") return this.environment(this.argument());
    if (name === "url" || name === "href") {
      const url = this.unslotted(this.argument()).replace(/\\([#%&_~])/g, "$1");
      return safeLink(url, name === "url" ? escapeHtml(url) : this.convert(this.argument()));
    }
    if (/^cite[a-z]*$/.test(name)) {
      const location = this.convert([this.optional(), this.optional()].filter(Boolean).join(", "));
      return context.cite(
        this.argument()
          .split(",")
          .map((key) => key.trim()),
        location,
      );
    }
    if (name === "label") return context.label(this.argument());
    if (/^(auto|eq|page|[cC])?ref$/.test(name)) return context.reference(this.argument());
    if (name === "includegraphics")
      return element("i", `[${escapeHtml((this.optional(), this.argument()))}]`);
    if (WRAPPERS.has(name))
      return element(known(WRAPPERS), this.convert((this.optional(), this.argument())));
    if (SWITCHES.has(name))
      return element(known(SWITCHES), this.convert(this.upTo("\0").trimStart()));
    if (own && this.budget.left-- > 0) {
      const args = Array.from({ length: own.count }, () => this.argument());
      const expansion = own.body.replace(
        /#(\d)/g,
        (_, index: string) => args[Number(index) - 1] ?? "",
      );
      this.budget.left -= expansion.length >> 8;
      return this.convert(expansion);
    }
    if (ACCENTS.has(name)) return (this.convert(this.argument()) + known(ACCENTS)).normalize();
    if (name === "\\") this.match(/\[[^\]]{0,20}\]/y);
    for (let count = Number(known(SILENT)); count > 0; count--)
      void (this.optional(), this.argument());
    if (name.startsWith("isasym")) return formalHtml(`\\<${name.slice(6)}>`);
    return CHARACTERS.get(name) ?? (/^\s?$|^;$/.test(name) ? " " : "");
  }

  /** Up to the matching \end, or to the end of the text if the environment goes on in a later one. */
  private environmentBody(name: string): string {
    const from = this.at;
    const mark = /\\(begin|end)\s*\{([^}]*)\}/g;
    for (let depth = 1, found = this.match(mark); found; found = this.match(mark)) {
      if (found[2] === name && (depth += found[1] === "begin" ? 1 : -1) === 0)
        return this.text.slice(from, found.index);
    }
    return this.text.slice(from, (this.at = this.text.length));
  }

  private environment(full: string): string {
    const name = full.replace("*", "");
    if (!DISPLAYED_MATH.has(name)) this.optional();
    if (/^(tabular|longtable|minipage)/.test(name)) this.argument();
    const body = this.environmentBody(full);
    const math = DISPLAYED_MATH.get(name);
    if (math)
      return this.math(
        `\\begin{${math}}${body.replace(/\\nonumber|\\notag/g, "")}\\end{${math}}`,
        true,
      );
    if (name === "math") return this.math(body, false);
    if (/verbatim|lstlisting|alltt/i.test(name))
      return element("pre", escapeHtml(this.unslotted(body).replace(/^\n|\s+$/g, "")));
    if (name === "comment") return "";
    if (/picture|tikzcd|^xy$/.test(name)) return element("i", "[a picture, shown in the PDF]");
    if (/^(tabular|longtable)/.test(name)) {
      const rows = splitTop(body, /^\\\\$/)
        .map((row) => splitTop(row, /^&$/).map((cell) => this.convert(cell)))
        .filter((cells) => cells.join("").trim() !== "");
      return element(
        "table",
        rows
          .map((cells) => element("tr", cells.map((cell) => element("td", cell)).join("")))
          .join(""),
      );
    }
    const tag = ENVIRONMENTS.get(name) ?? "div";
    return element(
      tag,
      /^[uo]l/.test(tag)
        ? splitTop(body, /^\\item$/)
            .slice(1)
            .map((item) => element("li", this.convert(withItemLabel(item))))
            .join("")
        : this.convert(body),
    );
  }
}

/** An item's text with its `[label]` in bold. */
export function withItemLabel(item: string): string {
  return item.replace(/^\s*\[([^\]]*)\]/, "\\textbf{$1} ");
}

export function latexHtml(latex: string, context: LatexContext): string {
  return new Converter(latex, context, 0, { left: 2000 }).rest();
}
