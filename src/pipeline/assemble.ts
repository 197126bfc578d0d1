// Phase 2, assemble: the theories' LaTeX, the user's files, and the files that tie them together.
//
// Invariant: the result holds, in memory, every file that TeX needs beyond its own installation.
// A file of the user's wins over a style or picture of ours, and is mended only in this copy.
import { isUtf8 } from "node:buffer";
import { fillTemplate } from "../base/assets.js";
import { unique } from "../base/collections.js";
import { decode } from "../base/decode.js";
import { texFileName, textLatex } from "../latex/escape.js";
import { sessionLatex, tagsStyle, withOwnTags } from "../latex/session.js";
import { isGenerated } from "../project/generated.js";
import {
  generated,
  ownLatex,
  styleFiles,
  type SourceFile,
  type Sources,
} from "../project/sources.js";
import { hidesAnything } from "../session/hiding.js";
import type { Plan } from "../session/plan.js";
import { targetName } from "../session/targets.js";
import type { Variant } from "../session/variants.js";
import { graphics } from "./graphics.js";
import type { ShownTheory } from "./shown-theory.js";

/** Everything that the variants of a document share. */
export interface Assembled {
  sources: Sources;
  /** The files of those theories whose LaTeX is written for each variant, by name. */
  editions: Map<string, (variant: Variant) => SourceFile>;
  /** The tags that the theories use. */
  tags: string[];
}

export interface AssembleOptions {
  /** Draw the graph of theories even if nothing mentions it. */
  graph?: boolean;
  /** What a variant's tags drop or fold stays out of its LaTeX. */
  omitsSkipped?: boolean;
}

/** As in `\usepackage[latin1]{inputenc}`. */
const DECLARES_LATIN1 = /\\usepackage\s*\[(latin[19]|ansinew|cp1252)\]\s*\{inputenc\}/;

/** From `\begin{document}` to the end of the file. */
const BODY = /^[ \t]*\\begin\{document\}[^]*/m;
const LONE_BODY = String.raw`\begin{document}
\parindent0pt\parskip.5ex
\input{session}
\end{document}
`;

/** `files` are the session's document files. */
export async function assembleSources(
  plan: Plan,
  files: Sources,
  shown: ShownTheory[],
  { graph, omitsSkipped }: AssembleOptions = {},
): Promise<Assembled> {
  const own = withoutDumped(files, plan);
  const latex = ownLatex(own);

  const sources = styleFiles();
  const declaresEncoding = latex.includes("inputenc}");
  for (const [name, file] of own) {
    const adapted = adapt(name, file, plan);
    const needsRecoding = !declaresEncoding && /\.(tex|bib)$/.test(name) && !isUtf8(file.bytes);
    sources.set(name, needsRecoding ? inUtf8(name, adapted) : adapted);
  }
  if (own.size === 0) sources.set("root.tex", defaultRoot(plan));

  const latin1 = DECLARES_LATIN1.test(latex);
  const editions: Assembled["editions"] = new Map();
  for (const theory of shown) {
    if (omitsSkipped || hidesAnything(theory.planned.options)) {
      // The document's own preamble may hide more than the variant does.
      const fileFor = (variant: Variant): SourceFile =>
        theory.file({ variant: withOwnTags(variant, latex), omitsSkipped }, latin1);
      editions.set(theory.name, fileFor);
    } else {
      sources.set(theory.name, theory.file({}, latin1));
    }
  }
  // A theory that is left out still gets a file, for root.tex may \input it.
  for (const { theory } of plan.theories) {
    const name = texFileName(theory.name);
    if (!sources.has(name) && !editions.has(name)) sources.set(name, generated(""));
  }
  if (plan.file || !own.has("session.tex")) {
    sources.set("session.tex", generated(sessionLatex(plan)));
  }

  const summaries = shown.map(({ summary }) => summary);
  const needsGraph =
    graph === true ||
    latex.includes("session_graph") ||
    summaries.some((each) => each.mentionsGraph);
  for (const [name, file] of await graphics(plan, needsGraph)) {
    if (!own.has(name)) sources.set(name, file);
  }

  return { sources, editions, tags: unique(summaries.flatMap(({ tags }) => tags)).sort() };
}

/** The sources of one variant, which differ from another's only in what they hide. */
export function variantSources(
  { sources, editions, tags }: Assembled,
  plan: Plan,
  variant: Variant,
  draft = false,
): Sources {
  const options = [plan.options, ...plan.theories.map((theory) => theory.options)];
  const style = tagsStyle(variant, tags, options, draft);
  const own = [...editions].map(([name, fileOf]) => [name, fileOf(variant)] as const);
  return new Map([...sources, ...own]).set("isabelletags.sty", generated(style));
}

/** Sources may have been dumped into document/ itself, and must not come back as the user's. */
function withoutDumped(files: Sources, plan: Plan): Sources {
  const areListed = plan.session.documentFiles.length > 0;
  if (areListed) return files;
  return new Map([...files].filter(([name, { bytes }]) => !isGenerated(name, bytes)));
}

/** A file of the user's as this document needs it. */
function adapt(name: string, file: SourceFile, plan: Plan): SourceFile {
  // One theory of a session is set with the session's preamble, whose macros its prose may use.
  if (name === "root.tex" && plan.file) {
    const text = file.bytes.toString("latin1").replace(BODY, () => LONE_BODY);
    return { ...file, bytes: Buffer.from(text, "latin1") };
  }
  // A copy of isabelle.sty may be too old to load the tags, which bring the macros that it lacks.
  if (name === "isabelle.sty" && !file.bytes.includes("isabelletags")) {
    const loadTags = Buffer.from("\n\\RequirePackage{isabelletags}\n");
    return { ...file, bytes: Buffer.concat([file.bytes, loadTags]) };
  }
  return file;
}

/** LaTeX used to take any bytes, and now expects UTF-8 unless it is told otherwise. */
function inUtf8(name: string, file: SourceFile): SourceFile {
  const { text } = decode(file.origin ?? name, file.bytes);
  return { ...file, bytes: Buffer.from(text) };
}

/** The root.tex of a document that has no files of its own. */
function defaultRoot(plan: Plan): SourceFile {
  return generated(fillTemplate("lone.tex", { TITLE: textLatex(targetName(plan)) }));
}
