// LaTeX source to nodes, through unified-latex.
//
// That parser takes some 20 µs for a character, and knows nothing of Isabelle. So what it need not
// or cannot read is first put aside, and leaves a mark: one character of a private-use plane, whose
// code is the index of the node that it stands for.
import type * as Ast from "@unified-latex/unified-latex-types";
import { parseMinimal } from "@unified-latex/unified-latex-util-parse";
import { escapeHtml } from "../../base/escape.js";
import { symbolLatex } from "../../latex/escape.js";
import { NAMED_SYMBOL, decodeSymbols } from "../../syntax/symbols.js";
import { element } from "../elements.js";
import { formalHtml } from "../formal.js";
import { appendNode, isControlWord, macro, text, type Node, type Ready } from "./nodes.js";

/** Source, with nodes among it. A group or a formula may reach around those. */
export type Parts = (string | Node)[];

const FIRST_MARK = 0xf0000;
const MOST_MARKS = 0x20000;
const MARKS = /[\u{f0000}-\u{10ffff}]/gu;
const AROUND_MARK = /([\u{f0000}-\u{10ffff}])/u;

/** A text without these needs no parser. Most have none. */
const SPECIAL_CHARACTER = /[\\{}$%&]/;
const EMPTY_LINE = /[ \t]*\n\s*\n\s*/;
const BLANKS = /[ \t\r\n]+/g;

const raw = String.raw;
const LISTING = raw`[BL]?[vV]erbatim\*?|lstlisting|minted|alltt|comment`;
const VERB = raw`verb\*?|lstinline(?:\[[^\]\n]{0,200}\])?`;

/** What is put aside or rewritten. All macros are matched, so that `\%` starts no comment. */
const PREPARED = new RegExp(
  [
    raw`\\begin\{(?<listing>${LISTING})\}(?<lines>[^]*?)(?:\\end\{\k<listing>\}|$)`,
    raw`\\(?:${VERB})(?<quote>[^\w\s{])(?<code>.{0,500}?)\k<quote>`,
    raw`\\(?<linker>url|href|nolinkurl|path)\{(?<url>[^{}\n]{1,2000})\}`,
    raw`(?<=\\char ?\x60)\\(?<character><)`,
    raw`(?<symbol>\\<\^(?:i?su[bp]|bold)>(?:\\<\w+>|\w)|\\<\^?\w+>)`,
    raw`(?<comment>%.*\n?[ \t]*)`,
    raw`(?<dollar>(?<=\{)\$(?=\}))`,
    raw`\\(?<name>[A-Za-z@]+|[^])`,
    raw`(?<words>[A-Za-z](?:[\w ,.;:()'=/-]|\n(?=\w)){3,})`,
  ].join("|"),
  "g",
);

/**
 * The parser would pair each \begin with an \end, even across the braces of a definition.
 * And it would read \verbatiminput as \verb with the delimiter "a".
 */
const MISREAD_NAME = /^(begin$|end$|verb|mint|lstinline.)/;

type Prepared = Partial<Record<string, string>>;

/** With `atLetter`, as in a style file, the names of macros may hold an @. */
export function parseLatex(source: string | Parts, atLetter = false): Node[] {
  return new Parser(atLetter).parse(typeof source === "string" ? [source] : source);
}

class Parser {
  private readonly aside: Node[] = [];

  constructor(private readonly atLetter: boolean) {}

  parse(parts: Parts): Node[] {
    const source = parts
      .map((part) => (typeof part === "string" ? part.replace(MARKS, "") : this.mark(part)))
      .join("");
    if (!SPECIAL_CHARACTER.test(source)) return this.paragraphs(source);

    try {
      return this.fromTree(parseMinimal(this.prepare(source)).content);
    } catch {
      // Thousands of open braces exhaust the parser's stack. The words are still worth showing.
      return this.paragraphs(source.replace(/\\[A-Za-z]*|[{}$%&]/g, ""));
    }
  }

  private mark(node: Node): string {
    if (this.aside.length === MOST_MARKS) return "text" in node ? node.text : "";
    return String.fromCodePoint(FIRST_MARK + this.aside.push(node) - 1);
  }

  private paragraphs(source: string): Node[] {
    const nodes: Node[] = [];
    for (const [index, paragraph] of source.split(EMPTY_LINE).entries()) {
      if (index > 0) nodes.push(macro("par"));
      this.addText(nodes, paragraph.replace(BLANKS, " "));
    }
    return nodes;
  }

  private prepare(source: string): string {
    let prepared = "";
    let done = 0;
    for (const { 0: whole, index, groups = {} } of source.matchAll(PREPARED)) {
      prepared += source.slice(done, index);
      done = index + whole.length;
      // A comment takes its line end with it, but an empty line after it still ends a paragraph.
      const endsParagraph = groups.comment !== undefined && source[done] === "\n";
      prepared += endsParagraph ? "\n\n" : this.replacement(whole, groups);
    }
    return prepared + source.slice(done);
  }

