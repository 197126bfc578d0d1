import { expect } from "vitest";
import { Sandbox } from "../helpers.js";

/**
 * What `check` finds in `files`, with no TeX at hand, each as `SEVERITY LINE:COLUMN MESSAGE`.
 * It must fail exactly if one of them is an error.
 */
export async function findings(files) {
  const box = new Sandbox(files);
  const { stdout, status } = await box.run("check --json", { env: { PATH: "/nowhere" } });
  const { ok, diagnostics } = JSON.parse(stdout);

  const hasError = diagnostics.some(({ severity }) => severity === "error");
  expect({ status, ok }).toEqual(hasError ? { status: 1, ok: false } : { status: 0, ok: true });
  return diagnostics.map(
    ({ severity, line, column, message }) => `${severity} ${line}:${column} ${message}`,
  );
}
