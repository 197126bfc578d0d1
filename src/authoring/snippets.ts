import path from "node:path";
import {
  InputError,
  diagnostic,
  fail,
  shortPath,
  type Diagnostic,
  type Report,
} from "../base/diagnostic.js";
import { isFile, readIfPresent, writeAtomic } from "../base/files.js";
import { didYouMean } from "../base/suggest.js";
import { snippetsLatex, snippetsOf, type Snippets } from "../latex/snippets.js";
import { Project, type Request } from "../project/project.js";
import { styleFiles } from "../project/sources.js";
import { writeSources } from "../pipeline/workdir.js";

export interface SnippetsRequest extends Request {
  /** A .tex file, or a directory for snippets.tex. */
  output: string;
  /** Keep only the snippets that these LaTeX files use. */
  papers?: string[];
}

function collect(project: Project, report: Report): Snippets {
  // Prose is no part of a snippet, so its warnings are of no interest.
  const plans = project.targets(report).map((target) => project.plan(target, report));
  return new Map(
    plans.flatMap(({ theories, session }) =>
      theories.flatMap((planned) => [
        ...snippetsOf(project.translator.translate(planned, session, () => undefined, true)),
      ]),
    ),
  );
}

function namesOf(snippets: Snippets): string[] {
  return [...snippets.keys()].filter((name) => !/ proof$|:\d+$/.test(name));
}

export function listSnippets(request: Request, report: Report): string[] {
  return namesOf(collect(new Project(request), report));
}

function usedBy(project: Project, papers: string[], all: Snippets): Snippets {
  const keys: string[] = [];
  const errors: Diagnostic[] = [];
  for (const paper of papers) {
    const source =
      project.inputs.source(path.resolve(paper)) ??
      fail(
        "missing-file",
        `there is no file ${paper}`,
        "--for takes the LaTeX file that uses the snippets",
      );
    for (const { 1: name, index } of source.text.matchAll(
      /\\isasnippet(?:\[[^\]]*\])?\{([^}#]*)\}|\\.|%.*/g,
    )) {
      if (name === undefined) continue;
      const [, theory, from, to = from] = /^(.*):(\d+)(?:-(\d+))?$/.exec(name) ?? [];
      if (
        theory !== undefined &&
        Number(from) <= Number(to) &&
        [from, to].every((line) => all.has(`${theory}:${line}`))
      ) {
        for (let line = Number(from); line <= Number(to); line++) keys.push(`${theory}:${line}`);
      } else if (all.has(name)) keys.push(name, `${name} proof`);
      else
        errors.push(
          diagnostic(
            "error",
            "snippet",
            `there is no snippet ${name}`,
            didYouMean(name, namesOf(all)) ?? "isadoc snippets --list shows the names",
            source.position(index),
          ),
        );
    }
  }
  if (errors.length > 0) throw new InputError(errors);
  return new Map(keys.filter((key) => all.has(key)).map((key) => [key, all.get(key) ?? ""]));
}

/** Writes the snippets, and beside them the style files that are not there yet. Returns the file's path. */
export function writeSnippets(request: SnippetsRequest, report: Report): string {
  const project = new Project(request);
  const all = collect(project, report);
  const latex = snippetsLatex(request.papers ? usedBy(project, request.papers, all) : all);
  const file = path.resolve(request.output, request.output.endsWith(".tex") ? "" : "snippets.tex");
  if (readIfPresent(file)?.toString().startsWith(latex.slice(0, 30)) === false)
    fail(
      "output",
      `${shortPath(file)} exists, and isadoc did not write it`,
      "choose another name with -O",
    );
  writeSources(
    path.dirname(file),
    new Map([...styleFiles()].filter(([name]) => !isFile(path.join(path.dirname(file), name)))),
  );
  writeAtomic(file, latex);
  return file;
}
