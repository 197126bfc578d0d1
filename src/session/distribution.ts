// What we know of Isabelle's own theories when its sources are not at hand. scripts/tables.ts writes the table.
import { readAsset } from "../base/assets.js";
import type { Keyword } from "../syntax/keywords.js";

export interface TableTheory {
  /** Indices of its imports among the table's theories. */
  imports: number[];
  keywords?: Keyword[];
  /** Its directory below src/. */
  directory: string;
}

/** By qualified name, in the order that `imports` counts. */
export type DistributionTable = Record<string, TableTheory>;

export const DISTRIBUTION_TABLE = "src/session/tables/distribution.json";

/** The session of each theory that is imported without a qualifier. */
export const GLOBAL_THEORIES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    Pure: "Pure",
    Main: "HOL",
    Complex_Main: "HOL",
    HOLCF: "HOLCF",
    IFOL: "FOL",
    FOL: "FOL",
    IFOLP: "FOLP",
    FOLP: "FOLP",
    ZF: "ZF",
    ZFC: "ZF",
  }),
);

/** Where older releases found a theory by its bare name. */
const LOAD_PATH = ["HOL", "HOL-Library", "HOLCF"];

export class Distribution {
  private readonly table = JSON.parse(readAsset(DISTRIBUTION_TABLE)) as DistributionTable;
  readonly names = Object.keys(this.table);

  get(qualified: string): TableTheory | undefined {
    return Object.hasOwn(this.table, qualified) ? this.table[qualified] : undefined;
  }

  hasSession(session: string): boolean {
    return this.names.some((name) => name.startsWith(`${session}.`));
  }

  /** The theory of this base name, wherever it has moved since: preferably in `directory`, then in `sessions`, then on the old load path. */
  guess(base: string, directory: string | undefined, sessions: string[]): string | undefined {
    const candidates = this.names.filter((name) => name.endsWith(`.${base}`));
    const placed = candidates.find((name) => this.table[name].directory === directory);
    const near = [...sessions, ...LOAD_PATH]
      .map((session) => `${session}.${base}`)
      .find((name) => candidates.includes(name));
    return (
      placed ??
      near ??
      (directory === undefined
        ? undefined
        : candidates.find((name) => name.startsWith(directory.split("/")[0])))
    );
  }
}
