// Reads a ROOT.ML, which declared a session until 2013. It is a program: we follow the statements
// that load theories or set printing flags, and skip the rest.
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

/** The last release with usedir. */
const LAST_YEAR = 2013;

/** Text without this loads nothing. */
const MAY_LOAD = /use_thy|\buse\s*"/;

/** The values of a flag that we can read. Any other would have to be computed. */
const LITERAL = /^(true|false|\d+)$/;

/** A path that starts at ISABELLE_HOME or another setting, and so leads out of the session. */
const FOREIGN_PATH = /^(~~|\$)/;

/** What the strings after a function's name stand for. */
type Operand = "theory" | "directory" | "ML file";

function operandOf(functionName: string): Operand | undefined {
  if (/^(time_)?(use|update)_thys?(_only)?$/.test(functionName)) return "theory";
  if (/^(with|add)_paths?$/.test(functionName)) return "directory";
  if (/^(time_)?use$/.test(functionName)) return "ML file";
  return undefined;
}

/** Splits at semicolons, except inside brackets that are some function's argument. */
function splitStatements(tokens: Token[]): Token[][] {
  const statements: Token[][] = [[]];
  /** Counts only the brackets of arguments. Those that group statements are dropped. */
  let depth = 0;
  for (const token of tokens) {
    const current = statements[statements.length - 1];
    if (token.text === "(" && (depth > 0 || current.length > 0)) depth++;

    if (depth > 0) {
      current.push(token);
      if (token.text === ")") depth--;
    } else if (token.text === ";") {
      statements.push([]);
    } else if (token.text !== "(" && token.text !== ")") {
      current.push(token);
    }
  }
  return statements.filter((statement) => statement.length > 0);
}

/** A name without its structure, or "" for any other token. */
function mlName(token: Token | undefined): string {
  return token?.kind === "name" ? baseName(token.text) : "";
}

/** The option that has taken the place of an ML flag. */
function flagOption(token: Token | undefined): string | undefined {
  return printingOption(mlName(token).replace(/_default$/, ""));
}

/** The flag and value of `FLAG := VALUE`, `set FLAG` or `reset FLAG`. */
function readAssignment(statement: Token[]): { flag?: Token; value: string } | undefined {
  const [first, second, third]: (Token | undefined)[] = statement;
  if (second?.text === ":=") {
    const value = third ? contentOf(third) : "";
    return LITERAL.test(value) ? { flag: first, value } : undefined;
  }
  if (mlName(first) === "set") return { flag: second, value: "true" };
  if (mlName(first) === "reset") return { flag: second, value: "false" };
  return undefined;
}

/** How an ML file comes to be read. */
interface Inclusion {
  /** What the wrappers around its `use` have set. */
  options: Options;
  /** How many files lie between it and ROOT.ML, itself included. */
  depth: number;
  at?: Position;
}

/** A string that a loading function is applied to. */
interface Argument extends Inclusion {
  spec: string;
  /** The directory of the file where it stands. */
  base: string;
}

/** Adds what ML files load to a session. */
class RootMlReader {
  /** The flags that statements have set so far. They hold for all that is loaded later. */
  private readonly flags: Record<string, string> = {};

  constructor(
    private readonly session: Session,
    private readonly inputs: Inputs,
    private readonly environment: Environment,
    private readonly report: Report,
  ) {}

  read(file: string, inclusion: Inclusion): void {
    const { depth, at } = inclusion;
    if (depth > LIMITS.nesting) {
      fail("limit", "ML files use each other without end", "remove the cycle", at);
    }
    const source = this.inputs.source(file);
    if (!source) {
      fail("missing-file", `there is no file ${file}`, "check the name and the directory", at);
    }
    // Nested files are often ML proper, which our lexer need not understand.
    if (depth > 0 && !MAY_LOAD.test(source.text)) return;

    const tokens = tokenize(source.text, KEYWORDS).filter(isProper);
    requireClosed(source, tokens.at(-1));
    for (const statement of splitStatements(tokens)) {
      if (this.followAssignment(statement, source)) continue;
      if (this.followLoading(statement, source, inclusion)) continue;

      const message = "skipped this ML: it loads no theory and sets no printing flag";
      const position = source.position(statement[0].start);
      this.report(diagnostic("note", "skipped-ml", message, undefined, position));
    }
  }

  /** Returns whether the statement sets a flag that we know. */
  private followAssignment(statement: Token[], source: Source): boolean {
    const assignment = readAssignment(statement);
    const name = flagOption(assignment?.flag);
    if (!assignment || !name) return false;
    this.flags[name] = optionValue(name, assignment.value, source.position(statement[0].start));
    return true;
  }

  /**
   * Returns whether the statement loads anything. It is not parsed but read from left to right: a
   * wrapper holds for all that follows it, and a string belongs to the last function before it.
   */
  private followLoading(statement: Token[], source: Source, inclusion: Inclusion): boolean {
    const base = path.dirname(source.file);
    let options: Options = { ...this.flags, ...inclusion.options };
    let operand: Operand | undefined;
    let loads = false;
    for (const [index, token] of statement.entries()) {
      if (token.kind === "name") {
        const set = this.wrapperOptions(statement.slice(index, index + 3), source);
        if (set) options = { ...options, ...set };
        operand = operandOf(mlName(token)) ?? operand;
      } else if (token.kind === "string" && operand) {
        const at = source.position(token.start);
        this.add(operand, { spec: contentOf(token), base, options, depth: inclusion.depth, at });
        loads = true;
      }
    }
    return loads;
  }

  /** What `no_document` or `setmp FLAG VALUE` sets, if the tokens start with one. */
  private wrapperOptions([wrapper, flag, value]: Token[], source: Source): Options | undefined {
    if (mlName(wrapper) === "no_document") return { document: "false" };
    const name = mlName(wrapper).startsWith("setmp") ? flagOption(flag) : undefined;
    if (!name || !value) return undefined;
    return { [name]: optionValue(name, value.text, source.position(wrapper.start)) };
  }

  private add(operand: Operand, { spec, base, options, depth, at }: Argument): void {
    const { session } = this;
    const full = expandPath(spec, base, this.environment);
    if (operand === "theory") {
      // An entry's path counts from the session's directory, which a nested file may not be in.
      const keepsMeaning = base === session.directory || !spec.includes("/");
      session.theories.push({ name: keepsMeaning ? spec : (full ?? spec), options, at });
    } else if (operand === "directory") {
      session.directories.push(full ?? base);
    } else if (full && !FOREIGN_PATH.test(spec)) {
      if (path.dirname(full) !== base) session.directories.push(path.dirname(full));
      this.read(full, { options, depth: depth + 1, at });
    }
  }
}

/** The session `name` that the ROOT.ML in `file` describes. Skipped ML is reported as notes. */
export function readRootMl(
  file: string,
  name: string,
  inputs: Inputs,
  environment: Environment,
  report: Report,
): Session {
  const at = { file, line: 1, column: 1 };
  const session = { ...emptySession(name, path.dirname(file)), year: LAST_YEAR, at };
  new RootMlReader(session, inputs, environment, report).read(file, { options: {}, depth: 0 });
  return session;
}
