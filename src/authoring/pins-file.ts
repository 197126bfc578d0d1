// Merges what Isabelle printed into an isadoc.pins.yaml, keeping what the user wrote there.
import { append } from "../base/collections.js";
import { writeAtomic, type Inputs } from "../base/files.js";
import { Source } from "../base/source.js";
import { ANTIQUOTATIONS } from "../document/antiquotation-table.js";
import type { Quotation } from "../document/model.js";
import { PINS_VERSION, parsePins, yaml, type Pin } from "../document/pins.js";
import { Writer } from "../latex/writer.js";

/** One use of an antiquotation, and Isabelle's LaTeX for it. */
export interface Printed {
  quotation: Quotation;
  latex: string;
}

/** By the theory's name. */
export type PrintedByTheory = Map<string, Printed[]>;

const NEW_FILE = `\
# What Isabelle printed for each antiquotation. isadoc pin writes this file, and you may edit it.
version: ${PINS_VERSION}
`;

/** LaTeX stays as it is written: lines are not folded, and backslashes not doubled. */
const YAML_STYLE = {
  lineWidth: 0,
  singleQuote: true,
  blockQuote: "literal",
  collectionStyle: "block",
} as const;

/** The start of formal text, inline or displayed. */
const FORMAL_TEXT = /^(\\isa\{|%\n\\begin\{isabelle\})/;

/** What differs between releases of Isabelle: kerns, line ends, and as in \isakeywordONE. */
const INVISIBLE = /\{\\kern0pt\}|%\n|ONE|TWO|THREE/g;

/** Creates `file` if need be. Returns the number of pins that came from `theories`. */
export function updatePinsFile(file: string, theories: PrintedByTheory, inputs: Inputs): number {
  const { document, pins } = parsePins(inputs.source(file) ?? new Source(file, NEW_FILE));
  if (!yaml().isMap(document.get("theories"))) document.set("theories", document.createNode({}));

  let count = 0;
  for (const [theory, printed] of theories) {
    const fresh = pinsOf(printed.filter(needsPin));
    count += fresh.length;

    // A pin of something that this output does not show may be handwritten, and stays.
    const shown = new Set(printed.map(({ quotation }) => quotation.source));
    const earlier = Object.hasOwn(pins.theories, theory) ? pins.theories[theory] : [];
    const merged = [...fresh, ...earlier.filter(({ source }) => !shown.has(source))];

    if (merged.length > 0) document.setIn(["theories", theory], document.createNode(merged));
    else document.deleteIn(["theories", theory]);
  }

  writeAtomic(file, document.toString(YAML_STYLE));
  return count;
}

/**
 * An antiquotation needs a pin if we do not know it, or if it rests on the theory's declarations.
 * Any other needs one only if it gives formal text, and we print that differently.
 */
function needsPin({ quotation, latex }: Printed): boolean {
  const known = ANTIQUOTATIONS.get(quotation.name);
  if (!known || known.basis) return true;

  const ours = Writer.render((writer) => {
    for (const inline of quotation.body) writer.inline(inline);
  });
  return FORMAL_TEXT.test(ours) && ours.replace(INVISIBLE, "") !== latex.replace(INVISIBLE, "");
}

function pinsOf(printed: Printed[]): Pin[] {
  const usesBySource = new Map<string, Pin[]>();
  for (const use of printed) append(usesBySource, use.quotation.source, anchoredPin(use));
  return [...usesBySource.values()].flatMap(fewestPins);
}

function anchoredPin({ quotation, latex }: Printed): Pin {
  const basis = quotation.basis.keys();
  return {
    source: quotation.source,
    at: quotation.anchor(),
    latex,
    basis: Object.keys(basis).length > 0 ? basis : undefined,
  };
}

/** For the uses of one source: a pin without an anchor if they agree, else one for each anchor. */
function fewestPins(uses: Pin[]): Pin[] {
  const results = new Set(uses.map(({ latex, basis }) => JSON.stringify([latex, basis])));
  if (results.size === 1) return [{ ...uses[0], at: undefined }];

  const isFirstAtItsAnchor = (pin: Pin): boolean => uses.find(({ at }) => at === pin.at) === pin;
  return uses.filter(isFirstAtItsAnchor);
}
