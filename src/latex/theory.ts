// The .tex file of one theory.
import { References } from "../document/references.js";
import type { Translation } from "../document/translator.js";
import { enabled, option } from "../session/options.js";
import { shownTheories, type Plan, type PlannedTheory } from "../session/plan.js";
import { DecoratedWriter, factLabel, type Decorations } from "./decorated.js";
import { lineMapLatex } from "./line-map.js";
import { Output } from "./output.js";
import { Writer } from "./writer.js";

/** LaTeX is about this many times longer than its theory. */
const GROWTH = 7;

/** Links the names of those facts that the same document states. */
function factLinks(translation: Translation, plan: Plan): Decorations["link"] {
  const references = new References(translation);
  const shown = new Set(shownTheories(plan).map(({ theory }) => theory));
  return (token) => {
    const reference = references.ofToken(token);
    if (reference?.kind !== "fact" || !shown.has(reference.theory)) return undefined;
    return { label: factLabel(reference.theory.name, reference.name), defines: reference.defines };
  };
}

/** The plain writer, unless the theory's options ask for a look that it cannot give. */
function writerFor(
  out: Output,
  translation: Translation,
  { options }: PlannedTheory,
  plan: Plan,
): Writer {
  const writerOptions = { headingPrefix: option(options, "document_heading_prefix") };
  const lineNumbers = enabled(options, "isadoc_line_numbers");
  const copyable = enabled(options, "isadoc_copyable");
  const link = enabled(options, "isadoc_links") ? factLinks(translation, plan) : undefined;
  if (!lineNumbers && !copyable && !link) return new Writer(out, writerOptions);

  const { source } = translation;
  return new DecoratedWriter(out, writerOptions, { source, lineNumbers, copyable, link });
}

/** The whole .tex file of a theory, in UTF-8. */
export function theoryLatex(translation: Translation, planned: PlannedTheory, plan: Plan): Buffer {
  const { name, source, regions } = translation;
  const out = new Output(source, GROWTH * source.text.length);
  const writer = writerFor(out, translation, planned, plan);

  out.raw("%\n\\begin{isabellebody}%\n\\setisabellecontext{");
  out.formal(name);
  out.raw("}%\n");
  for (const region of regions) writer.region(region);
  out.raw("%\n\\end{isabellebody}%\n\\endinput\n");
  out.raw(lineMapLatex(source.file, out.lineMap));
  return out.bytes;
}
