import path from "node:path";
import { memo } from "../base/collections.js";
import { fail, tolerating } from "../base/diagnostic.js";
import { isDirectory, isInside, upwards, type Inputs } from "../base/files.js";
import { expandPath, type Environment } from "./paths.js";
import { parseRoot } from "./root.js";
import type { Session } from "./session.js";

/** Finds sessions by name or by place. It reads a ROOT only when it must: an archive has hundreds. */
export class Catalog {
  private readonly roots = new Map<string, Session[]>();
  private readonly listings = new Map<string, string[]>();
  private readonly found = new Map<string, Session | undefined>();
  readonly searched = new Set<string>();

  constructor(
    private readonly inputs: Inputs,
    private readonly environment: Environment,
  ) {}

  /** Makes the sessions at and below `directory` known by name. Earlier directories win. */
  search(directory: string): void {
    if (this.searched.has(directory)) return;
    this.searched.add(directory);
    for (const [name, session] of this.found) if (!session) this.found.delete(name);
  }

  /** Makes a session known that no ROOT declares. */
  add(session: Session): void {
    this.found.set(session.name, session);
  }

  /** Also searches the trees whose ROOTS lead to `directory`, so that an entry of an archive finds its neighbours. */
  searchAround(directory: string): void {
    this.search(directory);
    const parent = path.dirname(directory);
    if (parent !== directory && this.inputs.has(path.join(parent, "ROOTS")))
      this.searchAround(parent);
  }

  /** The sessions that `directory`/ROOT declares. */
  declaredIn(directory: string): Session[] {
    return memo(this.roots, directory, () => {
      const source = this.inputs.source(path.join(directory, "ROOT"));
      return source ? parseRoot(source, this.environment) : [];
    });
  }

  /** The directories that `directory`/ROOTS lists. */
  private listed(directory: string): string[] {
    return memo(this.listings, directory, () => {
      const source = this.inputs.source(path.join(directory, "ROOTS"));
      const lines = source?.text.split("\n").map((line) => line.trim()) ?? [];
      return lines.flatMap((line) =>
        line === "" || line.startsWith("#")
          ? []
          : (expandPath(line, directory, this.environment) ?? []),
      );
    });
  }

  /** `directory` and all that its ROOTS lead to, in order. */
  tree(directory: string): string[] {
    const all = new Set([directory]);
    for (const next of all) {
      for (const listed of this.listed(next)) {
        if (!isDirectory(listed)) this.missingDirectory(next, listed);
        all.add(listed);
      }
    }
    return [...all];
  }

  private missingDirectory(directory: string, listed: string): never {
    const source = this.inputs.source(path.join(directory, "ROOTS"));
    const at = source?.position(Math.max(0, source.text.indexOf(path.basename(listed))));
    return fail(
      "missing-file",
      `there is no directory ${listed}`,
      "each line of ROOTS names a directory",
      at,
    );
  }

  /** Another project's broken ROOT must not stop this one. */
  private lenient(directory: string): Session[] {
    return tolerating(() => this.declaredIn(directory)) ?? [];
  }

  named(name: string): Session | undefined {
    return memo(this.found, name, () => {
      const within = (directory: string): Session | undefined =>
        this.lenient(directory).find((session) => session.name === name);
      // A session usually lives in a directory of its own name, or of the first part of that.
      const likely = [name, name.split("-")[0]];
      for (const directory of this.searched) {
        const session =
          within(directory) ??
          this.listed(directory)
            .filter((listed) => likely.includes(path.basename(listed)))
            .map(within)
            .find(Boolean);
        if (session) return session;
      }
      const all = new Set(this.searched);
      for (const directory of all) {
        const session = within(directory);
        if (session) return session;
        for (const listed of this.listed(directory)) all.add(listed);
      }
      return undefined;
    });
  }

  /** The sessions of the nearest ROOT above `directory` that hold it, the closest fit first. */
  covering(directory: string): Session[] {
    for (const above of upwards(directory)) {
      const sessions = this.lenient(above);
      const exact = sessions.filter(
        (session) => session.directory === directory || session.directories.includes(directory),
      );
      const loose = sessions
        .filter((session) => isInside(session.directory, directory))
        .sort((a, b) => b.directory.length - a.directory.length);
      if (exact.length + loose.length > 0) return exact.length > 0 ? exact : loose;
    }
    return [];
  }
}
