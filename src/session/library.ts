// The one door to sessions and theories. It joins the catalog of ROOT files, the resolution of
// imports and the built-in table, and gives each theory the keywords that it is parsed with.
import { memo, unique } from "../base/collections.js";
import { fail, type Position } from "../base/diagnostic.js";
import { Inputs, isInside } from "../base/files.js";
import type { Source } from "../base/source.js";
import { keywordsOfYear } from "../syntax/eras.js";
import { BOOTSTRAP, Keywords } from "../syntax/keywords.js";
import { parseTheory, type ParsedTheory } from "../syntax/spans.js";
import { Catalog } from "./catalog.js";
import { ImportResolver } from "./imports.js";
import { findIsabelleHome } from "./isabelle-home.js";
import { sessionDirectory, type Environment } from "./paths.js";
import { SessionFinder } from "./session-finder.js";
import type { Session } from "./session.js";
import { componentDirectories } from "./settings.js";
import { readTheorySource } from "./theory-loader.js";
import { qualifiedName, type Theory } from "./theory.js";

/** Every theory that a run can reach: the user's, those under `-d`, and Isabelle's own. */
export class Library {
  readonly catalog: Catalog;
  /** Those that `-d` names. */
  readonly directories: string[];
  /** Set if ISABELLE_HOME holds Isabelle's sources. */
  readonly home?: string;
  readonly sessions: SessionFinder;
  private readonly imports: ImportResolver;
  /** Theories of one year that inherit from the same headers share their keywords. */
  private readonly lexicons = new Map<string, Keywords>();

  /** `directories` are searched for sessions, as `-d` asks. */
  constructor(
    directories: readonly string[],
    readonly environment: Environment,
    readonly inputs = new Inputs(),
  ) {
    this.catalog = new Catalog(inputs, environment, componentDirectories(environment, inputs));
    this.directories = directories.map((given) => sessionDirectory(given, environment));
    for (const directory of this.directories) this.catalog.search(directory);
    this.home = findIsabelleHome(environment, inputs);
    this.sessions = new SessionFinder(this.catalog, this.home);
    this.imports = new ImportResolver(this.sessions, inputs, environment);
  }

  /** The session of this name, if some ROOT declares it. */
  session(name: string): Session | undefined {
    return this.sessions.named(name);
  }

  /** The parents of `session` that are declared somewhere, nearest first. */
  parents(session: Session): Session[] {
    return this.sessions.parents(session);
  }

  /** The text of a theory file. */
  source(file: string): Source {
    return readTheorySource(file, this.inputs);
  }

  /** Reads the header of the theory in `file`, and those of all that it imports. */
  load(file: string, session: Session): Theory {
    return this.imports.loader.load(file, session);
  }

  /** The theory that `spec` names in a header or ROOT that stands in `directory`. */
  resolve(
    spec: string,
    directory: string,
    session: Session,
    at?: () => Position | undefined,
  ): Theory | undefined {
    return this.imports.resolve(spec, { directory, session, at });
  }

  /** Whether a theory is part of the distribution. */
  isIsabelles({ file }: Theory): boolean {
    return file === undefined || (this.home !== undefined && isInside(this.home, file));
  }

  /**
   * Splits the whole of a theory into commands. The result is large, and is not kept. No trace sees
   * this: what rests on commands is keyed by them, so that it outlasts an edit to the prose.
   */
  parse(theory: Theory): ParsedTheory {
    const { file, year } = theory;
    if (file === undefined) {
      const message = `the source of ${qualifiedName(theory)} is not here`;
      fail("missing-file", message, "set ISABELLE_HOME");
    }
    return this.inputs.untraced(() => parseTheory(this.source(file), this.keywords(theory), year));
  }

  /** The keywords that hold in `theory`. It has Pure's even if it imports nothing. */
  keywords(theory: Theory): Keywords {
    const pure = theory.name === "Pure" ? [] : [this.imports.baseLogic("Pure")];
    const declaring = unique([...pure, ...theory.declaring]);
    const key = [theory.year, ...declaring.map((each) => each.file ?? qualifiedName(each))].join();
    return memo(this.lexicons, key, () => this.makeKeywords(declaring, theory.year));
  }

  /** Isabelle's keywords are taken back to `year`. The user's hold as they are declared. */
  private makeKeywords(declaring: Theory[], year: number | undefined): Keywords {
    const isabelles = declaring.filter((each) => this.isIsabelles(each));
    const others = declaring.filter((each) => !this.isIsabelles(each));
    const standard = [...BOOTSTRAP, ...isabelles.flatMap(({ keywords }) => keywords)];
    const added = others.flatMap(({ keywords }) => keywords);
    return new Keywords([...keywordsOfYear(standard, year), ...added]);
  }
}
