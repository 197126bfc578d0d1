// Reads the header of a theory file, and with it those of all that it imports.
import path from "node:path";
import { unique } from "../base/collections.js";
import { diagnostic, fail, shortPath, type Position } from "../base/diagnostic.js";
import type { Inputs } from "../base/files.js";
import { LIMITS } from "../base/limits.js";
import type { Source } from "../base/source.js";
import { withSymbols } from "../syntax/encoded.js";
import { lastPossibleYear } from "../syntax/eras.js";
import { parseHeader } from "../syntax/header.js";
import { ArchiveKeywords } from "./archive-keywords.js";
import type { Session } from "./session.js";
import { makeTheory, type MissingImport, type Theory } from "./theory.js";

/** Where the name of a theory is written: in a header or a ROOT. */
export interface ImportSite {
  directory: string;
  session: Session;
  /** A function, since working out a position means finding every line of the file. */
  at?: () => Position | undefined;
}

/** Tells the loader what the imports of a header stand for. */
export interface Imports {
  resolve(spec: string, site: ImportSite): Theory | undefined;
  /** What to import in place of theories that cannot be found. */
  standIn(specs: string[], session: Session): Theory;
}

/** The text of a theory file, with its symbols in the form `\<name>`. */
export function readTheorySource(file: string, inputs: Inputs): Source {
  const source = inputs.source(file);
  if (!source) fail("missing-file", `there is no file ${shortPath(file)}`, "check the path");
  return source.derived(withSymbols);
}

function missingImport(name: string, at: Position): MissingImport {
  const message = `cannot find the imported theory ${name}`;
  const hint =
    "name the directory of its session with -d; until then its facts and notation are unknown";
  return { name, warning: diagnostic("warning", "missing-import", message, hint, at) };
}

function yearOfText({ text }: Source): number {
  return lastPossibleYear(text) ?? Infinity;
}

/** The earlier of the limits that a theory's text and its session put on its year. */
function yearOf(source: Source, session: Session): number | undefined {
  const year = Math.min(source.derived(yearOfText), session.year ?? Infinity);
  return Number.isFinite(year) ? year : undefined;
}

/** Loads each file once. It belongs to the session through which it is first reached. */
export class TheoryLoader {
  private readonly byFile = new Map<string, Theory>();
  /** The files whose imports are being read. Each imports the next. */
  private readonly chain: string[] = [];
  private readonly archiveKeywords = new ArchiveKeywords();

  constructor(
    private readonly inputs: Inputs,
    private readonly imports: Imports,
  ) {}

  /** The theories that have been read, each after its imports. */
  get loaded(): Theory[] {
    return [...this.byFile.values()];
  }

  /** The file whose header is being read right now. */
  get current(): string | undefined {
    return this.chain.at(-1);
  }

  /** Whether importing `file` now would close a cycle. */
  isLoading(file: string): boolean {
    return this.chain.includes(file);
  }

  /** `from` is the import that asks for `file`, should that be at fault. */
  load(file: string, session: Session, from?: Position): Theory {
    const known = this.byFile.get(file);
    if (known) return known;

    this.checkChain(file, from);
    this.chain.push(file);
    try {
      const theory = this.read(file, session);
      this.byFile.set(file, theory);
      return theory;
    } finally {
      this.chain.pop();
    }
  }

  private checkChain(file: string, from: Position | undefined): void {
    if (this.isLoading(file)) {
      const cycle = [...this.chain.slice(this.chain.indexOf(file)), file];
      const names = cycle.map((member) => path.basename(member, ".thy"));
      const message = `these theories import each other: ${names.join(" → ")}`;
      fail("import-cycle", message, "remove one of the imports", from);
    }
    if (this.chain.length >= LIMITS.importDepth) {
      const message = `imports are nested more than ${LIMITS.importDepth} deep`;
      fail("limit", message, "merge some of the theories", from);
    }
  }

  private read(file: string, session: Session): Theory {
    const source = readTheorySource(file, this.inputs);
    const header = source.derived(parseHeader);
    const directory = path.dirname(file);

    const imports: Theory[] = [];
    const missing: MissingImport[] = [];
    for (const { value: spec, offset } of header.imports) {
      const at = (): Position => source.position(offset);
      const found = this.imports.resolve(spec, { directory, session, at });
      if (found) imports.push(found);
      else missing.push(missingImport(spec, at()));
    }

    const missingSpecs = missing.map(({ name }) => name);
    if (missing.length > 0) imports.unshift(this.imports.standIn(missingSpecs, session));
    const missingKeywords = missingSpecs.flatMap((spec) => this.archiveKeywords.of(spec));

    return makeTheory({
      name: path.basename(file, ".thy"),
      qualifier: session.name,
      file,
      imports: unique(imports),
      // Strings cut from the source are copied, or each would keep its whole text alive.
      keywords: [...missingKeywords, ...structuredClone(header.keywords)],
      missing: structuredClone(missing),
      year: yearOf(source, session),
    });
  }
}
