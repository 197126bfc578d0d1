import { execFile } from "node:child_process";
import { asset } from "../src/base/assets.js";

export const BINARY = asset("dist/isadoc.cjs");

export interface Ran {
  status: number;
  stdout: string;
  stderr: string;
  seconds: number;
}

export function run(
  [program, ...args]: string[],
  cwd = ".",
  env: Record<string, string> = {},
): Promise<Ran> {
  const started = performance.now();
  return new Promise((resolve) => {
    execFile(
      program,
      args,
      { cwd, env: { ...process.env, ...env }, maxBuffer: 1 << 30 },
      (error, stdout, stderr) => {
        resolve({
          status: error ? Number(error.code) || 1 : 0,
          stdout,
          stderr,
          seconds: (performance.now() - started) / 1000,
        });
      },
    ).stdin?.end();
  });
}

export function isadoc(args: string[], cwd?: string, env?: Record<string, string>): Promise<Ran> {
  return run([process.execPath, BINARY, ...args], cwd, env);
}
