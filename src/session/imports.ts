// Which theory a name means, where a header imports it or a ROOT lists it.
//
// A file of that name wins. Otherwise the name has one of three forms:
//
//   qualified   HOL-Library.Multiset
//   path        ~~/src/HOL/Library/Multiset, $AFP/Entry/Theory
//   bare        Main, Multiset
//
// Sources of any release are to be read, so each form falls back on where the theory is today.
import path from "node:path";
import type { Position } from "../base/diagnostic.js";
import { isInside, type Inputs } from "../base/files.js";
import { GLOBAL_THEORIES, type Whereabouts } from "./distribution.js";
import { expandPath, type Environment } from "./paths.js";
import type { SessionFinder } from "./session-finder.js";
import { emptySession, ownsDirectory, type Session } from "./session.js";
import { TheoryLoader, type ImportSite, type Imports } from "./theory-loader.js";
import { splitQualified, type Theory } from "./theory.js";

/** A path into Isabelle's sources. Captures the directory below src/. */
const IN_DISTRIBUTION = /^(?:~~|\$ISABELLE_HOME)\/src\/(.*)\/[^/]+$/;

/** A path into the archive. Captures the entry, and the path inside it. */
const IN_ARCHIVE = /^\$AFP\/([^/]+)\/(.+)$/;

/** The base logics other than plain HOL, each also the name of its main theory. */
const OTHER_LOGICS = ["HOLCF", "ZF", "FOL"];

/** Whether `logic` is a whole part of a name or path, as in `ZF-Constructible` or `src/ZF/AC`. */
function mentionsLogic(name: string, logic: string): boolean {
  return new RegExp(`(^|/)${logic}($|[-./])`).test(name);
}

/** Finds theories by name and has them loaded. The loader asks back about their own imports. */
export class ImportResolver implements Imports {
  readonly loader: TheoryLoader;

  constructor(
    private readonly sessions: SessionFinder,
    private readonly inputs: Inputs,
    private readonly environment: Environment,
  ) {
    this.loader = new TheoryLoader(inputs, this);
  }

  resolve(spec: string, site: ImportSite): Theory | undefined {
    const inFile = this.resolveFile(spec, site);
    if (inFile) return inFile;

    if (spec.includes("/")) return this.resolvePath(spec);
    if (spec.lastIndexOf(".") > 0) return this.resolveQualified(spec, site);
    return this.resolveBare(spec, site);
  }

  /** The likeliest base logic, going by the missing theories' names and the session's parents. */
  standIn(specs: string[], session: Session): Theory {
    const lineage = [session, ...this.sessions.parents(session)];
    const clues = [...specs, ...lineage.flatMap(({ parent }) => parent ?? [])];
    const logic = OTHER_LOGICS.find((name) => clues.some((clue) => mentionsLogic(clue, name)));
    return this.baseLogic(logic ?? "Complex_Main");
  }

  /** The main theory of one of Isabelle's logics. Pure stands in for one that is not there. */
  baseLogic(name: string): Theory {
    return this.isabellesGlobal(name) ?? this.sessions.distribution.theory("Pure.Pure");
  }

  private resolveFile(spec: string, { directory, session, at }: ImportSite): Theory | undefined {
    const stem = expandPath(spec, directory, this.environment);
    if (stem === undefined) return undefined;
    const file = `${stem}.thy`;
    if (!this.inputs.has(file)) return undefined;
    // A user's Main.thy that imports Main means Isabelle's.
    if (GLOBAL_THEORIES.has(spec) && file === this.loader.current) return undefined;

    const from = this.loader.isLoading(file) ? at?.() : undefined;
    return this.loader.load(file, this.ownerOf(file, session), from);
  }

  /** A path that leads to no file: its setting is not set, or the theory has moved. */
  private resolvePath(spec: string): Theory | undefined {
    const directory = IN_DISTRIBUTION.exec(spec)?.[1];
    if (directory !== undefined) return this.moved(path.basename(spec), { directory });

    // An entry of the archive may be known as a session.
    const [, entry, inside] = IN_ARCHIVE.exec(spec) ?? [];
    const session = entry ? this.sessions.named(entry) : undefined;
    return session && this.resolve(`./${inside}`, { directory: session.directory, session });
  }

