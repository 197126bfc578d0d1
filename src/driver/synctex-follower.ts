// Rewrites a pass's SyncTeX data while TeX is still writing it, on the core that TeX leaves idle.
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import zlib from "node:zlib";
import { readIfPresent } from "../base/files.js";
import { RecordReader } from "./synctex-records.js";
import { Retargeting, type Generated } from "./synctex.js";

/** In bytes. Between two pieces, our other work gets its turn. */
const PIECE = 1 << 20;
/** In ms. The first is long enough for provisional pages to get out before we start. */
const PAUSE = { first: 200, later: 10 };

/** TeX's file has this after its name until the pass is over. */
const BUSY = "(busy)";

function openIfPresent(file: string): Promise<fs.promises.FileHandle | undefined> {
  return fs.promises.open(file).catch(() => undefined);
}

/** Gives `reader` all that is written to `file`. Returns false if `ended` comes before the file. */
async function readGrowing(
  file: string,
  ended: AbortSignal,
  reader: RecordReader,
): Promise<boolean> {
  const pause = (ms: number): Promise<void> =>
    sleep(ms, undefined, { signal: ended }).catch(() => undefined);
  await pause(PAUSE.first);
  let handle = await openIfPresent(file);
  while (!handle && !ended.aborted) {
    await pause(PAUSE.later);
    handle = await openIfPresent(file);
  }
  if (!handle) return false;

  try {
    const piece = Buffer.allocUnsafe(PIECE);
    for (;;) {
      // Asked before reading, for TeX may write its last lines and end in between.
      const isComplete = ended.aborted;
      const { bytesRead } = await handle.read(piece, 0, PIECE);
      if (bytesRead > 0) reader.read(piece.subarray(0, bytesRead));
      else if (isComplete) return true;
      else await pause(PAUSE.later);
    }
  } finally {
    await handle.close();
  }
}

/** Follows the passes over one document, and has the data of the last. */
export class SynctexFollower {
  private following?: Promise<string | undefined>;

  /** `earlierFile` holds what `data` gave for the document before. */
  constructor(
    private readonly document: Generated,
    private readonly earlierFile: string,
  ) {}

  /** Removes what a killed pass has left, which would be taken for the next one's. */
  clear(): void {
    fs.rmSync(this.fileIn(this.document.directory) + BUSY, { force: true });
  }

  /** `pass` is under way, and writes into `directory`. */
  follow(directory: string, pass: Promise<unknown>): void {
    const ending = new AbortController();
    const end = (): void => ending.abort();
    pass.then(end, end);
    // After a failure, `data` reads the file once more and reports it.
    this.following = this.read(this.fileIn(directory) + BUSY, ending.signal).catch(() => undefined);
  }

  /** The gzipped data, if the last pass wrote any. Its files must be in the work directory. */
  async data(): Promise<Buffer | undefined> {
    const finished = this.fileIn(this.document.directory);
    const text = (await this.following) ?? (await this.read(finished, AbortSignal.abort()));
    return text === undefined ? undefined : promisify(zlib.gzip)(text, { level: 1 });
  }

  private fileIn(directory: string): string {
    return path.join(directory, `${this.document.job}.synctex`);
  }

  private async read(file: string, ended: AbortSignal): Promise<string | undefined> {
    const retargeting = new Retargeting(this.document, () => readIfPresent(this.earlierFile));
    const wasThere = await readGrowing(file, ended, new RecordReader(retargeting));
    return wasThere ? retargeting.output.join("") : undefined;
  }
}
