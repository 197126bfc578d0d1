// Which sessions of a request have a document, and where that goes.
import path from "node:path";
import { fail } from "../base/diagnostic.js";
import { option } from "../session/options.js";
import { expandPath } from "../session/paths.js";
import { optionsOf } from "../session/session.js";
import { targetName, type Target } from "../session/targets.js";
import type { Project } from "./project.js";

export function outputOf(
  project: Project,
  target: Target,
  given: string | undefined,
  several: boolean,
): string {
  const { session, file } = target;
  const own = option(optionsOf(session, project.request.options), "document_output");
  const base =
    given ??
    (file !== undefined
      ? path.join(path.dirname(file), "output")
      : (expandPath(own || "output", session.directory, project.settings) ?? "output"));
  return path.resolve(base, several ? targetName(target) : "");
}

/** A document/ that no clause lists is the session's, unless another of `all` in that directory lists its files. */
export function hasDocument(project: Project, { session, file }: Target, all: Target[]): boolean {
  if (file !== undefined) return true;
  if (option(optionsOf(session, project.request.options), "document") === "false") return false;
  if (session.documentFiles.length > 0) return true;
  return (
    project.inputs.has(path.join(session.directory, "document/root.tex")) &&
    !all.some(
      (other) =>
        other.session.directory === session.directory && other.session.documentFiles.length > 0,
    )
  );
}

/** Of several sessions, those without a document are left out. */
export function withDocuments(project: Project, targets: Target[]): Target[] {
  const wanted =
    targets.length === 1
      ? targets
      : targets.filter((target) => hasDocument(project, target, targets));
  return wanted.length > 0
    ? wanted
    : fail(
        "no-session",
        "none of these sessions has a document",
        "give one of them document_files, or name a single session or theory",
      );
}
