import path from "node:path";
import { dependenciesFirst, memo, unique } from "../base/collections.js";
import { diagnostic, fail, shortPath, type Position } from "../base/diagnostic.js";
import { Inputs, isDirectory, isInside } from "../base/files.js";
import { LIMITS } from "../base/limits.js";
import type { Source } from "../base/source.js";
import { withSymbols } from "../syntax/encoded.js";
import { keywordsOfYear, lastPossibleYear } from "../syntax/eras.js";
import { parseHeader } from "../syntax/header.js";
import { BOOTSTRAP, Keywords } from "../syntax/keywords.js";
import { parseTheory, type ParsedTheory } from "../syntax/spans.js";
import { archiveKeywords } from "./archive-keywords.js";
import { Catalog } from "./catalog.js";
import { Distribution, GLOBAL_THEORIES } from "./distribution.js";
import { expandPath, type Environment } from "./paths.js";
import { emptySession, type Session } from "./session.js";
import { makeTheory, qualifiedName, type Theory } from "./theory.js";

/** Every theory that a run can reach: the user's, those under `-d`, and Isabelle's own. */
export class Library {
  readonly catalog: Catalog;
  /** Set if ISABELLE_HOME holds Isabelle's sources. */
  readonly home?: string;
  private distribution?: Distribution;
  /** By file, or by qualified name for the table's. */
  private readonly theories = new Map<string, Theory>();
  private readonly lexicons = new Map<string, Keywords>();
  private readonly loading: string[] = [];

  constructor(
    directories: readonly string[],
    readonly environment: Environment,
    readonly inputs = new Inputs(),
  ) {
    this.catalog = new Catalog(this.inputs, environment);
    for (const directory of directories) {
      if (!isDirectory(directory))
        fail(
          "missing-file",
          `there is no directory ${directory}`,
          "-d takes a directory with a ROOT or ROOTS file",
        );
      this.catalog.search(path.resolve(directory));
    }
    const home = environment.ISABELLE_HOME && path.resolve(environment.ISABELLE_HOME);
    if (home && this.inputs.has(path.join(home, "src/Pure/Pure.thy"))) this.home = home;
  }

  private get table(): Distribution {
    return (this.distribution ??= new Distribution());
  }

  source(file: string): Source {
    return withSymbols(
      this.inputs.source(file) ??
        fail("missing-file", `there is no file ${shortPath(file)}`, "check the path"),
    );
  }

  session(name: string): Session | undefined {
    const own = this.home && (GLOBAL_THEORIES.has(name) || this.table.hasSession(name));
    if (!own) return this.catalog.named(name);
    const directory = path.join(
      this.home ?? "",
      "src",
      name.startsWith("HOL") ? "HOL" : name.split("-")[0],
    );
    this.catalog.search(this.home ?? "");
    return (
      this.catalog.declaredIn(directory).find((session) => session.name === name) ??
      this.catalog.named(name)
    );
  }

  /** The parents of `session` that are declared somewhere, nearest first. */
  parents(session: Session): Session[] {
    const parents = dependenciesFirst([session], ({ parent }) => this.declared([parent]))
      .reverse()
      .slice(1);
    if (parents.length > LIMITS.nesting)
      fail(
        "limit",
        `the session has more than ${LIMITS.nesting} ancestors`,
        "name some of them under sessions instead",
        session.at,
      );
    return parents;
  }

  private declared(names: (string | undefined)[]): Session[] {
    return names.flatMap((name) =>
      name === undefined || this.isBuiltIn(name) ? [] : (this.session(name) ?? []),
    );
  }

  private isBuiltIn(session: string): boolean {
    return !this.home && this.table.hasSession(session);
  }

  /** Reads the theory in `file` and the headers of all that it imports. */
  load(file: string, session: Session, from?: Position): Theory {
    const known = this.theories.get(file);
    if (known) return known;
    if (this.loading.includes(file)) {
      const cycle = [...this.loading.slice(this.loading.indexOf(file)), file].map((member) =>
        path.basename(member, ".thy"),
      );
      fail(
        "import-cycle",
        `these theories import each other: ${cycle.join(" → ")}`,
        "remove one of the imports",
        from,
      );
    }
    if (this.loading.length >= LIMITS.importDepth)
      fail(
        "limit",
        `imports are nested more than ${LIMITS.importDepth} deep`,
        "merge some of the theories",
        from,
      );
    this.loading.push(file);
    try {
      const theory = this.read(file, session);
      this.theories.set(file, theory);
      return theory;
    } finally {
      this.loading.pop();
    }
  }

