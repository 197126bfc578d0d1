// What we tell the user about their input: as data, as an exception, and as text.
import path from "node:path";

/** A place in a file. Lines and columns count from 1. */
export interface Position {
  file: string;
  line: number;
  column: number;
  /** The text of that line. */
  excerpt?: string;
}

/** One problem, with as much of its place as is known. */
export interface Diagnostic extends Partial<Position> {
  severity: "error" | "warning" | "note";
  /** A stable name for the kind of problem, for tools. */
  code: string;
  message: string;
  /** What to do about it. */
  hint?: string;
  /** For an antiquotation that is not exact: the kind of obstacle. */
  cause?: string;
}

/** Takes the diagnostics of work that goes on after them. */
export type Report = (diagnostic: Diagnostic) => void;

export function diagnostic(
  severity: Diagnostic["severity"],
  code: string,
  message: string,
  hint?: string,
  at?: Partial<Position>,
): Diagnostic {
  return { severity, code, message, hint, ...at };
}

export function isAsWrittenNote({ code, severity }: Diagnostic): boolean {
  return code === "as-written" && severity === "note";
}

/** How many antiquotations are not exact, of each kind. */
export function countInexact(diagnostics: Diagnostic[]): { unresolved: number; asWritten: number } {
  const count = (code: string): number => diagnostics.filter((each) => each.code === code).length;
  return { unresolved: count("unresolved"), asWritten: count("as-written") };
}

/** Whether it can be left out without harm. Any other note explains the error before it. */
export function isAdvice(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "warning" || isAsWrittenNote(diagnostic);
}

/** A failure that the user can mend. Any other exception is a fault of ours or of the system. */
export class InputError extends Error {
  constructor(readonly diagnostics: Diagnostic[]) {
    super(diagnostics[0].message);
  }
}

/** Gives up on the input, with one error. */
export function fail(code: string, message: string, hint?: string, at?: Partial<Position>): never {
  throw new InputError([diagnostic("error", code, message, hint, at)]);
}

/** The result of `work`, or undefined if it fails on the user's input; `report` is told why. */
export function tolerating<T>(work: () => T, report?: Report): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (report) error.diagnostics.forEach(report);
    return undefined;
  }
}

/** By the code of a failed system call. */
const SYSTEM_HINTS: Record<string, string> = {
  ENOSPC: "the disk is full; free some room and run the command again",
  EACCES: "check the permissions, or choose another directory with -O",
  EROFS: "choose a writable directory with -O",
};

/** What to tell the user about anything thrown. */
export function explain(error: unknown): Diagnostic[] {
  if (error instanceof InputError) return error.diagnostics;

  const { code = "", syscall, message, stack } = error as NodeJS.ErrnoException;
  if (syscall) {
    return [diagnostic("error", "system", message, SYSTEM_HINTS[code] ?? "check the path")];
  }

  const detail = process.env.ISADOC_DEBUG ? stack : message;
  const hint = "please report it; ISADOC_DEBUG=1 shows where it arose";
  return [diagnostic("error", "internal", `internal error: ${detail}`, hint)];
}

/** A path as the user would type it from the current directory. */
export function shortPath(file: string): string {
  const relative = path.relative(process.cwd(), file);
  if (relative.startsWith("..")) return file;
  return relative || ".";
}

/** A long line is cut to this width, of which some is kept for what follows the column. */
const EXCERPT_WIDTH = 120;
const WIDTH_AFTER_COLUMN = 20;

/** Gives a part of a message its look. */
export type Paint = (style: Style, text: string) => string;
type Style = Diagnostic["severity"] | "good" | "strong" | "faint";

/** A control character from a source would be obeyed by the terminal. */
function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

/** A line of the source, and the indentation of a caret that points at `column` from below. */
function pointAt(excerpt: string, column: number): [line: string, indentation: string] {
  const from = Math.max(0, column + WIDTH_AFTER_COLUMN - EXCERPT_WIDTH);
  const shown = excerpt.slice(from, from + EXCERPT_WIDTH).replace(/[\t\r\f]/g, " ");
  return [harmless(shown), " ".repeat(column - 1 - from)];
}

function formatPlace({ file, line, column }: Partial<Position>): string {
  if (file === undefined) return "isadoc";
  return [shortPath(file), line, column].filter((part) => part !== undefined).join(":");
}

/** Like `formatDiagnostic`, with each part painted. */
export function paintDiagnostic(problem: Diagnostic, paint: Paint): string {
  const { severity, message, hint, column, excerpt } = problem;
  const place = harmless(formatPlace(problem));
  const lines = [
    `${place}: ${paint(severity, `${severity}:`)} ${paint("strong", harmless(message))}`,
  ];
  if (excerpt !== undefined && column !== undefined) {
    const margin = `  ${paint("faint", "|")} `;
    const [line, indentation] = pointAt(excerpt, column);
    lines.push(margin + line, margin + indentation + paint(severity, "^"));
  }
  if (hint) lines.push(`  ${paint("note", "hint:")} ${harmless(hint)}`);
  return lines.join("\n");
}

/** `FILE:LINE:COLUMN: SEVERITY: MESSAGE`, as editors read it, then the excerpt and the hint. */
export function formatDiagnostic(problem: Diagnostic): string {
  return paintDiagnostic(problem, (_, text) => text);
}

/** "1 page", "2 pages". */
export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
