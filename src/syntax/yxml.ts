// XML trees, written and read as XML and as YXML, Isabelle's transfer syntax for them.
//
// With X for \x05 and Y for \x06, YXML writes the element <name a="v">body</name> as
//   X Y name Y a=v X body X Y X
import { escapeHtml } from "../base/escape.js";
import { LIMITS } from "../base/limits.js";
import type { Source } from "../base/source.js";

type Attribute = [name: string, value: string];

interface XmlElement {
  name: string;
  attributes: Attribute[];
  body: XmlNode[];
}

/** Text, or an element. */
export type XmlNode = string | XmlElement;

const X = "\x05";
const Y = "\x06";

/** YXML has no escapes, so its own two marks cannot stand in text. */
function withoutMarks(text: string): string {
  return text.replaceAll(X, "\ufffd").replaceAll(Y, "\ufffd");
}

function nodeToYxml(node: XmlNode): string {
  if (typeof node === "string") return withoutMarks(node);
  const fields = [node.name, ...node.attributes.map((attribute) => attribute.join("="))];
  const opening = X + Y + fields.map(withoutMarks).join(Y) + X;
  return opening + toYxml(node.body) + X + Y + X;
}

export function toYxml(nodes: XmlNode[]): string {
  return nodes.map(nodeToYxml).join("");
}

/** An XML reader would turn a plain line end or tab in a value into a space. */
function attributeToXml([name, value]: Attribute): string {
  const escaped = escapeHtml(value).replace(/[\n\t]/g, (white) => `&#${white.charCodeAt(0)};`);
  return `${name}="${escaped}"`;
}

function nodeToXml(node: XmlNode): string {
  if (typeof node === "string") return escapeHtml(node);
  const tag = [node.name, ...node.attributes.map(attributeToXml)].join(" ");
  if (node.body.length === 0) return `<${tag}/>`;
  return `<${tag}>${toXml(node.body)}</${node.name}>`;
}

export function toXml(nodes: XmlNode[]): string {
  return nodes.map(nodeToXml).join("");
}

const NAME = String.raw`[\p{L}_:][\p{L}\p{N}_:.'-]*`;
const WHOLE_NAME = new RegExp(`^${NAME}$`, "u");

/** Builds a forest from opening and closing marks, and refuses those that do not nest. */
class Forest {
  private readonly top: XmlNode[] = [];
  /** Outermost first, each with the offset of its opening mark. */
  private readonly open: { element: XmlElement; offset: number }[] = [];

  constructor(private readonly source: Source) {}

  refuse(offset: number, message: string, hint: string): never {
    return this.source.fail(offset, "syntax", message, hint);
  }

  add(node: XmlNode): void {
    const siblings = this.open.at(-1)?.element.body ?? this.top;
    if (node !== "") siblings.push(node);
  }

  begin(name: string, attributes: Attribute[], offset: number): void {
    const names = [name, ...attributes.map(([key]) => key)];
    if (!names.every((each) => WHOLE_NAME.test(each))) {
      const message = "this element or one of its attributes has no valid name";
      this.refuse(offset, message, "a name starts with a letter");
    }

    const element = { name, attributes, body: [] };
    this.add(element);
    this.open.push({ element, offset });
    if (this.open.length > LIMITS.blockDepth) {
      const message = `elements are nested more than ${LIMITS.blockDepth} deep`;
      this.source.fail(offset, "limit", message, "use less nesting");
    }
  }

  /** Closes the innermost element. If the closing mark has a `name`, it must be that element's. */
  end(name: string | undefined, offset: number): void {
    const closed = this.open.pop()?.element.name;
    if (closed === undefined) this.refuse(offset, "this end closes nothing", "remove it");
    if (name !== undefined && name !== closed) {
      this.refuse(offset, "this end closes nothing", `the open element is ${closed}`);
    }
  }

