// Isabelle's system options: which ones we read, their types and their defaults.
import { fail, type Position } from "../base/diagnostic.js";

/** A list stands for a choice among its words. */
type OptionType = "bool" | "int" | "string" | readonly string[];

export interface OptionSpec {
  type: OptionType;
  default: string;
  /** The value that a bare `NAME` stands for. Without one, a value must be given. */
  bare?: string;
}

const flag = (value: boolean): OptionSpec => ({
  type: "bool",
  default: String(value),
  bare: "true",
});
const text = (value = "", bare?: string): OptionSpec => ({ type: "string", default: value, bare });

/** The options that isadoc reads. All others are the prover's, and accepted without effect. */
export const OPTIONS = {
  // What is built.
  browser_info: flag(false),
  document: {
    type: ["", "true", "false", "pdf", "dvi", "dvi.gz", "ps", "ps.gz"],
    default: "",
    bare: "true",
  },
  document_output: text("", "output"),
  document_variants: text("document"),
  document_tags: text(),
  document_build: text("", "build"),
  document_logo: text("", "_"),
  document_heading_prefix: text("isamarkup", "isamarkup"),
  document_cite_commands: text("cite,nocite,citet,citep"),

  // How antiquotations are laid out.
  thy_output_display: flag(false),
  thy_output_break: flag(false),
  thy_output_quotes: flag(false),
  thy_output_cartouche: flag(false),
  thy_output_margin: { type: "int", default: "76" },
  thy_output_indent: { type: "int", default: "0" },
  thy_output_source: flag(false),
  thy_output_source_cartouche: flag(false),
  thy_output_modes: text("", ""),

  // How terms are printed.
  print_mode: text(),
  show_question_marks: flag(true),
  show_brackets: flag(false),
  show_abbrevs: flag(true),
  show_types: flag(false),
  show_sorts: flag(false),
  show_cases: flag(true),
  show_variants: flag(false),
  record_type_abbr: flag(true),
  names_long: flag(false),
  names_short: flag(false),
  names_unique: flag(true),
  eta_contract: flag(true),

  // Our own, which Isabelle does not have.
  isadoc_colour: flag(false),
  isadoc_monospace: flag(false),
  isadoc_literal: flag(false),
  isadoc_line_numbers: flag(false),
  isadoc_copyable: flag(false),
  isadoc_links: flag(false),
  isadoc_wrap: flag(false),
  isadoc_notation: flag(false),
  isadoc_hide: text(),
} satisfies Record<string, OptionSpec>;

export type OptionName = keyof typeof OPTIONS;

/** The options that were set, as plain data. Later layers are spread over earlier ones. */
export type Options = Readonly<Record<string, string>>;

export function isOptionName(name: string): name is OptionName {
  return Object.hasOwn(OPTIONS, name);
}

/** Short or old names that are more than the full name without `thy_output_`. */
const OTHER_NAMES = new Map([
  ["mode", "thy_output_modes"],
  ["long_names", "names_long"],
  ["short_names", "names_short"],
  ["unique_names", "names_unique"],
]);

/** The option that an antiquotation or a ROOT.ML means by a short or old name. */
export function printingOption(name: string): OptionName | undefined {
  return [OTHER_NAMES.get(name) ?? name, `thy_output_${name}`].find(isOptionName);
}

/** The value of an option, or its default. */
export function option(options: Options, name: OptionName): string {
  return options[name] ?? OPTIONS[name].default;
}

/** Whether an option of type `bool` is on. */
export function enabled(options: Options, name: OptionName): boolean {
  return option(options, name) === "true";
}

/** What to write instead of `value`, or undefined if it is of this type. */
function correctionFor(type: OptionType, value: string): string | undefined {
  if (type === "string") return undefined;
  if (type === "int") return /^\d{1,6}$/.test(value) ? undefined : "give a whole number";

  const choices = type === "bool" ? ["true", "false"] : type;
  return choices.includes(value) ? undefined : `use one of: ${choices.filter(Boolean).join(", ")}`;
}

/** The value that `name = written` or a bare `name` sets, checked against the option's type. */
export function optionValue(name: string, written: string | undefined, at?: Position): string {
  if (!isOptionName(name)) return written ?? "true";
  const { type, bare }: OptionSpec = OPTIONS[name];
  const value = written ?? bare;
  if (value === undefined) fail("option", `option ${name} needs a value`, `write ${name}=…`, at);

  const hint = correctionFor(type, value);
  if (hint) fail("option", `option ${name} cannot be "${value}"`, hint, at);
  return value;
}

function parseOptionFlag(written: string): [name: string, value: string] {
  const equals = written.indexOf("=");
  const name = (equals < 0 ? written : written.slice(0, equals)).trim();
  const value = equals < 0 ? undefined : written.slice(equals + 1).trim();
  return [name, optionValue(name, value)];
}

/** Reads `NAME=VALUE` and `NAME`, as `-o` takes them. */
export function parseOptionFlags(flags: readonly string[]): Options {
  return Object.fromEntries(flags.map(parseOptionFlag));
}

/** `options` with what they imply: the LIPIcs class wants LaTeX's own heading commands. */
export function withImplied(options: Options): Options {
  return usesLipics(options) ? { ...options, document_heading_prefix: "" } : options;
}

export function usesLipics(options: Options): boolean {
  return option(options, "document_build").startsWith("lipics");
}
