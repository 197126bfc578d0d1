// Tries a document's engines in turn, until one sets it. engine.ts says which, and in what order.
import fs from "node:fs";
import path from "node:path";
import { InputError, diagnostic, type Diagnostic } from "../base/diagnostic.js";
import { hash } from "../base/hash.js";
import { needsLua } from "../driver/log.js";
import { LatexFailure, latexPass } from "../driver/pass.js";
import type { Recording } from "../driver/recorder.js";
import { makeScratch } from "../driver/scratch.js";
import { hasTrait } from "./cache/traits.js";
import { setupsFor, type Setup } from "./engine.js";
import { filesTellEnginesApart, preludeHasObjected } from "./stand-in.js";
import { workIn, type Workspace } from "./workspace.js";

/** Why a setup did not give the document, so that the next was tried. */
export interface Refusal {
  setup: Setup;
  /** Absent if pdflatex could have set the document, only not as lualatex does. */
  error?: Diagnostic;
  /** The sources that led to it, and a hash of them. It stands as long as that does. */
  basis?: { names: string[]; digest: string };
}

/** What a setup has made, and those that were tried before it. */
export interface Attempted<T> {
  result: T;
  setup: Setup;
  refusals: Refusal[];
}

/** What an attempt tells of the files that TeX has read. */
type Reading = Pick<Recording, "read" | "external">;

/** The setups to try for a document, in order. */
export function setupsIn(space: Workspace): Setup[] {
  return setupsFor(space, hasTrait(space, "tellsEnginesApart"));
}

/** A database reaches a pass only through bibtex, and a new file may be one that it has missed. */
function digestOf(names: string[], { hashes }: Workspace): string {
  const all = Object.keys(hashes);
  const relevant = all.filter((name) => names.includes(name) || name.endsWith(".bib"));
  return hash([...all, ...relevant.map((name) => hashes[name])].join());
}

function refusal(space: Workspace, setup: Setup, names: string[], error?: Diagnostic): Refusal {
  return { setup, error, basis: { names, digest: digestOf(names, space) } };
}

/**
 * Refuses a stand-in for the packages that it has read, in which the theories have no say.
 * Those among `cleared` have been searched before, and have not changed since.
 */
export function refusalForFiles(
  space: Workspace,
  setup: Setup,
  { read, external }: Reading,
  cleared: string[] = [],
): Refusal | undefined {
  const foreign = external.filter((file) => !file.startsWith(space.home));
  const unseen = foreign.filter((file) => !cleared.includes(file));
  if (!setup.standsIn || !filesTellEnginesApart(unseen)) return undefined;
  const names = read.filter((name) => space.sources.get(name)?.theory === undefined);
  return refusal(space, setup, names);
}

/** Undefined if `error` is one that no other engine would spare the user. */
function refusalForError(space: Workspace, setup: Setup, error: unknown): Refusal | undefined {
  if (!(error instanceof InputError)) return undefined;
  const [first] = error.diagnostics;
  if (!(error instanceof LatexFailure)) {
    const lacksLua = setup.engine === "lualatex" && first.code === "missing-program";
    return lacksLua ? { setup, error: first } : undefined;
  }

  const { log, recording } = error;
  if (preludeHasObjected(log)) return refusal(space, setup, recording.read);
  // Too much is peculiar to pdfTeX for lualatex's log to tell whether it is the cause.
  const mayBeEngine = setup.engine === "lualatex" || needsLua(log);
  if (mayBeEngine) return refusal(space, setup, recording.read, first);
  return refusalForFiles(space, setup, recording);
}

/** Of two engines that have both failed, lualatex is heard if pdflatex merely asks for it. */
function finalFailure(space: Workspace, last: unknown, ofLua: unknown): unknown {
  if (!ofLua || !(last instanceof LatexFailure) || !needsLua(last.log)) return last;
  if (ofLua instanceof LatexFailure) {
    fs.writeFileSync(path.join(space.directory, `${space.root}.log`), ofLua.log);
  }
  return ofLua;
}

/** Runs `attempt` with each of `setups` until one is not refused. */
export async function firstThatSets<T extends { settled: Reading }>(
  space: Workspace,
  setups: Setup[],
  attempt: (setup: Setup) => Promise<T>,
): Promise<Attempted<T>> {
  const refusals: Refusal[] = [];
  let luaFailure: unknown;

  for (let index = 0; ; index++) {
    const setup = setups[index];
    try {
      const result = await attempt(setup);
      const refused = refusalForFiles(space, setup, result.settled);
      if (!refused) return { result, setup, refusals };
      refusals.push(refused);
    } catch (error) {
      const refused = refusalForError(space, setup, error);
      const next = setups.at(index + 1);
      const nextHasFailed = refusals.some(
        (each) => each.error && each.setup.engine === next?.engine,
      );
      if (!refused || !next || nextHasFailed) throw finalFailure(space, error, luaFailure);
      refusals.push(refused);
      if (setup.engine === "lualatex") luaFailure = error;
    }
  }
}

/**
 * `earlier` as it stands with today's sources, or undefined if its setup may do now.
 * If its sources have changed, one pass on the side tells, which ends where the obstacle is.
 */
export async function renewRefusal(
  space: Workspace,
  earlier: Refusal,
): Promise<Refusal | undefined> {
  const { setup, basis } = earlier;
  if (basis && basis.digest === digestOf(basis.names, space)) return earlier;

  const scratch = await makeScratch(path.join(space.home, "probe"));
  try {
    const options = { draft: true, aside: scratch.directory };
    const recording = await latexPass(space.tools, workIn(space, setup), options);
    return refusalForFiles(space, setup, recording);
  } catch (error) {
    return refusalForError(space, setup, error);
  } finally {
    scratch.remove();
  }
}

/** If lualatex was due and could not set the document, Isabelle's pages may be others, or none. */
export function refusalWarnings(refusals: Refusal[]): Diagnostic[] {
  return refusals.flatMap(({ setup, error }) => {
    if (setup.engine !== "lualatex" || !error) return [];
    const { file, line, column, excerpt } = error;
    const message = `pdflatex has set the document, for lualatex fails: ${error.message}`;
    const hint = "mend that, or give the session the option document_build = pdflatex";
    return diagnostic("warning", "latex-engine", message, hint, { file, line, column, excerpt });
  });
}
