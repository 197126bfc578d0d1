// From the sources of one variant to its published document.
import fs from "node:fs";
import path from "node:path";
import { fail, type Diagnostic } from "../base/diagnostic.js";
import { readIfPresent, stamp, writeAtomic } from "../base/files.js";
import { hash } from "../base/hash.js";
import { loadEntry, saveEntry } from "../base/store.js";
import type { Ahead, AheadPlan, Aheads } from "../driver/ahead.js";
import { needsLua } from "../driver/log.js";
import { Preamble } from "../driver/preamble.js";
import { stampExternal, stampsHold } from "../driver/recorder.js";
import { retargetSynctex } from "../driver/synctex.js";
import type { Engine, Format, Toolchain } from "../driver/toolchain.js";
import {
  LatexFailure,
  convert,
  hashFiles,
  latexPass,
  passCommand,
  settle,
  type Settled,
  type Work,
} from "../driver/typeset.js";
import { chooseEngine } from "./engine.js";
import { runBuildScript } from "./script.js";
import { rootOf, type Sources } from "../project/sources.js";
import { removeFiles, syncSources, texProducts } from "./workdir.js";

export interface VariantJob {
  name: string;
  sources: Sources;
  /** The document goes to `output`/NAME.FORMAT, and its sources to `output`/NAME/. */
  output: string;
  format: Format;
  /** The option document_build. */
  builder: string;
  /** The user is likely to build this again: keep a format of the preamble, and write SyncTeX data. */
  interactive: boolean;
  /** Called with the document as soon as it is in place. */
  onDocument?: (file: string) => void;
}

export interface Built {
  file: string;
  warnings: Diagnostic[];
  /** The result stands as long as these do. Absent if that cannot be known. */
  stamps?: Record<string, string>;
  next?: AheadPlan;
}

/** Written only after a build has succeeded, and removed before TeX runs again. */
interface State {
  key: string;
  sources: Record<string, string>;
  engine: Engine;
  /** The character for which lualatex took over from pdflatex. */
  luaFor?: string;
  settled: Settled;
  external: Record<string, string>;
  result: string;
}

interface Typeset extends Pick<State, "settled" | "luaFor"> {
  work: Work;
}

export class VariantBuild {
  private readonly directory: string;
  private readonly home: string;
  private readonly file: string;
  private readonly hashes: Record<string, string>;

  constructor(
    private readonly job: VariantJob,
    private readonly tools: Toolchain,
  ) {
    this.directory = path.join(job.output, job.name);
    this.home = path.join(job.output, ".isadoc", hash(job.name).slice(0, 8).replace(/\W|_/g, "x"));
    this.file = path.join(job.output, `${job.name}.${job.format}`);
    this.hashes = Object.fromEntries(
      [...job.sources].map(([name, { bytes }]) => [name, hash(bytes)]),
    );
  }

  private work(engine: Engine, cached: boolean): Work {
    const {
      directory,
      hashes,
      job: { sources, name, interactive, format },
    } = this;
    const job = rootOf(sources, name);
    if (!sources.has(`${job}.tex`))
      fail(
        "missing-file",
        "the document has no root.tex",
        "list it in the session's document_files",
      );
    const preamble =
      cached && interactive
        ? new Preamble(this.tools, { directory, job, engine, sources: hashes }, this.home)
        : undefined;
    const origins = (file: string): string | undefined =>
      sources.get(
        path.resolve(directory, file) === path.join(this.home, "body.tex") ? `${job}.tex` : file,
      )?.origin;
    return {
      directory,
      job,
      engine,
      origins,
      preamble,
      isSource: (file) => sources.has(file),
      synctex: interactive && format === "pdf" && engine !== "latex",
    };
  }

  private sync(): void {
    syncSources(this.directory, path.join(this.home, "files"), this.job.sources);
  }

  private wipe(): void {
    removeFiles(
      this.directory,
      texProducts(this.directory).filter((name) => !this.job.sources.has(name)),
    );
  }

  /** The last build's state, if the files that it describes are still as it left them. */
  private previous(key: string): State | undefined {
    const state = loadEntry<State>(path.join(this.home, "state"));
    if (state?.key !== key || !stampsHold(state.external)) return undefined;
    const { products } = state.settled;
    const triggered =
      state.luaFor === undefined ||
      [...this.job.sources.values()].some(({ bytes }) => bytes.includes(state.luaFor ?? ""));
    return triggered &&
      JSON.stringify(hashFiles(this.directory, Object.keys(products))) === JSON.stringify(products)
      ? state
      : undefined;
  }

  private async cold(engine: Engine, cached: boolean): Promise<Typeset> {
    this.wipe();
    const work = this.work(engine, cached);
    const stop = new AbortController();
    const preparing = work.preamble?.prepare(stop.signal);
    try {
      return { work, settled: await settle(this.tools, work) };
    } catch (error) {
      if (!(error instanceof LatexFailure)) throw error;
      if (work.preamble?.use()) return await this.cold(engine, false);
      if (this.job.builder !== "" || engine !== "pdflatex" || !needsLua(error.log)) throw error;
      return {
        ...(await this.cold("lualatex", false)),
        luaFor: /Unicode character (\S+)/.exec(error.log)?.[1] ?? "\0none",
      };
    } finally {
      stop.abort();
      await preparing;
    }
  }

