// What would spoil a document, found without TeX. An error is certain to stop the build; anything less is a warning.
import path from "node:path";
import { diagnostic, type Report } from "../base/diagnostic.js";
import { escapeRegExp } from "../base/escape.js";
import { didYouMean } from "../base/suggest.js";
import type { Translation } from "../document/translator.js";
import { texFileName } from "../latex/escape.js";
import { TheoryLint } from "./theory-lint.js";
import { readMacros } from "../latex/macros.js";
import { withOwnTags } from "../latex/session.js";
import { symbolProblem } from "./symbol-packages.js";
import { shownTheories, variantsOf, type Plan } from "../session/plan.js";
import { tagAction } from "../session/variants.js";
import { isMarkupRole } from "../syntax/keywords.js";
import { isWhite } from "../syntax/token.js";
import { runTask, type Task } from "../project/pool.js";
import { Project, type Request } from "../project/project.js";
import {
  documentFiles,
  ownBibliography,
  ownLatex,
  ownTexts,
  readDocumentFiles,
  type Sources,
} from "../project/sources.js";
import { hasDocument } from "../project/outputs.js";

function checkSource({ parsed: { tokens, commands, source } }: Translation, report: Report): void {
  const open: number[] = [];
  for (const { kind, text, start } of tokens) {
    if (kind === "comment" && text === "(*<*)") open.push(start);
    else if (kind === "comment" && text === "(*>*)") open.pop();
    else if (kind === "command" && (text === "sorry" || text === "\\<proof>"))
      report(
        diagnostic(
          "warning",
          "sorry",
          "this proof is not finished",
          "the document will show it as it stands",
          source.position(start),
        ),
      );
  }
  if (open.length > 0)
    report(
      diagnostic(
        "warning",
        "unclosed-hiding",
        "this (*<*) is never closed, so the rest of the theory is hidden",
        "put (*>*) where the hidden text ends",
        source.position(open[0]),
      ),
    );
  const last = commands.findLast(({ role }) => !isMarkupRole(role));
  if (last && last.role !== "end")
    report(
      diagnostic(
        "warning",
        "syntax",
        "the theory does not finish with end",
        "add it, or look for an unclosed quote above",
        source.position(tokens[last.first].start),
      ),
    );
}

