import { expect, test } from "vitest";
import { Sandbox } from "../helpers.js";

/** The directory lib starts folded, and own unfolded. */
const GRAPH = `\
"Base" b "lib" "" < m ;
"Other" o "lib" "" ;
"Mid (é)" m "own" + "m.html" ;
Top t own "" > m o ;
`;

test("draws each format, with directories folded", async () => {
  const box = new Sandbox({ g: GRAPH });
  for (const output of ["a.pdf", "b.ps", "c.svg"]) await box.ok(`browser -o ${output} g`);
  expect(box.text("a.pdf")).toBe("[lib] Mid (é) Top ");

  await box.exec(["ps2pdf", "b.ps"]);
  await box.exec(["ps2pdf", "-dEPSCrop", "a.eps", "e.pdf"]);
  for (const file of ["b.pdf", "e.pdf"]) expect(box.text(file)).toMatch(/\[lib\] Mid .* Top/);

  const curves = box.read("c.svg").match(/C[\d.]+,/g);
  expect(curves).toHaveLength(2);
});

test("-c removes the graph file", async () => {
  const box = new Sandbox({ g: GRAPH });
  await box.ok("browser -c -o d.eps g");
  expect(box.has("g")).toBe(false);
  expect(box.has("d.eps")).toBe(true);
});

test("-c keeps a file that cannot be read", async () => {
  const box = new Sandbox({ g: '"a" "b"\n;' });
  const stderr = await box.fails("browser -c -o a.svg g");
  expect(stderr).toContain("g:2:1: error: expected a directory");
  expect(box.has("g")).toBe(true);
});

test("the EPS copy of a PDF replaces only a drawing of ours", async () => {
  const box = new Sandbox({ g: GRAPH, "mine.eps": "%!PS by hand" });
  expect((await box.ok("browser -o mine.pdf g")).stderr).toContain("mine.eps: warning:");
  expect(box.read("mine.eps")).toBe("%!PS by hand");

  await box.ok("browser -o a.pdf g");
  expect((await box.ok("browser -o a.pdf g")).stdout).toContain("a.eps");
});
