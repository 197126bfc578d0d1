// Which TeX programs run, with which options, environment and time limit.
import fs from "node:fs";
import { memo } from "../base/collections.js";
import { InputError, diagnostic, fail, shortPath, type Diagnostic } from "../base/diagnostic.js";
import { LIMITS } from "../base/limits.js";
import type { Environment } from "../session/paths.js";
import { words } from "../session/settings.js";
import type { Order } from "./order.js";
import { run, type Exit, type Launch } from "./process.js";
import { searchedFiles } from "./search-path.js";

export const ENGINES = ["pdflatex", "lualatex", "xelatex", "latex"] as const;
export type Engine = (typeof ENGINES)[number];
/** Each can be replaced by a setting, such as ISABELLE_BIBTEX. */
export type Program = Engine | Order["program"] | "dvips";

/** The forms in which a document can be had. */
export const FORMATS = ["pdf", "dvi", "dvi.gz", "ps", "ps.gz"] as const;
export type Format = (typeof FORMATS)[number];

/** A step of a build that is about to begin. */
export interface Progress {
  session?: string;
  phase: "translate" | "typeset";
  variant?: string;
  /** An engine or a helper. */
  program?: string;
  /** For an engine, counting from 1. */
  pass?: number;
}

/** The user's say in how TeX runs. */
export interface TexOptions {
  /**
   * True lets the document run any program, and false none. By default it may run the few that the
   * TeX installation trusts, as under Isabelle.
   */
  shellEscape?: boolean;
  /** Seconds for each run of a program. */
  timeout?: number;
  /** Told of each program before it runs. */
  onRun?: (command: string[]) => void;
  /** Told of each phase, pass and helper as it begins. */
  onProgress?: (progress: Progress) => void;
}

/** The variables that change what TeX finds or writes. */
const TEX_VARIABLES =
  /^(PATH|HOME|ISABELLE_\w+|\w*(INPUTS|FONTS)|TEX\w+|SOURCE_DATE_EPOCH|FORCE_SOURCE_DATE|TZ)$/;

/** Lines of a failed program's output that its error quotes. */
const QUOTED_LINES = 8;

/** How TeX and its helpers say that they could not write. */
const WRITE_FAILED = /No space left on device|Disk quota exceeded|fwrite\(\) failed/;

/** In bytes: with less room than this, no document can be written. */
const LEAST_ROOM = 1 << 16;

/** A program that cannot write often complains of something else, such as a file cut short. */
function isDiskFull({ output }: Exit, directory: string): boolean {
  if (WRITE_FAILED.test(output)) return true;
  try {
    const { blocks, bavail, bsize } = fs.statfsSync(directory);
    return blocks > 0 && bavail * bsize < LEAST_ROOM;
  } catch {
    return false; // not every file system tells
  }
}

/** The error of a program whose failure has no log of its own. */
export function programFailure(program: string, { output }: Exit, directory: string): Diagnostic {
  const lastLines = output.trim().split("\n").slice(-QUOTED_LINES).join("\n  ");
  const message = `${program} failed: ${lastLines}`;
  return diagnostic("error", "program", message, `its files are in ${directory}`);
}

/** The TeX programs as the settings name them, for the length of one build. */
export class Toolchain {
  readonly environment: Environment;
  private readonly timeout: number;
  private readonly keys = new Map<string, string>();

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
    const { shellEscape } = this.options;
    const escape = shellEscape ? "-shell-escape" : "-no-shell-escape";
    return [
      program,
      "-interaction=nonstopmode",
      "-halt-on-error",
      "-file-line-error",
      "-recorder",
      ...(shellEscape === undefined ? [] : [escape]),
      ...own,
      ...args,
    ];
  }

  launch(directory: string, signal?: AbortSignal): Launch {
    return { directory, environment: this.environment, timeout: this.timeout, signal };
  }

  /**
   * Fails only if the program is missing, is too slow or has no room to write.
   * With `group`, its children end with it.
   */
  async run(command: string[], directory: string, group = false): Promise<Exit> {
    this.options.onRun?.(command);
    const exit = await run(command, { ...this.launch(directory), group });
    if (exit.status !== 0 && isDiskFull(exit, directory)) {
      const message = `the disk is full: ${command[0]} cannot write in ${shortPath(directory)}`;
      fail("system", message, "free some room and run the command again");
    }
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
    const exit = await this.run(command, directory, group);
    if (exit.status !== 0) throw new InputError([programFailure(command[0], exit, directory)]);
  }

  /** All that a result in `output` depends on, but for the contents of the files that it read. */
  key(output: string): string {
    return memo(this.keys, output, () => {
      const variables = Object.entries(this.settings).filter(([name]) => TEX_VARIABLES.test(name));
      const today = new Date().toDateString(); // a document may show \today
      const findable = searchedFiles(this.settings, output);
      return JSON.stringify([variables.sort(), this.options.shellEscape, today, findable]);
    });
  }
}
