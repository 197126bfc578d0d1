// Finds what a real Isabelle printed for each antiquotation, by laying the LaTeX that it wrote
// beside our own translation of the same theory.
import path from "node:path";
import { memo } from "../base/collections.js";
import {
  diagnostic,
  fail,
  shortPath,
  type Diagnostic,
  type Position,
  type Report,
} from "../base/diagnostic.js";
import { isDirectory, isFile, upwards, type Inputs } from "../base/files.js";
import { alignQuotations } from "../latex/align.js";
import { texFileName } from "../latex/escape.js";
import { Project, type Request } from "../project/project.js";
import { translatorOf } from "../project/translator.js";
import type { Target } from "../session/targets.js";
import { updatePinsFile, type Printed, type PrintedByTheory } from "./pins-file.js";

/** The paths of Isabelle's output files, by their names. */
type Outputs = Map<string, string>;

/** What Isabelle's output tells of one theory. */
interface Reading {
  theory: string;
  pinsFile: string;
  printed: Printed[];
  /** One for each text of the theory that the output lacks. */
  warnings: Diagnostic[];
}

/** The pins files that were written, and how many pins were made. */
export interface Pinned {
  files: string[];
  count: number;
}

/** Reads Isabelle's .tex files in `given`, and stores their antiquotations beside the ROOTs. */
export function pin(given: string, request: Request, report: Report): Pinned {
  const directory = path.resolve(given);
  const finder = new Project(request);
  const outputs = findOutputs(finder.inputs, directory);
  const hasOutput = (file: string): boolean =>
    outputs.has(texFileName(path.basename(file, ".thy")));
  const paths = theoryFiles(finder, directory).filter(hasOutput);
  if (paths.length === 0) {
    fail(
      "missing-file",
      `${shortPath(directory)} holds the LaTeX of none of these theories`,
      "run isadoc pin alone in the session's directory, or first isabelle document -S DIR",
    );
  }

  const project = new Project({ ...request, paths });
  const byPinsFile = readTheories(project, outputs, report);
  let count = 0;
  for (const [file, theories] of byPinsFile) {
    count += updatePinsFile(file, theories, project.inputs);
  }
  return { files: [...byPinsFile.keys()], count };
}

/** Of two files with one name, as in the directories of two variants, the first counts. */
function findOutputs(inputs: Inputs, directory: string): Outputs {
  const outputs: Outputs = new Map();
  for (const relative of inputs.walk(directory)) {
    const name = path.basename(relative);
    if (!outputs.has(name)) outputs.set(name, path.join(directory, relative));
  }
  return outputs;
}

/** The theories below the request's paths, or else those of the session around the output. */
function theoryFiles({ inputs, request }: Project, outputDirectory: string): string[] {
  const named = request.paths.flatMap((given) => theoriesAt(inputs, path.resolve(given)));
  if (named.length > 0) return named;

  const session = [...upwards(outputDirectory)].find((each) => isFile(path.join(each, "ROOT")));
  return session ? theoriesAt(inputs, session) : [];
}

/** `place` is a directory or a file. */
function theoriesAt(inputs: Inputs, place: string): string[] {
  const files = isDirectory(place)
    ? inputs.walk(place).map((name) => path.join(place, name))
    : [place];
  return files.filter((file) => file.endsWith(".thy"));
}

/** What was printed for each of the project's theories, by the pins file that it belongs in. */
function readTheories(
  project: Project,
  outputs: Outputs,
  report: Report,
): Map<string, PrintedByTheory> {
  const byPinsFile = new Map<string, PrintedByTheory>();
  for (const target of project.targets(report)) {
    const { theory, pinsFile, printed, warnings } = readTheory(project, target, outputs);
    const theories = memo(byPinsFile, pinsFile, (): PrintedByTheory => new Map());

    // Of two theories with one name, the output is that of the one that fits it better.
    const namesake = theories.get(theory);
    if (namesake && namesake.length >= printed.length) continue;
    theories.set(theory, printed);
    warnings.forEach(report);
  }
  return byPinsFile;
}

/** `target` is one theory. Our own warnings about it are dropped, since pins are their remedy. */
function readTheory(project: Project, target: Target, outputs: Outputs): Reading {
  const ignore: Report = () => undefined;
  const [planned] = project.plan(target, ignore).theories;
  const output = outputs.get(texFileName(planned.theory.name)) ?? "";
  const latex = readIsabelleLatex(project.inputs, output);

  const translation = translatorOf(project).translate(planned, target.session, ignore);
  const { printed, unmatched } = alignQuotations(translation, latex);
  return {
    theory: translation.name,
    pinsFile: translatorOf(project).pinFiles.fileFor(planned.file, target.session.directory),
    printed: printed.map(([quotation, latex]) => ({ quotation, latex })),
    warnings: unmatched.map((offset) => unmatchedText(translation.source.position(offset))),
  };
}

/** Refuses our own output, which as pins would pass for Isabelle's word. */
function readIsabelleLatex(inputs: Inputs, file: string): string {
  const latex = inputs.source(file)?.text ?? "";
  const besideOurStyle = isFile(path.join(path.dirname(file), "isadoc.sty"));
  if (besideOurStyle || latex.includes("\\isaunresolved{")) {
    const hint = "pin the output of a real Isabelle build";
    fail("pins", "isadoc wrote this file, not Isabelle", hint, { file });
  }
  return latex;
}

function unmatchedText(at: Position): Diagnostic {
  return diagnostic(
    "warning",
    "pins",
    "this text is not in Isabelle's output, so its antiquotations are not pinned",
    "build the current sources with Isabelle",
    at,
  );
}
