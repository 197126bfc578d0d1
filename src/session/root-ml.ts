// ROOT.ML is a program. We follow the statements that load theories or set printing flags, and skip the rest.
//
//   statement = wrapper* (use_thy STRING | use_thys [STRING, …] | use STRING) | add_path STRING
//             | (set | reset) FLAG | FLAG := VALUE | ( statement; … )
//   wrapper   = no_document | with_path STRING | setmp FLAG VALUE | map | app
import path from "node:path";
import { diagnostic, fail, type Position, type Report } from "../base/diagnostic.js";
import type { Inputs } from "../base/files.js";
import { LIMITS } from "../base/limits.js";
import type { Source } from "../base/source.js";
import { Keywords, minorKeywords } from "../syntax/keywords.js";
import { requireClosed, tokenize } from "../syntax/lexer.js";
import { baseName, contentOf, isProper, type Token } from "../syntax/token.js";
import { optionValue, printingOption, type Options } from "./options.js";
import { expandPath, type Environment } from "./paths.js";
import { emptySession, type Session } from "./session.js";

const KEYWORDS = new Keywords(minorKeywords("( ) [ ] , ; :="));
const LOADER = /^(time_)?(use|update)_thys?(_only)?$/;
/** The last release with usedir. */
const LAST_YEAR = 2013;

/** Splits at semicolons, except inside brackets that are some function's argument. */
function statements(tokens: Token[]): Token[][] {
  const result: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    const current = result[result.length - 1];
    if (token.text === "(" && (depth > 0 || current.length > 0)) depth++;
    if (token.text === ";" && depth === 0) result.push([]);
    else if (depth > 0 || (token.text !== "(" && token.text !== ")")) current.push(token);
    if (token.text === ")" && depth > 0) depth--;
  }
  return result.filter((statement) => statement.length > 0);
}

function mlName(token: Token | undefined): string {
  return token?.kind === "name" ? baseName(token.text) : "";
}

function flagName(token: Token | undefined): string | undefined {
  return printingOption(mlName(token).replace(/_default$/, ""));
}

class RootMlReader {
  private flags: Options = {};

  constructor(
    readonly session: Session,
    private readonly inputs: Inputs,
    private readonly environment: Environment,
    private readonly report: Report,
  ) {}

  read(file: string, around: Options, depth: number, from?: Position): void {
    if (depth > LIMITS.nesting)
      fail("limit", "ML files use each other without end", "remove the cycle", from);
    const source =
      this.inputs.source(file) ??
      fail("missing-file", `there is no file ${file}`, "check the name and the directory", from);
    // Nested files are often ML proper, which our lexer need not understand.
    if (depth > 0 && !/use_thy|\buse\s*"/.test(source.text)) return;
    const tokens = tokenize(source.text, KEYWORDS).filter(isProper);
    requireClosed(source, tokens.at(-1));
    for (const statement of statements(tokens)) {
      if (this.setsFlag(source, statement) || this.loads(source, statement, around, depth))
        continue;
      this.report(
        diagnostic(
          "note",
          "skipped-ml",
          "skipped this ML: it loads no theory and sets no printing flag",
          undefined,
          source.position(statement[0].start),
        ),
      );
    }
  }

  private setsFlag(source: Source, [first, second, third]: Token[]): boolean {
    const assigns = second?.text === ":=";
    const name = flagName(assigns ? first : second);
    const value = assigns
      ? third && contentOf(third)
      : { set: "true", reset: "false" }[mlName(first)];
    if (!name || value === undefined || (assigns && !/^(true|false|\d+)$/.test(value)))
      return false;
    this.flags = { ...this.flags, [name]: optionValue(name, value, source.position(first.start)) };
    return true;
  }

  private loads(source: Source, statement: Token[], around: Options, depth: number): boolean {
    const base = path.dirname(source.file);
    const options: Record<string, string> = { ...this.flags, ...around };
    let action = "";
    let understood = false;
    statement.forEach((token, index) => {
      const name = mlName(token);
      const flag = name.startsWith("setmp") ? flagName(statement[index + 1]) : undefined;
      if (flag && statement[index + 2])
        options[flag] = optionValue(flag, statement[index + 2].text, source.position(token.start));
      else if (name === "no_document") options.document = "false";
      else if (LOADER.test(name) || /^((with|add)_paths?|(time_)?use)$/.test(name)) action = name;
      if (token.kind !== "string" || action === "") return;
      understood = true;
      const at = source.position(token.start);
      const spec = contentOf(token);
      const file = expandPath(spec, base, this.environment);
      if (LOADER.test(action))
        this.session.theories.push({
          name: base === this.session.directory || !spec.includes("/") ? spec : (file ?? spec),
          options: { ...options },
          at,
        });
      else if (action.includes("path")) this.session.directories.push(file ?? base);
      else if (file && !/^(~~|\$)/.test(spec)) {
        if (path.dirname(file) !== base) this.session.directories.push(path.dirname(file));
        this.read(file, options, depth + 1, at);
      }
    });
    return understood;
  }
}

export function readRootMl(
  file: string,
  name: string,
  inputs: Inputs,
  environment: Environment,
  report: Report,
): Session {
  const session = {
    ...emptySession(name, path.dirname(file)),
    year: LAST_YEAR,
    at: { file, line: 1, column: 1 },
  };
  new RootMlReader(session, inputs, environment, report).read(file, {}, 0);
  return session;
}
