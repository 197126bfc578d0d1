import { describe, expect, test } from "vitest";
import { Sandbox, printedTexts, theory } from "../helpers.js";
import { testExamples } from "./examples.js";

describe("facts in prose", () => testExamples("statements.txt"));

test("facts come from imports, from -d and from ISABELLE_HOME, the newest first", () => {
  const box = new Sandbox({
    "home/src/Pure/Pure.thy":
      'theory Pure keywords "lemma" :: thy_goal and "sorry" :: qed and "end" :: thy_end and ":" begin end',
    "home/src/Pure/ROOT": "session Pure = theories Pure (global)",
    "home/src/HOL/ROOT": "session HOL = Pure + theories Main (global)",
    "home/src/HOL/Main.thy": theory(
      "Main",
      'lemma standard: "PROP S" sorry lemma twin: "PROP Old" sorry',
      "Pure",
    ),
    "lib/ROOT": "session Lib = HOL + theories L",
    "lib/L.thy": theory("L", 'lemma twin: "PROP New" sorry'),
    "own/A.thy": theory(
      "A",
      "text ‹@{thm standard}› text ‹@{thm twin}› text ‹@{thm Main.twin}›",
      "Lib.L",
    ),
  });
  const [{ theories }] = box.load("own/A.thy", {
    directories: [box.path("lib")],
    environment: { ...box.env, ISABELLE_HOME: box.path("home") },
  });
  expect(printedTexts(theories[0].latex())).toEqual(["PROP ?S", "PROP ?New", "PROP ?Old"]);
});
