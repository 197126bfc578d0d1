// Which editions of the chosen document are on show.
//
// Invariant: provisional pages stay until the outcome of their own build can replace them: its
// document, or after a failure the last good one. PDFs open in the order in which they were told.
import type { ListedDocument, Provisional } from "../protocol.js";
import { Edition } from "./edition.js";
import type { Content } from "./pages.js";

export interface EditionsListener {
  onContent(content: Content): void;
  onFailure(error: unknown): void;
}

async function download(file: string): Promise<Uint8Array> {
  const response = await fetch(`document?${new URLSearchParams({ file })}`);
  if (!response.ok) throw new Error(await response.text());
  return new Uint8Array(await response.arrayBuffer());
}

function fromBase64(text: string): Uint8Array {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}

export class Editions {
  /** The document that is on show, or will be when the queue is done. */
  private wanted?: ListedDocument;
  private shown?: Content;
  private queue = Promise.resolve();

  constructor(private readonly listener: EditionsListener) {}

  get content(): Content | undefined {
    return this.shown;
  }

  showComplete(document: ListedDocument): void {
    const { file, version } = document;
    if (file === this.wanted?.file && version === this.wanted.version) return;
    this.wanted = document;

    this.inTurn(async () => {
      if (document !== this.wanted) return;
      try {
        this.replace({ file, complete: await Edition.open(await download(file)) });
      } catch (error) {
        // It is tried again when it is next listed.
        if (document === this.wanted) this.wanted = undefined;
        throw error;
      }
    });
  }

  showProvisional({ document, firstPage, pdf }: Provisional): void {
    this.inTurn(async () => {
      const { shown } = this;
      if (shown?.file !== document) return;
      this.replace({ ...shown, provisional: await Edition.open(fromBase64(pdf), firstPage) });
    });
  }

  dropProvisional(): void {
    this.inTurn(() => {
      if (this.shown?.provisional) this.replace({ ...this.shown, provisional: undefined });
    });
  }

  /** Does `work` when all that was asked for before is on show. */
  inTurn(work: () => void | Promise<void>): void {
    this.queue = this.queue.then(work).catch((error: unknown) => this.listener.onFailure(error));
  }

  private replace(content: Content): void {
    const old = this.shown;
    this.shown = content;
    this.listener.onContent(content);

    old?.provisional?.close();
    if (old?.complete !== content.complete) old?.complete.close();
  }
}
