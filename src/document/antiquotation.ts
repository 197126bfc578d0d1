// What an antiquotation is given and what it must answer, and the steps that many of them share.
import type { Scope } from "../logic/names/scope.js";
import type { Run } from "../logic/terms/pretty.js";
import { Unresolved } from "../logic/terms/unresolved.js";
import { enabled, option, type Options } from "../session/options.js";
import type { Cursor } from "../syntax/cursor.js";
import { Keywords, minorKeywords } from "../syntax/keywords.js";
import { bodyOf, type Text } from "../syntax/token.js";
import type { Block, Inline, Piece, Remark } from "./model.js";
import type { Call } from "./segments.js";

/** One use of an antiquotation: `@{name [options] arguments}` at its place in a theory. */
export interface Use {
  /** The arguments, after the options. */
  args: Cursor;
  /** The theory's options with this use's own on top. */
  options: Options;
  /** What names mean here. The first call reads the declarations of the theory. */
  scope(): Scope;
  /** `options` with what the theory has declared in between. It costs as much as `scope`. */
  logicOptions(): Options;
  /** Reads text that may hold antiquotations itself. */
  prose(text: Text): Block[];
  /** Reads inner syntax, setting its remarks apart. */
  annotate(text: Text): (Run | Remark)[];
  /** Reads outer syntax with the theory's keywords. */
  tokens(text: Text): Piece[];
  /** Evaluates an antiquotation that stands among the arguments. */
  quote(call: Call): Inline;
  /** Fails if the arguments, at `depth`, are nested too deeply. */
  checkDepth(depth: number): void;
}

/** The definition of an antiquotation, or of several that behave alike. */
export interface Antiquotation {
  names: string[];
  /**
   * What its result rests on, beyond its own text: the `facts` or `constants` that it names, all
   * that these are `computed` from, or the `proof` so far. `notation` alone, which is the default,
   * makes a pin worth keeping but never stale.
   */
  basis?: "notation" | "facts" | "constants" | "computed" | "proof";
  /** Throws `Unresolved` if the sources cannot tell. */
  evaluate(use: Use): Inline[];
}

/** The words that are no names among the arguments of an antiquotation. */
export const ARGUMENT_KEYWORDS = new Keywords(minorKeywords("( ) [ ] , = : ! and by in using"));

/** What to throw if the arguments end too early. */
export function missingArgument(): Unresolved {
  return new Unresolved("arguments", "its argument is missing");
}

/** Reads the next argument, which must be the last. */
export function argument({ args }: Use): Text {
  const token = args.next();
  if (!token) throw missingArgument();
  if (!args.done) {
    throw new Unresolved("arguments", "it takes one argument: put that in quotes or a cartouche");
  }
  return bodyOf(token);
}

/** Whether the result stands on lines of its own. */
export function isDisplay({ options }: Use): boolean {
  return enabled(options, "thy_output_display");
}

/** Source text keeps its lines only where it is displayed or may break. */
export function arrangeLines(use: Use, text: string): string {
  const lines = text.split("\n");
  if (isDisplay(use)) {
    const indent = " ".repeat(Number(option(use.options, "thy_output_indent")));
    return lines.map((line) => indent + line).join("\n");
  }
  if (enabled(use.options, "thy_output_break")) return text;
  return lines.map((line) => line.replace(/^[ \t]+/, "").trimEnd()).join(" ");
}

/** `text` in typewriter type. It keeps its lines, whether it is displayed or not. */
export function typewriter(use: Use, text: string): Inline[] {
  if (isDisplay(use)) return [{ kind: "typewriter", text: arrangeLines(use, text), display: true }];
  return text.split("\n").flatMap((line, at): Inline[] => {
    const shown: Inline = { kind: "typewriter", text: line, display: false };
    return at === 0 ? [shown] : [{ kind: "latex", text: "\\isanewline%\n" }, shown];
  });
}

/** Quotes of all kinds, and the frame of an antiquotation in either form. */
const NOT_SORTED_BY = /\\<(?:open|close)>|['"`]|\\<\^[\w']+>(?=\\<open>)|@\{\s*[\w.]+\s*|\}/g;

/** What an index sorts `text` by: its words, with the names of symbols and no quotes or markup. */
export function sortKey(text: string): string {
  return text
    .trim()
    .replace(NOT_SORTED_BY, "")
    .replace(/\\<\^?([\w']+)>/g, "$1");
}
