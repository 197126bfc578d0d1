import { fail, type Position } from "../base/diagnostic.js";

interface OptionSpec {
  type: "bool" | "int" | "string" | readonly string[];
  default: string;
  /** The value that a bare `NAME` stands for, if not "true". */
  bare?: string;
}

const flag = (value: boolean): OptionSpec => ({ type: "bool", default: String(value) });
const text = (value = "", bare?: string): OptionSpec => ({ type: "string", default: value, bare });

/** The options that isadoc reads. All others belong to the prover and are accepted without effect. */
export const OPTIONS = {
  browser_info: flag(false),
  document: { type: ["", "true", "false", "pdf", "dvi", "dvi.gz", "ps", "ps.gz"], default: "" },
  document_output: text("", "output"),
  document_variants: text("document"),
  document_tags: text(),
  document_build: text("", "build"),
  document_logo: text("", "_"),
  document_heading_prefix: text("isamarkup"),
  document_cite_commands: text("cite,nocite,citet,citep"),
  thy_output_display: flag(false),
  thy_output_break: flag(false),
  thy_output_quotes: flag(false),
  thy_output_cartouche: flag(false),
  thy_output_margin: { type: "int", default: "76" },
  thy_output_indent: { type: "int", default: "0" },
  thy_output_source: flag(false),
  thy_output_source_cartouche: flag(false),
  thy_output_modes: text(),
  print_mode: text(),
  show_question_marks: flag(true),
  show_brackets: flag(false),
  show_abbrevs: flag(true),
  names_long: flag(false),
  names_short: flag(false),
  names_unique: flag(true),
  eta_contract: flag(true),
  isadoc_colour: flag(false),
  isadoc_monospace: flag(false),
  isadoc_literal: flag(false),
  isadoc_line_numbers: flag(false),
  isadoc_copyable: flag(false),
  isadoc_links: flag(false),
} satisfies Record<string, OptionSpec>;

export type OptionName = keyof typeof OPTIONS;

/** The options that were set, as plain data. Later layers are spread over earlier ones. */
export type Options = Readonly<Record<string, string>>;

function isOptionName(name: string): name is OptionName {
  return Object.hasOwn(OPTIONS, name);
}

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

export function option(options: Options, name: OptionName): string {
  return options[name] ?? OPTIONS[name].default;
}

export function enabled(options: Options, name: OptionName): boolean {
  return option(options, name) === "true";
}

/** The value that `name = value` sets, checked against the option's type. */
export function optionValue(name: string, value: string | undefined, at?: Position): string {
  if (!isOptionName(name)) return value ?? "true";
  const { type, bare }: OptionSpec = OPTIONS[name];
  const result = value ?? bare ?? "true";
  const allowed = type === "bool" ? ["true", "false"] : type;
  const valid =
    allowed === "string" ||
    (allowed === "int" ? /^\d{1,6}$/.test(result) : allowed.includes(result));
  if (!valid) {
    const hint =
      typeof allowed === "string"
        ? "give a whole number"
        : `use one of: ${allowed.filter(Boolean).join(", ")}`;
    fail("option", `option ${name} cannot be "${result}"`, hint, at);
  }
  return result;
}

/** Reads `NAME=VALUE` and `NAME`, as `-o` takes them. */
export function parseOptionFlags(flags: readonly string[]): Options {
  return Object.fromEntries(
    flags.map((flag) => {
      const [, name, value] = /^([^=]*)(?:=(.*))?$/s.exec(flag) ?? [];
      return [name.trim(), optionValue(name.trim(), value?.trim())];
    }),
  );
}
