// Readers for ML, and for commands that we do not know. We run no ML: these note what it may have
// declared, and follow the few idioms of the distribution that change names and types.
import { unique } from "../../base/collections.js";
import type { Cursor } from "../../syntax/cursor.js";
import { contentOf, isDelimited } from "../../syntax/token.js";
import { atLabel } from "./clauses.js";
import type { Collector, Reader } from "./collector.js";
import type { Spelt } from "./declarations.js";
import { definedName } from "./inner-text.js";

/** A pattern for the argument of an antiquotation, as in `\<^name>‹x›` or `@{name "x"}`. */
function antiquotation(names: string): string {
  const cartouche = String.raw`\\<\^(?:${names})>\s*\\<open>(.*?)\\<close>`;
  const braces = String.raw`@\{(?:${names})\s+"?(.*?)"?\}`;
  return `(?:${cartouche}|${braces})`;
}

/** The text of the groups that took part in a match. */
function captures(match: RegExpMatchArray): string[] {
  return match.slice(1).filter((group) => group !== undefined);
}

function codeOf(cursor: Cursor): string {
  return cursor.tokens.map(contentOf).join(" ");
}

const SYNTAX_NAME = antiquotation("syntax_const|const_syntax|type_syntax");
/** The start of a pair `(name, function)`. */
const TRANSLATED = new RegExp(String.raw`[(]\s*(?:${SYNTAX_NAME}|"([^"\s]+)")\s*,`, "g");
/** The constant that a library function such as `preserve_binder_abs_tr'` makes such a pair for. */
const TRANSLATED_BY_LIBRARY = new RegExp(String.raw`_tr'\s+${SYNTAX_NAME}`, "g");

function translation(direction: "parse" | "print"): Reader {
  return (cursor, out) => {
    const code = codeOf(cursor);
    const matches = [...code.matchAll(TRANSLATED), ...code.matchAll(TRANSLATED_BY_LIBRARY)];
    for (const name of unique(matches.flatMap(captures)))
      out.add({ kind: "translation", direction, name });
  };
}

const BINDING = antiquotation("binding");
const MANDATORY_PATH = /mandatory_path\s+"([\w']+)"/;
const PARENT_PATH = /\bparent_path\b/;
const NEW_CLASS = new RegExp(String.raw`class_axiomatization\s*\(${BINDING}`);
/** It changes only the sorts at which a constant can be written. */
const CONSTRAINT = /^\s*Sign\.add_const_constraint\b/;

/** Whether `code` is one of the idioms that we follow. */
function declareIdiom(code: string, out: Collector): boolean {
  if (code.length > 300) return false;
  const [path, newClass] = [MANDATORY_PATH, NEW_CLASS].map((idiom) => {
    const match = idiom.exec(code);
    return match && captures(match);
  });

  if (path) {
    // A local theory's naming ends with it, and outside a block that is at once.
    if (out.command.name === "setup" || out.current) out.path.push(path[0]);
  } else if (PARENT_PATH.test(code)) out.path.pop();
  else if (newClass) {
    const [name] = newClass;
    const [body, end] = [out.blocks.length, out.command.at];
    out.add({ kind: "locale", name, isClass: true, imports: [], parameters: [], body, end });
    out.open("locale", name);
  } else return CONSTRAINT.test(code);
  return true;
}

const NEW_NAME = new RegExp(String.raw`${BINDING}|Binding\.name\s+"([\w']+)"`, "g");
const SHORT_STRING = /"([A-Za-z][\w'.]*)"/g;
const DECLARED_NAME = new RegExp(antiquotation("const_name|type_name"), "g");

/** What ML makes a name of: a binding, a short string, or the name of something else. */
export function speltInML(code: string): Spelt {
  const found = (pattern: RegExp): string[] => [...code.matchAll(pattern)].flatMap(captures);
  const bindings = unique(found(NEW_NAME));
  const words = unique([...bindings, ...found(SHORT_STRING), ...found(DECLARED_NAME)]);
  return { words, bindings };
}

/** Plain `ML` changes the theory only through one of these. */
const CHANGES_THEORY = /\b(?:local_)?setup\b|Context\.>>/;

const setup: Reader = (cursor, out) => {
  const code = codeOf(cursor);
  if (declareIdiom(code, out)) return;
  out.add({ kind: "unknown", command: out.command.name, ...speltInML(code) });
};

const plainML: Reader = (cursor, out) => {
  if (CHANGES_THEORY.test(codeOf(cursor))) setup(cursor, out);
};

/** An index depends on its theory alone, so the file is left for those who need it. */
const fileOfML: Reader = (cursor, out) => {
  out.add({ kind: "unknown", command: out.command.name, words: [], file: cursor.value() });
};

/**
 * A command that we cannot read. What stands before a colon in it is likely to name a fact, and its
 * first word what it declares.
 */
export const unknownCommand: Reader = (cursor, out) => {
  const words: string[] = [];
  for (let token = cursor.peek(); token; token = cursor.peek()) {
    const word = isDelimited(token) ? definedName(contentOf(token)) : token.text;
    if (token.kind === "name" && atLabel(cursor))
      out.fact(token.text, { kind: "unknown", cause: "unknown command" });
    if (word && (token.kind === "name" || isDelimited(token))) words.push(word);
    if (!cursor.group("[")) cursor.next();
  }
  const bindings = words.slice(0, 1);
  out.add({ kind: "unknown", command: out.command.name, words: unique(words), bindings });
};

/** These declare nothing that a document could print. */
const WITHOUT_EFFECT = `
  attribute_setup method_setup method simproc_setup oracle syntax_consts syntax_types notepad
  termination external_file bibtex_file ROOTS_file generate_file SML_file SML_import SML_export
  ML_export code_datatype code_identifier code_printing code_reserved code_monad code_reflect
  export_code code_const code_type code_class code_instance code_modulename code_include
  quickcheck_params quickcheck_generator nitpick_params nunchaku_params refute_params
  sledgehammer_params lifting_forget lifting_update datatype_compat realizers realizability
  extract_type code_lazy_type activate_lazy_type deactivate_lazy_type equivariance`;

export const UNREAD: Record<string, Reader> = {
  ...Object.fromEntries(WITHOUT_EFFECT.split(/\s+/).map((name) => [name, () => {}])),
  parse_translation: translation("parse"),
  parse_ast_translation: translation("parse"),
  print_translation: translation("print"),
  print_ast_translation: translation("print"),
  typed_print_translation: translation("print"),
  setup,
  local_setup: setup,
  declaration: setup,
  syntax_declaration: setup,
  ML: plainML,
  ML_file: fileOfML,
  ML_file_debug: fileOfML,
  ML_file_no_debug: fileOfML,
  use: fileOfML,
};
