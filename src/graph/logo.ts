// What documents get for Isabelle's logo. Its artwork is not ours to ship, so this is a plain
// badge of about its shape.
import type { Drawing, Point } from "./drawing.js";

const WIDTH = 240;
const HEIGHT = 200;

const HEXAGON: Point[] = [
  [60, 4],
  [180, 4],
  [236, 100],
  [180, 196],
  [60, 196],
  [4, 100],
];

/** About how wide a letter of Helvetica is, for its size. */
const LETTER_WIDTH = 0.6;

/** `name` is that of a logic, such as HOL, or empty. It stands centred below "Isabelle". */
export function drawLogo(name: string): Drawing {
  // A long name shrinks to fit the badge.
  const size = Math.min(28, 340 / Math.max(1, name.length));
  const left = Math.round((WIDTH - name.length * size * LETTER_WIDTH) / 2);
  return {
    width: WIDTH,
    height: HEIGHT,
    shapes: [
      { kind: "polygon", points: HEXAGON, grey: 0.93 },
      { kind: "text", at: [44, name ? 100 : 85], size: 44, text: "Isabelle" },
      { kind: "text", at: [left, 58], size, text: name },
    ],
  };
}
