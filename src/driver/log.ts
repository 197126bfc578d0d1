// Reads a LaTeX log, and leads from its error back to what the user wrote.
import path from "node:path";
import { unique } from "../base/collections.js";
import { decode } from "../base/decode.js";
import { diagnostic, shortPath, type Diagnostic, type Position } from "../base/diagnostic.js";
import { escapeRegExp } from "../base/escape.js";
import { readIfPresent } from "../base/files.js";
import { readLineMap } from "../latex/line-map.js";
import { SYMBOLS } from "../syntax/symbol-table.js";
import { installHint } from "./packages.js";

/** For a file of the work directory, the user's file that it is a copy of. */
export type Origins = (name: string) => string | undefined;

/** Where a line of a file in `directory` comes from. `near` is text that ends where TeX stopped reading. */
export function locate(
  directory: string,
  name: string,
  line: number,
  origins: Origins,
  near = "",
): Position {
  const copy = path.resolve(directory, name);
  const latex = readIfPresent(copy)?.toString() ?? "";
  // An argument that runs past the end of a file is reported at the \input of that file.
  const input =
    path.basename(copy) === "session.tex"
      ? /^\\input\{(.*)\}/.exec(latex.split("\n")[line - 1] ?? "")?.[1]
      : undefined;
  if (input) return locate(directory, input, Infinity, origins);
  const map = readLineMap(latex);
  const file = map?.file ?? origins(path.relative(directory, copy)) ?? copy;
  const bytes = readIfPresent(file);
  const at = map?.sourceLine(line) ?? line;
  const excerpt = bytes && decode(file, bytes).lineText(at);
  const tail = /\\[A-Za-z]+$|\S{1,12}$/.exec(near.trimEnd())?.[0] ?? "";
  const found = tail && excerpt ? excerpt.indexOf(tail) : -1;
  const column =
    found < 0
      ? Math.max(0, excerpt?.search(/\S/) ?? 0)
      : tail.startsWith("\\")
        ? found
        : found + tail.length - 1;
  return { file, line: at, column: column + 1, excerpt };
}

function undefinedMacro(macro: string, context: string): [message: string, hint: string] {
  const symbol = /^\\isa(sym|ctrl)(\w+)/.exec(macro);
  if (symbol)
    return [
      `LaTeX has no definition of the symbol \\<${symbol[1] === "ctrl" ? "^" : ""}${symbol[2]}>`,
      `load isabellesym, or add \\newcommand{${macro}}{…} to root.tex`,
    ];
  const users = SYMBOLS.filter(
    ({ latex, requires }) => requires && latex?.match(/\\[A-Za-z]+/g)?.includes(macro),
  );
  const user = users.find(({ name }) => context.includes(`\\isasym${name}`)) ?? users[0];
  if (user)
    return [
      `undefined control sequence ${macro}: \\<${user.name}> needs the LaTeX package ${user.requires}`,
      `add \\usepackage{${user.requires}} to root.tex`,
    ];
  return [
    `undefined control sequence ${macro}`,
    "check its spelling, or load the package that defines it in root.tex",
  ];
}

const HINTS: [RegExp, string][] = [
  [/Missing \$ inserted/, "_ and ^ need math mode: write \\_, or put formal text in a cartouche"],
  [/macro parameter character/, "write \\# for #"],
  [/Misplaced alignment tab/, "write \\& for &"],
  [
    /Too many \}|Extra \}|File ended while scanning|Paragraph ended before|Missing \} inserted|ended by \\end/,
    "a brace or an environment is not closed at or before this line; isadoc check finds it",
  ],
  [
    /Unicode character|Invalid UTF-8/,
    "define it with \\DeclareUnicodeCharacter, or use -o document_build=lualatex",
  ],
  [/Option clash/, "load that package once, before pdfsetup"],
  [/shell.escape/i, "if you trust this document, build it with --shell-escape"],
];

