import { expect, test } from "vitest";
import { Sieve } from "../../src/base/collections.js";

test("a sieve gives the items with a key among those without one, in their order", () => {
  const sieve = new Sieve(["a1", "?1", "b1", "a2", "?2"], ([key]) =>
    key === "?" ? undefined : key,
  );
  expect(sieve.candidates("a")).toEqual(["a1", "?1", "a2", "?2"]);
  expect(sieve.candidates("c")).toEqual(["?1", "?2"]);
});
