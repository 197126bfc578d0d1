// Isabelle's `options`: those that we read, and with an installed Isabelle all that it declares.
import { fail, type Report } from "../base/diagnostic.js";
import { quoteString } from "../base/escape.js";
import { didYouMean } from "../base/suggest.js";
import { Project } from "../project/project.js";
import { checkOptionName } from "../session/misspellings.js";
import {
  buildOptions,
  declaredOptions,
  preferences,
  type DeclaredOption,
} from "../session/option-files.js";
import { OPTIONS, type Options, type OptionSpec } from "../session/options.js";

/** Isabelle's tags, by the names of the options that have them. */
const TAGS = {
  build: /^(browser_info|document|document_(output|variants))$/,
  document: /^(document_(?!output)|isadoc_)/,
  content: /^(?!browser_info|document|isadoc_)/,
};

function asDeclared([name, spec]: [string, OptionSpec]): DeclaredOption {
  const tags = Object.entries(TAGS).flatMap(([tag, names]) => (names.test(name) ? [tag] : []));
  const type = typeof spec.type === "string" ? spec.type : "string";
  return { name, type, default: spec.default, tags };
}

/** The options with the values that they have outside any session. */
export class OptionTable {
  private readonly declared: Map<string, DeclaredOption>;
  private readonly values: Map<string, string>;

  constructor(given: Options, withBuildOptions: boolean, report: Report) {
    const { library, settings, inputs } = new Project({ paths: [] });
    for (const name of Object.keys(given)) checkOptionName(library, name, report);

    // Ours come last: their defaults are the ones that a build here uses.
    const all = [...declaredOptions(library), ...Object.entries(OPTIONS).map(asDeclared)];
    this.declared = new Map(all.map((each) => [each.name, each]));

    const forBuilds = withBuildOptions ? buildOptions(settings) : {};
    const values = { ...preferences(settings, inputs), ...forBuilds, ...given };
    this.values = new Map(Object.entries(values));
  }

  value(name: string): string {
    const value = this.values.get(name) ?? this.declared.get(name)?.default;
    if (value !== undefined) return value;
    const hint = didYouMean(name, this.declared.keys()) ?? "isadoc options -l lists them";
    return fail("option", `isadoc does not know the option ${name}`, hint);
  }

  /** Lines such as `option document_tags : string = ""`, in the order of their names. */
  list(wantedTags?: string[]): string[] {
    return [...this.declared.values()]
      .filter(({ tags }) => wantedTags?.some((tag) => tags.includes(tag)) ?? true)
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .map(({ name, type }) => {
        const value = this.value(name);
        return `option ${name} : ${type} = ${type === "string" ? quoteString(value) : value}`;
      });
  }
}
