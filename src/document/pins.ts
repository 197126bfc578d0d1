// isadoc.pins.yaml: what a real Isabelle printed for each antiquotation, and a project's own antiquotations.
import { createRequire } from "node:module";
import path from "node:path";
import type * as Yaml from "yaml";
import { memo } from "../base/collections.js";
import { upwards, type Inputs } from "../base/files.js";
import type { Source } from "../base/source.js";

const PINS_FILE = "isadoc.pins.yaml";
export const PINS_VERSION = 1;

export interface Pin {
  source: string;
  /** The anchor of one use, where uses of the same source print differently. */
  at?: string;
  latex: string;
  basis?: Record<string, string>;
}

export interface Pins {
  antiquotations: Record<string, string>;
  theories: Record<string, Pin[]>;
}

/** Loaded on first use: most projects have no pins. */
export function yaml(): typeof Yaml {
  return createRequire(import.meta.url)("yaml") as typeof Yaml;
}

function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The file as a document that keeps its comments, once its shape has been checked. */
export function parsePins(source: Source): { document: Yaml.Document; pins: Pins } {
  // Every scalar is a string here, whatever it looks like.
  const document = yaml().parseDocument(source.text, { schema: "failsafe" });
  const [error] = document.errors;
  if (error)
    source.fail(
      error.pos[0],
      "pins",
      error.message.replace(/ at line[^]*/, ""),
      "the file must be YAML; put LaTeX in single quotes",
    );
  const refuse = (
    where: (string | number)[],
    message: string,
    hint = "see docs/pins.md for the format",
  ): never =>
    source.fail(
      (document.getIn(where, true) as Yaml.Node | undefined)?.range?.[0] ?? 0,
      "pins",
      message,
      hint,
    );
  const data: unknown = document.toJS({ maxAliasCount: 0 }) ?? {};
  if (!isMapping(data)) return refuse([], "the file must be a mapping");
  if (data.version !== String(PINS_VERSION)) {
    refuse(
      ["version"],
      `the file must say version: ${PINS_VERSION}`,
      Number(data.version) > PINS_VERSION
        ? "a newer isadoc wrote it; upgrade"
        : "put that on its first line",
    );
  }
  const [antiquotations, theories] = ["antiquotations", "theories"].map((key) => {
    const section = data[key] || {};
    return isMapping(section) ? section : refuse([key], `${key} must be a mapping`);
  });
  for (const [name, latex] of Object.entries(antiquotations))
    if (typeof latex !== "string")
      refuse(["antiquotations", name], `the template of ${name} must be a string`);
  for (const [name, list] of Object.entries(theories)) {
    if (!Array.isArray(list))
      return refuse(["theories", name], `the pins of ${name} must be a list`);
    list.forEach((pin: unknown, at) => {
      const valid =
        isMapping(pin) &&
        typeof pin.source === "string" &&
        typeof pin.latex === "string" &&
        (pin.basis === undefined || isMapping(pin.basis));
      if (!valid) refuse(["theories", name, at], "a pin needs a source and a latex string");
    });
  }
  return { document, pins: { antiquotations, theories } as Pins };
}

/** Finds the pins of theories: in the nearest pins file at or above each, or else in its session's directory. */
export class PinFiles {
  private readonly byFile = new Map<string, Pins | undefined>();

  constructor(private readonly inputs: Inputs) {}

  /** Where the pins of a theory are, or would go. */
  fileFor(theory: string, sessionDirectory: string): string {
    const candidates = [...upwards(path.dirname(theory))].map((directory) =>
      path.join(directory, PINS_FILE),
    );
    return (
      candidates.find((file) => this.inputs.has(file)) ?? path.join(sessionDirectory, PINS_FILE)
    );
  }

  for(theory: string, sessionDirectory: string): Pins | undefined {
    const file = this.fileFor(theory, sessionDirectory);
    return memo(this.byFile, file, () => {
      const source = this.inputs.source(file);
      return source && parsePins(source).pins;
    });
  }
}
