// XML trees, in both of their syntaxes.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Source } from "../../src/base/source.js";
import { parseXml, parseYxml, toXml, toYxml } from "../../src/syntax/yxml.js";
import { RUNS } from "./fuzz.js";

test("XML and YXML read back what they write", () => {
  const text = fc.string({ minLength: 1 });
  const { element } = fc.letrec((tie) => ({
    element: fc.record(
      {
        name: fc.constantFrom("a", "b:c"),
        attributes: fc.array(fc.tuple(fc.constant("k"), text), { maxLength: 1 }),
        body: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.tuple(text, tie("element"), text)),
      },
      { noNullPrototype: true },
    ),
  }));

  fc.assert(
    fc.property(element, (tree) => {
      expect(parseXml(new Source("x", toXml([tree])))).toEqual([tree]);
      expect(parseYxml(new Source("x", toYxml([tree])))).toEqual([tree]);
    }),
    RUNS,
  );
});
