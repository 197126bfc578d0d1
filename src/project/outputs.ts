// Which sessions of a request have a document, and where that goes.
import path from "node:path";
import { fail } from "../base/diagnostic.js";
import { option } from "../session/options.js";
import { expandPath } from "../session/paths.js";
import { optionsOf } from "../session/session.js";
import { targetName, type Target } from "../session/targets.js";
import type { Project } from "./project.js";

/**
 * The directory for a target's documents. `given` is the user's choice, as with -O.
 * Of `several` targets, each gets a directory of its own below that.
 */
export function outputOf(
  project: Project,
  target: Target,
  given: string | undefined,
  several: boolean,
): string {
  const base = given ?? defaultOutput(project, target);
  return path.resolve(base, several ? targetName(target) : "");
}

/** Beside a lone theory; for a session, where its option document_output says. */
function defaultOutput({ request, settings }: Project, { session, file }: Target): string {
  if (file !== undefined) return path.join(path.dirname(file), "output");
  const declared = option(optionsOf(session, request.options), "document_output");
  return expandPath(declared || "output", session.directory, settings) ?? "output";
}

/** Where an output directory has its lock and its cache. */
export function privateDirectory(output: string): string {
  return path.join(output, ".isadoc");
}

/** Whether a target, one of `all`, is meant to have a document. */
export function hasDocument(project: Project, { session, file }: Target, all: Target[]): boolean {
  if (file !== undefined) return true;
  if (option(optionsOf(session, project.request.options), "document") === "false") return false;
  if (session.documentFiles.length > 0) return true;

  // A document/ that no clause lists is the session's, unless a neighbour lists files of its own.
  if (!project.inputs.has(path.join(session.directory, "document/root.tex"))) return false;
  const neighbours = all.filter((other) => other.session.directory === session.directory);
  return neighbours.every((other) => other.session.documentFiles.length === 0);
}

/** Of several targets, those without a document are left out. A single one is always built. */
export function withDocuments(project: Project, targets: Target[]): Target[] {
  if (targets.length === 1) return targets;
  const wanted = targets.filter((target) => hasDocument(project, target, targets));
  if (wanted.length === 0) {
    const hint = "give one of them document_files, or name a single session or theory";
    fail("no-session", "none of these sessions has a document", hint);
  }
  return wanted;
}
