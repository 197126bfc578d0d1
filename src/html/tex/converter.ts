// Reads LaTeX as TeX does, from left to right and expanding macros, and writes HTML.
// It knows how macros, groups and environments work. What each one means is in commands/.
import { escapeHtml } from "../../base/escape.js";
import { LIMITS } from "../../base/limits.js";
import { Input } from "./input.js";
import { Meanings, expansion } from "./macros.js";
import type { Manuscript, Target } from "./manuscript.js";
import { call, isMacro, macro, sizeOf, toLatex, type Node } from "./nodes.js";
import type { Sheet } from "./sheet.js";

/** Takes its arguments from `tex.input`, and returns HTML. */
export type Command = (tex: Converter, name: string) => string;

/** Acts in text and formulas alike. It may return nodes, which are read in its place. */
export type Primitive = (tex: Converter, name: string) => Node[] | void;

/**
 * Takes the arguments of a \begin, and returns the function that reads the content. That is called
 * once more for each further `text` through which the environment goes on.
 */
export type Environment = (tex: Converter, name: string) => () => string;

/** All that the converter knows before it has read a document. */
export interface Vocabulary {
  primitive(name: string): Primitive | undefined;
  command(name: string): Command | undefined;
  environment(name: string): Environment | undefined;
  unknown: Command;
  formula(tex: Converter, body: Node[], display: boolean): string;
}

interface OpenEnvironment {
  name: string;
  content: () => string;
}

/** A list of nodes that is being read: a whole text, a group or an argument. */
interface Reading {
  input: Input;
  /** The environments that have begun in it, from the outermost. */
  open: string[];
  /** What ends the current item or cell. */
  stopsAt?: (node: Node) => boolean;
  /** The environments that the text before has left open, and that are yet to be entered. */
  resumed: OpenEnvironment[];
  /** Those that this one leaves open. */
  unfinished: OpenEnvironment[];
}

/** Macros may call themselves, so the expansions in one text are bounded, in characters. */
const EXPANSION_BUDGET = 300_000;
const COST_OF_A_STEP = 10;
/** More environments than this stay open only because we have missed their ends. */
const MOST_RESUMED = 8;

const LIGATURES: Record<string, string> = {
  ...{ "---": "—", "--": "–", "``": "“", "''": "”", "`": "‘", "'": "’", "~": "\u00a0" },
  // What is left of a group that goes on in another text.
  ...{ "{": "", "}": "" },
};
const LIGATURE = /---?|``?|''?|[~{}]/g;

function readingOf(nodes: Node[], resumed: OpenEnvironment[] = []): Reading {
  return { input: new Input(nodes), open: [], resumed, unfinished: [] };
}

export class Converter {
  readonly meanings = new Meanings();
  /** What a \label here would name. */
  target: Target = { number: "", noun: "" };
  inFormula = false;

  private reading = readingOf([]);
  private unfinished: OpenEnvironment[] = [];
  private budget = EXPANSION_BUDGET;
  private depth = 0;

  constructor(
    readonly vocabulary: Vocabulary,
    readonly manuscript: Manuscript,
    public sheet: Sheet,
  ) {}

  get input(): Input {
    return this.reading.input;
  }

  // Whole texts

  /** Lets `work` convert the texts of another page, even in the middle of a text of this one. */
  onSheet<T>(sheet: Sheet, work: () => T): T {
    const outer = { sheet: this.sheet, unfinished: this.unfinished, budget: this.budget };
    this.sheet = sheet;
    this.unfinished = [];
    try {
      return work();
    } finally {
      Object.assign(this, outer);
    }
  }

  /** One of a page's texts. Its definitions and its open environments last into the next. */
  text(nodes: Node[]): string {
    const reading = readingOf(nodes, this.unfinished);
    this.budget = EXPANSION_BUDGET + 2 * sizeOf(nodes);
    const html = this.read(reading, () => this.flow());
    this.unfinished = reading.unfinished.slice(-MOST_RESUMED);
    return html;
  }

  /** A file that a text reads. */
  file(nodes: Node[]): string {
    const { budget } = this;
    this.budget = EXPANSION_BUDGET + 2 * sizeOf(nodes);
    const html = this.read(readingOf(nodes), () => this.flow());
    this.budget = budget;
    return html;
  }

  /** A text that stands apart from the others, such as a comment among formal text. */
  aside(nodes: Node[]): string {
    this.budget = EXPANSION_BUDGET;
    return this.html(nodes);
  }

  // Parts of a text

  /** A group or an argument. */
  html(nodes: Node[]): string {
    return this.within(nodes, () => this.flow());
  }

  /** The next argument. */
  argument(): string {
    return this.html(this.input.argument());
  }

