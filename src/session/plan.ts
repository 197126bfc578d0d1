// The theories of a target, in order and with their options.
import { unique } from "../base/collections.js";
import { diagnostic, fail, shortPath, tolerating, type Report } from "../base/diagnostic.js";
import { isInside } from "../base/files.js";
import { didYouMean } from "../base/suggest.js";
import { roleOf } from "../syntax/keywords.js";
import { checkHiding, hidesAnything } from "./hiding.js";
import type { Library } from "./library.js";
import { checkMentions, nearImport } from "./misspellings.js";
import { option, type Options } from "./options.js";
import { optionsOf, type Session, type TheoryEntry } from "./session.js";
import type { Target } from "./targets.js";
import { ancestry, type Theory } from "./theory.js";
import { parseVariants, type Variant } from "./variants.js";

/** A theory with its part in one session. */
export interface PlannedTheory {
  theory: Theory;
  file: string;
  options: Options;
  /** `listed` in session.tex; `extra` from document_theories; `hidden` by `document = false`. */
  role: "listed" | "extra" | "hidden";
}

/** A target whose theories have all been found. Only their headers have been read. */
export interface Plan extends Target {
  /** The session's, with those of the command line on top. */
  options: Options;
  /** In Isabelle's order: each after its imports. */
  theories: PlannedTheory[];
}

/** The theories that get a .tex file. */
export function shownTheories({ theories }: Plan): PlannedTheory[] {
  return theories.filter(({ role }) => role !== "hidden");
}

/** The theories that belong to the session itself, shown or not. */
export function ownTheories({ theories }: Plan): PlannedTheory[] {
  return theories.filter(({ role }) => role !== "extra");
}

/** A path that starts at a setting, as `~~/src/…` and `$AFP/…` do. */
const PATH_FROM_SETTING = /^[~$]/;
const QUALIFIED_NAME = /^[^/]+\.[^/]+$/;

function isHidden({ options }: TheoryEntry): boolean {
  return options.document === "false";
}

function isInOtherSession({ name }: TheoryEntry): boolean {
  return PATH_FROM_SETTING.test(name) || QUALIFIED_NAME.test(name);
}

function isPlainPath({ name }: TheoryEntry): boolean {
  return name.includes("/") && !PATH_FROM_SETTING.test(name);
}

/** Works out the theories of one session from the entries that it lists. */
class Planner {
  constructor(
    private readonly library: Library,
    private readonly session: Session,
    private readonly options: Options,
    private readonly report: Report,
  ) {}

  wholeSession(): PlannedTheory[] {
    const own = this.ownTheories();
    const extra = this.session.documentTheories.flatMap((entry) => this.extraTheory(entry) ?? []);
    return [...own, ...extra];
  }

  /** One theory alone, with the options that it would have in the whole session. */
  loneTheory(file: string): PlannedTheory {
    const theory = this.library.load(file, this.session);
    const entries = this.session.theories;
    // The search reads the session's other theories, so it is made only if it can matter.
    const someHaveOptions = entries.some(({ options }) => Object.keys(options).length > 0);
    const entry = someHaveOptions ? entries.find((each) => this.loads(each, theory)) : undefined;
    return { theory, file, options: { ...this.options, ...entry?.options }, role: "listed" };
  }

  private loads({ name }: TheoryEntry, theory: Theory): boolean {
    const { library, session } = this;
    const listed = tolerating(() => library.resolve(name, session.directory, session));
    return listed !== undefined && ancestry(listed).includes(theory);
  }

  /** A theory takes the options of the entry that first loads it. */
  private ownTheories(): PlannedTheory[] {
    const seen = this.inheritedTheories();
    const planned: PlannedTheory[] = [];
    for (const entry of this.session.theories) {
      const role = isHidden(entry) ? "hidden" : "listed";
      for (const theory of this.ownLoadedBy(entry)) {
        const { file } = theory;
        if (seen.has(theory) || file === undefined) continue;
        seen.add(theory);
        planned.push({ theory, file, options: { ...this.options, ...entry.options }, role });
      }
    }
    return planned;
  }

  /** The session's theories that `entry` loads. One listed by its path counts wherever it lies. */
  private ownLoadedBy(entry: TheoryEntry): Theory[] {
    const listed = this.resolve(entry);
    if (!listed) return [];
    const isOwn = (theory: Theory): boolean =>
      theory.qualifier === this.session.name || (theory === listed && isPlainPath(entry));
    return ancestry(listed).filter(isOwn);
  }

  /** What parents in the same directories load is theirs, although it lies among our files. */
  private inheritedTheories(): Set<Theory> {
    const { library, session } = this;
    const overlaps = ({ directory }: Session): boolean =>
      isInside(directory, session.directory) || isInside(session.directory, directory);
    const listedBy = (parent: Session): Theory[] =>
      parent.theories.flatMap(({ name }) => library.resolve(name, parent.directory, parent) ?? []);

    const listed = library.parents(session).filter(overlaps).flatMap(listedBy);
    return new Set(ancestry(...listed));
  }

