// One page of one edition at one scale: its pixels first, and then its text and links over them.
import { TextLayer, type PageViewport, type PDFPageProxy } from "pdfjs-dist";
import { create } from "../../../html/client/dom.js";
import { takeCanvas } from "./canvases.js";
import type { Destination, Edition, Size } from "./edition.js";

/** What we use of pdf.js's record of an annotation. It gives a `url` only if that is harmless. */
interface Annotation {
  rect: number[];
  url?: string;
  dest?: string | Destination;
}

export type FollowLink = (destination: string | Destination) => void;

/** Safari has no larger canvas. */
const MOST_PIXELS = 1 << 24;

function percent(part: number, whole: number): string {
  return `${(100 * part) / whole}%`;
}

function linkFor(annotation: Annotation, page: PageViewport, follow: FollowLink): HTMLElement {
  const { rect, url, dest } = annotation;
  const link = create("a", url ? { href: url, target: "_blank", rel: "noreferrer" } : { href: "" });
  link.onclick = (event) => {
    if (!dest) return;
    event.preventDefault();
    follow(dest);
  };

  const [x1, y1, x2, y2] = page.convertToViewportRectangle(rect) as number[];
  link.style.left = percent(Math.min(x1, x2), page.width);
  link.style.top = percent(Math.min(y1, y2), page.height);
  link.style.width = percent(Math.abs(x2 - x1), page.width);
  link.style.height = percent(Math.abs(y2 - y1), page.height);
  return link;
}

export class Picture {
  readonly element = create("div", { className: "picture" });
  /** Settles when the pixels are there, with the page's size. It fails if they are given up. */
  readonly drawn: Promise<Size>;

  private canvas?: HTMLCanvasElement;
  private readonly page: Promise<PDFPageProxy>;
  private readonly discarded = new AbortController();
  private overlaid?: Promise<void>;

  /** `scale` is in pixels of CSS to the point. */
  constructor(
    readonly edition: Edition,
    number: number,
    readonly scale: number,
  ) {
    this.element.classList.toggle("provisional", edition.isProvisional);
    this.page = edition.page(number);
    this.drawn = this.draw();
  }

  private async draw(): Promise<Size> {
    const { discarded, scale } = this;
    const page = await this.page;
    discarded.signal.throwIfAborted();

    // The sheet is a whole number of pixels in size. A canvas that had to stretch would blur.
    const size = page.getViewport({ scale: 1 });
    const [width, height] = [size.width, size.height].map((points) => Math.round(points * scale));
    const density = Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (width * height)));
    const canvasContext = takeCanvas(Math.round(width * density), Math.round(height * density));
    this.canvas = this.element.appendChild(canvasContext.canvas);

    const task = page.render({
      canvasContext,
      viewport: page.getViewport({ scale: scale * density }),
      // For display, pdf.js waits for the next frame after each part of a page.
      intent: this.edition.isProvisional ? "print" : "display",
    });
    discarded.signal.addEventListener("abort", () => task.cancel());
    await task.promise;
    return size;
  }

  /** Adds the text and the links, once. */
  overlay(follow: FollowLink): Promise<void> {
    this.overlaid ??= this.addTextAndLinks(follow);
    return this.overlaid;
  }

  private async addTextAndLinks(follow: FollowLink): Promise<void> {
    const page = await this.page;
    const viewport = page.getViewport({ scale: this.scale });

    const container = create("div", { className: "text" });
    await new TextLayer({
      textContentSource: page.streamTextContent(),
      container,
      viewport,
    }).render();

    const annotations = (await page.getAnnotations()) as Annotation[];
    const links = annotations.filter(({ url, dest }) => url ?? dest);
    this.element.append(container, ...links.map((link) => linkFor(link, viewport, follow)));
  }

  /** Stops the drawing, and gives its memory back. */
  discard(): void {
    this.discarded.abort();
    this.element.remove();
    if (this.canvas) this.canvas.width = 0;
    this.page.then((page) => page.cleanup()).catch(() => undefined);
  }
}
