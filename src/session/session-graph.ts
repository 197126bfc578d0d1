// Sessions by name, and what they build on: their parent, and those under `sessions`.
import { dependenciesFirst } from "../base/collections.js";
import { fail } from "../base/diagnostic.js";
import { didYouMean } from "../base/suggest.js";
import type { Library } from "./library.js";
import { sessionNames } from "./misspellings.js";
import { emptySession, type Session } from "./session.js";

/** False for one of Isabelle's sessions that we know by its name alone. */
export function hasSources({ directory }: Session): boolean {
  return directory !== "";
}

/** The sessions of a library as a graph, in which each points at those that it builds on. */
export class SessionGraph {
  constructor(private readonly library: Library) {}

  find(name: string): Session | undefined {
    const { sessions } = this.library;
    const declared = sessions.named(name);
    if (declared || !sessions.distribution.hasSession(name)) return declared;
    return { ...emptySession(name, ""), parent: name === "Pure" ? undefined : "Pure" };
  }

  require(name: string): Session {
    const session = this.find(name);
    if (session) return session;
    const near = didYouMean(name, sessionNames(this.library));
    const hint = near ?? "name the directory of its ROOT with -d";
    return fail("missing-file", `there is no session, file or directory ${name}`, hint);
  }

  /** `sessions` and all that they build on, each after what it needs. */
  withRequirements(sessions: Session[], { parentsOnly = false } = {}): Session[] {
    const byName = new Map(sessions.map((session) => [session.name, session]));
    const named = (name: string): Session | undefined => byName.get(name) ?? this.find(name);
    const needs = (name: string): string[] => {
      const { parent, sessions: imported = [] } = named(name) ?? {};
      return [...(parent ? [parent] : []), ...(parentsOnly ? [] : imported)];
    };
    return dependenciesFirst(byName.keys(), needs).flatMap((name) => named(name) ?? []);
  }

  /** Those of `sessions` that are `isBase`, or build on one that is. */
  descendants(sessions: Session[], isBase: (session: Session) => boolean): Session[] {
    const found = new Set<string | undefined>();
    for (const session of this.withRequirements(sessions)) {
      const inherits = [session.parent, ...session.sessions].some((name) => found.has(name));
      if (inherits || isBase(session)) found.add(session.name);
    }
    return sessions.filter(({ name }) => found.has(name));
  }
}