  private replacement(whole: string, found: Prepared): string {
    const { words, name, symbol, linker, url = "", listing, lines = "", code } = found;
    if (words) return this.mark(text(words.replace(BLANKS, " ")));
    if (name) return this.controlSequence(name);
    // After \char`, what looks like a symbol is the character < and a word.
    if (found.character) return this.mark(macro(found.character));
    if (symbol) return this.mark(symbolNode(symbol));
    if (linker) return `${this.mark(macro(linker))}{${this.prepareUrl(url)}}`;
    if (listing) return this.listing(listing, lines, whole);
    if (code !== undefined) return this.verbatim("code", code, whole);
    // As in `\newenvironment{m}{$}{$}`, where the two do not enclose a formula.
    if (found.dollar) return this.mark({ kind: "dollar" });
    // A comment leaves nothing, but still ends the name of a macro.
    return this.mark(text(""));
  }

  private controlSequence(name: string): string {
    const isOurs = MISREAD_NAME.test(name) || (this.atLetter && name.includes("@"));
    return isOurs ? this.mark(macro(name)) : `\\${name}`;
  }

  /** In a URL, TeX's special characters stand for themselves, escaped or not. */
  private prepareUrl(url: string): string {
    return url.replace(/\\?([%&$])/g, (_, sign: string) => this.mark(macro(sign)));
  }

  private listing(name: string, lines: string, source: string): string {
    if (name === "comment") return "";
    if (name === "alltt") return this.alltt(lines);
    const options = name.startsWith("verbatim") ? /^[ \t]*\n/ : /^(\[[^\]]*\])?(\{\w+\})?[ \t]*\n?/;
    return this.verbatim("pre", lines.replace(options, "").trimEnd(), source);
  }

  /** Only backslashes and braces keep their meaning, also in a file that is input there. */
  private alltt(lines: string): string {
    const file = /^\s*\\input(\{[^{}]*\})\s*$/.exec(lines)?.[1];
    if (file) return this.prepare(`\\verbatiminput${file}`);
    const literal = lines
      .replace(/^\n|\s+$/g, "")
      .replace(/(?<!\\)[%&$#_~'`-]/g, (sign) => `\\symbol{${sign.charCodeAt(0)}}`)
      .replaceAll(" ", "~")
      .replaceAll("\n", "\\newline{}");
    return this.prepare(`\\begin{@alltt}${literal}\\end{@alltt}`);
  }

  private verbatim(tag: string, content: string, source: string): string {
    const shown = this.unmarked(content);
    const html = element(tag, escapeHtml(decodeSymbols(shown)));
    return this.mark({ kind: "ready", html, text: shown, latex: () => this.unmarked(source) });
  }

  private unmarked(source: string): string {
    return source.replace(MARKS, (mark) => {
      const node = this.nodeOf(mark);
      return "text" in node ? node.text : "";
    });
  }

  private nodeOf(mark: string): Node {
    return this.aside[(mark.codePointAt(0) ?? 0) - FIRST_MARK];
  }

  private fromTree(tree: Ast.Node[]): Node[] {
    const nodes: Node[] = [];
    // The parser cuts text into small strings, and a mark into its two code units.
    let characters = "";
    for (const each of tree) {
      const node = this.fromNode(each);
      if (typeof node === "string") {
        characters += node;
        continue;
      }
      this.addText(nodes, characters);
      characters = "";
      nodes.push(node);
    }
    this.addText(nodes, characters);
    return nodes;
  }

  private fromNode(node: Ast.Node): Node | string {
    switch (node.type) {
      case "string":
        if (node.content === "$") return { kind: "dollar" };
        return node.content === "&" ? { kind: "tab" } : node.content;
      case "whitespace":
        return " ";
      case "parbreak":
        return macro("par");
      case "macro":
        // In a formula, the parser takes ^ and _ for macros without a backslash.
        return node.escapeToken === "" ? node.content : macro(node.content.replace(BLANKS, " "));
      case "verb":
        return this.verbatim("code", node.content, `\\verb|${node.content}|`);
      case "group":
        return { kind: "group", body: this.fromTree(node.content) };
      case "inlinemath":
      case "displaymath":
        return {
          kind: "math",
          display: node.type === "displaymath",
          body: this.fromTree(node.content),
        };
      default:
        return "";
    }
  }

  /** Adds characters, with the nodes that the marks among them stand for. */
  private addText(nodes: Node[], characters: string): void {
    for (const [index, part] of characters.split(AROUND_MARK).entries()) {
      const node = index % 2 === 1 ? this.nodeOf(part) : text(part);
      if (node.kind !== "text") {
        nodes.push(node);
        continue;
      }
      const last = nodes.at(-1);
      const skipsBlanks = last?.kind === "macro" && isControlWord(last.name);
      const rest = skipsBlanks ? node.text.trimStart() : node.text;
      if (rest !== "") appendNode(nodes, text(rest));
    }
  }
}

/** One of Isabelle's symbols, or a subscript with its symbol. */
function symbolNode(symbol: string): Ready {
  return {
    kind: "ready",
    html: formalHtml(symbol),
    text: decodeSymbols(symbol),
    latex: () => symbol.replace(NAMED_SYMBOL, (_, name: string) => symbolLatex(name)),
  };
}
