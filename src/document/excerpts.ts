// The parts of a theory that can be quoted by name.
import { floorIndex } from "../base/collections.js";
import { allDeclarations, type Named } from "../logic/index/declarations.js";
import { Scope, type Space } from "../logic/names/scope.js";
import { entryOf } from "../logic/names/signature.js";
import { commandEnd } from "../syntax/spans.js";
import { endOf } from "../syntax/token.js";
import { isLasting } from "./references.js";
import type { Translation } from "./translator.js";

export type Range = [from: number, to: number];

export interface Declared {
  kind: Space;
  /** Its full name without the theory's. */
  name: string;
  declaration: Named;
  /** Index of its command. */
  command: number;
}

/** The lasting declarations of a theory, in order. */
export function declaredNames({ parsed, signature }: Translation): Declared[] {
  const { root, indexes } = signature();
  const scope = Scope.atOffset(signature(), 0);
  const starts = parsed.commands.map(({ first }) => parsed.tokens[first].start);
  return allDeclarations(indexes.of(root)).flatMap((declaration): Declared[] => {
    if (
      declaration.kind !== "fact" &&
      declaration.kind !== "constant" &&
      declaration.kind !== "type" &&
      declaration.kind !== "locale"
    )
      return [];
    const entry = entryOf(root, declaration);
    return isLasting(entry, signature())
      ? [
          {
            kind: declaration.kind,
            name: scope.fullName(entry).slice(root.name.length + 1),
            declaration,
            command: floorIndex(starts, declaration.at),
          },
        ]
      : [];
  });
}

/** The text of a command without and with its proof. */
export function extentOf(
  { parsed }: Translation,
  index: number,
): { statement: Range; whole: Range } {
  const { commands, tokens } = parsed;
  let last = index;
  while (
    commands[last].depthAfter > 0 &&
    commands[last + 1]?.depth > 0 &&
    !["theory", "theoryGoal", "end"].includes(commands[last + 1].role)
  )
    last++;
  const from = tokens[commands[index].first].start;
  return {
    statement: [from, commandEnd(parsed, commands[index])],
    whole: [from, commandEnd(parsed, commands[last])],
  };
}

const OPENING = /^\(\*\s*snippet\s+([^\s*]+)\s*\*\)$|\\(?:DefineSnippet|snip)\{([^}]+)\}/;
const CLOSING = /^\(\*\s*end\s+snippet\s*\*\)$|%\s*(EndSnippet|endsnip)/i;

/** Regions between `(* snippet NAME *)` and `(* end snippet *)` or the customary text_raw marks, and the first region of each tag. */
export function markedRegions({ parsed, tags }: Translation): [name: string, range: Range][] {
  const { tokens, commands, source } = parsed;
  const regions: [string, Range][] = [];
  const open: [name: string, from: number, mark: number][] = [];
  for (const token of tokens) {
    if (token.kind !== "comment" && token.kind !== "cartouche" && token.kind !== "verbatim")
      continue;
    const closed = CLOSING.test(token.text) ? open.pop() : undefined;
    if (closed) regions.push([closed[0], [closed[1], token.start]]);
    const opening = OPENING.exec(token.text);
    if (opening) open.push([opening[1] ?? opening[2], endOf(token), opening[1] ? token.start : -1]);
  }
  const unclosed = open.find(([, , mark]) => mark >= 0);
  if (unclosed)
    source.fail(
      unclosed[2],
      "syntax",
      `the snippet ${unclosed[0]} is never closed`,
      "end it with (* end snippet *)",
    );
  const taken = new Set(["proof", "theory", "document", "ML", ...regions.map(([name]) => name)]);
  tags.forEach((tag, first) => {
    if (tag === undefined || taken.has(tag)) return;
    taken.add(tag);
    let last = first;
    while (tags[last + 1] === tag) last++;
    regions.push([tag, [tokens[commands[first].first].start, commandEnd(parsed, commands[last])]]);
  });
  return regions;
}
