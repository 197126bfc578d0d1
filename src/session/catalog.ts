// The sessions that ROOT files declare, in the directories that ROOTS files lead to.
import path from "node:path";
import { memo, unique } from "../base/collections.js";
import { fail, tolerating } from "../base/diagnostic.js";
import { isDirectory, isInside, upwards, type Inputs } from "../base/files.js";
import { expandPath, type Environment } from "./paths.js";
import { parseRoot, type Root } from "./root.js";
import { ownsDirectory, type Session } from "./session.js";

/** Finds sessions by name or by place. It reads a ROOT only if it must: an archive has hundreds. */
export class Catalog {
  /** The directories in which names are looked up, in order. */
  readonly searched = new Set<string>();
  /** What the ROOT of each directory declares. */
  private readonly roots = new Map<string, Root | undefined>();
  /** What the ROOTS of each directory lists. */
  private readonly listings = new Map<string, string[]>();
  /** The result of each search for a name, failed ones included. */
  private readonly byName = new Map<string, Session | undefined>();

  /** The `installed` directories come last, so that a working copy wins over the archive's. */
  constructor(
    private readonly inputs: Inputs,
    private readonly environment: Environment,
    readonly installed: readonly string[],
  ) {}

  /** Makes the sessions at and below `directory` known by name. Earlier directories win. */
  search(directory: string): void {
    if (this.searched.has(directory)) return;
    this.searched.add(directory);
    // A search that has failed may now succeed.
    for (const [name, session] of this.byName) {
      if (!session) this.byName.delete(name);
    }
  }

  /** Also searches the trees above, so that an entry of an archive finds its neighbours. */
  searchAround(directory: string): void {
    this.search(directory);
    const parent = path.dirname(directory);
    if (parent !== directory && this.inputs.has(path.join(parent, "ROOTS"))) {
      this.searchAround(parent);
    }
  }

  /** Makes a session known that no ROOT declares. */
  add(session: Session): void {
    this.byName.set(session.name, session);
  }

  /** The sessions that `directory`/ROOT declares. */
  declaredIn(directory: string): Session[] {
    const root = memo(this.roots, directory, () => {
      const source = this.inputs.source(path.join(directory, "ROOT"));
      return source && parseRoot(source, this.environment);
    });
    return root?.sessions ?? [];
  }

  /** The sessions at and below `directories`, as far as their ROOT files can be read. */
  below(directories: Iterable<string>): Session[] {
    return [...this.reachableFrom(directories)].flatMap((each) => this.readableIn(each));
  }

  /** A session's own groups, and those of its chapter in the ROOT files that have been read. */
  groupsOf({ chapter, groups }: Session): string[] {
    const roots = [...this.roots.values()];
    return unique([...roots.flatMap((root) => root?.chapterGroups.get(chapter) ?? []), ...groups]);
  }

  /** `directory` and all that its ROOTS lead to, in order. */
  tree(directory: string): string[] {
    // Iterating over a set also visits what is added on the way.
    const all = new Set([directory]);
    for (const next of all) {
      for (const listed of this.listedIn(next)) {
        if (!isDirectory(listed)) this.refuseListed(next, listed);
        all.add(listed);
      }
    }
    return [...all];
  }

  /** The session of this name in the searched directories, or else in the installed ones. */
  named(name: string): Session | undefined {
    const among = (directories: Iterable<string>): Session | undefined =>
      this.findWhereLikely(directories, name) ?? this.findAnywhere(directories, name);
    return memo(this.byName, name, () => among(this.searched) ?? among(this.installed));
  }

  /** The sessions of the nearest ROOT above `directory` that hold it, the closest fit first. */
  covering(directory: string): Session[] {
    for (const above of upwards(directory)) {
      const sessions = this.readableIn(above);
      const owners = sessions.filter((session) => ownsDirectory(session, directory));
      if (owners.length > 0) return owners;

      const around = sessions.filter((session) => isInside(session.directory, directory));
      if (around.length > 0) return around.sort((a, b) => b.directory.length - a.directory.length);
    }
    return [];
  }

  /** A session usually lives in a directory of its own name, or of the first part of that. */
  private findWhereLikely(directories: Iterable<string>, name: string): Session | undefined {
    const likelyNames = [name, name.split("-")[0]];
    for (const directory of directories) {
      const here = this.findIn(directory, name);
      if (here) return here;

      const below = this.listedIn(directory)
        .filter((listed) => likelyNames.includes(path.basename(listed)))
        .map((listed) => this.findIn(listed, name))
        .find(Boolean);
      if (below) return below;
    }
    return undefined;
  }

  private findAnywhere(directories: Iterable<string>, name: string): Session | undefined {
    for (const directory of this.reachableFrom(directories)) {
      const session = this.findIn(directory, name);
      if (session) return session;
    }
    return undefined;
  }

  /** Like `tree`, but it reads each ROOTS only when it gets there, and passes over bad lines. */
  private *reachableFrom(directories: Iterable<string>): Generator<string> {
    const all = new Set(directories);
    for (const directory of all) {
      yield directory;
      for (const listed of this.listedIn(directory)) all.add(listed);
    }
  }

  private findIn(directory: string, name: string): Session | undefined {
    return this.readableIn(directory).find((session) => session.name === name);
  }

  /** Like `declaredIn`, but another project's broken ROOT must not stop this one. */
  private readableIn(directory: string): Session[] {
    return tolerating(() => this.declaredIn(directory)) ?? [];
  }

  /** The directories that `directory`/ROOTS lists, one a line. */
  private listedIn(directory: string): string[] {
    return memo(this.listings, directory, () => {
      const text = this.inputs.source(path.join(directory, "ROOTS"))?.text ?? "";
      return text
        .split("\n")
        .map((line) => line.trim())
        .filter((line) => line !== "" && !line.startsWith("#"))
        .flatMap((line) => expandPath(line, directory, this.environment) ?? []);
    });
  }

  /** Fails at the line of `directory`/ROOTS that names `listed`. */
  private refuseListed(directory: string, listed: string): never {
    const source = this.inputs.source(path.join(directory, "ROOTS"));
    const at = source?.position(Math.max(0, source.text.indexOf(path.basename(listed))));
    const hint = "each line of ROOTS names a directory";
    return fail("missing-file", `there is no directory ${listed}`, hint, at);
  }
}