  private read(file: string, session: Session): Theory {
    const source = this.source(file);
    const header = parseHeader(source);
    const imports: Theory[] = [];
    const missing: Theory["missing"] = [];
    for (const { value, offset } of header.imports) {
      const at = (): Position => source.position(offset);
      const found = this.resolve(value, path.dirname(file), session, at);
      if (found) imports.push(found);
      else {
        const hint =
          "name the directory of its session with -d; until then its facts and notation are unknown";
        missing.push({
          name: value,
          warning: diagnostic(
            "warning",
            "missing-import",
            `cannot find the imported theory ${value}`,
            hint,
            at(),
          ),
        });
      }
    }
    const absent = missing.map(({ name }) => name);
    if (absent.length > 0) imports.unshift(this.standIn(session, absent));
    const year = Math.min(lastPossibleYear(source.text) ?? Infinity, session.year ?? Infinity);
    // The strings are copied, or each would keep the whole text of its file alive.
    const theory = makeTheory(
      path.basename(file, ".thy"),
      session.name,
      unique(imports),
      [...absent.flatMap(archiveKeywords), ...structuredClone(header.keywords)],
      structuredClone(missing),
    );
    return Object.assign(theory, { file, year: Number.isFinite(year) ? year : undefined });
  }

  /** The likeliest base logic of theories that cannot be found. */
  private standIn(session: Session, names: string[]): Theory {
    const clues = [
      ...names,
      ...[session, ...this.parents(session)].map(({ parent }) => parent ?? ""),
    ];
    const logic =
      ["HOLCF", "ZF", "FOL"].find((name) =>
        clues.some((clue) => new RegExp(`(^|/)${name}($|[-./])`).test(clue)),
      ) ?? "Complex_Main";
    return this.global(logic) ?? this.fromTable("Pure.Pure");
  }

  private global(name: string): Theory | undefined {
    const session = GLOBAL_THEORIES.get(name);
    return session === undefined ? undefined : this.qualified(session, name);
  }

  private fromTable(qualified: string): Theory {
    return memo(this.theories, qualified, () => {
      const { imports = [], keywords = [] } = this.table.get(qualified) ?? {};
      const dot = qualified.lastIndexOf(".");
      return makeTheory(
        qualified.slice(dot + 1),
        qualified.slice(0, dot),
        imports.map((index) => this.fromTable(this.table.names[index])),
        keywords,
      );
    });
  }

  private qualified(
    qualifier: string,
    name: string,
    at?: () => Position | undefined,
  ): Theory | undefined {
    if (this.isBuiltIn(qualifier) && this.table.get(`${qualifier}.${name}`))
      return this.fromTable(`${qualifier}.${name}`);
    const session = this.session(qualifier);
    const file = session && this.fileIn(session, name);
    return session && file ? this.load(file, session, at?.()) : undefined;
  }

  private fileIn(session: Session, name: string): string | undefined {
    const listed = session.theories
      .filter((entry) => entry.name.endsWith(`/${name}`))
      .map((entry) => expandPath(entry.name, session.directory, this.environment));
    const candidates = [session.directory, ...session.directories].map((directory) =>
      path.join(directory, name),
    );
    return [...candidates, ...listed]
      .map((stem) => `${stem}.thy`)
      .find((file) => this.inputs.has(file));
  }

  /** The session of a file that `importer` reaches by its path. */
  private owner(file: string, importer: Session): Session {
    const directory = path.dirname(file);
    if (directory === importer.directory || importer.directories.includes(directory))
      return importer;
    const [covering] = this.catalog.covering(directory);
    if (covering?.directory === directory || covering?.directories.includes(directory))
      return covering;
    if (isInside(importer.directory, file)) return importer;
    return (
      covering ?? {
        ...emptySession(path.basename(directory), directory),
        parent: importer.parent,
        year: importer.year,
      }
    );
  }

