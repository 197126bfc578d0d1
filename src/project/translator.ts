// A project's translator. It stands apart from project.ts because it brings all of logic/ with it,
// which a build with nothing to do must not load.
import { Translator } from "../document/translator.js";
import type { Project } from "./project.js";

/** One serves the whole project, so that its theories share what is read of their ancestors. */
export function translatorOf(project: Project): Translator {
  project.translator ??= new Translator(project.library);
  return project.translator;
}