function missingFile(message: string): string | undefined {
  return /File [`']([^']*)' not found|can't find file `([^']*)'/
    .exec(message)
    ?.slice(1)
    .find(Boolean);
}

/** \usepackage looks ahead for a date, so TeX stops at the next line that is no comment. Returns the line that names `missing`. */
function loadingLine(file: string, line: number, missing: string): number {
  const name = new RegExp(`^[^%]*[{,\\s]${escapeRegExp(missing.replace(/\.\w+$/, ""))}\\s*[,}]`);
  return (
    (readIfPresent(file)
      ?.toString()
      .split("\n", line)
      .findLastIndex((text) => name.test(text)) ?? -1) + 1 || line
  );
}

function describe(message: string, context: string): [code: string, message: string, hint: string] {
  if (message.startsWith("Undefined control sequence"))
    return ["latex", ...undefinedMacro(/(\\[A-Za-z@]+|\\.) *\n/.exec(context)?.[1] ?? "", context)];
  const dropped = /Command (\\\w+) not provided in base/.exec(message)?.[1];
  if (dropped) return ["latex", ...undefinedMacro(dropped, context)];
  const missing = missingFile(message);
  if (missing && /\.(sty|cls|def|fd|ldf|code\.tex)$/.test(missing))
    return [
      "missing-package",
      `the LaTeX package file ${missing} is not installed`,
      `${installHint(missing)}; if it is your own, list it in document_files`,
    ];
  if (missing)
    return [
      "missing-file",
      `LaTeX cannot find the file ${missing}`,
      "list it in the session's document_files",
    ];
  const font = /^Font .*?=(\S+).* not loadable|Font (\S+) at \d+ not found/
    .exec(message)
    ?.slice(1)
    .find(Boolean);
  if (font)
    return ["missing-package", `the font ${font} is not installed`, installHint(`${font}.tfm`)];
  return [
    "latex",
    message.replace(/^LaTeX Error: |\.$/g, ""),
    HINTS.find(([pattern]) => pattern.test(message))?.[1] ?? "the log has LaTeX's own account",
  ];
}

export function hasError(log: string): boolean {
  return /^(!|\S.*:\d+: )/m.test(log);
}

/** The first error of a failed run. */
export function latexError(
  log: string,
  directory: string,
  job: string,
  origins: Origins,
): Diagnostic {
  const first = /^(?:(\S[^\n]*?\.\w+):(\d+): |! ?)(?! ==>)(.+(?:\n\(\w+\) +.*)*)/m.exec(log);
  if (!first)
    return diagnostic(
      "error",
      "latex",
      `LaTeX failed: ${log.trim().split("\n").slice(-3).join(" ")}`,
      "check that the document has a \\begin{document} and some text",
      locate(directory, `${job}.tex`, 1, origins),
    );
  const context = log.slice(first.index + first[0].length, first.index + 5000);
  // A missing file is announced first, and its place given with the stop that follows.
  const [, name = `${job}.tex`, line = "1"] = first[1]
    ? first
    : (/^(\S[^\n]*?\.\w+):(\d+): /m.exec(context) ?? []);
  const [code, message, hint] = describe(first[3].replace(/\n\(\w+\) +/g, " "), context);
  const missing = missingFile(first[3]);
  const at = missing
    ? loadingLine(path.resolve(directory, name), Number(line), missing)
    : Number(line);
  const noEnd = context.includes("no legal \\end found");
  return diagnostic(
    "error",
    code,
    noEnd ? "the document has no \\end{document}" : message,
    noEnd ? "add it to root.tex" : hint,
    locate(directory, name, at, origins, /^l\.\d+ (.*)/m.exec(context)?.[1]),
  );
}

export function whereSourcesAre(directory: string, job: string, log = ""): Diagnostic {
  const stop = /^\.\/(\S[^\n]*?\.tex:\d+): /m.exec(log)?.[1];
  return diagnostic(
    "note",
    "sources",
    `the LaTeX sources and ${job}.log are in ${shortPath(directory)}${stop ? `; LaTeX stopped at ${stop}` : ""}`,
  );
}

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

/** One warning for each kind of thing that the document lacks. */
export function latexWarnings(log: string): Diagnostic[] {
  return WARNINGS.flatMap(({ pattern, code, what, hint }) => {
    const keys = unique([...log.matchAll(pattern)].map(([, key]) => key));
    return keys.length === 0
      ? []
      : [
          diagnostic(
            "warning",
            code,
            `${what}: ${keys.slice(0, 5).join(", ")}${keys.length > 5 ? ", …" : ""}`,
            hint,
          ),
        ];
  });
}

/** What pdflatex cannot do and lualatex, Isabelle's own choice, can. The last is a math symbol in text, such as a bare \Lambda. */
export function needsLua(log: string): boolean {
  return /Unicode character|Invalid UTF-8|unavailable in encoding OT1|TeX capacity exceeded, sorry \[(main memory|save size|pool size)|requires either XeTeX or|requires? Lua|LuaTeX is required|Missing \$ inserted.\n<inserted text> *\n *\$\n(<to be read again> *\n *|l\.\d+ .*)\\[A-Za-z]+ *\n/i.test(
    log,
  );
}
