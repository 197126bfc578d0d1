// How the sessions of a site are shared among threads.
import { expect, test } from "vitest";
import { Project } from "../../src/project/project.js";
import { Stretches } from "../../src/project/stretches.js";
import { inOrderOfDescent } from "../../src/site/order.js";
import { Sandbox, theory } from "../helpers.js";

test("a session follows the one that it builds on, with the others that do", () => {
  const imports = { A: "Z.Z", B: "Main", C: "A.A", D: "B.B", E: "Z.Z", Z: "Main" };
  const files = Object.entries(imports).flatMap(([name, parent]) => [
    [`${name}/ROOT`, `session ${name} = HOL + theories ${name}`],
    [`${name}/${name}.thy`, theory(name, "", parent)],
  ]);
  const project = new Project({ paths: [new Sandbox(Object.fromEntries(files)).root] });
  const ignore = () => undefined;
  const planned = project.targets(ignore).map((each) => ({ plan: project.plan(each, ignore) }));
  const names = inOrderOfDescent(planned).map(({ plan }) => plan.session.name);
  expect(names.join("")).toBe("BDZACE");
});

test("each thread takes neighbours, and one that is done halves the longest rest", () => {
  const stretches = new Stretches([..."abcdefghij"], 2);
  const turns = [0, 1, 1, 1, 1, 1, 1, 0, 1, 1, 0];
  expect(turns.map((slot) => stretches.next(slot) ?? "-").join("")).toBe("afghijdbec-");
});
