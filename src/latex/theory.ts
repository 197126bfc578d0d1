// The .tex file of one theory.
import { hide } from "../document/hiding/hide.js";
import type { Region } from "../document/model.js";
import type { Translation } from "../document/translator.js";
import { hidingOf } from "../session/hiding.js";
import { option, type Options } from "../session/options.js";
import type { Plan, PlannedTheory } from "../session/plan.js";
import { tagAction, type TagAction, type Variant } from "../session/variants.js";
import { DecoratedWriter } from "./decorated.js";
import { lineMapLatex } from "./line-map.js";
import { decorationsOf } from "./looks.js";
import { Output } from "./output.js";
import { Writer } from "./writer.js";

/** LaTeX is about this many times longer than its theory. */
const GROWTH = 7;

/** The one document that a file is written for. A file without is the same for all variants. */
export interface Edition {
  variant?: Variant;
  /** What its tags drop or fold is left out here, and not left for TeX to skip. */
  omitsSkipped?: boolean;
}

function regionsOf(translation: Translation, options: Options, edition: Edition): Region[] {
  const { variant, omitsSkipped } = edition;
  const actionOf = (tag: string): TagAction => tagAction(variant ?? { tags: {} }, tag);
  const hiding = hidingOf(options, variant?.name);
  const regions = hiding ? hide(translation, hiding, actionOf) : translation.regions;
  if (!omitsSkipped) return regions;

  const isSkipped = ({ tag }: Region): boolean => tag !== undefined && actionOf(tag) !== "keep";
  return regions.map((region) => (isSkipped(region) ? { ...region, body: [] } : region));
}

/** The whole .tex file of a theory, in UTF-8. */
export function theoryLatex(
  translation: Translation,
  { options }: PlannedTheory,
  plan: Plan,
  edition: Edition = {},
): Buffer {
  const { name, source } = translation;
  const regions = regionsOf(translation, options, edition);
  const out = new Output(source, GROWTH * source.text.length);
  const writerOptions = { headingPrefix: option(options, "document_heading_prefix") };
  const decorations = decorationsOf({ ...translation, regions }, options, plan);
  const writer = decorations
    ? new DecoratedWriter(out, writerOptions, decorations)
    : new Writer(out, writerOptions);

  out.raw("%\n\\begin{isabellebody}%\n\\setisabellecontext{");
  out.formal(name);
  out.raw("}%\n");
  for (const region of regions) writer.region(region);
  out.raw("%\n\\end{isabellebody}%\n\\endinput\n");
  out.raw(lineMapLatex(source.file, out.lineMap));
  return out.bytes;
}
