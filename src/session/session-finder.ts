// From the name of a session to its declaration, among the user's sessions and Isabelle's own.
import { dependenciesFirst } from "../base/collections.js";
import { fail } from "../base/diagnostic.js";
import { LIMITS } from "../base/limits.js";
import type { Catalog } from "./catalog.js";
import { Distribution, GLOBAL_THEORIES } from "./distribution.js";
import { logicDirectory } from "./isabelle-home.js";
import type { Session } from "./session.js";

/** Isabelle's sessions come from its sources in `home`, or else only from the built-in table. */
export class SessionFinder {
  private table?: Distribution;

  constructor(
    readonly catalog: Catalog,
    private readonly home: string | undefined,
  ) {}

  /** The built-in table, read on first use. */
  get distribution(): Distribution {
    this.table ??= new Distribution();
    return this.table;
  }

  named(name: string): Session | undefined {
    return this.inIsabelleHome(name) ?? this.catalog.named(name);
  }

  /** Whether the session is one of Isabelle's, and the table has to stand in for its sources. */
  isOnlyInTable(name: string): boolean {
    return !this.home && this.distribution.hasSession(name);
  }

  /** The parents of `session` that are declared somewhere, nearest first. */
  parents(session: Session): Session[] {
    const lineage = dependenciesFirst([session], ({ parent }) => this.declared([parent]));
    const parents = lineage.reverse().filter(({ name }) => name !== session.name);
    if (parents.length > LIMITS.nesting) {
      const message = `the session has more than ${LIMITS.nesting} ancestors`;
      fail("limit", message, "name some of them under sessions instead", session.at);
    }
    return parents;
  }

  /** All that `session` builds on, as parents or under `sessions`, each after what it needs. */
  requirements(session: Session): Session[] {
    const needs = (each: Session): Session[] => this.declared([each.parent, ...each.sessions]);
    return dependenciesFirst([session], needs).filter((each) => each !== session);
  }

  private declared(names: (string | undefined)[]): Session[] {
    return names.flatMap((name) => {
      if (name === undefined || this.isOnlyInTable(name)) return [];
      return this.named(name) ?? [];
    });
  }

  /** Isabelle's ROOT files are large, so they are read only for a name that is Isabelle's. */
  private inIsabelleHome(name: string): Session | undefined {
    if (!this.home) return undefined;
    if (!GLOBAL_THEORIES.has(name) && !this.distribution.hasSession(name)) return undefined;

    this.catalog.search(this.home);
    const sessions = this.catalog.declaredIn(logicDirectory(this.home, name));
    return sessions.find((session) => session.name === name);
  }
}
