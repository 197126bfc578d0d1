// Pins what we resolve from sources that a co-author may lack: Isabelle's, and other sessions'.
//
// Each theory is translated twice, as it is here and as it would be with the project alone. What
// comes out exact here and differently there gets a pin. A marked guess never does, for a pin would
// take its mark away.
import path from "node:path";
import { append, memo } from "../base/collections.js";
import type { Report } from "../base/diagnostic.js";
import type { Quotation } from "../document/model.js";
import { Project, type Request } from "../project/project.js";
import { translatorOf } from "../project/translator.js";
import { shownTheories } from "../session/plan.js";
import { withoutInstallation } from "../session/settings.js";
import type { Target } from "../session/targets.js";
import type { Pinned } from "./pin.js";
import { ourLatex, updateSourcePins, type Resolved } from "./pins-file.js";

const ignore: Report = () => undefined;

/** The antiquotations that are left as they were are reported, as in a build. */
export function pinFromSources(request: Request, report: Report): Pinned {
  const project = new Project(request);
  const targets = project.targets(report);
  const alone = projectAlone(project, targets);
  // Earlier pins of this kind would hide what the sources say today.
  for (const each of [project, alone]) translatorOf(each).pinFiles.ignoreSourcePins();

  const byPinsFile = new Map<string, Map<string, Resolved>>();
  for (const target of targets) {
    const { session } = target;
    const theoriesAlone = shownTheories(alone.plan(target, ignore));
    for (const planned of shownTheories(project.plan(target, report))) {
      const here = translatorOf(project).translate(planned, session, report).quotations;
      const same = theoriesAlone.find(({ file }) => file === planned.file);
      // A theory of another session, as under document_theories, is missing there altogether.
      if (!same) continue;
      const there = translatorOf(alone).translate(same, session, ignore).quotations;

      const pinsFile = translatorOf(project).pinFiles.fileFor(planned.file, session.directory);
      const theories = memo(byPinsFile, pinsFile, () => new Map<string, Resolved>());
      theories.set(planned.theory.name, chooseSourcePins(here, there));
    }
  }

  const pinned: Pinned = { files: [], count: 0 };
  for (const [file, theories] of byPinsFile) {
    const count = updateSourcePins(file, theories, project.inputs);
    if (count === undefined) continue;
    pinned.files.push(file);
    pinned.count += count;
  }
  return pinned;
}

/** A project that knows the ROOT files of `targets`, and no other session. */
function projectAlone({ request, settings }: Project, targets: Target[]): Project {
  const environment = withoutInstallation(settings);
  const alone = new Project({ paths: [], options: request.options, environment });
  const { catalog } = alone.library;
  for (const { session } of targets) {
    const declared = session.at ? catalog.declaredIn(path.dirname(session.at.file)) : [];
    for (const each of declared) catalog.add(each);
  }
  return alone;
}

function isExact({ unresolved, asWritten }: Quotation): boolean {
  return !unresolved && !asWritten;
}

/** One that holds prose is never pinned as a whole, since there may be guesses inside. */
function isFormal({ body }: Quotation): boolean {
  return body.every((part) => part.kind === "formal" && part.parts.every((run) => "text" in run));
}

/**
 * `here` and `there` are one theory's quotations with all sources, and with the project alone.
 * A pin stands for all uses of its source, so they are judged together.
 */
export function chooseSourcePins(here: Quotation[], there: Quotation[]): Resolved {
  const thereByPlace = new Map(there.map((quotation) => [quotation.start, quotation]));
  const differsThere = (quotation: Quotation): boolean => {
    const other = thereByPlace.get(quotation.start);
    return !other || !isExact(other) || ourLatex(other) !== ourLatex(quotation);
  };

  const usesBySource = new Map<string, Quotation[]>();
  for (const quotation of here) append(usesBySource, quotation.source, quotation);

  const resolved: Resolved = { printed: [], undecided: new Set() };
  for (const [source, uses] of usesBySource) {
    if (uses.some(({ pinned }) => pinned !== undefined)) continue; // Isabelle's word stands
    if (!uses.every(isExact)) {
      resolved.undecided.add(source);
    } else if (uses.every(isFormal) && uses.some(differsThere)) {
      resolved.printed.push(
        ...uses.map((quotation) => ({ quotation, latex: ourLatex(quotation) })),
      );
    }
  }
  return resolved;
}
