// The antiquotations that print ML. Isabelle also compiles the code; we only show it.
import { contentOf } from "../syntax/token.js";
import { missingArgument, typewriter, type Antiquotation } from "./antiquotation.js";
import type { Inline } from "./model.js";

/** What each antiquotation calls the things that it names. Values go without a word. */
const KINDS: Record<string, string> = {
  ML: "",
  ML_infix: "infix",
  ML_op: "infix",
  ML_type: "type",
  ML_structure: "structure",
  ML_struct: "structure",
  ML_functor: "functor",
};

/** What an antiquotation does beyond printing its code. */
interface Form {
  /** Makes an index entry, for the definition or for a mention. */
  entry?: "def" | "ref";
  /** Prints the kind before the code. */
  showsKind?: boolean;
}

/** Punctuation with a space that ML does not write: after "(", and before ")", "," and ":". */
const LOOSE_PUNCTUATION = /\( | \)| ,| :(?= )/g;

/** A single argument is code as written. Several are the tokens of a specification. */
function joinCode(parts: string[]): string {
  if (parts.length === 1) return parts[0];
  return parts.join(" ").replace(LOOSE_PUNCTUATION, (spaced) => spaced.trim());
}

function indexEntry(parts: string[], kind: string, main: boolean): Inline {
  // The name of a type follows its parameters, as in 'a list.
  const key = kind === "type" && !parts.includes("=") ? parts[parts.length - 1] : parts[0];
  const label: Inline[] = [
    { kind: "typewriter", text: key, display: false },
    { kind: "latex", text: kind ? ` (ML ${kind})` : " (ML)" },
  ];
  return { kind: "index", main, items: [{ key, body: [{ kind: "paragraph", body: label }] }] };
}

function ml(name: string, kind: string, { entry, showsKind }: Form = {}): Antiquotation {
  return {
    names: [name],
    evaluate(use) {
      const parts = use.args.many(() => use.args.next()).map(contentOf);
      if (parts.length === 0) throw missingArgument();

      const prefix = showsKind && kind ? `${kind} ` : "";
      const code = typewriter(use, prefix + joinCode(parts));
      return entry ? [indexEntry(parts, kind, entry === "def"), code] : [code];
    },
  };
}

export const ML_ANTIQUOTATIONS: Antiquotation[] = Object.entries(KINDS).flatMap(([name, kind]) => [
  ml(name, kind),
  ml(`${name}_def`, kind, { entry: "def" }),
  ml(`${name}_ref`, kind, { entry: "ref" }),
  ml(`define_${name}`, kind, { entry: "def", showsKind: true }),
]);
