// Writes the file from which a paper in plain LaTeX typesets parts of theories. The paper names
// each part, as \isasnippet{Theory.name}, \isasnippet{Theory:12} or \isasnippet{Theory:12-15}.
import path from "node:path";
import {
  InputError,
  diagnostic,
  fail,
  shortPath,
  type Diagnostic,
  type Position,
  type Report,
} from "../base/diagnostic.js";
import { isFile, readIfPresent, writeAtomic, type Inputs } from "../base/files.js";
import { didYouMean } from "../base/suggest.js";
import { snippetsLatex, snippetsOf, type Snippets } from "../latex/snippets.js";
import { writeSources } from "../pipeline/workdir.js";
import { Project, type Request } from "../project/project.js";
import { translatorOf } from "../project/translator.js";
import { styleFiles } from "../project/sources.js";
import type { Plan } from "../session/plan.js";

export interface SnippetsRequest extends Request {
  /** A .tex file, or a directory for snippets.tex. */
  output: string;
  /** Keep only the snippets that these LaTeX files use. */
  papers?: string[];
}

/** An \isasnippet in a paper. */
interface Use {
  name: string;
  at: Position;
}

/**
 * `\isasnippet[OPTIONS]{NAME}`, unless NAME holds a macro's parameter. The other two cases pass
 * over escapes such as `\%`, and over comments.
 */
const USE_OR_SKIPPED = /\\isasnippet(?:\[[^\]]*\])?\{([^}#]*)\}|\\.|%.*/g;

/** `Theory:12` or `Theory:12-15`. */
const LINE_RANGE = /^(.*):(\d+)(?:-(\d+))?$/;

/** The keys of a statement with its proof, and of a single line. */
const PROOF_OR_LINE = / proof$|:\d+$/;

/** Every snippets file starts with the same comment. This much of it tells that a file is ours. */
const SIGNATURE_LENGTH = 30;

export function listSnippets(request: Request, report: Report): string[] {
  const project = new Project(request);
  return namesOf(allSnippets(project, plansOf(project, report)));
}

/** Writes the snippets, and beside them the style files that are missing. Returns their path. */
export function writeSnippets(request: SnippetsRequest, report: Report): string {
  const project = new Project(request);
  const plans = plansOf(project, report);
  const all = allSnippets(project, plans);
  const uses = request.papers?.flatMap((paper) => usesIn(paper, project.inputs));
  const options = plans.flatMap(({ theories }) => theories.map((theory) => theory.options));
  const latex = snippetsLatex(uses ? usedSnippets(uses, all) : all, options);

  const output = path.resolve(request.output);
  const file = request.output.endsWith(".tex") ? output : path.join(output, "snippets.tex");
  const earlier = readIfPresent(file)?.toString();
  if (earlier !== undefined && !earlier.startsWith(latex.slice(0, SIGNATURE_LENGTH))) {
    const message = `${shortPath(file)} exists, and isadoc did not write it`;
    fail("output", message, "choose another name with -O");
  }

  writeStyles(path.dirname(file), latex, report);
  writeAtomic(file, latex);
  return file;
}

/** The style files that define a macro which earlier releases lack. */
const NEWER_MACROS = [
  { style: "isadoclooks.sty", macro: "\\isahang" },
  { style: "isadocsnippets.sty", macro: "\\isanoline" },
];

/** A style file that exists may have been changed by the user, and so is never replaced. */
function writeStyles(directory: string, latex: string, report: Report): void {
  const missing = [...styleFiles()].filter(([name]) => !isFile(path.join(directory, name)));
  writeSources(directory, new Map(missing));

  for (const { style, macro } of NEWER_MACROS) {
    const file = path.join(directory, style);
    if (!latex.includes(macro) || readIfPresent(file)?.includes(macro)) continue;
    const message = `this file is too old for the snippets, which use ${macro}`;
    report(diagnostic("warning", "snippet", message, "delete it and run this again", { file }));
  }
}

function plansOf(project: Project, report: Report): Plan[] {
  return project.targets(report).map((target) => project.plan(target, report));
}

function allSnippets(project: Project, plans: Plan[]): Snippets {
  // Prose is no part of a snippet, so its warnings are of no interest.
  const ignore: Report = () => undefined;
  const revealHidden = true;

  const all: Snippets = new Map();
  for (const plan of plans) {
    for (const planned of plan.theories) {
      const translation = translatorOf(project).translate(
        planned,
        plan.session,
        ignore,
        revealHidden,
      );
      for (const [key, latex] of snippetsOf(translation, planned.options, plan))
        all.set(key, latex);
    }
  }
  return all;
}

/** The names that are worth showing to the user. */
function namesOf(snippets: Snippets): string[] {
  return [...snippets.keys()].filter((key) => !PROOF_OR_LINE.test(key));
}

function usesIn(paper: string, inputs: Inputs): Use[] {
  const source = inputs.source(path.resolve(paper));
  if (!source) {
    const hint = "--for takes the LaTeX file that uses the snippets";
    fail("missing-file", `there is no file ${paper}`, hint);
  }
  return [...source.text.matchAll(USE_OR_SKIPPED)]
    .filter((match) => match[1] !== undefined)
    .map((match) => ({ name: match[1], at: source.position(match.index) }));
}

/** Those of `all` that `uses` need. Fails with an error for each name that does not exist. */
function usedSnippets(uses: Use[], all: Snippets): Snippets {
  const used: Snippets = new Map();
  const errors: Diagnostic[] = [];
  for (const { name, at } of uses) {
    const keys = lineKeys(name, all) ?? namedKeys(name, all);
    if (!keys) {
      const hint = didYouMean(name, namesOf(all)) ?? "isadoc snippets --list shows the names";
      errors.push(diagnostic("error", "snippet", `there is no snippet ${name}`, hint, at));
      continue;
    }
    for (const key of keys) {
      const latex = all.get(key);
      if (latex !== undefined) used.set(key, latex);
    }
  }
  if (errors.length > 0) throw new InputError(errors);
  return used;
}

/** The key of each line, if `name` is a range of lines that exist. */
function lineKeys(name: string, all: Snippets): string[] | undefined {
  const range = LINE_RANGE.exec(name);
  if (!range) return undefined;

  const [, theory, first, last = first] = range;
  const count = Number(last) - Number(first) + 1;
  const exists = count > 0 && all.has(`${theory}:${first}`) && all.has(`${theory}:${last}`);
  if (!exists) return undefined;
  return Array.from({ length: count }, (_, index) => `${theory}:${Number(first) + index}`);
}

/** The paper may ask for the proof too, so a name brings it along. */
function namedKeys(name: string, all: Snippets): string[] | undefined {
  return all.has(name) ? [name, `${name} proof`] : undefined;
}
