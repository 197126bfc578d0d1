// Puts a document's directory together: the user's files, the theories' LaTeX and the files that tie them.
import { isUtf8 } from "node:buffer";
import { fillTemplate } from "../base/assets.js";
import { decode } from "../base/decode.js";
import { fail, type Report } from "../base/diagnostic.js";
import type { Translation } from "../document/translator.js";
import { texFileName, textLatex } from "../latex/escape.js";
import { sessionLatex, tagsStyle } from "../latex/session.js";
import { theoryLatex } from "../latex/theory.js";
import type { Plan } from "../session/plan.js";
import { targetName } from "../session/targets.js";
import type { Variant } from "../session/variants.js";
import { isGenerated } from "../project/generated.js";
import { graphics } from "./graphics.js";
import type { Project } from "../project/project.js";
import {
  documentFiles,
  generated,
  ownLatex,
  readDocumentFiles,
  styleFiles,
  type Sources,
} from "../project/sources.js";

export interface Assembled {
  sources: Sources;
  /** The tags that the theories use. */
  tags: string[];
}

/** One theory of a session is set with the session's preamble, whose macros its prose may use. */
const LONE_BODY =
  "\\begin{document}\n\\parindent0pt\\parskip.5ex\n\\input{session}\n\\end{document}\n";

export interface AssembleOptions {
  /** In place of the session's own files. */
  own?: Sources;
  /** Translate only this theory, and leave the others empty. */
  only?: string;
  /** Draw the graph even if nothing mentions it. */
  graph?: boolean;
  /** Sees each theory before it is written, and may change it. */
  prepare?: (translation: Translation) => void;
}

/** Everything that the variants of a document share. */
export async function assemble(
  project: Project,
  plan: Plan,
  report: Report,
  { own, only, graph, prepare }: AssembleOptions = {},
): Promise<Assembled> {
  // Sources may have been dumped into document/ itself, and must not come back as the user's.
  own = new Map(
    [...(own ?? readDocumentFiles(project, documentFiles(project, plan)))].filter(
      ([name, { bytes }]) => plan.session.documentFiles.length > 0 || !isGenerated(name, bytes),
    ),
  );
  const sources: Sources = new Map([...styleFiles(), ...own]);
  const root = own.get("root.tex");
  if (root && plan.file)
    sources.set("root.tex", {
      ...root,
      bytes: Buffer.from(
        root.bytes.toString("latin1").replace(/^[ \t]*\\begin\{document\}[^]*/m, () => LONE_BODY),
        "latin1",
      ),
    });
  if (own.size === 0)
    sources.set(
      "root.tex",
      generated(fillTemplate("lone.tex", { TITLE: textLatex(targetName(plan)) })),
    );
  // A project's own copy of isabelle.sty may be too old to load the tags, which bring the macros that it lacks.
  const style = own.get("isabelle.sty");
  if (style && !style.bytes.includes("isabelletags"))
    sources.set("isabelle.sty", {
      ...style,
      bytes: Buffer.concat([style.bytes, Buffer.from("\n\\RequirePackage{isabelletags}\n")]),
    });

  const preamble = ownLatex(own);
  const wantsLatin1 = /\\usepackage\s*\[(latin[19]|ansinew|cp1252)\]\s*\{inputenc\}/.test(preamble);
  // LaTeX used to take any bytes, and now expects UTF-8 unless it is told otherwise.
  for (const [name, file] of preamble.includes("inputenc}") ? [] : own) {
    if (/\.(tex|bib)$/.test(name) && !isUtf8(file.bytes))
      sources.set(name, {
        ...file,
        bytes: Buffer.from(
          decode(file.origin ?? name, sources.get(name)?.bytes ?? file.bytes).text,
        ),
      });
  }
  const tags = new Set<string>();
  let mentionsGraph = preamble.includes("session_graph");
  for (const planned of plan.theories) {
    const name = texFileName(planned.theory.name);
    if (name === "root.tex" || name === "session.tex")
      fail(
        "session",
        `a theory called ${planned.theory.name} would replace the document's ${name}`,
        "rename the theory",
        { file: planned.file, line: 1, column: 1 },
      );
    if (planned.role === "hidden" || (only !== undefined && planned.theory.name !== only)) {
      if (!sources.has(name)) sources.set(name, generated(""));
      continue;
    }
    const translation = project.translator.translate(planned, plan.session, report);
    prepare?.(translation);
    const bytes = theoryLatex(translation, planned, plan);
    const narrow = wantsLatin1 && /^[\0-\xff]*$/.test(translation.source.text);
    sources.set(name, {
      bytes: narrow ? Buffer.from(bytes.toString(), "latin1") : bytes,
      theory: planned.file,
    });
    for (const { tag } of translation.regions) if (tag !== undefined) tags.add(tag);
    mentionsGraph ||= translation.source.text.includes("session_graph");
  }
  if (!own.has("session.tex") || plan.file)
    sources.set("session.tex", generated(sessionLatex(plan)));
  for (const [name, bytes] of await graphics(plan, graph || mentionsGraph))
    if (!own.has(name)) sources.set(name, { bytes });
  return { sources, tags: [...tags].sort() };
}

/** The sources of one variant. */
export function variantSources(
  { sources, tags }: Assembled,
  plan: Plan,
  variant: Variant,
  draft = false,
): Sources {
  return new Map([
    ...sources,
    [
      "isabelletags.sty",
      generated(
        tagsStyle(
          variant,
          tags,
          [plan.options, ...plan.theories.map(({ options }) => options)],
          draft,
        ),
      ),
    ],
  ]);
}
