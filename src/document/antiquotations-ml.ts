// The antiquotations that print ML. Isabelle also compiles the code; we only show it.
//
//   arguments  = parameters? CODE ((":" | "=" | of) CODE)?
//   parameters = TYPE_VARIABLE | "(" TYPE_VARIABLE ("," TYPE_VARIABLE)* ")"
import type { Cursor } from "../syntax/cursor.js";
import { contentOf } from "../syntax/token.js";
import { missingArgument, sortKey, typewriter, type Antiquotation } from "./antiquotation.js";
import type { Inline } from "./model.js";

/** What each antiquotation calls the things that it names. Values go without a word. */
const KINDS: Record<string, string> = {
  ML: "",
  ML_infix: "infix",
  ML_op: "infix",
  ML_type: "type",
  ML_exception: "exception",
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

/** The parameters of a type, with the space that follows them. */
function readParameters(args: Cursor): string {
  const several = args.group("(");
  if (several) return `(${several.separated(",", () => several.value()).join(", ")}) `;
  const isVariable = args.peek()?.text.startsWith("'") && args.peek(1) !== undefined;
  return isVariable ? `${args.value()} ` : "";
}

/** What follows `name`: its type or its definition. A colon sticks to an alphanumeric name. */
function readSpecification(args: Cursor, name: string): string {
  const words = args.many(() => args.next()).map(contentOf);
  if (words.length === 0) return "";
  const sticks = words[0] === ":" && /[\w']$/.test(name);
  return (sticks ? "" : " ") + words.join(" ");
}

function indexEntry(name: string, kind: string, main: boolean): Inline {
  const label: Inline[] = [
    { kind: "typewriter", text: name, display: false },
    { kind: "latex", text: kind ? ` (ML ${kind})` : " (ML)" },
  ];
  const item = { key: sortKey(name), body: [{ kind: "paragraph" as const, body: label }] };
  return { kind: "index", main, items: [item] };
}

function ml(antiquotation: string, kind: string, { entry, showsKind }: Form = {}): Antiquotation {
  return {
    names: [antiquotation],
    evaluate(use) {
      const parameters = kind === "type" ? readParameters(use.args) : "";
      const token = use.args.next();
      if (!token) throw missingArgument();
      const name = contentOf(token);

      const prefix = showsKind && kind ? `${kind} ` : "";
      const code = typewriter(use, prefix + parameters + name + readSpecification(use.args, name));
      return entry ? [indexEntry(name, kind, entry === "def"), ...code] : code;
    },
  };
}

export const ML_ANTIQUOTATIONS: Antiquotation[] = Object.entries(KINDS).flatMap(([name, kind]) => [
  ml(name, kind),
  ml(`${name}_def`, kind, { entry: "def" }),
  ml(`${name}_ref`, kind, { entry: "ref" }),
  ml(`define_${name}`, kind, { entry: "def", showsKind: true }),
]);
