// Which TeX programs run, with which options, environment and time limit.
import { fail } from "../base/diagnostic.js";
import { LIMITS } from "../base/limits.js";
import type { Environment } from "../session/paths.js";
import { words } from "../session/settings.js";
import { run, type Exit, type Launch } from "./process.js";

export const ENGINES = ["pdflatex", "lualatex", "xelatex", "latex"] as const;
export type Engine = (typeof ENGINES)[number];
/** Each can be replaced by a setting, such as ISABELLE_BIBTEX. */
export type Program = Engine | "bibtex" | "biber" | "makeindex" | "dvips";

/** The forms in which a document can be had. */
export const FORMATS = ["pdf", "dvi", "dvi.gz", "ps", "ps.gz"] as const;
export type Format = (typeof FORMATS)[number];

/** The user's say in how TeX runs. */
export interface TexOptions {
  /** Lets the document run any program. */
  shellEscape?: boolean;
  /** Seconds for each run of a program. */
  timeout?: number;
  /** Told of each program before it runs. */
  onRun?: (command: string[]) => void;
}

/** The variables that change what TeX finds or writes. */
const TEX_VARIABLES =
  /^(PATH|HOME|ISABELLE_\w+|\w*(INPUTS|FONTS)|TEX\w+|SOURCE_DATE_EPOCH|FORCE_SOURCE_DATE|TZ)$/;

/** Lines of a failed program's output that its error quotes. */
const QUOTED_LINES = 8;

/** The TeX programs as the settings name them. */
export class Toolchain {
  readonly environment: Environment;
  private readonly timeout: number;

  constructor(
    readonly settings: Environment,
    readonly options: TexOptions = {},
  ) {
    this.timeout = options.timeout ?? LIMITS.texSeconds;
    // Log lines stay whole, and an error shows its whole context.
    this.environment = {
      ...settings,
      max_print_line: "100000",
      error_line: "254",
      half_error_line: "238",
    };
  }

  /** The words that start `program`. */
  command(program: Program): string[] {
    const setting = words(this.settings[`ISABELLE_${program.toUpperCase()}`]);
    return setting.length > 0 ? setting : [program];
  }

  /** An engine with the options that every run has. The setting's own come last, and win. */
  engine(engine: Engine, ...args: string[]): string[] {
    const [program, ...own] = this.command(engine);
    const escape = this.options.shellEscape ? "-shell-escape" : "-no-shell-escape";
    return [
      program,
      "-interaction=nonstopmode",
      "-halt-on-error",
      "-file-line-error",
      "-recorder",
      escape,
      ...own,
      ...args,
    ];
  }

  launch(directory: string, signal?: AbortSignal): Launch {
    return { directory, environment: this.environment, timeout: this.timeout, signal };
  }

  /** Fails only if the program is missing or too slow. With `group`, its children end with it. */
  async run(command: string[], directory: string, group = false): Promise<Exit> {
    this.options.onRun?.(command);
    const exit = await run(command, { ...this.launch(directory), group });
    return this.inTime(command[0], exit);
  }

  /** Returns `exit`, or fails if `program` was stopped at the time limit. */
  inTime(program: string, exit: Exit): Exit {
    if (!exit.timedOut) return exit;
    const message = `${program} did not finish within ${this.timeout} s and was stopped`;
    return fail("timeout", message, "look for a macro that calls itself, or raise --timeout");
  }

  /** Runs a program that must succeed, and whose failure has no log of its own. */
  async require(command: string[], directory: string, group = false): Promise<void> {
    const { status, output } = await this.run(command, directory, group);
    if (status === 0) return;
    const lastLines = output.trim().split("\n").slice(-QUOTED_LINES).join("\n  ");
    fail("program", `${command[0]} failed: ${lastLines}`, `its files are in ${directory}`);
  }

  /** Everything about this toolchain that a result depends on, apart from files. */
  key(): string {
    const variables = Object.entries(this.settings).filter(([name]) => TEX_VARIABLES.test(name));
    const today = new Date().toDateString(); // a document may show \today
    return JSON.stringify([variables.sort(), this.options.shellEscape, today]);
  }
}
