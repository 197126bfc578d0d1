// Has TeX draw what HTML cannot show, with the session's own preamble, and turns that into SVG.
//
// One run sets all the pictures that the cache lacks, each on a page of its own. It goes on after
// an error, so that one bad picture costs only itself.
import fs from "node:fs";
import path from "node:path";
import { fillTemplate, readAsset, userCache } from "../base/assets.js";
import { InputError, diagnostic, explain, type Report } from "../base/diagnostic.js";
import { readIfPresent } from "../base/files.js";
import { hash } from "../base/hash.js";
import { loadEntry, saveEntry } from "../base/store.js";
import { makeScratch } from "../driver/scratch.js";
import { Toolchain, type Engine, type TexOptions } from "../driver/toolchain.js";
import type { Image, Picture } from "../html/tex/manuscript.js";
import { assembleSources, variantSources } from "../pipeline/assemble.js";
import { chooseEngine } from "../pipeline/engine.js";
import { writeSources } from "../pipeline/workdir.js";
import type { Project } from "../project/project.js";
import { generated, type Sources } from "../project/sources.js";
import { option } from "../session/options.js";
import type { Plan } from "../session/plan.js";

/** The session whose pictures are drawn. */
export interface Studio {
  project: Project;
  plan: Plan;
  /** Its document files. */
  sources: Sources;
  tex: TexOptions;
  report: Report;
}

export interface Drawing extends Omit<Image, "path"> {
  /** A file's name that changes with the picture. */
  name: string;
  svg: string;
}

/** What TeX's log says of one picture. */
interface Outcome {
  /** In points. Present if it has a page. */
  size?: { width: number; height: number; depth: number };
  error?: string;
}

/** The pictures that are to be drawn, and those that have been. Both go by their keys. */
interface Job {
  pictures: [key: string, picture: Picture][];
  sources: Sources;
  drawings: Map<string, Drawing>;
}

interface Failure {
  picture: Picture;
  error: string;
}

const JOB = "isadoc-pictures";
const BODY = /^[^%\n]*?(\\begin\s*\{document\}[^]*)/m;
/** As `./file.tex:12: Undefined control sequence.` or `! Emergency stop.` */
const TEX_ERROR = /^(?:\S+:\d+: |! )(.*)/m;
/** As `Unicode character … not set up`, or `… requires either XeTeX or LuaTeX`. */
const WANTS_LUA = /Unicode|lua|XeTeX/i;

/** Whatever goes wrong is a warning, and leaves a picture out of the result. */
export async function drawPictures(
  pictures: Picture[],
  studio: Studio,
): Promise<Map<Picture, Drawing>> {
  const sources = await preambleSources(studio);
  const shared = sourcesKey(sources);
  const keys = pictures.map(({ shape, setup, latex }) =>
    hash([shared, shape, setup, latex].join("\0")),
  );

  const drawings = new Map<string, Drawing>();
  const missing = new Map<string, Picture>();
  for (const [index, key] of keys.entries()) {
    const cached = drawings.get(key) ?? loadEntry<Drawing>(userCache("pictures", key));
    if (cached) drawings.set(key, cached);
    else missing.set(key, pictures[index]);
  }

  try {
    if (missing.size > 0) await drawMissing({ pictures: [...missing], sources, drawings }, studio);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const each of explain(error)) studio.report({ ...each, severity: "warning" });
  }

  const drawn = pictures.flatMap((picture, index) => {
    const drawing = drawings.get(keys[index]);
    return drawing ? [[picture, drawing] as const] : [];
  });
  return new Map(drawn);
}

/** All that the document has but its theories, with a root.tex that ends before its body. */
async function preambleSources({ plan, sources }: Studio): Promise<Sources> {
  const assembled = await assembleSources(plan, sources, []);
  const all = variantSources(assembled, plan, { name: "document", tags: {} });
  const root = all.get("root.tex")?.bytes.toString("latin1") ?? "";
  const body = BODY.exec(root)?.[1] ?? "";
  const preamble = root.slice(0, root.length - body.length);
  return all.set("root.tex", { ...all.get("root.tex"), bytes: Buffer.from(preamble, "latin1") });
}

/** The bibliography and the list of theories bear on no picture. */
function sourcesKey(sources: Sources): string {
  const files = [...sources]
    .filter(([name]) => !/\.bib$|^session(\.tex|_graph)/.test(name))
    .map(([name, { bytes }]) => `${name} ${hash(bytes)}`);
  return hash([readAsset("templates", "pictures.tex"), ...files].join("\n"));
}

