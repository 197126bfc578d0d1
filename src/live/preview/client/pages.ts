// The scrolling column of pages. Each page has a sheet, but only those near the view are drawn.
import type { Spot } from "../protocol.js";
import type { Edition, Place } from "./edition.js";
import type { FollowLink, Picture } from "./picture.js";
import { setSize, Sheet } from "./sheet.js";

/** What is on show. Provisional pages stand in for those of the complete document. */
export interface Content {
  file: string;
  complete: Edition;
  provisional?: Edition;
}

/** Pixels of CSS to the point, or as many as fill the width. */
export type Zoom = number | "fit";

export interface PagesListener {
  /** The place, the scale or the number of pages has changed. */
  onMoved(): void;
  onLink: FollowLink;
  onDoubleClick(spot: Spot): void;
  onFailure(page: number, error: unknown): void;
}

/** In pixels: the room on each side of a page that fits the width. */
const GUTTER = 12;
/** On a wide screen, fitting stops here. */
const LARGEST_FIT = 2;
/** So many pages before and after the view are drawn too, when there is nothing else to do. */
const PAGES_AHEAD = 1;
/** In pixels: a line this close to an edge does not count as in view. */
const EDGE = 40;

export class Pages {
  scale = 1;
  private zoomSetting: Zoom = "fit";
  private content?: Content;
  private readonly sheets: Sheet[] = [];
  /** Counts the calls of `draw`. Each gives way to the next. */
  private turn = 0;
  /** The page of the last edit, where the reader is likely to look for the next. */
  private marked?: number;

  constructor(
    private readonly column: HTMLElement,
    private readonly listener: PagesListener,
  ) {
    column.addEventListener("scroll", () => this.update());
    new ResizeObserver(() => this.rescale()).observe(column);
  }

  get count(): number {
    return this.sheets.length;
  }

  get zoom(): Zoom {
    return this.zoomSetting;
  }

  set zoom(zoom: Zoom) {
    this.zoomSetting = zoom;
    this.rescale();
  }

  /** What is at the top of the view. */
  get place(): Place {
    const { scrollTop } = this.column;
    const sheet = this.sheets.find(({ bottom }) => bottom > scrollTop);
    return { page: sheet?.number ?? 1, y: (scrollTop - (sheet?.top ?? 0)) / this.scale };
  }

  set place(place: Place) {
    this.column.scrollTop = this.offsetOf(place);
    this.update();
  }

  /** The numbers of the pages in view, that of which most is seen first. */
  get inView(): number[] {
    const { scrollTop, clientHeight } = this.column;
    const heightInView = ({ top, bottom }: Sheet): number =>
      Math.min(bottom, scrollTop + clientHeight) - Math.max(top, scrollTop);
    const sheets = this.sheets.filter((sheet) => heightInView(sheet) > 0);
    return sheets.sort((a, b) => heightInView(b) - heightInView(a)).map(({ number }) => number);
  }

  /** The view stays where it is, and so does each picture until its successor is drawn. */
  show(content: Content): void {
    this.content = content;
    setSize(this.column, content.complete.size);
    this.setCount(Math.max(content.complete.lastPage, content.provisional?.lastPage ?? 0));
    this.rescale();
  }

  /** Scrolls to `place`, unless it is in view. */
  reveal(place: Place): void {
    const { scrollTop, clientHeight } = this.column;
    const fromTop = this.offsetOf(place) - scrollTop;
    if (fromTop >= EDGE && fromTop <= clientHeight - EDGE) return;
    this.place = { page: place.page, y: place.y - clientHeight / 3 / this.scale };
  }

  mark({ page, x, y }: Spot): void {
    this.marked = page;
    this.sheets[page - 1]?.mark(x, y);
  }

  private offsetOf({ page, y }: Place): number {
    const sheet = this.sheets.at(Math.min(page, this.count) - 1);
    return (sheet?.top ?? 0) + y * this.scale;
  }

  private setCount(count: number): void {
    for (const sheet of this.sheets.splice(count)) {
      sheet.clear();
      sheet.element.remove();
    }
    while (this.count < count) {
      const sheet = new Sheet(this.count + 1);
      sheet.element.ondblclick = (event) => this.listener.onDoubleClick(this.spotOf(event, sheet));
      this.sheets.push(sheet);
      this.column.append(sheet.element);
    }
  }

  private spotOf({ clientX, clientY }: MouseEvent, { number, element }: Sheet): Spot {
    const { left, top } = element.getBoundingClientRect();
    return { page: number, x: (clientX - left) / this.scale, y: (clientY - top) / this.scale };
  }

  private rescale(): void {
    const { column, content, zoom } = this;
    if (!content) return;
    const fit = (column.clientWidth - 2 * GUTTER) / content.complete.size.width;
    const scale = zoom === "fit" ? Math.min(fit, LARGEST_FIT) : zoom;
    if (scale === this.scale || scale <= 0) return this.update();

    const { place } = this;
    this.scale = scale;
    column.style.setProperty("--scale-factor", String(scale));
    column.scrollLeft = (column.scrollWidth - column.clientWidth) / 2;
    this.place = place;
  }

  private update(): void {
    if (!this.content) return;
    void this.draw(this.content);
    this.listener.onMoved();
  }

  /** One thing at a time, in the order in which the reader misses them. */
  private async draw({ complete, provisional }: Content): Promise<void> {
    const turn = ++this.turn;
    const isMarked = (page: number): number => Number(page === this.marked);
    const inView = this.inView.sort((a, b) => isMarked(b) - isMarked(a));
    const first = Math.min(...inView) - PAGES_AHEAD;
    const last = Math.max(...inView) + PAGES_AHEAD;

    const nearby: number[] = [];
    for (const sheet of this.sheets) {
      if (sheet.number < first || sheet.number > last) sheet.clear();
      else if (!inView.includes(sheet.number)) nearby.push(sheet.number);
    }

    const pixels = (page: number): Promise<Picture | undefined> =>
      this.sheets[page - 1].show(provisional?.has(page) ? provisional : complete, this.scale);
    const text = async (page: number): Promise<void> => {
      const picture = await pixels(page);
      await picture?.overlay(this.listener.onLink);
    };

    for (const pages of [inView, nearby]) {
      for (const step of [pixels, text]) {
        for (const page of pages) {
          await step(page).catch((error: unknown) => {
            // Work that a later turn has stopped fails too.
            if (turn === this.turn) this.listener.onFailure(page, error);
          });
          if (turn !== this.turn) return;
        }
      }
    }
  }
}
