// What the benchmarks share: running a program against the clock, and showing figures.
import { execFile } from "node:child_process";
import { asset } from "../src/base/assets.js";

export const BINARY = asset("dist/isadoc.cjs");

export interface Ran {
  /** 1 for a program that could not start, or was killed. */
  status: number;
  stdout: string;
  stderr: string;
  /** By the wall clock. */
  seconds: number;
}

/**
 * Runs a program to its end, whatever its status. `env` is added to our own environment.
 * This is Node's bare call, so that no library's work counts into the shortest times.
 */
export function run(
  [program, ...args]: string[],
  cwd = ".",
  env: Record<string, string> = {},
): Promise<Ran> {
  const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 1 << 30 };
  const started = performance.now();
  return new Promise((resolve) => {
    const child = execFile(program, args, options, (error, stdout, stderr) => {
      const status = error ? Number(error.code) || 1 : 0;
      resolve({ status, stdout, stderr, seconds: secondsSince(started) });
    });
    child.stdin?.end();
  });
}

export function secondsSince(started: number): number {
  return (performance.now() - started) / 1000;
}

export function isadoc(args: string[], cwd?: string, env?: Record<string, string>): Promise<Ran> {
  return run([process.execPath, BINARY, ...args], cwd, env);
}

/** A number for a column of a table. */
export function cell(value: number, width: number, decimals = 0): string {
  return value.toFixed(decimals).padStart(width);
}

export function percent(part: number, whole: number): string {
  return `${((100 * part) / whole).toFixed(1)}%`;
}

export function largestFirst<T>(groups: Map<string, T[]>): [name: string, members: T[]][] {
  return [...groups].sort(([, a], [, b]) => b.length - a.length);
}