  /** A failure may be due to the files of the last build, so it is checked without them. If it stands, they are put back for the next try. */
  private async warm(state: State, engine: Engine, ahead: Ahead | undefined): Promise<Typeset> {
    const work = this.work(state.engine, true);
    const kept = Object.keys(state.settled.products)
      .map((name) => path.join(this.directory, name))
      .map((file) => [file, fs.readFileSync(file)] as const);
    const preparing = work.preamble?.prepare(new AbortController().signal);
    try {
      return {
        work,
        settled: await settle(this.tools, work, state.settled, ahead),
        luaFor: state.luaFor,
      };
    } catch (error) {
      if (!(error instanceof LatexFailure)) throw error;
    } finally {
      await preparing;
    }
    try {
      return await this.cold(engine, false);
    } catch (error) {
      const keep = new Set([...this.job.sources.keys(), `${work.job}.log`]);
      removeFiles(
        this.directory,
        texProducts(this.directory).filter((name) => !keep.has(name)),
      );
      for (const [file, bytes] of kept) writeAtomic(file, bytes);
      saveEntry(path.join(this.home, "state"), state);
      throw error;
    }
  }

  /** A pass among `aheads` is used if it fits. */
  async run(aheads?: Aheads): Promise<Built> {
    const { job, tools, home, hashes, directory } = this;
    if (job.builder === "build" || (job.builder === "" && job.sources.get("build")?.executable))
      return this.runScript();
    const engine = chooseEngine(job.sources, job.format, job.builder);
    const key = hash(
      [
        tools.key(),
        engine,
        job.builder,
        job.format,
        job.interactive,
        directory,
        rootOf(job.sources, job.name),
      ].join(),
    );
    let state = tools.options.shellEscape ? undefined : this.previous(key);
    const changed = Object.keys({ ...hashes, ...state?.sources }).filter(
      (name) => hashes[name] !== state?.sources[name],
    );
    const ahead = aheads?.get(directory);
    const fits = ahead?.fits(hash(JSON.stringify(state ?? "")), changed);
    if (!fits) await ahead?.close();
    const upToDate = changed.length === 0 && state?.result === hash(readIfPresent(this.file) ?? "");
    if (!upToDate) fs.rmSync(path.join(home, "state"), { force: true });
    this.sync();
    if (!state || !upToDate) {
      const { work, settled, luaFor } = await (state
        ? this.warm(state, engine, fits ? ahead : undefined)
        : this.cold(engine, true));
      const bytes = await convert(tools, work, job.format);
      this.publish(bytes, work);
      const strangers = settled.read
        .filter((name) => !(name in hashes) && !(name in settled.products))
        .map((name) => path.join(directory, name));
      // With a format, the passes themselves read nothing of what the preamble loads.
      const external = {
        ...stampExternal([
          ...settled.external.filter((file) => !file.startsWith(home)),
          ...strangers,
        ]),
        ...work.preamble?.stamps(),
      };
      saveEntry(
        path.join(home, "state"),
        (state = {
          key,
          sources: hashes,
          engine: work.engine,
          luaFor,
          settled,
          external,
          result: hash(bytes),
        }),
      );
    } else job.onDocument?.(this.file);
    const built = { file: this.file, warnings: state.settled.warnings };
    if (tools.options.shellEscape) return built;
    const own = [this.file, ...Object.keys(hashes).map((name) => path.join(directory, name))].map(
      (file) => [file, stamp(file)],
    );
    return {
      ...built,
      stamps: { ...state.external, ...Object.fromEntries(own) },
      next: this.nextPass(state),
    };
  }

  /** The document goes first, for a viewer need not wait for the SyncTeX data. */
  private publish(bytes: Buffer, work?: Work): void {
    writeAtomic(this.file, bytes);
    this.job.onDocument?.(this.file);
    const file = this.file.replace(/\.pdf$/, ".synctex.gz");
    const data = work?.synctex
      ? retargetSynctex(work.directory, work.job, work.origins)
      : undefined;
    if (work) removeFiles(work.directory, [`${work.job}.synctex`]);
    if (data) writeAtomic(file, data);
    else if (file !== this.file) fs.rmSync(file, { force: true });
  }

  private nextPass(state: State): AheadPlan {
    const theories = state.settled.read.flatMap((name): AheadPlan["theories"] => {
      const source = this.job.sources.get(name)?.theory;
      return source !== undefined && /^[\w.'-]+$/.test(name) ? [[name, source]] : [];
    });
    return {
      directory: this.directory,
      home: this.home,
      ...passCommand(this.tools, this.work(state.engine, true)),
      theories,
      state: hash(JSON.stringify(state)),
    };
  }

  /** One pass over some of the theories, with the references of the full document in `full`. */
  async runPartial(full: string): Promise<Built> {
    this.sync();
    const work = this.work(chooseEngine(this.job.sources, this.job.format, this.job.builder), true);
    this.wipe();
    const kept = texProducts(full).filter((name) => /\.(aux|bbl)$/.test(name));
    for (const name of kept)
      writeAtomic(path.join(this.directory, name), fs.readFileSync(path.join(full, name)));
    const preparing = work.preamble?.prepare(new AbortController().signal);
    await (kept.length > 0 ? latexPass(this.tools, work) : settle(this.tools, work)).finally(
      () => preparing,
    );
    this.publish(await convert(this.tools, work, this.job.format), work);
    return { file: this.file, warnings: [] };
  }

  /** We cannot know what a script reads, so it always runs. */
  private async runScript(): Promise<Built> {
    this.sync();
    this.wipe();
    this.publish(await runBuildScript(this.tools, this.directory, this.job));
    return { file: this.file, warnings: [] };
  }
}

/** Typesets and publishes one variant. */
export function buildVariant(job: VariantJob, tools: Toolchain): Promise<Built> {
  return new VariantBuild(job, tools).run();
}
