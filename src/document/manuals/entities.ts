// The antiquotations with which Isabelle's manuals name a command, a method, a setting and so on.
//
//   arguments = ("(" LOGIC ")")? NAME
//
// Each kind has three. `@{method (HOL) arith}` links to the place that `method_def` marks, and
// `method_def` and `method_ref` also make an index entry. The manuals' isar.sty has the macros.
import type { Run } from "../../logic/terms/pretty.js";
import { contentOf } from "../../syntax/token.js";
import { argument, type Antiquotation } from "../antiquotation.js";

/** How a name is set: like a keyword of that role, or by a macro of the manuals. */
type Font = "plain" | "command" | "keyword" | "isasystem" | "isatool";

const KINDS: Record<Font, string> = {
  plain: `syntax method attribute fact variable case inference antiquotation antiquotation_option
          document_marker ML_antiquotation`,
  command: "command",
  keyword: "keyword element",
  isasystem: "setting system_option executable action",
  isatool: "tool",
};

/** A thing that a manual describes. */
interface Entity {
  /** In words, as the index shows it: "system option". */
  kind: string;
  /** Empty unless it belongs to one logic. */
  logic: string;
  name: string;
}

/** Names that are signs, and what stands for them in the label of a link. */
const SIGN_LABELS = new Map(
  Object.entries({
    ".": "dot",
    "..": "ddot",
    "\\<dots>": "dots",
    _: "underscore",
    "{": "braceleft",
    "}": "braceright",
  }),
);

const HYPHEN = "\\<hyphen>";

/** `method.HOL.atomize-elim` */
function labelOf({ kind, logic, name }: Entity): string {
  const word = SIGN_LABELS.get(name) ?? name.replaceAll(HYPHEN, "-").replaceAll("_", "-");
  return [kind, logic, word].filter((part) => part !== "").join(".");
}

/** The index is set in a text font, which lacks these signs. */
const SIGN_FORMULAS: Record<string, string> = { "<": "$<$", ">": "$>$", "|": "$\\mid$" };

function indexText(text: string): string {
  return text
    .replaceAll(HYPHEN, "-")
    .replace(/[_#$%{}<>|]/g, (sign) => SIGN_FORMULAS[sign] ?? `\\${sign}`);
}

function indexEntry(macro: string, { logic, kind, name }: Entity): Run {
  const parts = [logic, kind, name].map((part) => `{${indexText(part)}}`);
  return latex(`\\${macro}${parts.join("")}`);
}

function latex(text: string): Run {
  return { text, role: "latex" };
}

/** `runs` as the last argument of the macro that `opening` calls. */
function inside(opening: string, runs: Run[]): Run[] {
  return [latex(`${opening}{`), ...runs, latex("}")];
}

function nameIn(font: Font, text: string): Run[] {
  if (font === "plain") return [{ text }];
  if (font === "command" || font === "keyword") return [{ text, role: font }];
  return inside(`\\${font}`, [{ text }]);
}

function link(entity: Entity, font: Font): Run[] {
  const shown = inside("\\mbox", inside("\\isa", nameIn(font, entity.name)));
  return inside(`\\hyperlink{${labelOf(entity)}}`, shown);
}

/** What an antiquotation prints, by the ending of its name. */
const FORMS: Record<string, (entity: Entity, font: Font) => Run[]> = {
  "": link,
  _ref: (entity, font) => [indexEntry("indexref", entity), ...link(entity, font)],
  _def: (entity, font) => [
    indexEntry("indexdef", entity),
    ...inside(`\\hypertarget{${labelOf(entity)}}`, link(entity, font)),
  ],
};

function antiquotationsFor(kind: string, font: Font): Antiquotation[] {
  return Object.entries(FORMS).map(([ending, print]) => ({
    names: [kind + ending],
    evaluate(use) {
      const logic = use.args.group("(")?.tokens.map(contentOf).join("") ?? "";
      const entity = { kind: kind.replaceAll("_", " "), logic, name: argument(use).text };
      return [{ kind: "formal", parts: print(entity, font), display: false, bare: true }];
    },
  }));
}

export const ENTITY_ANTIQUOTATIONS: Antiquotation[] = Object.entries(KINDS).flatMap(
  ([font, kinds]) => kinds.split(/\s+/).flatMap((kind) => antiquotationsFor(kind, font as Font)),
);
