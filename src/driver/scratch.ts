import fs from "node:fs";
import path from "node:path";
import type { Environment } from "../session/paths.js";

/** Runs `work` in a new directory under ISABELLE_TMP_PREFIX. After a failure it stays, for the messages point into it. */
export async function inScratch<T>(
  settings: Environment,
  work: (directory: string) => Promise<T>,
): Promise<T> {
  const prefix = path.resolve(settings.ISABELLE_TMP_PREFIX ?? "");
  fs.mkdirSync(path.dirname(prefix), { recursive: true });
  const directory = fs.mkdtempSync(`${prefix}-`);
  const result = await work(directory);
  fs.rmSync(directory, { recursive: true });
  return result;
}
