// Canvases to draw on. A new one gets its memory at the first stroke, which takes a sixth of the
// time that a page does. So one is made ready while TeX is still at work.
import { create } from "../../../html/client/dom.js";

let spare: CanvasRenderingContext2D | undefined;

/** Sizes are in the screen's pixels. The canvas may hold anything. */
export function takeCanvas(width: number, height: number): CanvasRenderingContext2D {
  const ready = spare;
  spare = undefined;
  if (ready?.canvas.width === width && ready.canvas.height === height) return ready;

  const canvas = create("canvas", { width, height });
  return canvas.getContext("2d", { alpha: false }) as CanvasRenderingContext2D;
}

/** Makes one ready that is like those on show. */
export function prepareCanvas(): void {
  const shown = document.querySelector("canvas");
  if (!shown) return;
  spare = takeCanvas(shown.width, shown.height);
  spare.fillRect(0, 0, 1, 1);
}
