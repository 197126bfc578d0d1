// YXML writes the XML element <name a="v">body</name> as  X Y name Y a=v X body X Y X, where X is \x05 and Y is \x06.
import { escapeHtml } from "../base/escape.js";
import { LIMITS } from "../base/limits.js";
import type { Source } from "../base/source.js";

export type XmlNode = string | { name: string; attributes: [string, string][]; body: XmlNode[] };
type Element = Exclude<XmlNode, string>;

const X = "\x05";
const Y = "\x06";

export function toYxml(nodes: XmlNode[]): string {
  const plain = (text: string): string => text.replaceAll(X, "\ufffd").replaceAll(Y, "\ufffd");
  return nodes
    .map((node) => {
      if (typeof node === "string") return plain(node);
      return `${X}${Y}${[node.name, ...node.attributes.map((pair) => pair.join("="))].map(plain).join(Y)}${X}${toYxml(node.body)}${X}${Y}${X}`;
    })
    .join("");
}

export function toXml(nodes: XmlNode[]): string {
  return nodes
    .map((node) => {
      if (typeof node === "string") return escapeHtml(node);
      const start = [
        node.name,
        ...node.attributes.map(
          ([name, value]) =>
            `${name}="${escapeHtml(value).replace(/[\n\t]/g, (white) => `&#${white.charCodeAt(0)};`)}"`,
        ),
      ].join(" ");
      return node.body.length === 0
        ? `<${start}/>`
        : `<${start}>${toXml(node.body)}</${node.name}>`;
    })
    .join("");
}

const NAME = String.raw`[\p{L}_:][\p{L}\p{N}_:.'-]*`;
const IS_NAME = new RegExp(`^${NAME}$`, "u");

/** Builds a forest from opening and closing marks, and refuses those that do not nest. */
class Forest {
  private readonly top: XmlNode[] = [];
  private readonly open: { element: Element; offset: number }[] = [];

  constructor(private readonly source: Source) {}

  refuse(offset: number, message: string, hint: string): never {
    return this.source.fail(offset, "syntax", message, hint);
  }

  add(node: XmlNode): void {
    if (node !== "") (this.open.at(-1)?.element.body ?? this.top).push(node);
  }

  begin(name: string, attributes: Element["attributes"], offset: number): void {
    if (![name, ...attributes.map(([key]) => key)].every((each) => IS_NAME.test(each)))
      this.refuse(
        offset,
        "this element or one of its attributes has no valid name",
        "a name starts with a letter",
      );
    const element = { name, attributes, body: [] };
    this.add(element);
    if (this.open.push({ element, offset }) > LIMITS.blockDepth)
      this.source.fail(
        offset,
        "limit",
        `elements are nested more than ${LIMITS.blockDepth} deep`,
        "use less nesting",
      );
  }

  end(name: string | undefined, offset: number): void {
    const closed = this.open.pop()?.element.name;
    if (closed === undefined || (name ?? closed) !== closed)
      this.refuse(
        offset,
        "this end closes nothing",
        closed ? `the open element is ${closed}` : "remove it",
      );
  }

  finish(): XmlNode[] {
    const last = this.open.at(-1);
    return last
      ? this.refuse(last.offset, `the element ${last.element.name} is never closed`, "add its end")
      : this.top;
  }
}

export function parseYxml(source: Source): XmlNode[] {
  const forest = new Forest(source);
  let offset = 0;
  for (const chunk of source.text.split(X)) {
    const [text, name, ...attributes] = chunk.split(Y);
    if (name === undefined) forest.add(text);
    else if (text !== "" || attributes.some((each) => !each.includes("=")))
      forest.refuse(
        offset,
        "this markup is malformed",
        "markup reads X Y name Y attribute=value X",
      );
    else if (name === "") forest.end(undefined, offset);
    else
      forest.begin(
        name,
        attributes.map((each) => [
          each.slice(0, each.indexOf("=")),
          each.slice(each.indexOf("=") + 1),
        ]),
        offset,
      );
    offset += chunk.length + 1;
  }
  return forest.finish();
}

const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));
const ATTRIBUTE = String.raw`\s+(${NAME})\s*=\s*(?:"([^"<]*)"|'([^'<]*)')`;

/** Reads XML without a DTD of its own: no entity is ever fetched or expanded but the five standard ones. */
export function parseXml(source: Source): XmlNode[] {
  const forest = new Forest(source);
  const unescape = (text: string, offset: number): string =>
    text.replace(/&(#x[\da-fA-F]{1,5}|#\d{1,6}|\w*);?/g, (all, name: string, at: number) => {
      const meaning = name.startsWith("#")
        ? String.fromCodePoint(Number(name.replace("#", "0")))
        : ENTITIES.get(name);
      return meaning !== undefined && all.endsWith(";")
        ? meaning
        : forest.refuse(offset + at, `unknown entity ${all}`, "write &amp; for &");
    });
  const part = new RegExp(
    String.raw`([^<]+)|<!\[CDATA\[([^]*?)\]\]>|<!--[^]*?-->|<\?[^]*?\?>\n?|<!DOCTYPE[^[>]*>\n?|</(${NAME})\s*>|<(${NAME})((?:${ATTRIBUTE})*)\s*(?<empty>/?)>`,
    "uy",
  );
  while (part.lastIndex < source.text.length) {
    const offset = part.lastIndex;
    const match =
      part.exec(source.text) ??
      forest.refuse(
        offset,
        "this tag is malformed",
        "write &lt; for <, and put attribute values in quotes",
      );
    const [, text, data, end, name, attributes] = match;
    if (text !== undefined || data !== undefined) forest.add(data ?? unescape(text, offset));
    if (name)
      forest.begin(
        name,
        [...attributes.matchAll(new RegExp(ATTRIBUTE, "gu"))].map(([, key, double, single]) => [
          key,
          unescape(double ?? single, offset),
        ]),
        offset,
      );
    if (end || match.groups?.empty) forest.end(end, offset);
  }
  return forest.finish();
}
