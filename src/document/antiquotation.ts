// What an antiquotation is given and what it must answer.
import type { Run } from "../logic/terms/pretty.js";
import type { Scope } from "../logic/names/scope.js";
import { Unresolved } from "../logic/terms/unresolved.js";
import { enabled, option, type Options } from "../session/options.js";
import type { Cursor } from "../syntax/cursor.js";
import { bodyOf, type Text } from "../syntax/token.js";
import type { Block, Inline, Piece, Remark } from "./model.js";
import type { Call } from "./segments.js";

export interface Use {
  /** The arguments, after the options. */
  args: Cursor;
  /** The theory's options with this use's own on top. */
  options: Options;
  scope(): Scope;
  /** `options` with what the theory has declared in between. Like `scope`, it costs the index. */
  logicOptions(): Options;
  prose(text: Text): Block[];
  /** Inner syntax with its remarks. */
  annotate(text: Text): (Run | Remark)[];
  /** Outer syntax with the theory's keywords. */
  tokens(text: Text): Piece[];
  quote(call: Call): Inline;
  checkDepth(depth: number): void;
}

export interface Antiquotation {
  names: string[];
  /**
   * What its result rests on, beyond its own text: the `facts` or `constants` that it names, all that these are
   * `computed` from, or the `proof` so far. `notation` alone makes a pin worth keeping but never stale.
   */
  basis?: "notation" | "facts" | "constants" | "computed" | "proof";
  /** Throws `Unresolved` if the sources cannot tell. */
  evaluate(use: Use): Inline[];
}

/** The last argument. */
export function argument({ args }: Use): Text {
  const token = args.next();
  if (!token || !args.done)
    throw new Unresolved(
      "arguments",
      token
        ? "it takes one argument: put that in quotes or a cartouche"
        : "its argument is missing",
    );
  return bodyOf(token);
}

export function isDisplay({ options }: Use): boolean {
  return enabled(options, "thy_output_display");
}

/** Source text keeps its lines only where it is displayed or may break. */
export function arrangeLines(use: Use, { text, start }: Text): Text {
  const lines = text.split("\n");
  if (isDisplay(use)) {
    const indent = " ".repeat(Number(option(use.options, "thy_output_indent")));
    return { text: lines.map((line) => indent + line).join("\n"), start };
  }
  return {
    text: enabled(use.options, "thy_output_break")
      ? text
      : lines.map((line) => line.replace(/^[ \t]+/, "").trimEnd()).join(" "),
    start,
  };
}
