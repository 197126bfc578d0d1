// All that a command prints, and the exit status that follows from it.
import { formatDiagnostic, plural, type Diagnostic, type Report } from "../base/diagnostic.js";

const CLEAR_LINE = "\r\x1b[K";

export const EXIT_STATUS = { ok: 0, failed: 1, usage: 2 } as const;

/**
 * Results go to stdout, and diagnostics and progress to stderr, as they come. Under `--json`,
 * results and diagnostics are kept for one line of JSON at the end, and progress is dropped.
 */
export class Terminal {
  json = false;
  /** Takes the place of the exit status that the diagnostics would give. */
  status: number | undefined;

  private diagnostics: Diagnostic[] = [];
  private results: string[] = [];
  /** The cursor stands at the end of a transient line. */
  private transientShown = false;

  readonly report: Report = (diagnostic) => {
    this.diagnostics.push(diagnostic);
    if (!this.json) this.writeLine(formatDiagnostic(diagnostic));
  };

  /** What the command was asked for: mostly, the path of a file that it wrote. */
  readonly result = (line: string): void => {
    if (this.json) this.results.push(line);
    else this.writeLine(line, process.stdout);
  };

  /** A transient line is overwritten by the next, where stderr is a terminal. */
  progress(text: string, { transient = false } = {}): void {
    if (this.json) return;
    if (transient && process.stderr.isTTY) {
      process.stderr.write(CLEAR_LINE + text);
      this.transientShown = true;
    } else {
      this.writeLine(text);
    }
  }

  /** The diagnostics since the last `finish`. */
  get reported(): Diagnostic[] {
    return this.diagnostics;
  }

  count(severity: Diagnostic["severity"]): number {
    return this.diagnostics.filter((each) => each.severity === severity).length;
  }

  /** Ends one command, or one of watch's builds, and returns its exit status. */
  finish(): number {
    const status = this.exitStatus();
    if (this.json) this.writeJson(status);
    else this.writeLastLine();

    this.diagnostics = [];
    this.results = [];
    return status;
  }

  private exitStatus(): number {
    if (this.status !== undefined) return this.status;
    if (this.diagnostics.some(({ code }) => code === "usage")) return EXIT_STATUS.usage;
    return this.count("error") > 0 ? EXIT_STATUS.failed : EXIT_STATUS.ok;
  }

  private writeJson(status: number): void {
    const { results, diagnostics } = this;
    const ok = status === EXIT_STATUS.ok;
    process.stdout.write(`${JSON.stringify({ ok, results, diagnostics })}\n`);
  }

  /** Unresolved antiquotations fail no build, so their number stands where it cannot be missed. */
  private writeLastLine(): void {
    const unresolved = this.diagnostics.filter(({ code }) => code === "unresolved").length;
    if (unresolved > 0) {
      this.writeLine(`${plural(unresolved, "unresolved antiquotation")} printed as source`);
    } else if (this.transientShown) {
      this.writeLine("");
    }
  }

  private writeLine(text: string, stream: NodeJS.WriteStream = process.stderr): void {
    if (this.transientShown) process.stderr.write(CLEAR_LINE);
    this.transientShown = false;
    stream.write(`${text}\n`);
  }
}
