// From the sources of one variant to its document: ask the cache, typeset, publish.
import path from "node:path";
import type { Diagnostic } from "../base/diagnostic.js";
import type { Toolchain } from "../driver/toolchain.js";
import { setupsIn } from "./attempts.js";
import type { HeadStarts } from "./cache/head-starts.js";
import { VariantCache, type Basis, type VariantRecord } from "./cache/variant.js";
import { publish } from "./publish.js";
import { hasBuildScript, runBuildScript } from "./script.js";
import { typeset, typesetExcerpt } from "./typeset.js";
import { syncSources } from "./workdir.js";
import { workspaceOf, type VariantJob, type Workspace } from "./workspace.js";

/** A document that is in place. */
export interface Built {
  file: string;
  warnings: Diagnostic[];
  /** Absent if we cannot know what it rests on. */
  basis?: Basis;
}

/** Brings one variant's document up to date. A pass among `headStarts` is used if it fits. */
export async function buildVariant(
  job: VariantJob,
  tools: Toolchain,
  headStarts?: HeadStarts,
): Promise<Built> {
  const space = workspaceOf(job, tools);
  await headStarts?.edits?.follow(space);
  if (hasBuildScript(job)) return buildByScript(space);

  const setups = setupsIn(space);
  const cache = new VariantCache(space, setups);
  const reuse = await cache.decide(headStarts);
  syncSources(space);

  let record: VariantRecord;
  if (reuse.kind === "document") {
    record = reuse.record;
    job.onDocument?.(space.file);
  } else {
    const warmStart = reuse.kind === "products" ? reuse.start : undefined;
    const result = await typeset(space, setups, warmStart);
    await headStarts?.edits?.withdraw(space);
    await publish(space, result);
    record = cache.record(result);
  }
  return { file: space.file, warnings: record.warnings, basis: cache.basis(record) };
}

/** We cannot know what a script reads, so it always runs. */
async function buildByScript(space: Workspace): Promise<Built> {
  syncSources(space);
  await publish(space, { bytes: await runBuildScript(space) });
  return { file: space.file, warnings: [] };
}

/** For --only: builds NAME.only beside the whole document, from sources that omit most theories. */
export async function buildExcerpt(job: VariantJob, tools: Toolchain): Promise<Built> {
  // The excerpt has another name, by which the variant's own main file would not be found.
  const sources = new Map(job.sources);
  const main = sources.get(`root_${job.name}.tex`);
  if (main) sources.set("root.tex", main);
  // A build script would take all its passes.
  const builder = job.builder === "build" ? "" : job.builder;

  const space = workspaceOf({ ...job, name: `${job.name}.only`, sources, builder }, tools);
  syncSources(space);
  await publish(
    space,
    await typesetExcerpt(space, setupsIn(space), path.join(job.output, job.name)),
  );
  return { file: space.file, warnings: [] };
}
