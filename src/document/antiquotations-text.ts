// The antiquotations that need no logic.
import { Unresolved } from "../logic/terms/unresolved.js";
import { Cursor } from "../syntax/cursor.js";
import { Keywords, minorKeywords } from "../syntax/keywords.js";
import { tokenize } from "../syntax/lexer.js";
import { bodyOf, contentOf, type Text } from "../syntax/token.js";
import {
  argument,
  arrangeLines,
  isDisplay,
  type Antiquotation,
  type Use,
} from "./antiquotation.js";
import type { Inline } from "./model.js";
import { parseRail } from "./rail.js";

export const ARGUMENT_KEYWORDS = new Keywords(minorKeywords("( ) [ ] , = : ! and by in using"));

function typewriter(use: Use, text: string): Inline {
  return {
    kind: "typewriter",
    text: arrangeLines(use, { text, start: 0 }).text,
    display: isDisplay(use),
  };
}

function styled(style: "emph" | "bold" | "footnote"): Antiquotation {
  return {
    names: [style],
    evaluate: (use) => [{ kind: "styled", style, body: use.prose(argument(use)) }],
  };
}

/** argument = (LOCATION in)? KEY (and KEY)* (using MACRO)?, or before 2023: cartouche? KEY (and KEY)* */
export function cite(macro: string): Antiquotation {
  return {
    names: [macro],
    evaluate(use) {
      const only =
        use.args.tokens.length - use.args.index === 1 && use.args.peek()?.kind === "cartouche"
          ? argument(use)
          : undefined;
      const args = only ? new Cursor(tokenize(only.text, ARGUMENT_KEYWORDS, only.start)) : use.args;
      const located = args.at("in", 1) || (args.peek()?.kind === "cartouche" && args.atValue(1));
      const location = located ? args.next() : undefined;
      args.accept("in");
      const keys = args.separated("and", () =>
        args.until("and", "using").tokens.map(contentOf).join(""),
      );
      if (keys.includes("")) throw new Unresolved("arguments", "a citation key is missing");
      const chosen = (args.accept("using") && args.value()) || use.options.cite_macro || macro;
      if (!/^[A-Za-z]+\*?$/.test(chosen))
        throw new Unresolved("arguments", `${chosen} is no LaTeX macro`);
      return [
        { kind: "cite", macro: chosen, keys, location: location && use.prose(bodyOf(location)) },
      ];
    },
  };
}

const ML_KINDS: Record<string, string> = {
  ML: "",
  ML_infix: "infix",
  ML_op: "infix",
  ML_type: "type",
  ML_structure: "structure",
  ML_struct: "structure",
  ML_functor: "functor",
};

/** `ML…` prints code. `ML…_def` and `ML…_ref` also make an index entry, and `define_ML…` names the kind too. */
function ml(name: string, kind: string, entry?: "def" | "ref", showKind = false): Antiquotation {
  return {
    names: [name],
    evaluate(use) {
      const parts = use.args.many(() => use.args.next()).map(contentOf);
      if (parts.length === 0) throw new Unresolved("arguments", "its argument is missing");
      const text = parts
        .join(" ")
        .replace(/\( | \)| ,| :(?= )/g, (spaced) => (parts.length > 1 ? spaced.trim() : spaced));
      const code = typewriter(use, showKind && kind ? `${kind} ${text}` : text);
      if (!entry) return [code];
      const key = kind === "type" && !parts.includes("=") ? parts[parts.length - 1] : parts[0];
      const label: Inline[] = [
        { kind: "typewriter", text: key, display: false },
        { kind: "latex", text: kind ? ` (ML ${kind})` : " (ML)" },
      ];
      return [
        {
          kind: "index",
          main: entry === "def",
          items: [{ key, body: [{ kind: "paragraph", body: label }] }],
        },
        code,
      ];
    },
  };
}

/** argument = (TEXT ("(" is KEY ")")?) separated by ! */
function index(name: string, main: boolean): Antiquotation {
  const item = (use: Use): { key: string; text: Text } => {
    const token = use.args.next();
    if (!token) throw new Unresolved("arguments", "its argument is missing");
    const like = use.args.group("(")?.tokens[1];
    return {
      text: bodyOf(token),
      key: like ? contentOf(like) : contentOf(token).replace(/\\<[^>]*>/g, ""),
    };
  };
  return {
    names: [name],
    evaluate: (use) => [
      {
        kind: "index",
        main,
        items: use.args
          .separated("!", () => item(use))
          .map(({ key, text }) => ({ key, body: use.prose(text) })),
      },
    ],
  };
}

export const TEXT_ANTIQUOTATIONS: Antiquotation[] = [
  {
    names: ["text", "cartouche"],
    evaluate: (use) => [
      {
        kind: "formal",
        parts: use.annotate(arrangeLines(use, argument(use))),
        display: isDisplay(use),
      },
    ],
  },
  {
    names: ["theory_text"],
    evaluate: (use) => [
      {
        kind: "source",
        pieces: use.tokens(arrangeLines(use, argument(use))),
        display: isDisplay(use),
      },
    ],
  },
  {
    names: [
      "verbatim",
      "ML_text",
      "session",
      "system_option",
      "bash_function",
      "doc",
      "action",
      "scala",
      "scala_function",
      "scala_method",
      "scala_object",
      "scala_type",
    ],
    evaluate: (use) => [typewriter(use, argument(use).text)],
  },
  {
    names: ["file", "file_unchecked", "dir", "path"],
    evaluate: (use) => [
      { kind: "typewriter", text: argument(use).text, display: false, path: true },
    ],
  },
  { names: ["url"], evaluate: (use) => [{ kind: "url", url: argument(use).text }] },
  {
    names: ["command"],
    evaluate: (use) => [
      {
        kind: "formal",
        parts: [{ text: argument(use).text, role: "command" }],
        display: false,
        bare: true,
      },
    ],
  },
  {
    names: ["method", "attribute", "theory", "bundle"],
    evaluate: (use) => [
      { kind: "formal", parts: [{ text: argument(use).text }], display: isDisplay(use) },
    ],
  },
  styled("emph"),
  styled("bold"),
  styled("footnote"),
  ...["noindent", "smallskip", "medskip", "bigskip"].map((name): Antiquotation => ({
    names: [name],
    evaluate: () => [{ kind: "spacing", name }],
  })),
  ...Object.entries(ML_KINDS).flatMap(([name, kind]) => [
    ml(name, kind),
    ml(`${name}_def`, kind, "def"),
    ml(`${name}_ref`, kind, "ref"),
    ml(`define_${name}`, kind, "def", true),
  ]),
  index("index_def", true),
  index("index_ref", false),
  { names: ["rail"], evaluate: (use) => [{ kind: "rail", rules: parseRail(argument(use), use) }] },
];
