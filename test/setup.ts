// Runs once, before all tests. Whatever they write goes below one directory, which goes at the end.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export default function setup() {
  const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "isadoc-")));
  process.env.TMPDIR = directory;
  return () => fs.promises.rm(directory, { recursive: true, force: true });
}
