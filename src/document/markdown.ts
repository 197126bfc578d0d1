// Lists in prose.
//
// A line that starts with \<^item>, \<^enum> or \<^descr> starts an item. The item holds the
// following paragraphs that are indented at least as far, and the lists that are indented further.
// One empty line ends a paragraph. A second starts the next, which so is indented as far as that
// line is: as a rule not at all, which ends every list that is indented.
import type { Block, Inline, ListKind } from "./model.js";
import type { Segment } from "./segments.js";

const MARKERS = new Map<string, ListKind>([
  ["item", "itemize"],
  ["enum", "enumerate"],
  ["descr", "description"],
]);

const MARKER_SYMBOL = /\\<\^(item|enum|descr)>/;

/** A quick test that spares most texts the search for lists. */
export function mayHoldList(text: string): boolean {
  return MARKER_SYMBOL.test(text);
}

/** Whether `segment` would start an item, if it stood first in its line. */
export function isMarker(segment: Segment): boolean {
  return segment.kind === "call" && MARKERS.has(segment.name);
}

/** What the parser leaves to its caller. */
export interface MarkdownHost {
  evaluate(segment: Segment): Inline[];
  /** Fails if `depth` lists inside each other are too many. */
  checkDepth(depth: number): void;
}

interface Line {
  indent: number;
  /** Set if the line starts an item. */
  marker?: ListKind;
  /** What follows the indentation and the marker. */
  content: Segment[];
}

/** Only plain text is split: a line end inside an antiquotation or a remark ends no line. */
function splitLines(segments: Segment[]): Segment[][] {
  let line: Segment[] = [];
  const lines = [line];
  for (const segment of segments) {
    if (segment.kind !== "text") {
      line.push(segment);
      continue;
    }
    let { start } = segment;
    for (const [index, text] of segment.text.split("\n").entries()) {
      if (index > 0) {
        line = [];
        lines.push(line);
      }
      if (text !== "") line.push({ kind: "text", text, start });
      start += text.length + 1;
    }
  }
  return lines;
}

/** Separates the blanks at the start of a line from the rest. */
function unindent(segments: Segment[]): Line {
  const [first, ...rest] = segments;
  if (first?.kind !== "text") return { indent: 0, content: segments };

  const text = first.text.replace(/^[ \t]+/, "");
  const indent = first.text.length - text.length;
  if (text === "") return { indent, content: rest };
  return { indent, content: [{ kind: "text", text, start: first.start + indent }, ...rest] };
}

function readLine(segments: Segment[]): Line {
  const line = unindent(segments);
  const [first, ...rest] = line.content;
  if (first?.kind !== "call" || !isMarker(first)) return line;

  // A cartouche right after the marker is no argument, but the start of the item's text.
  const itemText = first.args.text === "" ? rest : [{ ...first, name: "cartouche" }, ...rest];
  const { content } = unindent(itemText);
  return { indent: line.indent, marker: MARKERS.get(first.name), content };
}

/** A list that may still get more items. */
interface OpenList {
  indent: number;
  kind: ListKind;
  items: Block[][];
}

/** Builds blocks from lines, given in order. */
class BlockBuilder {
  readonly blocks: Block[] = [];
  /** The outermost first. Each is indented further than the one before. */
  private lists: OpenList[] = [];
  /** The body of the paragraph that a next line without a marker continues. */
  private paragraph?: Inline[];

  constructor(private readonly host: MarkdownHost) {}

  add(line: Line): void {
    const isEmpty = !line.marker && line.content.length === 0;
    const separates = this.paragraph !== undefined || this.blocks.length === 0;
    if (isEmpty && separates) this.paragraph = undefined;
    else this.addContent(line);
  }

  private addContent(line: Line): void {
    if (this.paragraph && !line.marker) this.paragraph.push({ kind: "latex", text: "\n" });
    else this.paragraph = this.startParagraph(line);
    for (const segment of line.content) this.paragraph.push(...this.host.evaluate(segment));
  }

  /** Where a new block goes: into the last item of the innermost list, if there is one. */
  private get container(): Block[] {
    return this.lists.at(-1)?.items.at(-1) ?? this.blocks;
  }

  private startParagraph({ indent, marker }: Line): Inline[] {
    this.lists = this.lists.filter((list) => list.indent <= indent);
    if (marker) this.listFor(indent, marker).items.push([]);

    const body: Inline[] = [];
    this.container.push({ kind: "paragraph", body });
    return body;
  }

  /** The list that takes a new item. One of another kind at the same indentation ends here. */
  private listFor(indent: number, kind: ListKind): OpenList {
    const innermost = this.lists.at(-1);
    if (innermost?.indent === indent) {
      if (innermost.kind === kind) return innermost;
      this.lists.pop();
    }
    const list: OpenList = { indent, kind, items: [] };
    this.container.push({ kind: "list", list: kind, items: list.items });
    this.lists.push(list);
    this.host.checkDepth(this.lists.length);
    return list;
  }
}

/** The paragraphs and lists of a text. */
export function parseMarkdown(segments: Segment[], host: MarkdownHost): Block[] {
  const builder = new BlockBuilder(host);
  for (const line of splitLines(segments)) builder.add(readLine(line));
  return builder.blocks;
}