  private resolveQualified(spec: string, { session, at }: ImportSite): Theory | undefined {
    const { qualifier, name } = splitQualified(spec);
    const own = qualifier === session.name ? this.fileIn(session, name) : undefined;
    if (own) return this.loader.load(own, session, at?.());

    const theory = this.inSession(qualifier, name, at);
    if (theory || !this.sessions.distribution.hasSession(qualifier)) return theory;
    // The session HOL-Library has the directory HOL/Library.
    return this.moved(name, { directory: qualifier.replace("-", "/") });
  }

  private resolveBare(name: string, { session, at }: ImportSite): Theory | undefined {
    const own = this.fileIn(session, name);
    if (own && own !== this.loader.current) return this.loader.load(own, session, at?.());

    return (
      this.isabellesGlobal(name) ??
      this.inParents(name, session) ??
      this.declaredGlobal(name, session) ??
      this.alreadyLoaded(name, session) ??
      this.moved(name, { sessions: this.namedBy(session) })
    );
  }

  /** The theory `name` of the session `qualifier`. */
  private inSession(
    qualifier: string,
    name: string,
    at?: () => Position | undefined,
  ): Theory | undefined {
    const { sessions } = this;
    const qualified = `${qualifier}.${name}`;
    if (sessions.isOnlyInTable(qualifier) && sessions.distribution.hasTheory(qualified)) {
      return sessions.distribution.theory(qualified);
    }
    const session = sessions.named(qualifier);
    const file = session && this.fileIn(session, name);
    return file ? this.loader.load(file, session, at?.()) : undefined;
  }

  /** One of Isabelle's theories that need no qualifier, such as Main. */
  private isabellesGlobal(name: string): Theory | undefined {
    const session = GLOBAL_THEORIES.get(name);
    return session === undefined ? undefined : this.inSession(session, name);
  }

  private inParents(name: string, importer: Session): Theory | undefined {
    for (const parent of this.sessions.parents(importer)) {
      const file = this.fileIn(parent, name);
      if (file) return this.loader.load(file, parent);
    }
    return undefined;
  }

  /** A theory that is marked `(global)` in a session that `importer` builds on. */
  private declaredGlobal(name: string, importer: Session): Theory | undefined {
    const declaresIt = ({ theories }: Session): boolean =>
      theories.some((entry) => entry.global && path.basename(entry.name) === name);
    const session = this.sessions.requirements(importer).find(declaresIt);
    return session && this.inSession(session.name, name);
  }

  /** Before theory names were qualified, a bare name found any theory that was loaded already. */
  private alreadyLoaded(name: string, importer: Session): Theory | undefined {
    const isOld = importer.year !== undefined;
    return this.loader.loaded.find(
      (theory) => theory.name === name && (isOld || theory.qualifier === importer.name),
    );
  }

  /** One of Isabelle's theories, wherever it is today. */
  private moved(name: string, whereabouts: Whereabouts): Theory | undefined {
    const guess = this.sessions.distribution.guess(name, whereabouts);
    return guess === undefined ? undefined : this.inSession(splitQualified(guess).qualifier, name);
  }

  /** The names of the sessions that `session` and its parents say they build on. */
  private namedBy(session: Session): string[] {
    const lineage = [session, ...this.sessions.parents(session)];
    return lineage.flatMap(({ parent, sessions }) => (parent ? [parent, ...sessions] : sessions));
  }

  /** The file of the theory `name`: in a directory of the session, or on a path that it lists. */
  private fileIn(session: Session, name: string): string | undefined {
    const directories = [session.directory, ...session.directories];
    const inDirectories = directories.map((directory) => path.join(directory, name));
    const listed = session.theories
      .filter((entry) => entry.name.endsWith(`/${name}`))
      .flatMap((entry) => expandPath(entry.name, session.directory, this.environment) ?? []);

    const files = [...inDirectories, ...listed].map((stem) => `${stem}.thy`);
    return files.find((file) => this.inputs.has(file));
  }

  /** The session of a file that `importer` reaches by its path. */
  private ownerOf(file: string, importer: Session): Session {
    const directory = path.dirname(file);
    if (ownsDirectory(importer, directory)) return importer;

    const covering = this.sessions.catalog.covering(directory).at(0);
    if (covering && ownsDirectory(covering, directory)) return covering;
    if (isInside(importer.directory, file)) return importer;
    if (covering) return covering;

    // No ROOT knows the directory: it counts as a session like the importing one.
    const { parent, year } = importer;
    return { ...emptySession(path.basename(directory), directory), parent, year };
  }
}
