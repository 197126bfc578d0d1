// Sets a document again by Isabelle's own recipe, and compares the text of its PDF with ours.
//
// The recipe runs on the LaTeX sources that our build has left, so this measures our choice of
// engine, our passes and our helpers, and not the translation.
//
// Isabelle runs a fixed number of passes, which often leaves stale page numbers in the contents.
// Here the recipe starts from our references, and runs until it gives our lines or has settled.
// If our pages are right, that takes one pass of the slow engine in place of four.
import fs from "node:fs";
import path from "node:path";
import { removeFiles, texProducts } from "../src/pipeline/workdir.js";
import { run } from "./run.js";

export interface Comparison {
  verdict:
    | "same lines"
    | "same text, other line breaks"
    | "other text"
    | "the recipe fails"
    | "has its own build script";
  detail?: string;
}

/** What a pass writes for the next. What the helpers make of it, the recipe must make itself. */
const REFERENCES = /\.(aux|toc|lof|lot|out|idx)$/;
const MOST_ROUNDS = 3;

/** How many differing places are shown, and how many characters of each. */
const SHOWN_PLACES = 4;
const SHOWN_WIDTH = 60;

/** After a difference, the texts are in step again where this many characters agree. */
const ANCHOR = 24;
const LONGEST_DIFFERENCE = 2000;

/**
 * pdflatex tells a PDF's reader which character each glyph is, and lualatex does not for 8-bit
 * fonts, so that a prime reads as 0. This makes it tell, and changes nothing on the page.
 */
const NAME_GLYPHS = [
  String.raw`\begingroup\def\pdfglyphtounicode{\pdfextension glyphtounicode }`,
  String.raw`\input glyphtounicode \endgroup`,
  String.raw`\pdfvariable gentounicode=1`,
].join("");

/** Where and with which engine the recipe runs. */
interface Recipe {
  directory: string;
  engine: "pdflatex" | "lualatex";
  namesGlyphs: boolean;
}

/** One round: Isabelle's helpers, each under its condition, and a pass. */
function commandsOf({ directory, engine, namesGlyphs }: Recipe): string[][] {
  const has = (name: string): boolean => fs.existsSync(path.join(directory, name));
  const main = namesGlyphs ? String.raw`${NAME_GLYPHS} \input root.tex` : "root";
  return [
    ...(has("root.bib") ? [["bibtex", "root"]] : []),
    ...(has("root.idx") ? [["makeindex", "-c", "-q", "root"]] : []),
    [engine, "--interaction=nonstopmode", "--file-line-error", "--jobname=root", main],
  ];
}

/** Returns the first error, if any. */
async function runRound(recipe: Recipe): Promise<string | undefined> {
  for (const command of commandsOf(recipe)) {
    const { status, stdout } = await run(command, recipe.directory);
    const message = /^(\S+:\d+: |! |I couldn't|I found no).*/m.exec(stdout)?.[0] ?? "";
    if (status !== 0) return `${command[0]}: ${message}`;
  }
  return undefined;
}

/** Each engine maps ligatures, accents and the AMS lozenge to Unicode in its own way. */
async function textOf(pdf: string): Promise<string> {
  const { stdout } = await run(["pdftotext", "-raw", pdf, "-"]);
  return stdout.normalize("NFKC").replaceAll("♦", "♢").replaceAll(" ", "");
}

/** The fewest characters to skip in each text until they agree again. */
function nextAgreement(ours: string, theirs: string): [number, number] | undefined {
  let best: [number, number] | undefined;
  for (let skip = 0; skip < LONGEST_DIFFERENCE && skip + ANCHOR <= ours.length; skip++) {
    const found = theirs.slice(0, LONGEST_DIFFERENCE).indexOf(ours.slice(skip, skip + ANCHOR));
    if (found >= 0 && (!best || skip + found < best[0] + best[1])) best = [skip, found];
  }
  return best;
}

/** The first places at which two texts differ. */
function differences(ourText: string, theirText: string): string[] {
  const places: string[] = [];
  let [ours, theirs] = [ourText, theirText];
  while (ours !== theirs && places.length < SHOWN_PLACES) {
    let same = 0;
    while (ours[same] === theirs[same]) same++;
    const before = ours.slice(Math.max(0, same - ANCHOR), same);
    [ours, theirs] = [ours.slice(same), theirs.slice(same)];

    const [ourPart, theirPart] = nextAgreement(ours, theirs) ?? [ours.length, theirs.length];
    const show = (text: string, length: number): string =>
      JSON.stringify(text.slice(0, Math.min(length, SHOWN_WIDTH)));
    places.push(`after ${before}: ours ${show(ours, ourPart)}, its ${show(theirs, theirPart)}`);
    [ours, theirs] = [ours.slice(ourPart), theirs.slice(theirPart)];
  }
  return places;
}

function compareTexts(ours: string, theirs: string): Comparison {
  if (ours === theirs) return { verdict: "same lines" };

  const pages = (text: string): number => text.split("\f").length - 1;
  const counts = `${pages(ours)} pages against ${pages(theirs)}`;
  // A hyphen may be one that ends a line, and the number of a page follows its last line.
  const running = (text: string): string => text.replace(/\n\d+\n?\f/g, "").replace(/[\s-]/g, "");
  const places = differences(running(ours), running(theirs));
  if (places.length === 0) return { verdict: "same text, other line breaks", detail: counts };
  return { verdict: "other text", detail: [counts, ...places].join("\n  ") };
}

/** `output` holds our document.pdf and its sources. `root` is the text of the entry's ROOT. */
export async function compareWithRecipe(output: string, root: string): Promise<Comparison> {
  const sources = path.join(output, "document");
  if (fs.existsSync(path.join(sources, "build"))) return { verdict: "has its own build script" };

  const directory = path.join(output, "recipe");
  fs.cpSync(sources, directory, { recursive: true });
  // A .bbl file without bibtex's log is one of the sources.
  const isOwn = (name: string): boolean =>
    name.endsWith(".bbl") && !fs.existsSync(path.join(sources, name.replace(/bbl$/, "blg")));
  const products = texProducts(directory).filter((name) => !isOwn(name) && !REFERENCES.test(name));
  removeFiles(directory, products);

  const engine = /document_build\s*=\s*"?(pdflatex|lipics)/.test(root) ? "pdflatex" : "lualatex";
  const weRanPdflatex = fs.readFileSync(path.join(sources, "root.log")).includes("This is pdfTeX");
  const recipe: Recipe = { directory, engine, namesGlyphs: engine === "lualatex" && weRanPdflatex };
  const ours = await textOf(path.join(output, "document.pdf"));

  let before: string | undefined;
  for (let round = 1; ; round++) {
    const error = await runRound(recipe);
    if (error !== undefined) return { verdict: "the recipe fails", detail: error };

    const theirs = await textOf(path.join(directory, "root.pdf"));
    const isLast = theirs === ours || theirs === before || round === MOST_ROUNDS;
    if (isLast) return compareTexts(ours, theirs);
    before = theirs;
  }
}
