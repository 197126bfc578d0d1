// A theory's markup for other tools. The text of the tree is the theory's text.
import { colourOf } from "../syntax/keywords.js";
import type { Command, ParsedTheory } from "../syntax/spans.js";
import type { Token } from "../syntax/token.js";
import { toYxml, type XmlNode } from "../syntax/yxml.js";
import type { Translation } from "./translator.js";

function tokenNode({ kind, keyword, text }: Token): XmlNode {
  if (kind === "blank" || kind === "newline") return text;
  return { name: keyword ? `keyword${colourOf(keyword)}` : kind, attributes: [], body: [text] };
}

function commandNode(theory: ParsedTheory, command: Command, tag: string | undefined): XmlNode {
  const tokens = theory.tokens.slice(command.first, command.next);
  const { name, kind } = command.keyword;
  const line = String(theory.source.lineOf(tokens[0].start));
  const attributes = Object.entries({ name, kind, line, tag }).filter(
    (pair): pair is [string, string] => pair[1] !== undefined,
  );
  return { name: "command", attributes, body: tokens.map(tokenNode) };
}

/** One `theory` element, with a `command` for each command and an element for each token. */
export function theoryYxml({ name, parsed, tags }: Translation): string {
  const beforeCommands = parsed.tokens.slice(0, parsed.commands[0]?.first).map(tokenNode);
  const commands = parsed.commands.map((command, at) => commandNode(parsed, command, tags[at]));
  const body = [...beforeCommands, ...commands];
  return toYxml([{ name: "theory", attributes: [["name", name]], body }]);
}