  private extraTheory(entry: TheoryEntry): PlannedTheory | undefined {
    const theory = this.resolve(entry);
    if (!theory) return undefined;
    if (theory.file === undefined) {
      const hint = "set ISABELLE_HOME to include it in the document";
      this.warn(entry, `the source of ${entry.name} is not here`, hint);
      return undefined;
    }
    return { theory, file: theory.file, options: this.options, role: "extra" };
  }

  /** An absent theory is an error only if it is the session's own and the document shows it. */
  private resolve(entry: TheoryEntry): Theory | undefined {
    const { library, session } = this;
    const theory = library.resolve(entry.name, session.directory, session, () => entry.at);
    if (theory) return theory;

    const message = `cannot find the theory ${entry.name}`;
    if (!isInOtherSession(entry) && !isHidden(entry)) {
      fail("missing-theory", message, this.hintForAbsent(entry), entry.at);
    }
    this.warn(entry, message, "name the directory of its session with -d");
    return undefined;
  }

  private hintForAbsent({ name }: TheoryEntry): string {
    const { directory } = this.session;
    const files = this.library.inputs.walk(directory).filter((file) => file.endsWith(".thy"));
    const present = files.map((file) => file.slice(0, -".thy".length));
    // A list of theories ends at the next keyword, and so takes in a misspelt one.
    const meant = didYouMean(name, [...present, "document_files", "document_theories"]);
    return meant ?? `there is no ${name}.thy in ${shortPath(directory)}`;
  }

  private warn({ at }: TheoryEntry, message: string, hint: string): void {
    this.report(diagnostic("warning", "missing-import", message, hint, at));
  }
}

/** One warning for each missing theory, at its first import. They come in the order of the last. */
function reportMissingImports(library: Library, { theories }: Plan, report: Report): void {
  const all = ancestry(...theories.map(({ theory }) => theory));
  const backwards = all.flatMap(({ missing }) => missing).reverse();
  const warnings = new Map(backwards.map(({ name, warning }) => [name, warning]));
  for (const [name, warning] of [...warnings].reverse()) {
    const near = nearImport(library, name, warning.file ?? "");
    report(near ? { ...warning, hint: `did you mean ${near}? If not, ${warning.hint}` } : warning);
  }
}

/** A .tex file is named after its theory, so two that are shown cannot share a name. */
function checkNamesDiffer(plan: Plan): void {
  const fileByName = new Map<string, string>();
  for (const { theory, file } of shownTheories(plan)) {
    const other = fileByName.get(theory.name);
    if (other !== undefined && other !== file) {
      const message = `two theories of ${plan.session.name} are called ${theory.name}`;
      const hint = `rename this one or ${shortPath(other)}`;
      fail("session", message, hint, { file, line: 1, column: 1 });
    }
    fileByName.set(theory.name, file);
  }
}

/** The option isadoc_hide may name what any theory of the plan knows as a command. */
function checkHiddenNames(library: Library, plan: Plan, overrides: Options = {}): void {
  const { session, theories, file } = plan;
  const hiding = theories.map(({ options }) => options).filter(hidesAnything);
  const isInRoot = overrides.isadoc_hide === undefined;
  // The ROOT of a lone theory may name the commands of its other theories.
  if (hiding.length === 0 || (isInRoot && file !== undefined)) return;

  const keywords = unique(theories.map(({ theory }) => library.keywords(theory)));
  const commands = keywords.flatMap(({ byName }) => [...byName.values()].filter(roleOf));
  // The command line may choose among the variants that ROOT declares.
  const declared = { ...plan, options: optionsOf(session, undefined) };
  const known = {
    commands: new Set(commands.map(({ name }) => name)),
    variants: unique([plan, declared].flatMap(variantsOf).map(({ name }) => name)),
  };
  const mention = session.mentions?.find(({ name }) => name === "isadoc_hide");
  for (const options of hiding) checkHiding(options, known, isInRoot ? mention?.at : undefined);
}

/** Finds the theories of `target`. `overrides` are the options of the command line. */
export function planTarget(
  library: Library,
  target: Target,
  overrides: Options | undefined,
  report: Report,
): Plan {
  const { session, file } = target;
  if (file === undefined) checkMentions(library, session, report);

  const options = optionsOf(session, overrides);
  const planner = new Planner(library, session, options, report);
  const theories = file === undefined ? planner.wholeSession() : [planner.loneTheory(file)];

  const plan = { ...target, options, theories };
  reportMissingImports(library, plan, report);
  checkNamesDiffer(plan);
  checkHiddenNames(library, plan, overrides);
  return plan;
}

/** The documents that a plan asks for: at least one. */
export function variantsOf({ options, session }: Plan): Variant[] {
  const variants = parseVariants(option(options, "document_variants").split(":"), session.at);
  if (variants.length === 0) {
    const hint = 'give at least one, as in "document:outline=/proof"';
    fail("option", "document_variants names no document", hint, session.at);
  }
  return variants;
}