  /** The characters that some nodes expand to, as for a name or a URL. */
  plain(nodes: Node[] = this.input.argument()): string {
    return this.within(nodes, () => {
      let characters = "";
      for (let node = this.next(); node; node = this.next()) {
        if ("text" in node) characters += node.text;
        else if ("body" in node) characters += this.plain(node.body);
        else if (node.kind === "tab") characters += "&";
        else if (node.kind === "macro" && /^[#$%&_~]$/.test(node.name)) characters += node.name;
      }
      return characters.trim();
    });
  }

  /** Lets `work` read `nodes` as a group. */
  within(nodes: Node[], work: () => string): string {
    return this.meanings.inGroup(() => this.read(readingOf(nodes), work));
  }

  private read(reading: Reading, work: () => string): string {
    const outer = this.reading;
    this.reading = reading;
    try {
      return this.deeper(work);
    } finally {
      this.reading = outer;
    }
  }

  private deeper(work: () => string): string {
    if (this.depth > 2 * LIMITS.nesting) return "";
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  /** Converts all before the end of the current group, environment, item or cell. */
  flow(): string {
    return this.deeper(() => {
      const resumed = this.reading.resumed.shift();
      let html = resumed ? this.enter(resumed) : "";
      for (let node = this.peek(); node && !this.stopsAt(node); node = this.peek()) {
        this.input.next();
        html += this.convert(node);
      }
      return html;
    });
  }

  /** Converts an item or a cell, which ends before a node that `stopsAt` accepts. */
  flowUntil(stopsAt: (node: Node) => boolean): string {
    this.reading.stopsAt = stopsAt;
    return this.flow();
  }

  private stopsAt(node: Node): boolean {
    const { open, stopsAt } = this.reading;
    return node.kind === "end" ? open.includes(node.name) : (stopsAt?.(node) ?? false);
  }

  private convert(node: Node): string {
    switch (node.kind) {
      case "text":
        return escapeHtml(node.text.replace(LIGATURE, (found) => LIGATURES[found]));
      case "macro":
        return this.run(node.name);
      case "group":
        return this.html(node.body);
      case "math":
        return this.vocabulary.formula(this, node.body, node.display);
      case "dollar":
        return this.run("@dollar");
      case "ready":
        return node.html;
      case "tab":
        return " ";
      case "end":
        return "";
    }
  }

  /** Carries out a macro that does not expand. */
  run(name: string): string {
    const command = this.vocabulary.command(name) ?? this.vocabulary.unknown;
    return command(this, name);
  }

  // Expansion

  /** Expands macros until a node comes that does not expand. That one stays in the input. */
  peek(): Node | undefined {
    while (this.expandOnce());
    return this.input.peek();
  }

  next(): Node | undefined {
    this.peek();
    return this.input.next();
  }

  /** Returns whether the next node was one that expands. */
  expandOnce(): boolean {
    const { input } = this;
    const node = input.peek();
    if (node?.kind !== "macro") return false;

    const meaning = node.ours ? undefined : this.meanings.get(node.name);
    const primitive = this.vocabulary.primitive(node.name);
    if (!meaning && !primitive) return false;

    input.next();
    if (meaning?.kind === "macro") this.insert(expansion(meaning, input));
    else if (meaning) input.push([{ kind: "macro", name: meaning.name, ours: true }]);
    else this.insert(primitive?.(this, node.name) ?? []);
    return true;
  }

  /** Past the budget, expansions are empty, and so the text comes to its end. */
  private insert(nodes: Node[]): void {
    if (nodes.length === 0) return;
    const isEnd = nodes.length === 1 && nodes[0].kind === "end";
    if (this.budget > 0) this.budget -= COST_OF_A_STEP + sizeOf(nodes);
    if (this.budget > 0 || isEnd) this.input.push(nodes);
  }

  // Environments

  /** Converts an environment whose `\begin{name}` has been read. */
  begin(name: string): string {
    // As in LaTeX, an environment of the author's is the two macros \NAME and \endNAME.
    const ours = this.meanings.get(name) ? undefined : this.vocabulary.environment(name);
    if (ours) return this.meanings.inGroup(() => this.enter({ name, content: ours(this, name) }));

    const isMacroToo = this.meanings.get(name) ?? this.vocabulary.command(name);
    if (isMacroToo) this.input.push([macro(name)]);
    else this.input.take("o");
    return this.enter({ name, content: () => this.flow() });
  }

  private enter(environment: OpenEnvironment): string {
    const { reading, target } = this;
    const { stopsAt } = reading;
    reading.open.push(environment.name);
    reading.stopsAt = undefined;
    const html = this.meanings.inGroup(() => this.deeper(environment.content));
    reading.open.pop();
    reading.stopsAt = stopsAt;
    this.target = target;

    const next = this.input.peek();
    if (next?.kind === "end" && next.name === environment.name) this.input.next();
    else if (!next) reading.unfinished.unshift(environment);
    return html;
  }

  /** As `\endxy`, or the author's `\ee` for `\end{equation}`. */
  private endsEnvironment(node: Node): boolean {
    if (node.kind !== "macro") return false;
    const name = this.reading.open.at(-1);
    const meaning = this.meanings.get(node.name);
    if (meaning?.kind !== "macro") return node.name === `end${name}`;
    return isMacro(meaning.body[0], "end") && toLatex(meaning.body).includes(`{${name}}`);
  }

  /** The content of the current environment as it is written. Its end stays in the input. */
  source(): Node[] {
    const { input, open } = this.reading;
    const nodes: Node[] = [];
    const inner: string[] = [];
    for (let node = input.peek(); node && node.kind !== "end"; node = input.peek()) {
      if (this.endsEnvironment(node) && this.expandOnce()) continue;
      input.next();
      if (!isMacro(node, "begin") && !isMacro(node, "end")) {
        nodes.push(node);
        continue;
      }
      const name = toLatex(input.argument());
      const boundary = call(isMacro(node, "begin") ? "begin" : "end", name);
      if (isMacro(node, "begin")) inner.push(name);
      else if (inner.at(-1) === name) inner.pop();
      else if (open.includes(name)) {
        // It may be the author's, whose end expands to ours.
        input.push(boundary);
        this.expandOnce();
        continue;
      }
      nodes.push(...boundary);
    }
    return nodes;
  }
}
