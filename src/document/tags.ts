// Which tag each command's text gets.
import { option, type Options } from "../session/options.js";
import { isMarkupRole } from "../syntax/keywords.js";
import { scanRemark } from "../syntax/scan.js";
import type { Command, ParsedTheory } from "../syntax/spans.js";
import { contentOf, isProper } from "../syntax/token.js";

interface OwnTag {
  name: string;
  /** Whether it also holds for the proof that follows. */
  scope?: "command" | "proof";
}

/** The last of a command's `%tag`s and `\<^marker>‹tag …›`s. */
function ownTag({ tokens }: ParsedTheory, { first, next }: Command): OwnTag | undefined {
  let tag: OwnTag | undefined;
  let leading = true;
  for (let at = first + 1; at < next; at++) {
    const token = tokens[at];
    if (token.kind === "remark") {
      const marker = scanRemark(token.text, 0);
      const matches =
        marker?.kind === "marker"
          ? token.text
              .slice(marker.from, marker.to)
              .matchAll(/(?:^|,)\s*tag\b\s*(?:\((command|proof)\))?\s*(?:"|\\<open>)?([\w']+)/g)
          : [];
      for (const [, scope, name] of matches) tag = { name, scope: scope as OwnTag["scope"] };
    } else if (leading && token.text === "%") {
      while (at + 1 < next && !isProper(tokens[++at]));
      tag = { name: contentOf(tokens[at]), scope: "proof" };
    } else if (leading && isProper(token)) leading = false;
  }
  return tag;
}

/**
 * A command's own tag wins, then one that it inherits from the proof around it, then the default for its name or kind.
 * Prose and diagnostics in a proof have no default and stay in the region where they stand.
 */
export function assignTags(theory: ParsedTheory, options: Options): (string | undefined)[] {
  const settings = option(options, "document_tags")
    .split(",")
    .map((each) => each.trim())
    .filter(Boolean)
    .map((each) => each.split("%"));
  const byCommand = new Map(
    settings.filter((parts) => parts.length === 2).map(([name, tag]) => [name, tag]),
  );
  const fallback = settings.find((parts) => parts.length === 1)?.[0];
  const lastEnd = theory.commands.findLast(({ role }) => role === "end");
  /** The inherited tag at each depth of the open proofs. */
  const inherited: (string | undefined)[] = [];
  let active: string | undefined;
  return theory.commands.map((command) => {
    const { keyword, role, depth, depthAfter } = command;
    const level = role === "theory" || role === "theoryGoal" ? 0 : depth;
    const own = ownTag(theory, command);
    const around = level > 0 ? inherited[level] : undefined;
    const passedOn =
      own && (own.scope ?? (level > 0 ? "proof" : "command")) === "proof" ? own.name : around;
    if (depthAfter >= level) inherited[depthAfter] = passedOn;
    const standard =
      byCommand.get(keyword.name) ??
      (command === lastEnd ? "theory" : keyword.tags?.[0]) ??
      fallback;
    const vacuous = role === "diagnostic" || isMarkupRole(role);
    return (active =
      own?.name ?? around ?? standard ?? (vacuous && level > 0 ? active : undefined));
  });
}