function jobLatex(pictures: Picture[]): string {
  const pages = pictures.map(({ shape, setup, latex }, index) => {
    return `\\isadocbegin${shape}{${index}}${setup}%\n${latex}%\n\\isadocend\n`;
  });
  return `\\input{root.tex}\n${fillTemplate("pictures.tex", { PICTURES: pages.join("") })}`;
}

/**
 * Adds to `drawings` and to the cache. pdflatex is the faster, so lualatex, which is Isabelle's
 * engine, runs only if the document asks for it or an error points to it.
 */
async function drawMissing(job: Job, studio: Studio): Promise<void> {
  const builder = option(studio.plan.options, "document_build");
  // A script of the session's own is not run.
  const engine = chooseEngine(job.sources, "pdf", builder === "build" ? "" : builder);
  let failures = await draw(job, engine, studio);

  if (engine === "pdflatex" && failures.some(({ error }) => WANTS_LUA.test(error))) {
    const pictures = job.pictures.filter(([key]) => !job.drawings.has(key));
    failures = await draw({ ...job, pictures }, "lualatex", studio);
  }
  for (const { picture, error } of failures) {
    const message = `TeX could not draw a picture of this text: ${error}`;
    const hint = "the page refers to the PDF instead; `isadoc build` shows the error in full";
    studio.report(diagnostic("warning", "picture", message, hint, picture.position));
  }
}

/** One run of TeX. */
async function draw(job: Job, engine: Engine, { project, tex }: Studio): Promise<Failure[]> {
  const toolchain = new Toolchain(project.settings, tex);
  const scratch = await makeScratch(path.resolve(project.settings.ISABELLE_TMP_PREFIX ?? ""));
  const { directory } = scratch;
  try {
    const main = generated(jobLatex(job.pictures.map(([, picture]) => picture)));
    writeSources(directory, new Map(job.sources).set(`${JOB}.tex`, main));
    const command = toolchain.engine(engine, JOB).filter((word) => word !== "-halt-on-error");
    await toolchain.run(command, directory);

    const log = readIfPresent(path.join(directory, `${JOB}.log`))?.toString() ?? "";
    const { fontSize, outcomes, firstError } = readLog(log);
    const failures: Failure[] = [];
    let page = 0;
    for (const [index, [key, picture]] of job.pictures.entries()) {
      const { size, error } = outcomes.get(index) ?? {};
      if (size) page++;
      if (!size || error !== undefined) {
        failures.push({ picture, error: error ?? firstError });
        continue;
      }

      const drawing: Drawing = {
        name: `${key.slice(0, 16)}.svg`,
        svg: await pageAsSvg(toolchain, directory, page),
        width: size.width / fontSize,
        height: (size.height + size.depth) / fontSize,
        depth: size.depth / fontSize,
      };
      job.drawings.set(key, drawing);
      saveEntry(userCache("pictures", key), drawing);
    }
    return failures;
  } finally {
    scratch.remove();
  }
}

async function pageAsSvg(toolchain: Toolchain, directory: string, page: number): Promise<string> {
  const pages = ["-f", String(page), "-l", String(page)];
  await toolchain.require(["pdftocairo", "-svg", ...pages, `${JOB}.pdf`, `${JOB}.svg`], directory);
  return fs.readFileSync(path.join(directory, `${JOB}.svg`), "utf8");
}

/** Reads the lines that templates/pictures.tex writes. Outcomes are by the index of the picture. */
function readLog(log: string): {
  fontSize: number;
  outcomes: Map<number, Outcome>;
  firstError: string;
} {
  const [preamble, ...parts] = log.split(/^isadoc-picture /m);
  const outcomes = new Map<number, Outcome>();
  for (const part of parts) {
    const [width, height, depth] =
      /^isadoc-size (.*)/m.exec(part)?.[1].split(" ").map(parseFloat) ?? [];
    const size = depth === undefined ? undefined : { width, height, depth };
    outcomes.set(parseInt(part), { size, error: TEX_ERROR.exec(part)?.[1] });
  }
  return {
    fontSize: Number(/^isadoc-font (.*)/m.exec(preamble)?.[1] ?? 10),
    outcomes,
    firstError: TEX_ERROR.exec(log)?.[1] ?? "it made no page",
  };
}
