// Which sessions of a request have a document, and where that goes.
import path from "node:path";
import { fail } from "../base/diagnostic.js";
import { option } from "../session/options.js";
import { declaredOutput, optionsOf, type Session } from "../session/session.js";
import { targetName, type Target } from "../session/targets.js";
import type { Project } from "./project.js";

/**
 * The directory for a target's documents. `given` is the user's choice, as with -O.
 * Of `several` targets, each gets a directory of its own below that, unless it has one.
 */
export function outputOf(
  project: Project,
  target: Target,
  given: string | undefined,
  several: boolean,
): string {
  const base = given ?? defaultOutput(project, target);
  const standsApart = given === undefined && target.ownsOutput;
  return path.resolve(base, several && !standsApart ? targetName(target) : "");
}

/** Beside a lone theory; for a session, where its option document_output says. */
function defaultOutput({ request, settings }: Project, { session, file }: Target): string {
  if (file !== undefined) return path.join(path.dirname(file), "output");
  return declaredOutput(session, optionsOf(session, request.options), settings);
}

/** Where an output directory has its lock and its cache. */
export function privateDirectory(output: string): string {
  return path.join(output, ".isadoc");
}

function isTurnedOff({ request }: Project, session: Session): boolean {
  return option(optionsOf(session, request.options), "document") === "false";
}

/** Whether a target, one of `all`, is meant to have a document. */
export function hasDocument(project: Project, { session, file }: Target, all: Target[]): boolean {
  if (file !== undefined) return true;
  if (isTurnedOff(project, session)) return false;
  if (session.documentFiles.length > 0) return true;

  // A document/ that no clause lists is the session's, unless a neighbour lists files of its own.
  if (!project.inputs.has(path.join(session.directory, "document/root.tex"))) return false;
  const neighbours = all.filter((other) => other.session.directory === session.directory);
  return neighbours.every((other) => other.session.documentFiles.length === 0);
}

/**
 * Of several targets, those without a document are left out. A single one is always built.
 * A selection is as in Isabelle: it makes up no document, and may well have none.
 */
export function withDocuments(project: Project, targets: Target[]): Target[] {
  const isSelection = project.request.selection !== undefined;
  if (targets.length === 1 && !isSelection) return targets;

  const wanted = targets.filter((target) => hasDocument(project, target, targets));
  if (wanted.length === 0 && !isSelection) {
    fail("no-session", "none of these sessions has a document", whyNoDocument(project, targets));
  }
  return wanted;
}

/** A hint for `targets` of which none has a document. */
export function whyNoDocument(project: Project, targets: Target[]): string {
  const turnedOff = targets.find(
    ({ session }) => session.documentFiles.length > 0 && isTurnedOff(project, session),
  );
  if (!turnedOff) return "add document_files to ROOT, or give a single session or theory as PATH";

  const remedy = project.request.selection
    ? "set document = pdf in its ROOT, or with -o if that is silent"
    : "override that with -o document=pdf";
  return `${turnedOff.session.name} has document = false; ${remedy}`;
}
