// What we know of Isabelle's own theories when its sources are not at hand: their names, imports
// and keywords. scripts/tables.ts writes the table, and later-theories.ts adds what is newer.
import { readAsset } from "../base/assets.js";
import { memo } from "../base/collections.js";
import type { Keyword } from "../syntax/keywords.js";
import { LATER_THEORIES } from "./later-theories.js";
import { makeTheory, splitQualified, type Theory } from "./theory.js";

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

/** Where a theory that is not found under its old name may have been. */
export interface Whereabouts {
  /** Below Isabelle's src/. */
  directory?: string;
  /** The sessions that the importing one builds on. */
  sessions?: string[];
}

/** The generated table, and after its theories the later ones that it lacks. */
function readTable(): DistributionTable {
  const table = JSON.parse(readAsset(DISTRIBUTION_TABLE)) as DistributionTable;
  const later = Object.entries(LATER_THEORIES).filter(([name]) => !Object.hasOwn(table, name));
  const names = [...Object.keys(table), ...later.map(([name]) => name)];
  for (const [name, { imports, keywords }] of later) {
    const directory = splitQualified(name).qualifier.replace("-", "/");
    table[name] = { imports: imports.map((each) => names.indexOf(each)), keywords, directory };
  }
  return table;
}

/** The theories of the table. */
export class Distribution {
  private readonly table = readTable();
  private readonly names = Object.keys(this.table);
  private readonly theories = new Map<string, Theory>();

  /** The qualified names of all its theories. */
  get theoryNames(): readonly string[] {
    return this.names;
  }

  hasTheory(qualified: string): boolean {
    return Object.hasOwn(this.table, qualified);
  }

  hasSession(session: string): boolean {
    return this.names.some((name) => name.startsWith(`${session}.`));
  }

  /** A theory that the table has. It comes without a file. */
  theory(qualified: string): Theory {
    return memo(this.theories, qualified, () => {
      const { imports, keywords = [] } = this.table[qualified];
      return makeTheory({
        ...splitQualified(qualified),
        imports: imports.map((index) => this.theory(this.names[index])),
        keywords,
        missing: [],
      });
    });
  }

  /** The qualified name of the theory called `base`, wherever it has moved since. */
  guess(base: string, { directory, sessions = [] }: Whereabouts): string | undefined {
    const candidates = this.names.filter((name) => name.endsWith(`.${base}`));

    const inDirectory = candidates.find((name) => this.table[name].directory === directory);
    if (inDirectory) return inDirectory;

    const inSession = [...sessions, ...LOAD_PATH]
      .map((session) => `${session}.${base}`)
      .find((name) => candidates.includes(name));
    if (inSession || directory === undefined) return inSession;

    const [logic] = directory.split("/");
    return candidates.find((name) => name.startsWith(logic));
  }
}
