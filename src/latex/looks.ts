// The looks that Isabelle does not have: what each of our options asks of the style files and of
// the writer. Documents and snippets share them.
import { allPieces } from "../document/model.js";
import { References } from "../document/references.js";
import { SourceTerms } from "../document/source-terms/source-terms.js";
import type { Translation } from "../document/translator.js";
import { enabled, type OptionName, type Options } from "../session/options.js";
import { shownTheories, type Plan } from "../session/plan.js";
import type { Token } from "../syntax/token.js";
import { factLabel, type Decorations, type FactLink } from "./decorated.js";

interface Look {
  option: OptionName;
  /** The command of isadoclooks.sty that switches it on. */
  command?: string;
  /** Whether it changes the LaTeX of theories. */
  decorates?: true;
}

const LOOKS: Look[] = [
  { option: "isadoc_monospace", command: "\\isadocmonospace" },
  { option: "isadoc_literal", command: "\\isadocliteral" },
  { option: "isadoc_colour", command: "\\isadoccolour", decorates: true },
  { option: "isadoc_notation", decorates: true },
  { option: "isadoc_wrap", decorates: true },
  { option: "isadoc_line_numbers", decorates: true },
  { option: "isadoc_copyable", decorates: true },
  { option: "isadoc_links", decorates: true },
];

/** The lines of a preamble for the looks that any of `options` asks for. */
export function lookLines(options: Options[], draft = false): string[] {
  const looks = LOOKS.filter(({ option }) => options.some((each) => enabled(each, option)));
  if (looks.length === 0 && !draft) return [];

  const commands = looks.flatMap(({ command }) => command ?? []);
  if (draft) commands.push("\\isadocdraft");
  return ["\\RequirePackage{isadoclooks}", ...commands];
}

/** The names of those facts that the same document states. */
function factLinks(translation: Translation, plan: Plan): Map<Token, FactLink> {
  const references = new References(translation);
  const shown = new Set(shownTheories(plan).map(({ theory }) => theory));
  const links = new Map<Token, FactLink>();
  for (const piece of allPieces(translation.regions)) {
    if (piece.kind !== "name") continue;
    const reference = references.ofToken(piece);
    if (reference?.kind !== "fact" || !shown.has(reference.theory)) continue;
    const label = factLabel(reference.theory.name, reference.name);
    links.set(piece, { label, defines: reference.defines });
  }
  return links;
}

/** What a theory with these options needs beyond the plain writer, if anything. */
export function decorationsOf(
  translation: Translation,
  options: Options,
  plan: Plan,
): Decorations | undefined {
  if (!LOOKS.some(({ option, decorates }) => decorates && enabled(options, option))) {
    return undefined;
  }
  const readsTerms = enabled(options, "isadoc_colour") || enabled(options, "isadoc_notation");
  return {
    source: translation.source,
    lineNumbers: enabled(options, "isadoc_line_numbers"),
    wraps: enabled(options, "isadoc_wrap"),
    copyable: enabled(options, "isadoc_copyable"),
    links: enabled(options, "isadoc_links") ? factLinks(translation, plan) : undefined,
    terms: readsTerms ? new SourceTerms(translation, options) : undefined,
  };
}
