import type { Drawing } from "./drawing.js";

/** Isabelle's artwork is not ours to ship, so the logo is a plain badge of about its shape. */
export function drawLogo(name: string): Drawing {
  const size = Math.min(28, 340 / Math.max(1, name.length));
  return {
    width: 240,
    height: 200,
    shapes: [
      {
        kind: "polygon",
        points: [
          [60, 4],
          [180, 4],
          [236, 100],
          [180, 196],
          [60, 196],
          [4, 100],
        ],
        grey: 0.93,
      },
      { kind: "text", at: [44, name ? 100 : 85], size: 44, text: "Isabelle" },
      { kind: "text", at: [Math.round(120 - name.length * size * 0.3), 58], size, text: name },
    ],
  };
}
