// Leads from a source line to a place in a PDF and back, by asking TeX Live's `synctex`.
// It answers with records of `Name:value` lines, each of which starts with `Output:`.
import fs from "node:fs";
import path from "node:path";
import { fail, type Position } from "../../base/diagnostic.js";
import { isFile, isInside } from "../../base/files.js";
import { run } from "../../driver/process.js";
import type { Edit } from "../../pipeline/edits.js";
import type { Environment } from "../../session/paths.js";
import type { Spot } from "./protocol.js";

type Answer = Record<string, string | undefined>;

/** In seconds. */
const TIME_LIMIT = 30;

function parseAnswer(record: string): Answer {
  const fields = [...record.matchAll(/^(\w+):(.*)$/gm)];
  return Object.fromEntries(fields.map(([, name, value]) => [name, value]));
}

async function ask(document: string, args: string[], settings: Environment): Promise<Answer[]> {
  if (!isFile(document.replace(/\.pdf$/, ".synctex.gz"))) {
    const hint = "it comes at the end of a build, but not with --batch or a build script";
    fail("no-synctex", `${path.basename(document)} has no SyncTeX data`, hint);
  }
  // With either setting, synctex would run a command in place of answering.
  const environment = { ...settings, SYNCTEX_EDITOR: undefined, SYNCTEX_VIEWER: undefined };
  const launch = { directory: path.dirname(document), environment, timeout: TIME_LIMIT };
  const { output } = await run(["synctex", ...args], launch);
  const records = output.split(/^Output:/m).slice(1);
  return records.map(parseAnswer);
}

/** Where the edited line starts, or the nearest line that prints anything. */
export async function spotOf(edit: Edit, settings: Environment): Promise<Spot | undefined> {
  const { document, file, line } = edit;
  const args = ["view", "-i", `${line}:0:${file}`, "-o", path.basename(document)];
  const boxes = (await ask(document, args, settings)).filter(({ H }) => Number(H) > 0);
  const spots = boxes.map(({ Page, h, v }) => ({ page: Number(Page), x: Number(h), y: Number(v) }));

  // The line at which TeX ends a page is also given that page's head and foot.
  return spots.sort((a, b) => b.page - a.page || a.y - b.y)[0];
}

/** The line of the user's that printed at `spot`. */
export async function sourceOf(
  document: string,
  { page, x, y }: Spot,
  settings: Environment,
): Promise<Position> {
  const args = ["edit", "-o", `${page}:${x}:${y}:${path.basename(document)}`];
  const [{ Input: file, Line: line } = {}] = await ask(document, args, settings);
  if (!file || !isFile(file)) fail("no-source", "no source is known for this place");

  const workDirectory = document.replace(/\.pdf$/, "");
  if (isInside(fs.realpathSync(workDirectory), file)) {
    fail("no-source", `this comes from ${path.basename(file)}, which each build writes anew`);
  }
  return { file, line: Math.max(1, Number(line)), column: 1 };
}
