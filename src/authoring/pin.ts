import path from "node:path";
import { append } from "../base/collections.js";
import { diagnostic, fail, shortPath, type Report } from "../base/diagnostic.js";
import { isDirectory, isFile, upwards, writeAtomic } from "../base/files.js";
import { Source } from "../base/source.js";
import type { Quotation } from "../document/model.js";
import { PINS_VERSION, parsePins, yaml, type Pin } from "../document/pins.js";
import { ANTIQUOTATIONS } from "../document/prose.js";
import { alignQuotations } from "../latex/align.js";
import { texFileName } from "../latex/escape.js";
import { Writer } from "../latex/writer.js";
import type { Target } from "../session/targets.js";
import { Project, type Request } from "../project/project.js";

/** One pin for each source, and one more for each use of it that prints something else. */
function toPins(printed: [Quotation, string][]): Pin[] {
  const bySource = new Map<string, Pin[]>();
  for (const [quotation, latex] of printed) {
    const basis = quotation.basis();
    append(bySource, quotation.source, {
      source: quotation.source,
      at: quotation.anchor(),
      latex,
      basis: Object.keys(basis).length > 0 ? basis : undefined,
    });
  }
  const result = (pin: Pin): string => JSON.stringify([pin.latex, pin.basis]);
  return [...bySource.values()].flatMap((uses) =>
    uses.every((each) => result(each) === result(uses[0]))
      ? [{ ...uses[0], at: undefined }]
      : uses.filter((each, at) => uses.findIndex((other) => other.at === each.at) === at),
  );
}

/** Plain text that we print as Isabelle does needs no pin. */
function needsPin(quotation: Quotation, latex: string): boolean {
  const known = ANTIQUOTATIONS.get(quotation.name);
  if (!known || known.basis) return true;
  const comparable = (text: string): string => text.replace(/\{\\kern0pt\}|%\n|ONE|TWO|THREE/g, "");
  const ours = Writer.render((writer) => quotation.body.forEach((inline) => writer.inline(inline)));
  return /^(\\isa\{|%\n\\begin\{isabelle\})/.test(ours) && comparable(ours) !== comparable(latex);
}

/** The theory files below the given paths; if the user named none and there are none here, those around Isabelle's output. */
function theoryFiles(project: Project, directory: string): string[] {
  const below = (given: string): string[] =>
    (isDirectory(given)
      ? project.inputs.walk(given).map((name) => path.join(given, name))
      : [given]
    ).filter((file) => file.endsWith(".thy"));
  const files = project.request.paths.flatMap((given) => below(path.resolve(given)));
  const around = [...upwards(directory)].find((each) => isFile(path.join(each, "ROOT")));
  return files.length > 0 || !around ? files : below(around);
}

/** Reads Isabelle's .tex files in `given` and stores their antiquotations beside the sessions' ROOTs. */
export function pin(
  given: string,
  request: Request,
  report: Report,
): { files: string[]; count: number } {
  const directory = path.resolve(given);
  const finder = new Project(request);
  const outputs = new Map(
    finder.inputs
      .walk(directory)
      .reverse()
      .map((name) => [path.basename(name), path.join(directory, name)]),
  );
  const paths = theoryFiles(finder, directory).filter((file) =>
    outputs.has(texFileName(path.basename(file, ".thy"))),
  );
  if (paths.length === 0)
    fail(
      "missing-file",
      `${shortPath(directory)} holds the LaTeX of none of these theories`,
      "run isabelle build -o document=pdf -o document_output=DIR, then isadoc pin DIR in the session's directory",
    );
  const project = new Project({ ...request, paths });
  const byFile = new Map<string, Map<string, [Quotation, string][]>>();
  const read = (target: Target): void => {
    const [planned] = project.plan(target, () => undefined).theories;
    const output = outputs.get(texFileName(planned.theory.name)) ?? "";
    const latex = project.inputs.source(output)?.text ?? "";
    if (latex.includes("\\isaunresolved{") || isFile(path.join(path.dirname(output), "isadoc.sty")))
      fail(
        "pins",
        "isadoc wrote this file, not Isabelle",
        "pin the output of a real Isabelle build",
        { file: output },
      );
    const translation = project.translator.translate(planned, target.session, () => undefined);
    const { printed, unmatched } = alignQuotations(translation, latex);
    const file = project.translator.pinFiles.fileFor(planned.file, target.session.directory);
    const theories = byFile.get(file) ?? new Map<string, [Quotation, string][]>();
    // Of two theories with one name, the output is that of the one that fits it better.
    if ((theories.get(translation.name)?.length ?? -1) >= printed.length) return;
    byFile.set(file, theories.set(translation.name, printed));
    for (const offset of unmatched)
      report(
        diagnostic(
          "warning",
          "pins",
          "this text is not in Isabelle's output, so its antiquotations are not pinned",
          "build the current sources with Isabelle",
          translation.source.position(offset),
        ),
      );
  };
  project.targets(report).forEach(read);
  let count = 0;
  for (const [file, theories] of byFile) {
    const { document, pins } = parsePins(
      project.inputs.source(file) ??
        new Source(
          file,
          `# What Isabelle printed for each antiquotation. isadoc pin writes this file, and you may edit it.\nversion: ${PINS_VERSION}\n`,
        ),
    );
    if (!yaml().isMap(document.get("theories"))) document.set("theories", document.createNode({}));
    for (const [name, printed] of theories) {
      const fresh = toPins(printed.filter(([quotation, latex]) => needsPin(quotation, latex)));
      // A pin of something that this output does not show may be handwritten, and stays.
      const seen = new Set(printed.map(([{ source }]) => source));
      const all = [
        ...fresh,
        ...(Object.hasOwn(pins.theories, name) ? pins.theories[name] : []).filter(
          ({ source }) => !seen.has(source),
        ),
      ];
      count += fresh.length;
      if (all.length > 0) document.setIn(["theories", name], document.createNode(all));
      else document.deleteIn(["theories", name]);
    }
    writeAtomic(
      file,
      document.toString({
        lineWidth: 0,
        singleQuote: true,
        blockQuote: "literal",
        collectionStyle: "block",
      }),
    );
  }
  return { files: [...byFile.keys()], count };
}
