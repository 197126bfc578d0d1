// The theories of a target, in order and with their options.
import { diagnostic, fail, shortPath, tolerating, type Report } from "../base/diagnostic.js";
import { isInside } from "../base/files.js";
import { didYouMean } from "../base/suggest.js";
import type { Library } from "./library.js";
import { option, type Options } from "./options.js";
import { optionsOf, type Session, type TheoryEntry } from "./session.js";
import type { Target } from "./targets.js";
import { ancestry, type Theory } from "./theory.js";
import { parseVariants, type Variant } from "./variants.js";

export interface PlannedTheory {
  theory: Theory;
  file: string;
  options: Options;
  /** `listed` in session.tex; `extra` from document_theories; `hidden` by `document = false`. */
  role: "listed" | "extra" | "hidden";
}

export interface Plan extends Target {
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

function resolveEntry(
  library: Library,
  session: Session,
  entry: TheoryEntry,
  report: Report,
): Theory[] {
  const theory = library.resolve(entry.name, session.directory, session, () => entry.at);
  if (theory) return [theory];
  const message = `cannot find the theory ${entry.name}`;
  // A theory of another session is like any import; one of ours that is absent is a mistake.
  if (/^[~$]|^[^/]+\.[^/]+$/.test(entry.name) || entry.options.document === "false") {
    report(
      diagnostic(
        "warning",
        "missing-import",
        message,
        "name the directory of its session with -d",
        entry.at,
      ),
    );
    return [];
  }
  const present = library.inputs
    .walk(session.directory)
    .filter((name) => name.endsWith(".thy"))
    .map((name) => name.slice(0, -4));
  return fail(
    "missing-theory",
    message,
    didYouMean(entry.name, present) ??
      `there is no ${entry.name}.thy in ${shortPath(session.directory)}`,
    entry.at,
  );
}

/** The theories that the parent sessions load from the same directories, and that therefore are not this session's. */
function inherited(library: Library, session: Session): Set<Theory> {
  const sharing = library
    .parents(session)
    .filter(
      ({ directory }) =>
        isInside(directory, session.directory) || isInside(session.directory, directory),
    );
  return new Set(
    ancestry(
      ...sharing.flatMap((parent) =>
        parent.theories.flatMap(
          ({ name }) => library.resolve(name, parent.directory, parent) ?? [],
        ),
      ),
    ),
  );
}

function sessionTheories(
  library: Library,
  session: Session,
  options: Options,
  report: Report,
): PlannedTheory[] {
  const seen = inherited(library, session);
  const planned: PlannedTheory[] = [];
  for (const entry of session.theories) {
    for (const root of resolveEntry(library, session, entry, report)) {
      // A theory takes the options of the entry that first loads it.
      for (const theory of ancestry(root)) {
        const { file } = theory;
        const ours =
          theory.qualifier === session.name ||
          (theory === root && entry.name.includes("/") && !/^[~$]/.test(entry.name));
        if (seen.has(theory) || file === undefined || !ours) continue;
        seen.add(theory);
        planned.push({
          theory,
          file,
          options: { ...options, ...entry.options },
          role: entry.options.document === "false" ? "hidden" : "listed",
        });
      }
    }
  }
  for (const entry of session.documentTheories) {
    for (const theory of resolveEntry(library, session, entry, report)) {
      if (theory.file !== undefined)
        planned.push({ theory, file: theory.file, options, role: "extra" });
      else
        report(
          diagnostic(
            "warning",
            "missing-import",
            `the source of ${entry.name} is not here`,
            "set ISABELLE_HOME to include it in the document",
            entry.at,
          ),
        );
    }
  }
  return planned;
}

function loneTheory(
  library: Library,
  session: Session,
  file: string,
  options: Options,
): PlannedTheory {
  const theory = library.load(file, session);
  const loads = (entry: TheoryEntry): boolean => {
    const root = tolerating(() => library.resolve(entry.name, session.directory, session));
    return root !== undefined && ancestry(root).includes(theory);
  };
  const entry = session.theories.some((each) => Object.keys(each.options).length > 0)
    ? session.theories.find(loads)
    : undefined;
  return { theory, file, options: { ...options, ...entry?.options }, role: "listed" };
}

export function planTarget(
  library: Library,
  target: Target,
  overrides: Options | undefined,
  report: Report,
): Plan {
  const { session, file } = target;
  const options = optionsOf(session, overrides);
  const theories =
    file === undefined
      ? sessionTheories(library, session, options, report)
      : [loneTheory(library, session, file, options)];
  const warnings = new Map(
    ancestry(...theories.map(({ theory }) => theory))
      .flatMap(({ missing }) => missing.map(({ name, warning }) => [name, warning] as const))
      .reverse(),
  );
  for (const warning of [...warnings.values()].reverse()) report(warning);
  const plan = { ...target, options, theories };
  const names = new Map<string, string>();
  for (const { theory, file } of shownTheories(plan)) {
    const other = names.get(theory.name) ?? file;
    if (other !== file)
      fail(
        "session",
        `two theories of ${session.name} are called ${theory.name}`,
        `rename this one or ${shortPath(other)}`,
        { file, line: 1, column: 1 },
      );
    names.set(theory.name, file);
  }
  return plan;
}

export function variantsOf({ options, session }: Plan): Variant[] {
  const variants = parseVariants(option(options, "document_variants").split(":"), session.at);
  return variants.length > 0
    ? variants
    : fail(
        "option",
        "document_variants names no document",
        'give at least one, as in "document:outline=/proof"',
        session.at,
      );
}
