// The controls for the page number, the zoom and the choice of document, and their keys.
import { byId, create } from "../../../html/client/dom.js";
import type { Pages } from "./pages.js";

/** The scale that is called 100%: CSS has 96 pixels to the inch, and PDF has 72 points. */
const TRUE_SIZE = 96 / 72;
const ZOOM = { least: 0.25 * TRUE_SIZE, most: 5 * TRUE_SIZE, step: 1.2 };

/** Enough of a document's path to tell sessions and variants apart. */
function labelOf(file: string): string {
  const [session, directory, name] = file.split("/").slice(-3);
  const variant = name.replace(/\.pdf$/, "");
  return `${directory === "output" ? session : directory}: ${variant}`;
}

export class Toolbar {
  private readonly page = byId<HTMLInputElement>("page");
  private readonly documents = byId<HTMLSelectElement>("documents");

  constructor(
    private readonly pages: Pages,
    onChosen: (file: string) => void,
  ) {
    this.documents.onchange = () => onChosen(this.documents.value);
    this.page.onfocus = () => this.page.select();
    this.page.onchange = () => this.goToPage(Number.parseInt(this.page.value));

    const zoomIn = (): void => this.zoomBy(ZOOM.step);
    const zoomOut = (): void => this.zoomBy(1 / ZOOM.step);
    const fit = (): void => {
      pages.zoom = "fit";
    };
    byId("zoom-in").onclick = zoomIn;
    byId("zoom-out").onclick = zoomOut;
    byId("zoom-fit").onclick = fit;

    // These also take the place of the browser's own zoom, which fitting to the width would undo.
    const keys: Record<string, () => void> = { "+": zoomIn, "=": zoomIn, "-": zoomOut, "0": fit };
    addEventListener("keydown", (event) => {
      if (event.target === this.page || !Object.hasOwn(keys, event.key)) return;
      event.preventDefault();
      keys[event.key]();
    });
    addEventListener("wheel", (event) => this.zoomByWheel(event), { passive: false });
  }

  /** Shows where the pages are now. */
  update(): void {
    const { inView, count, zoom } = this.pages;
    if (document.activeElement !== this.page) this.page.value = String(inView[0] ?? "");
    byId("page-count").textContent = `/ ${count}`;
    const percent = zoom === "fit" ? undefined : Math.round((100 * zoom) / TRUE_SIZE);
    byId("zoom-fit").textContent = percent ? `${percent}%` : "Fit";
  }

  offer(files: string[], chosen: string): void {
    const optionFor = (file: string): HTMLElement =>
      create("option", { value: file, title: file, selected: file === chosen }, labelOf(file));
    this.documents.replaceChildren(...files.map(optionFor));
    this.documents.hidden = files.length < 2;
    document.title = `${labelOf(chosen)} – isadoc`;
  }

  private goToPage(page: number): void {
    byId("pages").focus();
    if (page >= 1) this.pages.place = { page, y: 0 };
    else this.update();
  }

  private zoomBy(factor: number): void {
    this.pages.zoom = Math.min(Math.max(this.pages.scale * factor, ZOOM.least), ZOOM.most);
  }

  /** A pinch comes as a wheel with Ctrl too. One notch of a wheel is about 100. */
  private zoomByWheel(event: WheelEvent): void {
    if (!event.ctrlKey) return;
    event.preventDefault();
    const steps = Math.min(Math.max(-event.deltaY / 25, -1), 1);
    this.zoomBy(ZOOM.step ** steps);
  }
}