  /** The theory that `spec` names in a header or ROOT that stands in `directory`. */
  resolve(
    spec: string,
    directory: string,
    session: Session,
    at?: () => Position | undefined,
  ): Theory | undefined {
    const stem = expandPath(spec, directory, this.environment);
    if (
      stem !== undefined &&
      this.inputs.has(`${stem}.thy`) &&
      !(GLOBAL_THEORIES.has(spec) && this.loading.at(-1) === `${stem}.thy`)
    ) {
      return this.load(
        `${stem}.thy`,
        this.owner(`${stem}.thy`, session),
        this.loading.includes(`${stem}.thy`) ? at?.() : undefined,
      );
    }
    const base = spec.slice(spec.lastIndexOf("/") + 1);
    const dot = base.lastIndexOf(".");
    if (base === spec && dot > 0) {
      const [qualifier, name] = [spec.slice(0, dot), spec.slice(dot + 1)];
      const own = qualifier === session.name ? this.fileIn(session, name) : undefined;
      if (own) return this.load(own, session, at?.());
      return (
        this.qualified(qualifier, name, at) ??
        (this.table.hasSession(qualifier)
          ? this.moved(name, qualifier.replace("-", "/"), [])
          : undefined)
      );
    }
    const inDistribution = /^(?:~~|\$ISABELLE_HOME)\/src\/(.*)\/[^/]+$/.exec(spec)?.[1];
    if (base !== spec)
      return inDistribution === undefined
        ? this.inArchive(spec)
        : this.moved(base, inDistribution, []);
    const own = this.fileIn(session, spec);
    if (own && own !== this.loading.at(-1)) return this.load(own, session, at?.());
    const global = this.global(spec);
    if (global) return global;
    const parents = this.parents(session);
    for (const parent of parents) {
      const file = this.fileIn(parent, spec);
      if (file) return this.load(file, parent);
    }
    const bases = [session, ...parents].flatMap(({ parent, sessions }) => [
      parent ?? "",
      ...sessions,
    ]);
    return (
      this.declaredGlobal(spec, session) ??
      this.loaded(spec, session) ??
      this.moved(spec, undefined, bases)
    );
  }

  /** A theory that a session below `importer` marks with `(global)`. */
  private declaredGlobal(name: string, importer: Session): Theory | undefined {
    const below = dependenciesFirst([importer], ({ parent, sessions }) =>
      this.declared([parent, ...sessions]),
    );
    const home = below.find(
      (session) =>
        session !== importer &&
        session.theories.some((entry) => entry.global && path.basename(entry.name) === name),
    );
    return home && this.qualified(home.name, name);
  }

  /** Before theory names were qualified, a bare name found any theory that was loaded already. */
  private loaded(name: string, session: Session): Theory | undefined {
    return [...this.theories.values()].find(
      (theory) =>
        theory.name === name && theory.file && (theory.qualifier === session.name || session.year),
    );
  }

  /** `$AFP/Entry/Theory` without the setting: the entry may be known as a session. */
  private inArchive(spec: string): Theory | undefined {
    const [, entry, rest] = /^\$AFP\/([^/]+)\/(.+)$/.exec(spec) ?? [];
    const session = entry ? this.session(entry) : undefined;
    return session && this.resolve(`./${rest}`, session.directory, session);
  }

  private moved(
    base: string,
    directory: string | undefined,
    sessions: string[],
  ): Theory | undefined {
    const guess = this.table.guess(base, directory, sessions);
    return guess === undefined
      ? undefined
      : this.qualified(guess.slice(0, guess.lastIndexOf(".")), base);
  }

  /** Whether a theory is part of the distribution. */
  isIsabelles({ file }: Theory): boolean {
    return file === undefined || (this.home !== undefined && isInside(this.home, file));
  }

  keywords(theory: Theory): Keywords {
    // Every theory has Pure's keywords, even one that imports nothing.
    const declaring =
      theory.name === "Pure"
        ? theory.declaring
        : unique([this.global("Pure") ?? this.fromTable("Pure.Pure"), ...theory.declaring]);
    const key = [theory.year, ...declaring.map((each) => each.file ?? qualifiedName(each))].join();
    return memo(this.lexicons, key, () => {
      const standard = [
        ...BOOTSTRAP,
        ...declaring.filter((each) => this.isIsabelles(each)).flatMap(({ keywords }) => keywords),
      ];
      return new Keywords([
        ...keywordsOfYear(standard, theory.year),
        ...declaring.filter((each) => !this.isIsabelles(each)).flatMap(({ keywords }) => keywords),
      ]);
    });
  }

  parse(theory: Theory): ParsedTheory {
    if (theory.file === undefined)
      fail(
        "missing-file",
        `the source of ${qualifiedName(theory)} is not here`,
        "set ISABELLE_HOME",
      );
    return parseTheory(this.source(theory.file), this.keywords(theory), theory.year);
  }
}
