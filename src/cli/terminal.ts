// All that a command prints, and the exit status that follows from it.
import {
  countInexact,
  isAdvice,
  isAsWrittenNote,
  paintDiagnostic,
  plural,
} from "../base/diagnostic.js";
import type { Diagnostic, Report } from "../base/diagnostic.js";
import type { Progress } from "../driver/toolchain.js";
import { Screen } from "./screen.js";

export const EXIT_STATUS = { ok: 0, failed: 1, usage: 2 } as const;

/** So many warnings of one code are shown in full, and the rest counted. */
const SHOWN_OF_A_KIND = 20;

/**
 * Results go to stdout, and diagnostics and progress to stderr, as they come. Under `--json`,
 * results and diagnostics are kept for one line of JSON at the end, and progress is dropped.
 */
export class Terminal {
  json = false;
  /** Without this, the notes on antiquotations that print as written are only counted. */
  listsAsWritten = false;
  /** `--all-warnings`: none is only counted because there are many like it. */
  listsAll = false;
  /** Takes the place of the exit status that the diagnostics would give. */
  status: number | undefined;

  private readonly screen = new Screen();
  private diagnostics: Diagnostic[] = [];
  private results: string[] = [];
  /** The place and text of all advice so far. Sessions that share a file would repeat it. */
  private readonly given = new Set<string>();
  /** How much advice there has been of each severity and code, as in `warning sorry`. */
  private readonly kinds = new Map<string, number>();

  readonly report: Report = (diagnostic) => {
    if (isAdvice(diagnostic) && this.isRepeated(diagnostic)) return;
    this.diagnostics.push(diagnostic);

    if (this.json || (isAsWrittenNote(diagnostic) && !this.listsAsWritten)) return;
    if (isAdvice(diagnostic) && this.isOneTooMany(diagnostic)) return;
    this.screen.writeLine(paintDiagnostic(diagnostic, this.screen.paint));
  };

  /** What the command was asked for: mostly, the path of a file that it wrote. */
  readonly result = (line: string): void => {
    if (this.json) this.results.push(line);
    else this.screen.writeLine(line, process.stdout);
  };

  /** A transient line is overwritten by the next, where stderr is a terminal. */
  progress(text: string, { transient = false } = {}): void {
    if (this.json) return;
    if (transient && this.screen.isTerminal) this.screen.showLiveLine(text);
    else this.screen.writeLine(text);
  }

  /** Says what is going on right now. Only a terminal shows it. */
  activity(text: string): void {
    if (!this.json) this.screen.showLiveLine(text);
  }

  /** As in `Sorting: outline: lualatex, pass 2`. */
  showStep({ session, variant, phase, program, pass }: Progress): void {
    const work = phase === "translate" ? "translating" : (program ?? "typesetting");
    const what = [session, variant, work].filter(Boolean).join(": ");
    this.activity(pass === undefined ? what : `${what}, pass ${pass}`);
  }

  /** The diagnostics since the last `finish`. */
  get reported(): Diagnostic[] {
    return this.diagnostics;
  }

  count(severity: Diagnostic["severity"]): number {
    return this.diagnostics.filter((each) => each.severity === severity).length;
  }

  /** Ends a command, and returns its exit status. If its work was on show, so is its time. */
  finish(): number {
    const wasOnShow = this.screen.endLiveLine();
    const status = this.conclude();
    if (wasOnShow) this.progress(`${this.verdict(status, "done")} in ${this.screen.elapsed}`);
    return status;
  }

  /** Begins one of watch's builds. What the last one said no longer holds. */
  startRound(): void {
    if (this.json) return;
    this.screen.newPage();
    this.progress("building", { transient: true });
  }

  /** Ends one of watch's builds. */
  finishRound(): void {
    this.screen.endLiveLine();
    const verdict = this.verdict(this.conclude(), "built");
    this.progress(`${verdict}; watching for changes (took ${this.screen.elapsed})`);
  }

  private isRepeated({ file, line, column, message }: Diagnostic): boolean {
    const key = JSON.stringify([file, line, column, message]);
    if (this.given.has(key)) return true;
    this.given.add(key);
    return false;
  }

  private isOneTooMany({ severity, code }: Diagnostic): boolean {
    if (this.listsAll) return false;
    const kind = `${severity} ${code}`;
    const count = (this.kinds.get(kind) ?? 0) + 1;
    this.kinds.set(kind, count);
    return count > SHOWN_OF_A_KIND;
  }

  private verdict(status: number, success: string): string {
    const { paint } = this.screen;
    return status === EXIT_STATUS.ok ? paint("good", success) : paint("error", "failed");
  }

  /** Writes what was kept for the end, forgets it all, and returns the exit status. */
  private conclude(): number {
    const status = this.exitStatus();
    if (this.json) {
      this.writeJson(status);
    } else {
      this.writeLeftOut();
      this.writeInexact();
    }

    this.diagnostics = [];
    this.results = [];
    this.given.clear();
    this.kinds.clear();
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

  /** As in `not shown: 130 more warnings (sorry); --all-warnings shows them`. */
  private writeLeftOut(): void {
    const parts = [...this.kinds]
      .filter(([, count]) => count > SHOWN_OF_A_KIND)
      .map(([kind, count]) => {
        const [severity, code] = kind.split(" ");
        return `${plural(count - SHOWN_OF_A_KIND, `more ${severity}`)} (${code})`;
      });
    if (parts.length === 0) return;
    this.screen.writeLine(`not shown: ${parts.join(", ")}; --all-warnings shows them`);
  }

  /** Inexact antiquotations fail no build, so their number stands where it cannot be missed. */
  private writeInexact(): void {
    const { unresolved, asWritten } = countInexact(this.diagnostics);
    const parts: string[] = [];
    if (unresolved > 0) {
      parts.push(`${plural(unresolved, "unresolved antiquotation")} printed as source`);
    }
    if (asWritten > 0) {
      const where = this.listsAsWritten ? "" : " (isadoc check lists them)";
      parts.push(`${plural(asWritten, "antiquotation")} printed as written${where}`);
    }
    if (parts.length > 0) this.screen.writeLine(parts.join("; "));
  }
}
