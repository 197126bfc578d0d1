// Where the tool finds its own files: the installed package, and its cache.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { isFile, stamp, upwards } from "./files.js";

/** This module runs from src/ in tests and from dist/ otherwise. Both lie below package.json. */
function findPackageRoot(): string {
  const here = path.dirname(fileURLToPath(import.meta.url));
  const isRoot = (directory: string): boolean => isFile(path.join(directory, "package.json"));
  return [...upwards(here)].find(isRoot) ?? here;
}

const root = findPackageRoot();

/** A path inside the installed package. */
export function asset(...parts: string[]): string {
  return path.join(root, ...parts);
}

export function readAsset(...parts: string[]): string {
  return fs.readFileSync(asset(...parts), "utf8");
}

export function version(): string {
  return (JSON.parse(readAsset("package.json")) as { version: string }).version;
}

/**
 * Differs between any two builds or installations of the tool, so that no cache outlives the code
 * that filled it.
 */
export function toolKey(): string {
  return stamp(asset("dist", "isadoc.cjs"));
}

/** A path in the per-user cache, which can be deleted at any time. */
export function userCache(...parts: string[]): string {
  const caches = process.env.XDG_CACHE_HOME || path.join(os.homedir(), ".cache");
  return path.join(caches, "isadoc", ...parts);
}

/** A file of templates/ with each {{NAME}} replaced by its value. */
export function fillTemplate(name: string, values: Record<string, string>): string {
  return readAsset("templates", name).replace(/\{\{([A-Z]+)\}\}/g, (_, key: string) => values[key]);
}
