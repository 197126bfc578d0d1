// A PDF that is open in pdf.js: a complete document, or a few provisional pages of one.
import { getDocument, GlobalWorkerOptions, PDFWorker } from "pdfjs-dist";
import type { PDFDocumentProxy, PDFPageProxy } from "pdfjs-dist";

/** A page's width and height, in points. */
export interface Size {
  width: number;
  height: number;
}

/** A height in a document. Pages count from 1, and points from the top of the page. */
export interface Place {
  page: number;
  y: number;
}

/** As in PDF: the page, a way of showing it, and that way's coordinates. */
export type Destination = [page: { num: number; gen: number }, { name: string }, ...number[]];

/** Which of the coordinates is the height, for the ways that have one. */
const HEIGHT_INDEX: Record<string, number> = { XYZ: 1, FitH: 0, FitBH: 0, FitR: 3 };

GlobalWorkerOptions.workerSrc = "worker.js";

/** All editions share it, so that a new one finds its code loaded and compiled. */
const worker = new PDFWorker();

export class Edition {
  private constructor(
    private readonly pdf: PDFDocumentProxy,
    readonly firstPage: number,
    /** Of its first page. The others are taken to be like it, until they are drawn. */
    readonly size: Size,
    readonly isProvisional: boolean,
  ) {}

  /** `provisionalFrom` is the place of the first page, if the PDF holds only some. */
  static async open(data: Uint8Array, provisionalFrom?: number): Promise<Edition> {
    const options = { data, worker, isEvalSupported: false, standardFontDataUrl: "/" };
    const pdf = await getDocument(options).promise;
    const size = (await pdf.getPage(1)).getViewport({ scale: 1 });
    return new Edition(pdf, provisionalFrom ?? 1, size, provisionalFrom !== undefined);
  }

  get lastPage(): number {
    return this.firstPage + this.pdf.numPages - 1;
  }

  has(page: number): boolean {
    return page >= this.firstPage && page <= this.lastPage;
  }

  page(number: number): Promise<PDFPageProxy> {
    return this.pdf.getPage(number - this.firstPage + 1);
  }

  /** Where a link leads, if that is in this edition. */
  async locate(link: string | Destination): Promise<Place | undefined> {
    const found = typeof link === "string" ? await this.pdf.getDestination(link) : link;
    if (!found) return undefined;

    const [reference, way, ...coordinates] = found as Destination;
    const page = this.firstPage + (await this.pdf.getPageIndex(reference));
    const height = coordinates[HEIGHT_INDEX[way.name]];
    if (typeof height !== "number") return { page, y: 0 };

    const viewport = (await this.page(page)).getViewport({ scale: 1 });
    const [, y] = viewport.convertToViewportPoint(0, height) as number[];
    return { page, y };
  }

  /** What has been drawn from it stays. */
  close(): void {
    void this.pdf.destroy();
  }
}
