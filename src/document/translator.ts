import type { Report } from "../base/diagnostic.js";
import { Indexes } from "../logic/index/indexes.js";
import { Signature } from "../logic/names/signature.js";
import type { Library } from "../session/library.js";
import type { PlannedTheory } from "../session/plan.js";
import type { Session } from "../session/session.js";
import type { ParsedTheory } from "../syntax/spans.js";
import type { TheoryDocument } from "./model.js";
import { toPieces } from "./pieces.js";
import { PinFiles } from "./pins.js";
import { ProseReader } from "./prose.js";
import { toRegions } from "./regions.js";
import { assignTags } from "./tags.js";

export interface Translation extends TheoryDocument {
  parsed: ParsedTheory;
  /** The tag of each command. */
  tags: (string | undefined)[];
  /** The declarations of the theory and its ancestors, read on first use. */
  signature: () => Signature;
}

/** Turns theories into documents. */
export class Translator {
  readonly indexes: Indexes;
  readonly pinFiles: PinFiles;

  constructor(readonly library: Library) {
    this.indexes = new Indexes(library);
    this.pinFiles = new PinFiles(library.inputs);
  }

  /** `reveal` shows the regions that (*<*) hides. */
  translate(
    { theory, file, options }: PlannedTheory,
    session: Session,
    report: Report,
    reveal = false,
  ): Translation {
    const parsed = this.library.parse(theory);
    if (parsed.source.doubt) report(parsed.source.doubt);
    let known: Signature | undefined;
    const signature = (): Signature => {
      this.indexes.of(theory, parsed);
      return (known ??= new Signature(this.indexes, theory));
    };
    const pins = this.pinFiles.for(file, session.directory);
    const reader = new ProseReader({
      name: theory.name,
      theory: parsed,
      options,
      signature,
      complete: theory.complete,
      pins,
      report,
    });
    const pieces = toPieces(parsed, reader, theory.year, reveal);
    const tags = assignTags(parsed, options);
    return {
      name: theory.name,
      source: parsed.source,
      regions: toRegions(pieces, tags),
      quotations: reader.quotations,
      parsed,
      tags,
      signature,
    };
  }
}
