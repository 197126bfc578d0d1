// From a request to planned sessions: where every command that reads theories begins.
import type { Report } from "../base/diagnostic.js";
import { Inputs } from "../base/files.js";
import type { Translator } from "../document/translator.js";
import { Library } from "../session/library.js";
import { checkOptionName } from "../session/misspellings.js";
import { buildOptions, preferences } from "../session/option-files.js";
import type { Options } from "../session/options.js";
import type { Environment } from "../session/paths.js";
import { planTarget, type Plan } from "../session/plan.js";
import { selectTargets, type Selection } from "../session/selection.js";
import { withDefaults } from "../session/session.js";
import { loadSettings } from "../session/settings.js";
import { findTargets, type Target } from "../session/targets.js";

/** What every command that reads sessions is told. It is plain data, for threads to share. */
export interface Request {
  /** Session directories, trees with ROOTS, or theory files. */
  paths: string[];
  /** In place of `paths`: sessions as today's Isabelle selects them. */
  selection?: Selection;
  /** Where to look for imported sessions, as with `-d`. */
  directories?: string[];
  /** Isabelle options that win over a session's own, as `-o` does with a PATH. */
  options?: Options;
  /**
   * Options that a session's own win over, as `-o` in Isabelle. If this is present, even empty,
   * ISABELLE_BUILD_OPTIONS and the user's preferences count beneath it.
   */
  defaults?: Options;
  /** In place of the process's environment. */
  environment?: Environment;
  /** Take only every `count`th session, from the `index`th on, counting from 1. */
  shard?: { index: number; count: number };
}

/** The sessions that a request names, and all that is read on their behalf. */
export class Project {
  /** The environment, with what Isabelle's settings files add to it. */
  readonly settings: Environment;
  readonly library: Library;
  /** Made on first use: ask `translatorOf`. */
  translator?: Translator;

  constructor(
    readonly request: Request,
    readonly inputs = new Inputs(),
  ) {
    this.settings = loadSettings(request.environment, inputs);
    this.library = new Library(request.directories ?? [], this.settings, inputs);
  }

  /** The sessions and lone theories that the request names, of all shards. */
  targets(report: Report): Target[] {
    const { library, settings, inputs, request } = this;
    const given = request.defaults && { ...buildOptions(settings), ...request.defaults };
    for (const name of Object.keys({ ...given, ...request.options })) {
      checkOptionName(library, name, report);
    }
    const defaults = given && { ...preferences(settings, inputs), ...given };

    if (request.selection) return selectTargets(library, request.selection, defaults ?? {}, report);
    const targets = findTargets(library, request.paths, report);
    if (!defaults) return targets;
    return targets.map((each) => ({ ...each, session: withDefaults(each.session, defaults) }));
  }

  /** A project for one of many targets, which reads and remembers only what that needs. */
  fork({ session }: Target): Project {
    const project = new Project({ ...this.request, environment: this.settings });
    for (const directory of this.library.catalog.searched) {
      project.library.catalog.search(directory);
    }
    // The target comes from our reading of its ROOT, which must count among the fork's inputs.
    if (session.at) project.inputs.has(session.at.file);
    return project;
  }

  /** This machine's share of `items`. */
  share<T>(items: T[]): T[] {
    const { shard } = this.request;
    return shard ? items.filter((_, at) => at % shard.count === shard.index - 1) : items;
  }

  /** Finds the theories of a target, and puts each after its imports. */
  plan(target: Target, report: Report): Plan {
    return planTarget(this.library, target, this.request.options, report);
  }
}
