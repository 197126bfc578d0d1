// Puts one of TeX's error messages into the user's terms, with a hint on what to do.
import { SYMBOLS } from "../syntax/symbol-table.js";
import { installHint } from "./packages.js";

/** The words of a diagnostic. */
export interface Advice {
  code: string;
  message: string;
  hint: string;
}

const UNBALANCED = [
  /Too many \}|Extra \}|Missing \} inserted/,
  /File ended while scanning|Paragraph ended before|ended by \\end/,
];

/** For messages that are clear enough as they are. The first that matches counts. */
const HINTS: { signs: RegExp[]; hint: string }[] = [
  {
    signs: [/Missing \$ inserted/],
    hint: "_ and ^ need math mode: write \\_, or put formal text in a cartouche",
  },
  { signs: [/macro parameter character/], hint: "write \\# for #" },
  { signs: [/Misplaced alignment tab/], hint: "write \\& for &" },
  {
    signs: UNBALANCED,
    hint: "a brace or an environment is not closed at or before this line; isadoc check finds it",
  },
  {
    signs: [/Unicode character|Invalid UTF-8/],
    hint: "define it with \\DeclareUnicodeCharacter, or use -o document_build=lualatex",
  },
  { signs: [/Option clash/], hint: "load that package once, before pdfsetup" },
  { signs: [/shell.escape/i], hint: "if you trust this document, build it with --shell-escape" },
];

/** The macro is that of a symbol, or is used by that of a symbol, or is the user's own. */
function undefinedMacro(macro: string, context: string): Advice {
  const [, prefix, symbol] = /^\\isa(sym|ctrl)(\w+)/.exec(macro) ?? [];
  if (symbol) {
    const name = prefix === "ctrl" ? `^${symbol}` : symbol;
    return {
      code: "latex",
      message: `LaTeX has no definition of the symbol \\<${name}>`,
      hint: `load isabellesym, or add \\newcommand{${macro}}{…} to root.tex`,
    };
  }

  const message = `undefined control sequence ${macro}`;
  const users = SYMBOLS.filter(
    ({ latex, requires }) => requires && latex?.match(/\\[A-Za-z]+/g)?.includes(macro),
  );
  const user = users.find(({ name }) => context.includes(`\\isasym${name}`)) ?? users.at(0);
  if (user) {
    return {
      code: "latex",
      message: `${message}: \\<${user.name}> needs the LaTeX package ${user.requires}`,
      hint: `add \\usepackage{${user.requires}} to root.tex`,
    };
  }

  const hint = "check its spelling, or load the package that defines it in root.tex";
  return { code: "latex", message, hint };
}

/** The file that `message` says is missing, in LaTeX's words or in TeX's. */
export function missingFile(message: string): string | undefined {
  const match = /File [`']([^']*)' not found|can't find file `([^']*)'/.exec(message);
  return match?.[1] || match?.[2];
}

function missingFont(message: string): string | undefined {
  const match = /^Font .*?=(\S+).* not loadable|Font (\S+) at \d+ not found/.exec(message);
  return match?.[1] ?? match?.[2];
}

/** How the name of the PDF ends that TeX makes of an EPS figure. */
export const CONVERTED_FIGURE = "-eps-converted-to.pdf";

const PACKAGE_FILE = /\.(sty|cls|def|fd|ldf|code\.tex)$/;

function adviseOnFile(file: string): Advice {
  if (file.endsWith(CONVERTED_FIGURE)) {
    const message = `the figure ${file.replace(CONVERTED_FIGURE, ".eps")} could not be converted`;
    const hint = "check that it is listed in document_files, and that Ghostscript is installed";
    return { code: "missing-file", message, hint };
  }
  if (PACKAGE_FILE.test(file)) {
    return {
      code: "missing-package",
      message: `the LaTeX package file ${file} is not installed`,
      hint: `${installHint(file)}; if it is your own, list it in document_files`,
    };
  }
  return {
    code: "missing-file",
    message: `LaTeX cannot find the file ${file}`,
    hint: "list it in the session's document_files",
  };
}

/** TeX breaks a line of the context just after the macro that it does not know. */
const MACRO_AT_BREAK = /(\\[A-Za-z@]+|\\.) *\n/;

/** `context` is what the log says after `message`. */
export function advise(message: string, context: string): Advice {
  if (message.startsWith("Undefined control sequence")) {
    return undefinedMacro(MACRO_AT_BREAK.exec(context)?.[1] ?? "", context);
  }

  // LaTeX knows that it once had macros such as \Box, and complains of them in other words.
  const dropped = /Command (\\\w+) not provided in base/.exec(message)?.[1];
  if (dropped) return undefinedMacro(dropped, context);

  const file = missingFile(message);
  if (file) return adviseOnFile(file);

  const font = missingFont(message);
  if (font) {
    const hint = installHint(`${font}.tfm`);
    return { code: "missing-package", message: `the font ${font} is not installed`, hint };
  }

  const known = HINTS.find(({ signs }) => signs.some((sign) => sign.test(message)));
  return {
    code: "latex",
    message: message.replace(/^LaTeX Error: |\.$/g, ""),
    hint: known?.hint ?? "the log has LaTeX's own account",
  };
}
