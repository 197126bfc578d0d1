// Which tag each command's text gets.
//
// A command's own tag wins, then one that it inherits from the proof around it, then the default
// for its name or kind. Prose and diagnostics in a proof that have no default stay in the region
// where they stand.
import { option, type Options } from "../session/options.js";
import { isMarkupRole } from "../syntax/keywords.js";
import { scanRemark } from "../syntax/scan.js";
import type { Command, ParsedTheory } from "../syntax/spans.js";
import { contentOf, isProper, type Token } from "../syntax/token.js";

/** A tag that the author has put on a command. */
interface OwnTag {
  name: string;
  /** Whether it also holds for the proof that follows. Unset if the author does not say. */
  coversProof?: boolean;
}

/** In a marker's list of items: `tag important`, `tag (proof) "ML"`. Captures scope and name. */
const TAG_ITEM = /(?:^|,)\s*tag\b\s*(?:\((command|proof)\))?\s*(?:"|\\<open>)?([\w']+)/g;

/** The last tag in a remark of the form `\<^marker>‹tag …›`. */
function markerTag({ text }: Token): OwnTag | undefined {
  const remark = scanRemark(text, 0);
  if (remark?.kind !== "marker") return undefined;
  const item = [...text.slice(remark.from, remark.to).matchAll(TAG_ITEM)].at(-1);
  if (!item) return undefined;
  const [, scope, name] = item;
  return scope ? { name, coversProof: scope === "proof" } : { name };
}

/** The last of a command's tags. Markers count anywhere, `%tag` only right after the keyword. */
function ownTag({ tokens }: ParsedTheory, { first, next }: Command): OwnTag | undefined {
  let tag: OwnTag | undefined;
  let inHead = true;
  for (let at = first + 1; at < next; at++) {
    const token = tokens[at];
    if (token.kind === "remark") {
      tag = markerTag(token) ?? tag;
    } else if (inHead && token.text === "%") {
      at = nextProper(tokens, at, next);
      tag = { name: contentOf(tokens[at]), coversProof: true };
    } else if (inHead && isProper(token)) {
      inHead = false;
    }
  }
  return tag;
}

/** The index of the first proper token after `at` and before `end`, or else the last index. */
function nextProper(tokens: Token[], at: number, end: number): number {
  for (let next = at + 1; next < end; next++) {
    if (isProper(tokens[next])) return next;
  }
  return end - 1;
}

/** The tags that the option `document_tags` gives to commands that have none of their own. */
interface DefaultTags {
  byCommand: Map<string, string>;
  /** For commands that have no tag by their kind either. */
  fallback?: string;
}

/** document_tags = (COMMAND? "%" TAG) separated by commas. We also take a bare TAG. */
function readDefaultTags(options: Options): DefaultTags {
  const defaults: DefaultTags = { byCommand: new Map() };
  for (const written of option(options, "document_tags").split(",")) {
    const [tag, command] = written.trim().split("%").reverse();
    if (tag === "") continue;
    // Of two entries for the same commands, the first counts.
    if (!command) defaults.fallback ??= tag;
    else if (!defaults.byCommand.has(command)) defaults.byCommand.set(command, tag);
  }
  return defaults;
}

/** How deep in proofs a command stands. A theory command ends any that were left open. */
function proofDepth({ role, depth }: Command): number {
  return role === "theory" || role === "theoryGoal" ? 0 : depth;
}

/** The tag of each command of `theory`. */
export function assignTags(theory: ParsedTheory, options: Options): (string | undefined)[] {
  const { byCommand, fallback } = readDefaultTags(options);
  const theoryEnd = theory.commands.findLast(({ role }) => role === "end");
  const defaultTag = (command: Command): string | undefined => {
    const ofKind = command === theoryEnd ? "theory" : command.keyword.tags?.[0];
    return byCommand.get(command.keyword.name) ?? ofKind ?? fallback;
  };

  const tags: (string | undefined)[] = [];
  /** The tag that is handed down at each depth of the open proofs. */
  const handedDown: (string | undefined)[] = [];
  for (const command of theory.commands) {
    const depth = proofDepth(command);
    const inProof = depth > 0;
    const own = ownTag(theory, command);
    const inherited = inProof ? handedDown[depth] : undefined;

    // A command that closes a proof hands nothing down to the proof outside.
    if (command.depthAfter >= depth) {
      const coversProof = own && (own.coversProof ?? inProof);
      handedDown[command.depthAfter] = coversProof ? own.name : inherited;
    }

    const isAside = inProof && (command.role === "diagnostic" || isMarkupRole(command.role));
    const surrounding = isAside ? tags.at(-1) : undefined;
    tags.push(own?.name ?? inherited ?? defaultTag(command) ?? surrounding);
  }
  return tags;
}
