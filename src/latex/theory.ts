import { References } from "../document/references.js";
import type { Translation } from "../document/translator.js";
import { enabled, option } from "../session/options.js";
import { shownTheories, type Plan, type PlannedTheory } from "../session/plan.js";
import { DecoratedWriter, factLabel } from "./decorated.js";
import { lineMapLatex } from "./line-map.js";
import { Output } from "./output.js";
import { Writer } from "./writer.js";

/** LaTeX is about this many times longer than its theory. */
const GROWTH = 7;

function writerFor(
  out: Output,
  translation: Translation,
  { options }: PlannedTheory,
  plan: Plan,
): Writer {
  const headingPrefix = option(options, "document_heading_prefix");
  const [lineNumbers, copyable, links] = (
    ["isadoc_line_numbers", "isadoc_copyable", "isadoc_links"] as const
  ).map((name) => enabled(options, name));
  if (!lineNumbers && !copyable && !links) return new Writer(out, { headingPrefix });
  const references = links ? new References(translation) : undefined;
  const shown = new Set(shownTheories(plan).map(({ theory }) => theory));
  return new DecoratedWriter(
    out,
    { headingPrefix },
    {
      source: translation.source,
      lineNumbers,
      copyable,
      link(token) {
        const reference = references?.ofToken(token);
        return reference?.kind === "fact" && shown.has(reference.theory)
          ? { label: factLabel(reference.theory.name, reference.name), defines: reference.defines }
          : undefined;
      },
    },
  );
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