const FILE_USE =
  /\\(input|include|includegraphics\*?|lstinputlisting|bibliography|addbibresource|bibliographystyle|usepackage|documentclass)\s*(?:\[[^\]]*\]\s*)?\{([^{}\\#]*)\}|\\.|%.*/g;
const EXTENSIONS: Record<string, string[]> = {
  input: [".tex", ""],
  include: [".tex"],
  includegraphics: ["", ".pdf", ".png", ".jpg", ".jpeg"],
  bibliography: [".bib", ""],
  bibliographystyle: [".bst"],
  usepackage: [".sty"],
  documentclass: [".cls"],
};

/** Reports each file that the LaTeX of `file` uses, and that lies in document/ but is not listed. */
function checkFiles(
  project: Project,
  plan: Plan,
  own: Sources,
  text: string,
  position: (offset: number) => object,
  report: Report,
): void {
  const isGenerated = (name: string): boolean =>
    name === "session.tex" || plan.theories.some(({ theory }) => texFileName(theory.name) === name);
  for (const { 1: macro, 2: names, index } of text.matchAll(FILE_USE)) {
    for (const name of macro === undefined ? [] : names.split(",")) {
      const candidates = (EXTENSIONS[macro.replace("*", "")] ?? [""]).map((extension) =>
        path.normalize(name.trim() + extension),
      );
      if (candidates.some((each) => own.has(each) || isGenerated(each))) continue;
      const unlisted = candidates.find((each) =>
        project.inputs.has(path.join(plan.session.directory, "document", each)),
      );
      // A package or a style may be installed too, and a bibliography that is missing only stays empty.
      const severity = /^(input|include)/.test(macro) ? "error" : "warning";
      if (unlisted)
        report(
          diagnostic(
            severity,
            "missing-file",
            `${unlisted} is used, but document_files does not list it`,
            "add it there in ROOT",
            position(index),
          ),
        );
    }
  }
}

/** Tells whether `latex` reads the file of a name: itself, or through a macro that reads its argument. */
function inputTest(latex: string): (name: string) => boolean {
  const readers = [...readMacros(latex)]
    .filter(([, { body }]) => /\\(input|include)\s*\{#\d/.test(body))
    .map(([macro]) => String.raw`${macro}(?:\{[^{}]*\})*`);
  return (name) =>
    new RegExp(
      String.raw`\\(${["input", "include", ...readers].join("|")})\s*\{?\s*${escapeRegExp(name)}\b(?![-\w])`,
    ).test(latex);
}

/** Each goes through the whole bibliography. */
const SUGGESTIONS = 50;

export function checkPlan(project: Project, plan: Plan, report: Report): void {
  const own = readDocumentFiles(project, documentFiles(project, plan));
  const preamble = ownLatex(own);
  const variants = variantsOf(plan).map((variant) => withOwnTags(variant, preamble));
  const shown = shownTheories(plan);
  const translations = shown.map((planned) =>
    project.translator.translate(planned, plan.session, report),
  );
  const everything = [
    preamble,
    ...translations
      .map(({ source }) => source.text)
      .filter((text) => /\\(def|let|\w*command|input|bibitem)\b/.test(text)),
  ].join("\n");
  const keys = new Set(ownBibliography(own).keys());
  for (const [, key] of `${everything}${own.get("root.bbl")?.bytes.toString() ?? ""}`.matchAll(
    /\\bibitem\s*(?:\[[^\]]*\])?\{([^}]*)\}/g,
  ))
    keys.add(key);
  const cited = new Set([...keys, "*", ""].map((key) => key.toLowerCase()));
  const isInput = inputTest(everything);
  const usesSession = own.size === 0 || plan.file !== undefined || isInput("session");
  let empty = true;
  let suggestions = SUGGESTIONS;
  for (const translation of translations) {
    const { source, regions, name } = translation;
    checkSource(translation, report);
    // Faults in a theory that the document leaves out do no harm.
    if (!usesSession && !isInput(name)) continue;
    const visible = regions
      .filter(
        ({ tag }) =>
          tag === undefined || variants.some((variant) => tagAction(variant, tag) === "keep"),
      )
      .flatMap(({ body }) => body);
    empty &&= visible.every(isWhite);
    const { lint, symbols, texts } = new TheoryLint(preamble, visible);
    for (const { offset, message, hint } of lint.findings)
      report(diagnostic("error", "prose", message, hint, source.position(offset)));
    for (const [symbol, offset] of symbols) {
      const problem = symbolProblem(symbol, own.size === 0 ? undefined : everything);
      if (problem) report({ ...problem, ...source.position(offset) });
    }
    for (const [key, offset] of lint.citations) {
      if (cited.has(key.toLowerCase())) continue;
      const near = suggestions-- > 0 ? didYouMean(key, keys) : undefined;
      report(
        diagnostic(
          "warning",
          "citation",
          `no bibliography of the document has the entry ${key}`,
          near ?? "add it to a .bib file in document_files",
          source.position(offset),
        ),
      );
    }
    for (const { text, start } of texts)
      checkFiles(project, plan, own, text, (offset) => source.position(start + offset), report);
  }
  for (const source of ownTexts(own, /\.tex$/))
    checkFiles(
      project,
      plan,
      own,
      source.text.split("\\end{document}")[0],
      (offset) => source.position(offset),
      report,
    );
  if (own.size > 0 && ![...own.keys()].some((name) => /^(root.*\.tex|build)$/.test(name)))
    report(
      diagnostic(
        "error",
        "missing-file",
        "the document has no root.tex",
        "list it in document_files",
        plan.session.at,
      ),
    );
  else if (empty)
    report(
      diagnostic(
        "warning",
        "empty-document",
        "the document shows nothing of any theory",
        usesSession ? "every theory is hidden or empty" : "add \\input{session} to root.tex",
        plan.session.at,
      ),
    );
}

export const checkTarget: Task<undefined, void> = (project, target, _, report) =>
  checkPlan(project, project.plan(target, report), report);

export async function check(request: Request & { jobs?: number }, report: Report): Promise<void> {
  const project = new Project(request);
  const all = project.targets(report);
  const documented =
    all.length === 1 ? all : all.filter((target) => hasDocument(project, target, all));
  await runTask(
    "check",
    checkTarget,
    project,
    project.share(documented),
    undefined,
    request.jobs ?? 1,
    report,
  );
}
