// A theory's markup for other tools. The text of the tree is the theory's text.
import { colourOf } from "../syntax/keywords.js";
import type { Token } from "../syntax/token.js";
import { toYxml, type XmlNode } from "../syntax/yxml.js";
import type { Translation } from "./translator.js";

function tokenNode({ kind, keyword, text }: Token): XmlNode {
  if (kind === "blank" || kind === "newline") return text;
  return { name: keyword ? `keyword${colourOf(keyword)}` : kind, attributes: [], body: [text] };
}

export function theoryYxml({
  name,
  parsed: { tokens, commands, source },
  tags,
}: Translation): string {
  const body = commands.map(({ keyword, first, next }, at): XmlNode => {
    const attributes = {
      name: keyword.name,
      kind: keyword.kind,
      line: String(source.lineOf(tokens[first].start)),
      tag: tags[at],
    };
    return {
      name: "command",
      attributes: Object.entries(attributes).filter(
        (pair): pair is [string, string] => pair[1] !== undefined,
      ),
      body: tokens.slice(first, next).map(tokenNode),
    };
  });
  return toYxml([
    {
      name: "theory",
      attributes: [["name", name]],
      body: [...tokens.slice(0, commands[0]?.first).map(tokenNode), ...body],
    },
  ]);
}
