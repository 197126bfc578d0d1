// Breaks printed text into lines. A document is first strung out into steps, as on one endless
// line. Each place for a break then learns how much text must stay with it, and a last pass
// writes the lines.
import { symbolWidth } from "../../syntax/symbols.js";

/** What a name in a printed term or type is. */
type NameRole =
  "const" | "free" | "skolem" | "bound" | "var" | "tconst" | "tfree" | "tvar" | "tclass";

/** A piece of printed formal text. */
export interface Run {
  text: string;
  /**
   * `latex`: raw LaTeX, which takes no room. `indent`: invisible text that sets the indentation.
   * `separator`: between two theorems.
   */
  role?: NameRole | "latex" | "indent" | "separator" | "command" | "keyword";
}

/** So many spaces, or the end of a line. */
interface Break {
  break: number;
  forced?: true;
}

/** Its lines after the first start `indent` columns to the right of where it starts. */
interface Block {
  indent: number;
  body: Doc[];
  /** If it does not fit on the line, each of its own breaks ends one. */
  consistent?: boolean;
  /** It stands for its body alone, which the block around it may take over. */
  loose?: true;
}

export type Doc = Run | Break | Block;

export function block(indent: number, ...body: Doc[]): Doc {
  return { indent, body };
}

interface Gap {
  kind: "gap";
  spaces: number;
  forced: boolean;
  /** The width of the text after it, up to the next gap of a block that it lies in. */
  load: number;
}

interface Start {
  kind: "open";
  indent: number;
  consistent: boolean;
  /** The width of the block, and of the text that must stay with its end. */
  load: number;
}

type Step = { kind: "text"; run: Run } | Gap | Start | { kind: "close" };

function stringOut(doc: Doc, steps: Step[] = []): Step[] {
  if ("text" in doc) {
    steps.push({ kind: "text", run: doc });
  } else if ("break" in doc) {
    steps.push({ kind: "gap", spaces: doc.break, forced: doc.forced ?? false, load: 0 });
  } else {
    steps.push({ kind: "open", indent: doc.indent, consistent: doc.consistent ?? false, load: 0 });
    for (const part of doc.body) stringOut(part, steps);
    steps.push({ kind: "close" });
  }
  return steps;
}

function widthOf({ text, role }: Run): number {
  return role === "latex" ? 0 : symbolWidth(text);
}

function spaces(count: number): Run {
  return { text: " ".repeat(count) };
}

/** On one line. */
export function flatten(doc: Doc): Run[] {
  return stringOut(doc).flatMap((step) => {
    if (step.kind === "gap") return [spaces(step.spaces)];
    return step.kind === "text" ? [step.run] : [];
  });
}

/** Sets the load of each gap and block. Places are counted from the end of the endless line. */
function weighGaps(steps: Step[]): void {
  let place = 0;
  let nextGap = 0;
  // A block's own gaps are no relief to the gaps before it.
  const nextOuterGaps: number[] = [];
  for (const step of steps.toReversed()) {
    if (step.kind === "text") place += widthOf(step.run);
    else if (step.kind === "close") nextOuterGaps.push(nextGap);
    else if (step.kind === "open") {
      nextGap = nextOuterGaps.pop() ?? 0;
      step.load = place - nextGap;
    } else {
      step.load = place - nextGap;
      place += step.spaces;
      nextGap = place;
    }
  }
}

/** A block that is being written. */
interface OpenBlock {
  /** Text as wide as its indentation. In a proportional font only the same text is as wide. */
  indentation: string;
  firstLine: number;
  /** A block inside it has just run over several lines, so its next gap ends the line too. */
  breakIsDue: boolean;
  /** It is consistent, and too wide. */
  breaksAll?: boolean;
}

class Lines {
  readonly runs: Run[] = [];
  private lineNumber = 0;
  private lineText = "";
  private column = 0;
  private block: OpenBlock = { indentation: "", firstLine: 0, breakIsDue: false };
  private readonly outerBlocks: OpenBlock[] = [];

  constructor(private readonly margin: number) {}

  take(step: Step): void {
    if (step.kind === "text") this.write(step.run);
    else if (step.kind === "open") this.open(step);
    else if (step.kind === "close") this.close();
    else if (this.endsLine(step)) this.newLine();
    else this.write(spaces(step.spaces));
  }

  private write(run: Run): void {
    this.runs.push(run);
    if (run.role !== "latex") this.lineText += run.text;
    this.column += widthOf(run);
  }

  /** Indentation wraps around at the middle of the page, which leaves room for deep terms. */
  private open({ indent, consistent, load }: Start): void {
    const middle = Math.max(1, Math.floor(this.margin / 2));
    const depth = this.column + indent;
    const indentation =
      depth < middle ? this.lineText + " ".repeat(indent) : " ".repeat(depth % middle);
    this.outerBlocks.push(this.block);
    const breaksAll = consistent && this.column + load > this.margin;
    this.block = { indentation, firstLine: this.lineNumber, breakIsDue: false, breaksAll };
  }

  private close(): void {
    const wasBroken = this.block.firstLine < this.lineNumber;
    this.block = this.outerBlocks.pop() ?? this.block;
    if (wasBroken) this.block.breakIsDue = true;
  }

  private endsLine(gap: Gap): boolean {
    if (gap.forced || this.block.breakIsDue || this.block.breaksAll) return true;
    const resumesAt = this.column + gap.spaces;
    const overflows = resumesAt + gap.load > this.margin;
    // A new line is not worth it if it would gain a twentieth of the page or less.
    const gain = resumesAt - symbolWidth(this.block.indentation);
    return overflows && gain > this.margin / 20;
  }

  private newLine(): void {
    this.runs.push({ text: "\n" });
    this.lineNumber++;
    this.lineText = "";
    this.column = 0;
    this.block.breakIsDue = false;
    if (this.block.indentation !== "") this.write({ text: this.block.indentation, role: "indent" });
  }
}

/** In lines of at most `margin` columns, where the breaks allow it. */
export function layOut(doc: Doc, margin: number): Run[] {
  const steps = stringOut(doc);
  weighGaps(steps);
  const lines = new Lines(margin);
  for (const step of steps) lines.take(step);
  return lines.runs;
}
