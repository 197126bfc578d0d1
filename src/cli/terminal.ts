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
  /** Without this, the notes on antiquotations that print as written are only counted. */
  listsAsWritten = false;
  /** Takes the place of the exit status that the diagnostics would give. */
  status: number | undefined;

  private diagnostics: Diagnostic[] = [];
  private results: string[] = [];
  /** The cursor stands at the end of a transient line. */
  private transientShown = false;

  readonly report: Report = (diagnostic) => {
    this.diagnostics.push(diagnostic);
    const isDoubt = diagnostic.code === "as-written" && diagnostic.severity === "note";
    if (this.json || (isDoubt && !this.listsAsWritten)) return;
    this.writeLine(formatDiagnostic(diagnostic));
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

  /** Inexact antiquotations fail no build, so their number stands where it cannot be missed. */
  private writeLastLine(): void {
    const count = (code: string): number =>
      this.diagnostics.filter((each) => each.code === code).length;
    const unresolved = count("unresolved");
    const asWritten = count("as-written");

    const parts: string[] = [];
    if (unresolved > 0) {
      parts.push(`${plural(unresolved, "unresolved antiquotation")} printed as source`);
    }
    if (asWritten > 0) {
      const where = this.listsAsWritten ? "" : " (isadoc check lists them)";
      parts.push(`${plural(asWritten, "antiquotation")} printed as written${where}`);
    }
    if (parts.length > 0 || this.transientShown) this.writeLine(parts.join("; "));
  }

  private writeLine(text: string, stream: NodeJS.WriteStream = process.stderr): void {
    if (this.transientShown) process.stderr.write(CLEAR_LINE);
    this.transientShown = false;
    stream.write(`${text}\n`);
  }
}
