// Citations.
//
//   arguments = (LOCATION in)? keys (using MACRO)?      perhaps all in one cartouche
//             | CARTOUCHE? keys                         before 2023
//   keys      = KEY (and KEY)*
import { Unresolved } from "../logic/terms/unresolved.js";
import { Cursor } from "../syntax/cursor.js";
import { tokenize } from "../syntax/lexer.js";
import { bodyOf, contentOf, type Token } from "../syntax/token.js";
import { ARGUMENT_KEYWORDS, argument, type Antiquotation, type Use } from "./antiquotation.js";

/** The name of a LaTeX macro, perhaps starred. */
const MACRO = /^[A-Za-z]+\*?$/;

/** `\<^cite>‹a and b›` has the same arguments as `@{cite a and b}`. */
function unwrapArguments(use: Use): Cursor {
  const isWrapped = use.args.peek()?.kind === "cartouche" && use.args.peek(1) === undefined;
  if (!isWrapped) return use.args;
  const { text, start } = argument(use);
  return new Cursor(tokenize(text, ARGUMENT_KEYWORDS, start));
}

/** The place in the cited work, such as "p. 3". */
function readLocation(args: Cursor): Token | undefined {
  const inOldForm = args.peek()?.kind === "cartouche" && args.atValue(1);
  const location = inOldForm || args.at("in", 1) ? args.next() : undefined;
  args.accept("in");
  return location;
}

function readKeys(args: Cursor): string[] {
  // An unquoted key such as knuth:84 is several tokens.
  const readKey = (): string => args.until("and", "using").tokens.map(contentOf).join("");
  const keys = args.separated("and", readKey);
  if (keys.includes("")) throw new Unresolved("arguments", "a citation key is missing");
  return keys;
}

/** The antiquotation `name`, which by default prints the LaTeX macro of the same name. */
export function cite(name: string): Antiquotation {
  return {
    names: [name],
    evaluate(use) {
      const args = unwrapArguments(use);
      const location = readLocation(args);
      const keys = readKeys(args);
      const ownMacro = args.accept("using") && args.value();

      const macro = ownMacro || use.options.cite_macro || name;
      if (!MACRO.test(macro)) throw new Unresolved("arguments", `${macro} is no LaTeX macro`);
      return [{ kind: "cite", macro, keys, location: location && use.prose(bodyOf(location)) }];
    },
  };
}
