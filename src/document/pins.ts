// Finds and reads isadoc.pins.yaml, which holds what a real Isabelle printed for each
// antiquotation, and a project's own antiquotations. docs/pins.md gives the format.
import { createRequire } from "node:module";
import path from "node:path";
import type * as Yaml from "yaml";
import { memo } from "../base/collections.js";
import { upwards, type Inputs } from "../base/files.js";
import type { Source } from "../base/source.js";

const PINS_FILE = "isadoc.pins.yaml";

/** The version of the file's format. */
export const PINS_VERSION = 1;

/** What Isabelle printed for an antiquotation. */
export interface Pin {
  /** As in `Quotation`. */
  source: string;
  /** The anchor of one use, where uses of the same source print differently. */
  at?: string;
  latex: string;
  /** The quotation's basis when it was pinned. The pin is stale once that changes. */
  basis?: Record<string, string>;
  /** Present if isadoc worked it out from sources, and Isabelle has not printed it. */
  origin?: "sources";
}

/** The content of a pins file. */
export interface Pins {
  /** The LaTeX template of each of the project's own antiquotations. */
  antiquotations: Record<string, string>;
  /** By the name of their theory. */
  theories: Record<string, Pin[]>;
}

/** Loaded on first use: most projects have no pins. */
export function yaml(): typeof Yaml {
  return createRequire(import.meta.url)("yaml") as typeof Yaml;
}

type Mapping = Record<string, unknown>;

/** The keys and indices that lead from the top of the file to a value. */
type KeyPath = (string | number)[];

function isMapping(value: unknown): value is Mapping {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isPin(value: unknown): value is Pin {
  return (
    isMapping(value) &&
    typeof value.source === "string" &&
    typeof value.latex === "string" &&
    (value.basis === undefined || isMapping(value.basis))
  );
}

/** Checks the shape of a pins file, and fails at the first value that does not fit. */
class ShapeChecker {
  constructor(
    private readonly source: Source,
    private readonly document: Yaml.Document,
  ) {}

  pins(): Pins {
    // Aliases are refused: a few of them can stand for any amount of data.
    const data: unknown = this.document.toJS({ maxAliasCount: 0 }) ?? {};
    if (!isMapping(data)) this.refuse([], "the file must be a mapping");
    this.checkVersion(data.version);

    const antiquotations = this.section(data, "antiquotations");
    const theories = this.section(data, "theories");
    this.checkTemplates(antiquotations);
    this.checkTheories(theories);
    return { antiquotations, theories };
  }

  private checkVersion(version: unknown): void {
    if (version === String(PINS_VERSION)) return;
    const isNewer = Number(version) > PINS_VERSION;
    const hint = isNewer ? "a newer isadoc wrote it; upgrade" : "put that on its first line";
    this.refuse(["version"], `the file must say version: ${PINS_VERSION}`, hint);
  }

  /** A section may be absent, or a key with nothing after it. */
  private section(data: Mapping, key: string): Mapping {
    const section = data[key] || {};
    if (!isMapping(section)) this.refuse([key], `${key} must be a mapping`);
    return section;
  }

  private checkTemplates(section: Mapping): asserts section is Pins["antiquotations"] {
    for (const [name, latex] of Object.entries(section)) {
      if (typeof latex === "string") continue;
      this.refuse(["antiquotations", name], `the template of ${name} must be a string`);
    }
  }

  private checkTheories(section: Mapping): asserts section is Pins["theories"] {
    for (const [name, pins] of Object.entries(section)) {
      const where = ["theories", name];
      if (!Array.isArray(pins)) this.refuse(where, `the pins of ${name} must be a list`);
      const bad = pins.findIndex((pin) => !isPin(pin));
      if (bad >= 0) this.refuse([...where, bad], "a pin needs a source and a latex string");
    }
  }

  private refuse(where: KeyPath, message: string, hint = "see docs/pins.md for the format"): never {
    const node = this.document.getIn(where, true);
    const offset = yaml().isNode(node) ? node.range?.[0] : undefined;
    return this.source.fail(offset ?? 0, "pins", message, hint);
  }
}

/** The pins in `source`, and the file as a document that keeps its comments when it is edited. */
export function parsePins(source: Source): { document: Yaml.Document; pins: Pins } {
  // Every scalar is a string here, whatever it looks like.
  const document = yaml().parseDocument(source.text, { schema: "failsafe" });
  const [error] = document.errors;
  if (error) {
    // The library appends the place and an excerpt, which our diagnostics give in their own way.
    const message = error.message.replace(/ at line[^]*/, "");
    source.fail(error.pos[0], "pins", message, "the file must be YAML; put LaTeX in single quotes");
  }
  return { document, pins: new ShapeChecker(source, document).pins() };
}

function withoutSourcePins({ antiquotations, theories }: Pins): Pins {
  const entries = Object.entries(theories).map(([name, pins]): [string, Pin[]] => {
    return [name, pins.filter(({ origin }) => origin !== "sources")];
  });
  return { antiquotations, theories: Object.fromEntries(entries) };
}

/** Finds the pins of theories, and reads each file once. */
export class PinFiles {
  private readonly byFile = new Map<string, Pins | undefined>();
  private withSourcePins = true;

  constructor(private readonly inputs: Inputs) {}

  /** Leaves out the pins that came from sources. Call it before any file is read. */
  ignoreSourcePins(): void {
    this.withSourcePins = false;
  }

  /** The nearest pins file at or above a theory, or else where one would go: in its session. */
  fileFor(theoryFile: string, sessionDirectory: string): string {
    for (const directory of upwards(path.dirname(theoryFile))) {
      const file = path.join(directory, PINS_FILE);
      if (this.inputs.has(file)) return file;
    }
    return path.join(sessionDirectory, PINS_FILE);
  }

  /** The content of that file, if it exists. */
  pinsFor(theoryFile: string, sessionDirectory: string): Pins | undefined {
    const file = this.fileFor(theoryFile, sessionDirectory);
    return memo(this.byFile, file, () => {
      const source = this.inputs.source(file);
      const pins = source && parsePins(source).pins;
      return pins && !this.withSourcePins ? withoutSourcePins(pins) : pins;
    });
  }
}
