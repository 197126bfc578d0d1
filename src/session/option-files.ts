// Options from outside a ROOT: those that the user always wants, and those that Isabelle declares.
import path from "node:path";
import { fail, tolerating, type Report } from "../base/diagnostic.js";
import type { Inputs } from "../base/files.js";
import type { Library } from "./library.js";
import { parseOptionFlags, type Options } from "./options.js";
import type { Environment } from "./paths.js";
import { parsePreferences } from "./root.js";
import { componentsOf, userDirectories, words } from "./settings.js";

/** An entry of an etc/options. */
export interface DeclaredOption {
  name: string;
  type: string;
  default: string;
  tags: string[];
}

/** As in `public option threads : int = 0 (standard 1) for build`. */
const DECLARATION = new RegExp(
  [
    /^(?:public +)?option +(?<name>\w+) *: *(?<type>\w+)/,
    / *= *(?:"(?<quoted>[^"]*)"|(?<bare>\S+))/,
    /(?: *\(standard[^)]*\))?/,
    /(?: +for(?<tags>(?: +\w+)+))?/,
  ]
    .map(({ source }) => source)
    .join(""),
  "gm",
);

/** What the user's etc/preferences say. */
export function preferences(settings: Environment, inputs: Inputs): Options {
  let options: Options = {};
  for (const directory of userDirectories(settings)) {
    const source = inputs.source(path.join(directory, "etc/preferences"));
    if (source) options = { ...options, ...parsePreferences(source) };
  }
  return options;
}

export function buildOptions(settings: Environment): Options {
  const refuse: Report = ({ code, message, hint }) =>
    fail(code, `in ISABELLE_BUILD_OPTIONS, ${message}`, hint);
  return tolerating(() => parseOptionFlags(words(settings.ISABELLE_BUILD_OPTIONS)), refuse) ?? {};
}

/** The options that the installed Isabelle and all components declare. None without Isabelle. */
export function declaredOptions({ home, environment, inputs }: Library): DeclaredOption[] {
  if (!home || !inputs.has(path.join(home, "etc/options"))) return [];
  const textOf = (directory: string, file: string): string =>
    inputs.source(path.join(directory, file))?.text ?? "";

  const bundled = textOf(home, "etc/components")
    .split("\n")
    .filter((line) => /^[^#\s]/.test(line))
    .map((line) => path.resolve(home, line.trim()));
  return [home, ...bundled, ...componentsOf(environment)]
    .flatMap((component) => [...textOf(component, "etc/options").matchAll(DECLARATION)])
    .map(({ groups = {} }) => ({
      name: groups.name,
      type: groups.type,
      default: groups.quoted ?? groups.bare,
      tags: words(groups.tags),
    }));
}
