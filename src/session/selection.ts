// Sessions as today's Isabelle selects them: by name, directory, group or ancestry.
//
//   selected = -a ∪ names ∪ -D ∪ -g ∪ the descendants of -B
//   with -R:   what those build on, without themselves
//   less:      -x and -X, with all their descendants
import fs from "node:fs";
import path from "node:path";
import { append, unique } from "../base/collections.js";
import { diagnostic, type Report } from "../base/diagnostic.js";
import { isInside } from "../base/files.js";
import { didYouMean } from "../base/suggest.js";
import type { Library } from "./library.js";
import type { Options } from "./options.js";
import { sessionDirectory } from "./paths.js";
import { SessionGraph, hasSources } from "./session-graph.js";
import { declaredOutput, mayNameSession, withDefaults, type Session } from "./session.js";
import { findTargets, type Target } from "./targets.js";

/** The selecting flags of `isabelle build`. One that selects nothing means `-D .`. */
export interface Selection {
  /** A word that names no session may be a path. */
  sessions?: string[];
  /** -D: all sessions at and below these. */
  directories?: string[];
  /** -a */
  all?: boolean;
  /** -g */
  groups?: string[];
  /** -B: these and their descendants. */
  bases?: string[];
  /** -x */
  excluded?: string[];
  /** -X */
  excludedGroups?: string[];
  /** -R */
  requirements?: boolean;
}

/** Works out one selection. */
class Selector {
  private readonly graph: SessionGraph;
  /** The trees of the command line. What else can be found has only been installed. */
  private readonly ownTrees: string[];
  /** What names and -D point at. */
  private readonly direct: Target[];
  /** The names of the sessions in `ownTrees`, read on first use. */
  private ownNames?: Set<string>;

  constructor(
    private readonly library: Library,
    private readonly selection: Selection,
    private readonly report: Report,
  ) {
    const { sessions = [], directories = [], all, groups, bases } = selection;
    const { catalog, environment } = library;
    this.graph = new SessionGraph(library);

    const selectsAny = all || [sessions, directories, groups, bases].some((list) => list?.length);
    const trees = selectsAny ? directories.map((dir) => sessionDirectory(dir, environment)) : ["."];
    const given = [...library.directories, ...trees.map((tree) => path.resolve(tree))];
    // Without -d or -D, the current directory is where the user means.
    this.ownTrees = given.length > 0 ? given : [process.cwd()];
    for (const tree of this.ownTrees) catalog.search(tree);

    const inTrees = findTargets(library, trees, report);
    this.direct = [...inTrees, ...sessions.flatMap((word) => this.targetsOf(word))];
  }

  targets(): Target[] {
    const chosen = this.chosen();
    const wanted = this.selection.requirements ? this.requirementsOf(chosen) : chosen;
    const excluded = new Set(this.excludedAmong(wanted));
    const kept = wanted.filter((session) => !excluded.has(session));

    const loneTheories = this.direct.filter(({ file }) => file !== undefined);
    return [...kept.map((session) => ({ session })), ...loneTheories];
  }

  /**
   * The options beneath all others. Scripts name Isabelle's sessions, and sweep up installed ones,
   * for the sake of their heaps. As in Isabelle, these have a document only if an option says so.
   */
  lowestOptions(session: Session): Options {
    const { name, directory } = session;
    const { home } = this.library;
    const isNamed = this.direct.some((target) => target.session.name === name);
    const isIsabelles = !hasSources(session) || (home !== undefined && isInside(home, directory));
    if (isIsabelles && !this.isInOwnTrees(name)) {
      return { document: "false", document_output: `$ISABELLE_HOME_USER/isadoc/documents/${name}` };
    }
    const isWanted = !this.selection.requirements && (isNamed || this.isInOwnTrees(name));
    return isWanted ? {} : { document: "false" };
  }

  private isInOwnTrees(session: string): boolean {
    this.ownNames ??= new Set(this.library.catalog.below(this.ownTrees).map(({ name }) => name));
    return this.ownNames.has(session);
  }

