// The room that one page takes in the column, and the picture that is on it.
//
// Invariant: a picture is replaced only by one that is finished, so nothing flickers.
import { create } from "../../../html/client/dom.js";
import type { Edition, Size } from "./edition.js";
import { Picture } from "./picture.js";

export function setSize({ style }: HTMLElement, { width, height }: Size): void {
  style.setProperty("--width", String(width));
  style.setProperty("--height", String(height));
}

/** Returns when the browser has put all changes so far on the screen. */
function painted(): Promise<void> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

export class Sheet {
  readonly element = create("div", { className: "sheet" });
  private shown?: Picture;
  /** The one that is shown, or is being drawn to replace it. */
  private wanted?: Picture;

  constructor(readonly number: number) {
    this.element.dataset.page = String(number);
  }

  get top(): number {
    return this.element.offsetTop;
  }

  get bottom(): number {
    return this.top + this.element.offsetHeight;
  }

  /** Returns the picture once it is on the screen, or nothing if another is wanted by then. */
  async show(edition: Edition, scale: number): Promise<Picture | undefined> {
    if (this.wanted?.edition !== edition || this.wanted.scale !== scale) {
      if (this.wanted !== this.shown) this.wanted?.discard();
      this.wanted = new Picture(edition, this.number, scale);
    }

    const picture = this.wanted;
    const size = await picture.drawn;
    if (picture === this.wanted && picture !== this.shown) {
      this.shown?.discard();
      this.shown = picture;
      setSize(this.element, size);
      this.element.append(picture.element);
      await painted();
    }
    return picture === this.wanted ? picture : undefined;
  }

  /** Leaves blank paper. */
  clear(): void {
    if (this.wanted !== this.shown) this.wanted?.discard();
    this.shown?.discard();
    this.shown = undefined;
    this.wanted = undefined;
  }

  /** Points at a line from the margin, for a moment. */
  mark(x: number, y: number): void {
    const marker = create("div", { className: "marker" });
    marker.style.setProperty("--x", String(x));
    marker.style.setProperty("--y", String(y));
    marker.onanimationend = () => marker.remove();
    this.element.append(marker);
  }
}
