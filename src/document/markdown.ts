// Lists in prose. A line that starts with \<^item>, \<^enum> or \<^descr> starts an item; the item holds the following
// paragraphs that are indented at least as far, and the lists that are indented further. Two empty lines end all lists.
import type { Block, Inline, ListKind } from "./model.js";
import type { Segment } from "./segments.js";

const MARKERS = new Map<string, ListKind>([
  ["item", "itemize"],
  ["enum", "enumerate"],
  ["descr", "description"],
]);

export function isMarker(segment: Segment | undefined): boolean {
  return segment?.kind === "call" && MARKERS.has(segment.name);
}

interface Line {
  indent: number;
  marker?: ListKind;
  content: Segment[];
}

function dropBlanks(content: Segment[]): number {
  const [first] = content;
  if (first?.kind !== "text") return 0;
  const text = first.text.replace(/^[ \t]+/, "");
  const count = first.text.length - text.length;
  content.splice(0, 1, ...(text === "" ? [] : [{ ...first, text, start: first.start + count }]));
  return count;
}

function splitLines(segments: Segment[]): Line[] {
  const lines: Segment[][] = [[]];
  for (const each of segments) {
    if (each.kind !== "text") lines[lines.length - 1].push(each);
    else {
      let { start } = each;
      each.text.split("\n").forEach((text, index) => {
        if (index > 0) lines.push([]);
        if (text !== "") lines[lines.length - 1].push({ kind: "text", text, start });
        start += text.length + 1;
      });
    }
  }
  return lines.map((content) => {
    const indent = dropBlanks(content);
    const [first] = content;
    const marker = first?.kind === "call" ? MARKERS.get(first.name) : undefined;
    if (first?.kind === "call" && marker) {
      // A cartouche right after the marker is the start of the item's text.
      content.splice(0, 1, ...(first.args.text === "" ? [] : [{ ...first, name: "cartouche" }]));
      dropBlanks(content);
    }
    return { indent, marker, content };
  });
}

export function parseMarkdown(
  segments: Segment[],
  evaluate: (segment: Segment) => Inline[],
  checkDepth: (depth: number) => void,
): Block[] {
  const top: Block[] = [];
  const open: { indent: number; list: Extract<Block, { kind: "list" }> }[] = [];
  const container = (): Block[] => open.at(-1)?.list.items.at(-1) ?? top;
  let paragraph: Inline[] | undefined;
  let emptyLines = 0;
  for (const { indent, marker, content } of splitLines(segments)) {
    if (!marker && content.length === 0) {
      paragraph = undefined;
      if (++emptyLines > 1) open.length = 0;
      continue;
    }
    emptyLines = 0;
    if (paragraph && !marker) paragraph.push({ kind: "latex", text: "\n" });
    else {
      while (open.length > 0 && open[open.length - 1].indent > indent) open.pop();
      if (marker) {
        if (open.at(-1)?.indent === indent && open.at(-1)?.list.list !== marker) open.pop();
        if (open.at(-1)?.indent !== indent) {
          const list: Block = { kind: "list", list: marker, items: [] };
          container().push(list);
          checkDepth(open.push({ indent, list }));
        }
        open[open.length - 1].list.items.push([]);
      }
      container().push({ kind: "paragraph", body: (paragraph = []) });
    }
    for (const each of content) paragraph.push(...evaluate(each));
  }
  return top;
}
