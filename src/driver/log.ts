// Reads a LaTeX log: its first error, and whether another engine would do better.
//
// Under -file-line-error an error starts with its place, or with "!" if it has none. The context
// that follows breaks the line where TeX stopped reading:
//
//   ./A.tex:12: Undefined control sequence.
//   l.12 then \nonsense
//                       here.
import path from "node:path";
import { diagnostic, shortPath, type Diagnostic } from "../base/diagnostic.js";
import { escapeRegExp } from "../base/escape.js";
import { readIfPresent } from "../base/files.js";
import { advise, missingFile, type Advice } from "./advice.js";
import { OpenFiles } from "./open-files.js";
import { Places, literally, type Origins } from "./places.js";

const PLACE = String.raw`(?<file>\S[^\n]*?\.\w+):(?<line>\d+): `;

/** A package continues its message on lines that start with its name in parentheses. */
const CONTINUATION = String.raw`\n\(\w+\) +`;

/** "==> Fatal error occurred" has the form of an error, but only sums up. */
const ERROR = String.raw`^(?:${PLACE}|! ?)(?! ==>)(?<message>.+(?:${CONTINUATION}.*)*)`;

/** Lua's errors follow other output on its line, and give their place in the chunk of Lua. */
const LUA_ERROR = /(?:\[[^\n[\]]*\]|\.lua):\d+: (?<message>.*)\n(?=stack traceback|l\.\d+ |<)/;

/** As in "!pdfTeX error: pdflatex (file ./a.png): reading image file failed". It has no place. */
const BAD_PICTURE = /error: .*\(file (?:\.\/)?(.*?\.(?:png|jpe?g|pdf))\)/i;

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

/** An error without any place is put at the start of the file that was open, or of `mainFile`. */
function firstError(log: string, mainFile: string): LoggedError | undefined {
  const ofTex = new RegExp(ERROR, "m").exec(log);
  const ofLua = LUA_ERROR.exec(log);
  const match = ofLua && ofLua.index < (ofTex?.index ?? Infinity) ? ofLua : ofTex;
  if (!match?.groups) return undefined;

  const text = match.groups.message.replace(new RegExp(CONTINUATION, "g"), " ");
  const message = match === ofLua ? `Lua: ${text}` : text;
  const context = log.slice(match.index + match[0].length, match.index + ERROR_LENGTH);

  // Some errors are announced first, and their place is given with the stop that follows.
  const place = match.groups.file ? match : new RegExp(`^${PLACE}`, "m").exec(context);
  const { file, line = "1" } = place?.groups ?? {};
  const open = file || (new OpenFiles(log).at(match.index) ?? mainFile);
  return { message, context, file: open, line: Number(line) };
}

/** A picture that the engine cannot read is reported where the user has named it. */
function pictureError({ message, file }: LoggedError, places: Places): Diagnostic | undefined {
  const name = BAD_PICTURE.exec(message)?.[1];
  if (!name) return undefined;
  const at = places.find(literally(path.parse(name).name), { file }) ?? places.fileOf(file);
  const hint = "check that the file is whole, and of the kind that its name says";
  return diagnostic("error", "latex", `LaTeX cannot read the picture ${name}`, hint, at);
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
  const places = new Places(directory, origins);
  const error = firstError(log, `${job}.tex`);
  if (!error) {
    const lastWords = log.trim().split("\n").slice(-3).join(" ");
    const hint = "check that the document has a \\begin{document} and some text";
    const at = places.at(`${job}.tex`, 1);
    return diagnostic("error", "latex", `LaTeX failed: ${lastWords}`, hint, at);
  }

  const ofPicture = pictureError(error, places);
  if (ofPicture) return ofPicture;

  const missing = missingFile(error.message);
  const file = path.resolve(directory, error.file);
  const line = missing ? loadingLine(file, error.line, missing) : error.line;
  const readSoFar = /^l\.\d+ (.*)/m.exec(error.context)?.[1];

  const { code, message, hint } = adviceFor(error);
  const at = places.at(error.file, line, readSoFar);
  return diagnostic("error", code, message, hint, at);
}

/** A note that goes with an error, for those who want to see the generated LaTeX. */
export function whereSourcesAre(directory: string, job: string, log = ""): Diagnostic {
  const where = `the LaTeX sources and ${job}.log are in ${shortPath(directory)}`;
  const stop = /^\.\/(\S[^\n]*?\.tex:\d+): /m.exec(log)?.[1];
  return diagnostic("note", "sources", stop ? `${where}; LaTeX stopped at ${stop}` : where);
}

/**
 * The error for a math symbol in text, such as a bare \Lambda, which LuaTeX sets. In an argument
 * the log does not show the symbol, so only a stray _ or ^ that it does show is ruled out.
 */
const MATH_SYMBOL_IN_TEXT = String.raw`Missing \$ inserted.\n.*\n *\$\n(?!.*[_^] *\n)`;

/** The error for one of LuaTeX's own commands, such as \directlua, \Uchar or \pdfvariable. */
const LUA_COMMAND =
  String.raw`Undefined control sequence.\n.*` +
  String.raw`\\((direct|late)?lua\w*|U(char|math\w+)|pdf(variable|extension|feedback)) *\n`;

const SIGNS_OF_LUA = [
  "Unicode character|Invalid UTF-8|unavailable in encoding|Bad character code",
  String.raw`TeX capacity exceeded, sorry \[(main memory|save size|pool size|number of strings)`,
  "Too many (math alphabets|symbol fonts)|No room for a new",
  "requires either XeTeX or|requires? Lua|LuaTeX is required",
  MATH_SYMBOL_IN_TEXT,
  LUA_COMMAND,
];

/** Whether pdflatex failed at something that lualatex, Isabelle's own choice, can do. */
export function needsLua(log: string): boolean {
  // What comes before the error may be information in the same words.
  const fromError = log.slice(Math.max(0, log.search(new RegExp(ERROR, "m"))));
  return new RegExp(SIGNS_OF_LUA.join("|"), "i").test(fromError);
}
