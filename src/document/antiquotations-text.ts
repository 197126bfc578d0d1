// The antiquotations that need no logic.
import type { Cursor } from "../syntax/cursor.js";
import { bodyOf, contentOf, type Text } from "../syntax/token.js";
import {
  argument,
  arrangeLines,
  isDisplay,
  missingArgument,
  sortKey,
  typewriter,
  type Antiquotation,
  type Use,
} from "./antiquotation.js";
import { ML_ANTIQUOTATIONS } from "./antiquotations-ml.js";
import { parseRail } from "./rail.js";

/** The only argument, laid out as the options ask. */
function arrangedArgument(use: Use): Text {
  const { text, start } = argument(use);
  return { text: arrangeLines(use, text), start };
}

/** Inner syntax as it is written. A bare cartouche in prose is the antiquotation `cartouche`. */
const formalText: Antiquotation = {
  names: ["text", "cartouche"],
  evaluate(use) {
    const parts = use.annotate(arrangedArgument(use));
    return [{ kind: "formal", parts, display: isDisplay(use) }];
  },
};

/** Outer syntax, with its keywords marked. */
const theoryText: Antiquotation = {
  names: ["theory_text"],
  evaluate(use) {
    const pieces = use.tokens(arrangedArgument(use));
    return [{ kind: "source", pieces, display: isDisplay(use) }];
  },
};

/** Isabelle checks the argument of most of these, but prints all of them alike. */
const verbatim: Antiquotation = {
  names: [
    ...["verbatim", "ML_text", "session", "system_option", "bash_function", "doc", "action"],
    ...["tool", "scala", "scala_function"],
  ],
  evaluate: (use) => typewriter(use, argument(use).text),
};

/** class = NAME ("[" NAME ("," NAME)* "]")? */
function readScalaClass(args: Cursor): string {
  const name = args.value();
  if (name === undefined) throw missingArgument();
  const types = args.group("[");
  return types ? `${name}[${types.separated(",", () => types.value()).join(", ")}]` : name;
}

function scalaName(names: string[], read: (args: Cursor) => string): Antiquotation {
  return {
    names,
    evaluate: ({ args }) => [
      { kind: "typewriter", text: read(args), display: false, dotted: true },
    ],
  };
}

/** arguments = ("(" in class ")")? NAME …. The method's types and parameters are not printed. */
function readScalaMethod(args: Cursor): string {
  const owner = args.group("(");
  const prefix = owner?.accept("in") ? `${readScalaClass(owner)}.` : "";
  const name = args.value();
  if (name === undefined) throw missingArgument();
  return prefix + name;
}

const filePath: Antiquotation = {
  names: ["file", "file_unchecked", "dir", "path"],
  evaluate: (use) => [{ kind: "typewriter", text: argument(use).text, display: false, path: true }],
};

const url: Antiquotation = {
  names: ["url"],
  evaluate: (use) => [{ kind: "url", url: argument(use).text }],
};

const commandName: Antiquotation = {
  names: ["command"],
  evaluate(use) {
    const { text } = argument(use);
    return [{ kind: "formal", parts: [{ text, role: "command" }], display: false, bare: true }];
  },
};

/** Names that print as they are written. */
const formalName: Antiquotation = {
  names: ["method", "attribute", "theory", "bundle"],
  evaluate(use) {
    const { text } = argument(use);
    return [{ kind: "formal", parts: [{ text }], display: isDisplay(use) }];
  },
};

const rail: Antiquotation = {
  names: ["rail"],
  evaluate: (use) => [{ kind: "rail", rules: parseRail(argument(use), use) }],
};

function styled(style: "emph" | "bold" | "footnote"): Antiquotation {
  return {
    names: [style],
    evaluate: (use) => [{ kind: "styled", style, body: use.prose(argument(use)) }],
  };
}

/** Stands for the LaTeX macro of the same name. */
function spacing(name: string): Antiquotation {
  return { names: [name], evaluate: () => [{ kind: "spacing", name }] };
}

/** item = TEXT ("(" is KEY ")")?. */
function readIndexItem({ args }: Use): { key: string; text: Text } {
  const token = args.next();
  if (!token) throw missingArgument();
  const ownKey = args.group("(")?.tokens[1];
  const key = ownKey ? contentOf(ownKey) : sortKey(contentOf(token));
  return { key, text: bodyOf(token) };
}

/** arguments = item ("!" item)*, each a subentry of the one before. */
function indexEntry(name: string, { main }: { main: boolean }): Antiquotation {
  return {
    names: [name],
    evaluate(use) {
      const written = use.args.separated("!", () => readIndexItem(use));
      const items = written.map(({ key, text }) => ({ key, body: use.prose(text) }));
      return [{ kind: "index", main, items }];
    },
  };
}

export const TEXT_ANTIQUOTATIONS: Antiquotation[] = [
  formalText,
  theoryText,
  verbatim,
  scalaName(["scala_type", "scala_object"], readScalaClass),
  scalaName(["scala_method"], readScalaMethod),
  filePath,
  url,
  commandName,
  formalName,
  styled("emph"),
  styled("bold"),
  styled("footnote"),
  ...["noindent", "smallskip", "medskip", "bigskip"].map(spacing),
  ...ML_ANTIQUOTATIONS,
  indexEntry("index_def", { main: true }),
  indexEntry("index_ref", { main: false }),
  rail,
];