  private targetsOf(word: string): Target[] {
    const session = this.graph.find(word);
    if (session?.at) this.library.catalog.searchAround(path.dirname(session.at.file));
    if (session) return [{ session }];

    const isPath = fs.existsSync(word) || !mayNameSession(word);
    if (isPath) return findTargets(this.library, [word], this.report);
    // Names are looked up past a broken ROOT, but here that is the likeliest cause.
    this.ownSessions();
    return [{ session: this.graph.require(word) }];
  }

  /** Before -R and the exclusions. Each session comes once. */
  private chosen(): Session[] {
    const { all, groups = [], bases = [] } = this.selection;
    const named = this.direct.filter(({ file }) => !file).map(({ session }) => session);
    const everything = all || groups.length + bases.length > 0 ? this.everything() : [];

    const sessions = [
      ...named,
      ...(all ? everything : []),
      ...groups.flatMap((group) => this.members(group, everything)),
      ...bases.map((name) => this.graph.require(name)),
      ...this.graph.descendants(everything, ({ name }) => bases.includes(name)),
    ];
    return firstOfEachName(sessions);
  }

  /** The sessions of the user's trees, where a broken ROOT is an error. */
  private ownSessions(): Session[] {
    const { catalog } = this.library;
    const directories = this.ownTrees.flatMap((tree) => catalog.tree(tree));
    return directories.flatMap((directory) => catalog.declaredIn(directory));
  }

  private everything(): Session[] {
    const { catalog, home } = this.library;
    const installed = catalog.below([...catalog.installed, ...(home ? [home] : [])]);
    return firstOfEachName([...this.ownSessions(), ...installed]);
  }

  private members(group: string, sessions: Session[]): Session[] {
    const { catalog } = this.library;
    const members = sessions.filter((session) => catalog.groupsOf(session).includes(group));
    if (members.length === 0) {
      const known = sessions.flatMap((session) => catalog.groupsOf(session));
      const message = `no session is in the group ${group}`;
      this.report(diagnostic("warning", "no-session", message, didYouMean(group, known)));
    }
    return members;
  }

  private requirementsOf(sessions: Session[]): Session[] {
    return this.graph.withRequirements(sessions).filter((each) => !sessions.includes(each));
  }

  private excludedAmong(sessions: Session[]): Session[] {
    const { excluded = [], excludedGroups = [] } = this.selection;
    if (excluded.length + excludedGroups.length === 0) return [];
    for (const name of excluded) this.graph.require(name);

    const isExcluded = (session: Session): boolean =>
      excluded.includes(session.name) ||
      this.library.catalog.groupsOf(session).some((group) => excludedGroups.includes(group));
    return this.graph.descendants(sessions, isExcluded);
  }
}

function firstOfEachName(sessions: Session[]): Session[] {
  const byName = new Map(sessions.toReversed().map((session) => [session.name, session]));
  return unique(sessions.map(({ name }) => name)).flatMap((name) => byName.get(name) ?? []);
}

/** Sessions that would write their documents to one directory are kept apart there. */
function markOwnOutputs(library: Library, targets: Target[]): void {
  const byOutput = new Map<string, Target[]>();
  for (const target of targets) {
    const { session } = target;
    append(byOutput, declaredOutput(session, session.options, library.environment), target);
  }
  const mayHaveDocument = ({ session }: Target): boolean =>
    session.documentFiles.length > 0 ||
    library.inputs.has(path.join(session.directory, "document/root.tex"));
  for (const sharing of byOutput.values()) {
    const isShared = sharing.filter(mayHaveDocument).length > 1;
    for (const target of sharing) target.ownsOutput = !isShared && !target.file;
  }
}

/** What `selection` stands for. The sessions' own options win over `defaults`. */
export function selectTargets(
  library: Library,
  selection: Selection,
  defaults: Options,
  report: Report,
): Target[] {
  const selector = new Selector(library, selection, report);
  const targets = selector.targets().map((target) => {
    const options = { ...selector.lowestOptions(target.session), ...defaults };
    return { ...target, session: withDefaults(target.session, options) };
  });
  markOwnOutputs(library, targets);
  return targets;
}
