// Printed terms as HTML.
import { expect, test } from "vitest";
import { runsHtml } from "../../src/html/runs.js";

test("a subscript reaches around coloured variables, and is always closed", () => {
  const runs = [{ text: "U\\<^bsub>" }, { text: "x", role: "bound" }, { text: "\\<^esub>" }];
  const html = (parts) =>
    runsHtml(parts, () => undefined).replace(/<span class="z">.<\/span>/g, "");
  expect(html(runs)).toBe('U<sub><span class="bound">x</span></sub>');
  expect(html(runs.slice(0, 2))).toBe(html(runs));
});
