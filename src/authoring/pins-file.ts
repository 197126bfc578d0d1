// Merges new pins into an isadoc.pins.yaml, keeping what the user wrote there.
import { append } from "../base/collections.js";
import { writeAtomic, type Inputs } from "../base/files.js";
import { Source } from "../base/source.js";
import { ANTIQUOTATIONS } from "../document/antiquotation-table.js";
import type { Quotation } from "../document/model.js";
import { PINS_VERSION, parsePins, yaml, type Pin } from "../document/pins.js";
import { Writer } from "../latex/writer.js";

/** One use of an antiquotation, and the LaTeX for it. */
export interface Printed {
  quotation: Quotation;
  latex: string;
}

/** By the theory's name. */
export type PrintedByTheory = Map<string, Printed[]>;

/** What the sources at hand say of one theory's antiquotations. */
export interface Resolved {
  /** Those to pin. */
  printed: Printed[];
  /** The sources of those that they do not settle. */
  undecided: Set<string>;
}

const NEW_FILE = `\
# What each antiquotation prints. isadoc pin writes this file, and you may edit it.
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

/** A pins file that is being edited. It need not exist yet. */
class PinsFile {
  private readonly parsed: ReturnType<typeof parsePins>;

  constructor(
    private readonly file: string,
    inputs: Inputs,
  ) {
    this.parsed = parsePins(inputs.source(file) ?? new Source(file, NEW_FILE));
    const { document } = this.parsed;
    if (!yaml().isMap(document.get("theories"))) document.set("theories", document.createNode({}));
  }

  /** Gives a theory `fresh`, and then those of its earlier pins that are to stay. */
  replace(theory: string, fresh: Pin[], stays: (earlier: Pin) => boolean): void {
    const { document, pins } = this.parsed;
    const earlier = Object.hasOwn(pins.theories, theory) ? pins.theories[theory] : [];
    const list = document.getIn(["theories", theory]);
    // The nodes of the earlier pins carry the user's comments.
    const kept = yaml().isSeq(list) ? list.items.filter((_, at) => stays(earlier[at])) : [];
    const merged = document.createNode([...fresh, ...kept]);
    if (yaml().isSeq(list)) merged.commentBefore = list.commentBefore;

    if (merged.items.length > 0) document.setIn(["theories", theory], merged);
    else document.deleteIn(["theories", theory]);
  }

  save(): void {
    writeAtomic(this.file, this.parsed.document.toString(YAML_STYLE));
  }
}

function sourcesOf(printed: Printed[]): Set<string> {
  return new Set(printed.map(({ quotation }) => quotation.source));
}

/** Stores what Isabelle printed. Returns the number of pins that came from `theories`. */
export function updatePinsFile(file: string, theories: PrintedByTheory, inputs: Inputs): number {
  const pinsFile = new PinsFile(file, inputs);
  let count = 0;
  for (const [theory, printed] of theories) {
    const fresh = pinsOf(printed.filter(needsPin));
    count += fresh.length;

    // A pin of something that this output does not show may be handwritten, and stays.
    const shown = sourcesOf(printed);
    pinsFile.replace(theory, fresh, ({ source }) => !shown.has(source));
  }
  pinsFile.save();
  return count;
}

/** Stores what we resolved, and returns the number of pins. Undefined if no file is needed. */
export function updateSourcePins(
  file: string,
  theories: Map<string, Resolved>,
  inputs: Inputs,
): number | undefined {
  const pinsFile = new PinsFile(file, inputs);
  let count = 0;
  for (const [theory, { printed, undecided }] of theories) {
    const fresh = pinsOf(printed).map((pin): Pin => ({ ...pin, origin: "sources" }));
    count += fresh.length;

    // What is undecided here may have been pinned by someone who has more sources.
    const replaced = sourcesOf(printed);
    const stays = ({ source, origin }: Pin): boolean =>
      origin === "sources" ? undecided.has(source) : !replaced.has(source);
    pinsFile.replace(theory, fresh, stays);
  }
  if (count === 0 && !inputs.has(file)) return undefined;
  pinsFile.save();
  return count;
}

/** What we print for an antiquotation, whatever its pin says. */
export function ourLatex({ body }: Quotation): string {
  return Writer.render((writer) => {
    for (const inline of body) writer.inline(inline);
  });
}

/**
 * An antiquotation needs a pin if we do not know it, or if it rests on the theory's declarations.
 * Any other needs one only if it gives formal text, and we print that differently.
 */
function needsPin({ quotation, latex }: Printed): boolean {
  const known = ANTIQUOTATIONS.get(quotation.name);
  if (!known || known.basis) return true;

  const ours = ourLatex(quotation);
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
