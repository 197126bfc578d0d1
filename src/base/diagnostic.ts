import path from "node:path";

export interface Position {
  file: string;
  line: number;
  column: number;
  /** The text of that line. */
  excerpt?: string;
}

export interface Diagnostic extends Partial<Position> {
  severity: "error" | "warning" | "note";
  /** A stable name for the kind of problem, for tools. */
  code: string;
  message: string;
  hint?: string;
}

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

/** A failure that the user can mend. Any other exception is a fault of ours or of the system. */
export class InputError extends Error {
  constructor(readonly diagnostics: Diagnostic[]) {
    super(diagnostics[0].message);
  }
}

export function fail(code: string, message: string, hint?: string, at?: Partial<Position>): never {
  throw new InputError([diagnostic("error", code, message, hint, at)]);
}

/** The result of `work`, or undefined if it fails on the user's input. `report` is then told why. */
export function tolerating<T>(work: () => T, report?: Report): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (report) error.diagnostics.forEach(report);
    return undefined;
  }
}

const SYSTEM_HINTS: Record<string, string> = {
  ENOSPC: "the disk is full; free some room and run the command again",
  EACCES: "check the permissions, or choose another directory with -O",
  EROFS: "choose a writable directory with -O",
};

/** What to tell the user about anything thrown. */
export function explain(error: unknown): Diagnostic[] {
  if (error instanceof InputError) return error.diagnostics;
  const { code, syscall, message, stack } = error as NodeJS.ErrnoException;
  if (syscall)
    return [diagnostic("error", "system", message, SYSTEM_HINTS[code ?? ""] ?? "check the path")];
  const detail = process.env.ISADOC_DEBUG ? stack : message;
  return [
    diagnostic(
      "error",
      "internal",
      `internal error: ${detail}`,
      "please report it; ISADOC_DEBUG=1 shows where it arose",
    ),
  ];
}

/** A path as the user would type it from the current directory. */
export function shortPath(file: string): string {
  const relative = path.relative(process.cwd(), file);
  return relative.startsWith("..") ? file : relative || ".";
}

const EXCERPT_WIDTH = 120;

export function formatDiagnostic({
  severity,
  message,
  hint,
  file,
  line,
  column,
  excerpt,
}: Diagnostic): string {
  const place =
    file === undefined
      ? "isadoc"
      : [shortPath(file), line, column].filter((part) => part !== undefined).join(":");
  const lines = [`${place}: ${severity}: ${message}`];
  if (excerpt !== undefined && column !== undefined) {
    const from = Math.max(0, column - EXCERPT_WIDTH + 20);
    lines.push(
      `  | ${excerpt.slice(from, from + EXCERPT_WIDTH).replaceAll("\t", " ")}`,
      `  | ${" ".repeat(column - 1 - from)}^`,
    );
  }
  if (hint) lines.push(`  hint: ${hint}`);
  return lines.join("\n");
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
