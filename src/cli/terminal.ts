import { formatDiagnostic, plural, type Diagnostic, type Report } from "../base/diagnostic.js";

const CLEAR_LINE = "\r\x1b[K";

/** Where a command's results and diagnostics go: results to stdout and the rest to stderr, or all to stdout as JSON. */
export class Terminal {
  json = false;
  /** Set by a command that ends with another program's exit status. */
  status: number | undefined;
  private diagnostics: Diagnostic[] = [];
  private results: string[] = [];
  private statusLine = false;

  private say(text: string, stream: NodeJS.WriteStream = process.stderr): void {
    if (this.statusLine) process.stderr.write(CLEAR_LINE);
    this.statusLine = false;
    stream.write(`${text}\n`);
  }

  readonly report: Report = (diagnostic) => {
    this.diagnostics.push(diagnostic);
    if (!this.json) this.say(formatDiagnostic(diagnostic));
  };

  readonly result = (line: string): void => {
    if (this.json) this.results.push(line);
    else this.say(line, process.stdout);
  };

  /** A `transient` line is overwritten by the next, where stderr is a terminal. */
  progress(text: string, transient = false): void {
    if (this.json) return;
    if (!transient || !process.stderr.isTTY) return this.say(text);
    process.stderr.write(CLEAR_LINE + text);
    this.statusLine = true;
  }

  count(severity: Diagnostic["severity"]): number {
    return this.diagnostics.filter((each) => each.severity === severity).length;
  }

  get reported(): Diagnostic[] {
    return this.diagnostics;
  }

  /** Ends one command, or one build of many, and returns its exit status. */
  finish(): number {
    const unresolved = this.diagnostics.filter(({ code }) => code === "unresolved").length;
    const status =
      this.status ??
      (this.diagnostics.some(({ code }) => code === "usage") ? 2 : Number(this.count("error") > 0));
    if (this.json)
      process.stdout.write(
        `${JSON.stringify({ ok: status === 0, results: this.results, diagnostics: this.diagnostics })}\n`,
      );
    else if (unresolved > 0)
      this.say(`${plural(unresolved, "unresolved antiquotation")} printed as source`);
    else if (this.statusLine) this.say("");
    [this.diagnostics, this.results] = [[], []];
    return status;
  }
}
