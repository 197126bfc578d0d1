import { fail } from "../base/diagnostic.js";
import { LIMITS } from "../base/limits.js";
import type { Environment } from "../session/paths.js";
import { words } from "../session/settings.js";
import { run, type Exit, type Launch } from "./process.js";

export const ENGINES = ["pdflatex", "lualatex", "xelatex", "latex"] as const;
export type Engine = (typeof ENGINES)[number];
export type Program = Engine | "bibtex" | "biber" | "makeindex" | "dvips";

export const FORMATS = ["pdf", "dvi", "dvi.gz", "ps", "ps.gz"] as const;
export type Format = (typeof FORMATS)[number];

export interface TexOptions {
  shellEscape?: boolean;
  /** Seconds for each run of a program. */
  timeout?: number;
  /** Told of each program before it runs. */
  onRun?: (command: string[]) => void;
}

/** The variables that change what TeX finds or writes. */
const TEX_VARIABLES =
  /^(PATH|HOME|ISABELLE_\w+|\w*(INPUTS|FONTS)|TEX\w+|SOURCE_DATE_EPOCH|FORCE_SOURCE_DATE|TZ)$/;

/** The TeX programs as the settings name them. */
export class Toolchain {
  readonly environment: Environment;

  constructor(
    readonly settings: Environment,
    readonly options: TexOptions = {},
  ) {
    // Log lines stay whole, and an error shows its whole context.
    this.environment = {
      ...settings,
      max_print_line: "100000",
      error_line: "254",
      half_error_line: "238",
    };
  }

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
    return {
      directory,
      environment: this.environment,
      timeout: this.options.timeout ?? LIMITS.texSeconds,
      signal,
    };
  }

  async run(command: string[], directory: string, group = false): Promise<Exit> {
    this.options.onRun?.(command);
    return this.inTime(command[0], await run(command, { ...this.launch(directory), group }));
  }

  inTime(program: string, exit: Exit): Exit {
    if (exit.timedOut)
      fail(
        "timeout",
        `${program} did not finish within ${this.launch("").timeout} s and was stopped`,
        "look for a macro that calls itself, or raise --timeout",
      );
    return exit;
  }

  /** Runs a program whose failure has no log of its own. */
  async require(command: string[], directory: string, group = false): Promise<void> {
    const { status, output } = await this.run(command, directory, group);
    if (status !== 0)
      fail(
        "program",
        `${command[0]} failed: ${output.trim().split("\n").slice(-8).join("\n  ")}`,
        `its files are in ${directory}`,
      );
  }

  /** Everything about this toolchain that a result depends on, apart from files. \today is part of it. */
  key(): string {
    return JSON.stringify([
      Object.entries(this.settings)
        .filter(([name]) => TEX_VARIABLES.test(name))
        .sort(),
      this.options.shellEscape,
      new Date().toDateString(),
    ]);
  }
}