  finish(): XmlNode[] {
    const unclosed = this.open.at(-1);
    if (!unclosed) return this.top;
    const message = `the element ${unclosed.element.name} is never closed`;
    return this.refuse(unclosed.offset, message, "add its end");
  }
}

function splitAttribute(field: string): Attribute {
  const equals = field.indexOf("=");
  return [field.slice(0, equals), field.slice(equals + 1)];
}

/** What stands between two X is text, or markup if it starts with Y. */
function readYxmlChunk(forest: Forest, chunk: string, offset: number): void {
  if (!chunk.includes(Y)) return forest.add(chunk);

  const [before, name, ...fields] = chunk.split(Y);
  if (before !== "" || !fields.every((field) => field.includes("="))) {
    const hint = "markup reads X Y name Y attribute=value X";
    forest.refuse(offset, "this markup is malformed", hint);
  }
  if (name === "") forest.end(undefined, offset);
  else forest.begin(name, fields.map(splitAttribute), offset);
}

export function parseYxml(source: Source): XmlNode[] {
  const forest = new Forest(source);
  let offset = 0;
  for (const chunk of source.text.split(X)) {
    readYxmlChunk(forest, chunk, offset);
    offset += chunk.length + X.length;
  }
  return forest.finish();
}

/** Its groups are the name, and the value in double or in single quotes. */
const ATTRIBUTE = String.raw`\s+(${NAME})\s*=\s*(?:"([^"<]*)"|'([^'<]*)')`;

/** An XML text is a sequence of these. Those without a group are skipped. */
const XML_PART = [
  String.raw`(?<text>[^<]+)`,
  String.raw`<!\[CDATA\[(?<data>[^]*?)\]\]>`,
  String.raw`<!--[^]*?-->`,
  String.raw`<\?[^]*?\?>\n?`,
  String.raw`<!DOCTYPE[^[>]*>\n?`,
  String.raw`</(?<closing>${NAME})\s*>`,
  String.raw`<(?<opening>${NAME})(?<attributes>(?:${ATTRIBUTE})*)\s*(?<empty>/?)>`,
].join("|");

/** &#x3b1; or &#945; or &amp;, and any other & so that it can be refused. */
const ENTITY = /&(#x[\da-fA-F]{1,5}|#\d{1,6}|\w*);?/g;
const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));

function meaningOf(entityName: string): string | undefined {
  if (!entityName.startsWith("#")) return ENTITIES.get(entityName);
  // Number reads both 0x3b1 and 0945.
  return String.fromCodePoint(Number(entityName.replace("#", "0")));
}

function resolveEntities(forest: Forest, text: string, offset: number): string {
  return text.replace(ENTITY, (entity, name: string, at: number) => {
    const meaning = meaningOf(name);
    if (meaning !== undefined && entity.endsWith(";")) return meaning;
    return forest.refuse(offset + at, `unknown entity ${entity}`, "write &amp; for &");
  });
}

function readAttributes(forest: Forest, text: string, offset: number): Attribute[] {
  return [...text.matchAll(new RegExp(ATTRIBUTE, "gu"))].map(([, name, double, single]) => [
    name,
    resolveEntities(forest, double ?? single, offset),
  ]);
}

/** Reads XML without a DTD of its own: no entity is fetched or expanded but the standard five. */
export function parseXml(source: Source): XmlNode[] {
  const forest = new Forest(source);
  const part = new RegExp(XML_PART, "uy");
  while (part.lastIndex < source.text.length) {
    const offset = part.lastIndex;
    const groups = part.exec(source.text)?.groups;
    if (!groups) {
      const hint = "write &lt; for <, and put attribute values in quotes";
      return forest.refuse(offset, "this tag is malformed", hint);
    }

    const { text, data, opening, attributes, empty, closing } = groups;
    if (text) forest.add(resolveEntities(forest, text, offset));
    if (data) forest.add(data);
    if (opening) forest.begin(opening, readAttributes(forest, attributes, offset), offset);
    if (closing || empty) forest.end(closing, offset);
  }
  return forest.finish();
}
