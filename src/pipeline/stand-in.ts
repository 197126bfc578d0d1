// When pdflatex may stand in for lualatex, Isabelle's default, which is several times slower.
//
// It may if the document cannot tell the two apart. That is established in three places:
//
//   beforehand    the user's own LaTeX neither tests for the engine nor needs Lua
//   in the pass   templates/stand-in.tex gives it lualatex's fonts, and checks their encoding
//   afterwards    no other file that it has read would load other fonts under lualatex
import { isAscii } from "node:buffer";
import path from "node:path";
import { readAsset } from "../base/assets.js";
import { unique } from "../base/collections.js";
import { diagnostic, type Diagnostic } from "../base/diagnostic.js";
import { readIfPresent } from "../base/files.js";
import { withoutTexComments } from "../base/tex-comments.js";
import type { Work } from "../driver/pass.js";
import { Places, literally } from "../driver/places.js";
import type { Sources } from "../project/sources.js";

/** Matches a command that loads one of `packages`, which is a pattern. */
export function loading(packages: string): RegExp {
  const command = String.raw`\\(usepackage|RequirePackage\w*)\s*(\[[^\]]*\])?\s*`;
  return new RegExp(String.raw`${command}\{[^}]*\b(${packages})\b`);
}

const LOADS_UNICODE_FONTS = loading("fontspec|unicode-math|polyglossia|luaotfload|luatexja");
/** babel's Greek loads its encoding by hand, and without it prints \textgreek{j} as j, not as θ. */
const LOADS_ENCODING = [loading("fontenc"), /\{lgrenc\}/];
const USES_LUA = [/\\directlua/, loading("lua(?!tex85)[a-z-]+")];

const TESTS_ENGINE = [
  /\\if(lua|luahb|tu|pdf)tex/i,
  /(lua|pdf)tex(version|revision|banner)|sys_(if_)?engine/,
  /(\\ifx\s*\\|\\ifdefined\s*\\|\\ifcsname |ifundefined\{)(pdfoutput|directlua|Umath|Uchar)/,
  /(\\ifx|\\ifdefined)\s*\\UnicodeEncodingName/,
];

/** As in `-{}-`: empty braces part a ligature in pdfTeX, and not in LuaTeX. */
const PARTED_LIGATURE = /([-,<>`'])\{\}\1/;

const SIGNS_OF_DIFFERENCE = [LOADS_UNICODE_FONTS, ...USES_LUA, ...TESTS_ENGINE, PARTED_LIGATURE];

/** The files that hold LaTeX code. */
const LATEX_FILE = /\.(tex|sty|cls|clo|def|cfg|ldf)$/;

/** A file of a TeX installation, as opposed to one that the user keeps elsewhere. */
const INSTALLED = /\/texmf[^/]*\//;

/** Whether LaTeX code matches one of `signs` outside its comments. */
export function shows(code: Buffer, signs: RegExp[]): boolean {
  const text = code.toString("latin1");
  return signs.some((sign) => sign.test(text) && sign.test(withoutTexComments(text)));
}

/** The LaTeX that the user has written, in theories too, with the name of each file. */
export function usersCode(sources: Sources): [string, Buffer][] {
  return [...sources]
    .filter(([name, { origin, theory }]) => (origin ?? theory) && LATEX_FILE.test(name))
    .map(([name, { bytes }]) => [name, bytes]);
}

/** `code` is the user's. */
export function codeTellsEnginesApart(code: Buffer): boolean {
  return shows(code, SIGNS_OF_DIFFERENCE);
}

/** Most packages test for the engine, only to do the same in each. It matters in their fonts. */
function packageTellsEnginesApart(code: Buffer): boolean {
  if (shows(code, [LOADS_UNICODE_FONTS])) return true;
  return shows(code, LOADS_ENCODING) && shows(code, TESTS_ENGINE);
}

/** `files` are those that a pass has read outside the work directory. */
export function filesTellEnginesApart(files: string[]): boolean {
  return files.some((file) => {
    const code = LATEX_FILE.test(file) ? readIfPresent(file) : undefined;
    if (!code) return false;
    return INSTALLED.test(file) ? packageTellsEnginesApart(code) : codeTellsEnginesApart(code);
  });
}

/** What pdflatex reads first when it stands in. */
export function standInPrelude(): string {
  return readAsset("templates", "stand-in.tex");
}

/** Whether the prelude has stopped the pass that wrote `log`. */
export function preludeHasObjected(log: string): boolean {
  return log.includes("isadoc: only lualatex gives");
}

/**
 * With 8-bit fonts, lualatex takes a character's number for its place in the font. In the encoding
 * T1 that is right only for ASCII and most letters of Latin-1. U+FFFD is what is not UTF-8 at all.
 */
const LOST_UNDER_LUA = /[^\0-\x7fÀ-ÖØ-Þà-öø-þ\uFEFF\uFFFD]/gu;
const MOST_LISTED = 8;

function lostCharacters(bytes: Buffer | undefined): string[] {
  if (!bytes || isAscii(bytes)) return [];
  return withoutTexComments(bytes.toString()).match(LOST_UNDER_LUA) ?? [];
}

/**
 * The one difference that we keep, and say so: nobody wants a name to lose its letters.
 * `read` are the files that the last pass has read in the work directory.
 */
export function characterWarnings(sources: Sources, work: Work, read: string[]): Diagnostic[] {
  const { directory, job, origins } = work;
  // A root.tex of our own making is never set by Isabelle.
  if (sources.get(`${job}.tex`)?.origin === undefined) return [];

  const texts = unique([`${job}.tex`, ...read])
    .filter((name) => /\.(tex|bbl)$/.test(name))
    .map((name) => sources.get(name)?.bytes ?? readIfPresent(path.join(directory, name)));
  const isDefined = (character: string): boolean =>
    [...sources.values()].some(
      ({ bytes, origin }) => origin && bytes.includes(`\\newunicodechar{${character}}`),
    );
  const lost = unique(texts.flatMap(lostCharacters)).filter((each) => !isDefined(each));
  if (lost.length === 0) return [];

  const listed = lost.slice(0, MOST_LISTED).join(" ") + (lost.length > MOST_LISTED ? " …" : "");
  const message = `Isabelle's lualatex would drop or change ${listed}, which pdflatex has set here`;
  const hint = "write macros for them, or give the session the option document_build = pdflatex";
  const at = new Places(directory, origins).find(literally(lost[0]));
  return [diagnostic("warning", "latex-engine", message, hint, at)];
}
