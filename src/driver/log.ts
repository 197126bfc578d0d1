// Reads a LaTeX log: its first error, its warnings, and whether another engine would do better.
//
// Under -file-line-error an error starts with its place, or with "!" if it has none. The context
// that follows breaks the line where TeX stopped reading:
//
//   ./A.tex:12: Undefined control sequence.
//   l.12 then \nonsense
//                       here.
import path from "node:path";
import { unique } from "../base/collections.js";
import { diagnostic, shortPath, type Diagnostic } from "../base/diagnostic.js";
import { escapeRegExp } from "../base/escape.js";
import { readIfPresent } from "../base/files.js";
import { advise, missingFile, type Advice } from "./advice.js";
import { locate, type Origins } from "./origins.js";

const PLACE = String.raw`(?<file>\S[^\n]*?\.\w+):(?<line>\d+): `;

/** A package continues its message on lines that start with its name in parentheses. */
const CONTINUATION = String.raw`\n\(\w+\) +`;

/** "==> Fatal error occurred" has the form of an error, but only sums up. */
const ERROR = String.raw`^(?:${PLACE}|! ?)(?! ==>)(?<message>.+(?:${CONTINUATION}.*)*)`;

/** Characters from the start of an error that may still belong to it. */
const ERROR_LENGTH = 5000;

/** An error as the log has it. */
interface LoggedError {
  /** On one line. */
  message: string;
  /** What the log says next. */
  context: string;
  file: string;
  line: number;
}

/** An error without any place is put at the start of `mainFile`. */
function firstError(log: string, mainFile: string): LoggedError | undefined {
  const match = new RegExp(ERROR, "m").exec(log);
  if (!match?.groups) return undefined;
  const message = match.groups.message.replace(new RegExp(CONTINUATION, "g"), " ");
  const context = log.slice(match.index + match[0].length, match.index + ERROR_LENGTH);

  // A missing file is announced first, and its place given with the stop that follows.
  const place = match.groups.file ? match : new RegExp(`^${PLACE}`, "m").exec(context);
  const { file = mainFile, line = "1" } = place?.groups ?? {};
  return { message, context, file, line: Number(line) };
}

/**
 * The line that asks for the file `missing`, at or before the one where TeX stopped.
 * They differ because \usepackage looks ahead for a date, up to the next line that is no comment.
 */
function loadingLine(file: string, stop: number, missing: string): number {
  const name = escapeRegExp(missing.replace(/\.\w+$/, ""));
  const asArgument = new RegExp(String.raw`^[^%]*[{,\s]${name}\s*[,}]`);
  const lines = readIfPresent(file)?.toString().split("\n", stop) ?? [];
  const index = lines.findLastIndex((text) => asArgument.test(text));
  return index < 0 ? stop : index + 1;
}

function adviceFor({ message, context }: LoggedError): Advice {
  const advice = advise(message, context);
  if (!context.includes("no legal \\end found")) return advice;
  return { ...advice, message: "the document has no \\end{document}", hint: "add it to root.tex" };
}

export function hasError(log: string): boolean {
  return /^(!|\S.*:\d+: )/m.test(log);
}

/** The first error of a failed run, at its place in the user's files. */
export function latexError(
  log: string,
  directory: string,
  job: string,
  origins: Origins,
): Diagnostic {
  const error = firstError(log, `${job}.tex`);
  if (!error) {
    const lastWords = log.trim().split("\n").slice(-3).join(" ");
    const hint = "check that the document has a \\begin{document} and some text";
    const at = locate(directory, `${job}.tex`, 1, origins);
    return diagnostic("error", "latex", `LaTeX failed: ${lastWords}`, hint, at);
  }

  const missing = missingFile(error.message);
  const file = path.resolve(directory, error.file);
  const line = missing ? loadingLine(file, error.line, missing) : error.line;
  const readSoFar = /^l\.\d+ (.*)/m.exec(error.context)?.[1];

  const { code, message, hint } = adviceFor(error);
  const at = locate(directory, error.file, line, origins, readSoFar);
  return diagnostic("error", code, message, hint, at);
}

/** A note that goes with an error, for those who want to see the generated LaTeX. */
export function whereSourcesAre(directory: string, job: string, log = ""): Diagnostic {
  const where = `the LaTeX sources and ${job}.log are in ${shortPath(directory)}`;
  const stop = /^\.\/(\S[^\n]*?\.tex:\d+): /m.exec(log)?.[1];
  return diagnostic("note", "sources", stop ? `${where}; LaTeX stopped at ${stop}` : where);
}

/** Group 1 of a pattern is the thing that is missing. */
const WARNINGS = [
  {
    pattern: /Warning: Reference [`'](.*?)' on page \S+ undefined/g,
    code: "latex-undefined",
    what: "undefined references",
    hint: "add the \\label",
  },
  {
    pattern: /Warning: Citation [`'](.*?)' on page \S+ undefined/g,
    code: "latex-undefined",
    what: "undefined citations",
    hint: "isadoc check shows where",
  },
  {
    pattern: /^Missing character: There is no (\P{ASCII}) \(/gmu,
    code: "latex-character",
    what: "characters that the font lacks are left out",
    hint: "load a font that has them, with fontspec",
  },
];

const MOST_LISTED = 5;

/** One warning for each kind of thing that the document lacks. */
export function latexWarnings(log: string): Diagnostic[] {
  return WARNINGS.flatMap(({ pattern, code, what, hint }) => {
    const missing = unique([...log.matchAll(pattern)].map(([, name]) => name));
    if (missing.length === 0) return [];

    const listed = missing.slice(0, MOST_LISTED);
    if (missing.length > MOST_LISTED) listed.push("…");
    return diagnostic("warning", code, `${what}: ${listed.join(", ")}`, hint);
  });
}

/** The error for a math symbol in text, such as a bare \Lambda: its context ends in a macro. */
const MATH_SYMBOL_IN_TEXT =
  String.raw`Missing \$ inserted.\n<inserted text> *\n *\$\n` +
  String.raw`(<to be read again> *\n *|l\.\d+ .*)\\[A-Za-z]+ *\n`;

const SIGNS_OF_LUA = [
  "Unicode character|Invalid UTF-8|unavailable in encoding OT1",
  String.raw`TeX capacity exceeded, sorry \[(main memory|save size|pool size)`,
  "requires either XeTeX or|requires? Lua|LuaTeX is required",
  MATH_SYMBOL_IN_TEXT,
];

/** Whether pdflatex failed at something that lualatex, Isabelle's own choice, can do. */
export function needsLua(log: string): boolean {
  return new RegExp(SIGNS_OF_LUA.join("|"), "i").test(log);
}
