// Turns a theory into the document model: tokens to pieces, commands to tags, both to regions.
import type { Report } from "../base/diagnostic.js";
import { Indexes } from "../logic/index/indexes.js";
import { Registry } from "../logic/names/registry.js";
import { Signature } from "../logic/names/signature.js";
import type { Library } from "../session/library.js";
import type { PlannedTheory } from "../session/plan.js";
import type { Session } from "../session/session.js";
import type { Theory } from "../session/theory.js";
import type { ParsedTheory } from "../syntax/spans.js";
import { ManualSetups } from "./manuals/setups.js";
import type { TheoryDocument } from "./model.js";
import { toPieces } from "./pieces.js";
import { PinFiles } from "./pins.js";
import { ProseReader } from "./prose.js";
import { toRegions } from "./regions.js";
import { assignTags } from "./tags.js";
import type { TheoryContext } from "./theory-context.js";
import { unknownCommandWarnings } from "./unknown-commands.js";

/** A theory's document, with what it was made from. */
export interface Translation extends TheoryDocument {
  parsed: ParsedTheory;
  /** The tag of each command. */
  tags: (string | undefined)[];
  /** The declarations of the theory and its ancestors, read on first use. */
  signature: () => Signature;
  /** Until it has, nothing that was made of the translation rests on an ancestor's declarations. */
  hasReadSignature: () => boolean;
}

/** One pass over a theory that has been parsed. */
interface Pass extends Pick<TheoryContext, "report" | "memory"> {
  parsed: ParsedTheory;
  /** Show the regions that (*<*) hides. */
  reveal?: boolean;
}

/** Translates the theories of one library, which share what is read of their ancestors. */
export class Translator {
  readonly registry: Registry;
  readonly pinFiles: PinFiles;

  constructor(readonly library: Library) {
    this.registry = new Registry(new Indexes(library));
    this.pinFiles = new PinFiles(library.inputs);
  }

  translate(planned: PlannedTheory, session: Session, report: Report, reveal = false): Translation {
    const parsed = this.library.parse(planned.theory);
    return this.translateParsed(planned, session, { parsed, report, reveal });
  }

  translateParsed(
    { theory, file, options }: PlannedTheory,
    session: Session,
    { parsed, report, reveal = false, memory }: Pass,
  ): Translation {
    if (parsed.source.doubt) report(parsed.source.doubt);
    for (const warning of unknownCommandWarnings(parsed, theory.complete)) report(warning);

    // Many theories quote no term or fact, and their declarations are never read.
    let known: Signature | undefined;
    const signature = (): Signature => {
      known ??= this.signatureOf(theory, parsed);
      return known;
    };
    const manualSetups = new ManualSetups(this.library, theory);
    const reader = new ProseReader({
      name: theory.name,
      theory: parsed,
      options,
      signature,
      complete: theory.complete,
      definedInMl: (name) => manualSetups.find(name),
      pins: this.pinFiles.pinsFor(file, session.directory),
      memory,
      report,
    });
    const pieces = toPieces(parsed, reader, { year: theory.year, reveal });
    const tags = assignTags(parsed, options);

    return {
      name: theory.name,
      source: parsed.source,
      regions: toRegions(pieces, tags),
      quotations: reader.quotations,
      parsed,
      tags,
      signature,
      hasReadSignature: () => known !== undefined,
    };
  }

  private signatureOf(theory: Theory, parsed: ParsedTheory): Signature {
    // Indexed from `parsed`, the theory need not be parsed a second time.
    this.registry.indexes.of(theory, parsed);
    return new Signature(this.registry, theory);
  }
}
