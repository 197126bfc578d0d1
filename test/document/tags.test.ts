// Which region each command lands in.
import { describe, expect, test } from "vitest";
import { Sandbox, theory } from "../helpers.js";

function keywordOf(piece) {
  if (piece.kind === "command") return [piece.text];
  return piece.kind === "markup" ? [piece.command] : [];
}

/** Each region as `tag[its keywords]`, without the theory's own. */
function regions(text, request) {
  const [session] = new Sandbox({ "A.thy": theory("A", text) }).load("A.thy", request);
  const { regions } = session.theories[0].document();
  return regions
    .map(({ tag = "", body }) => ({ tag, keywords: body.flatMap(keywordOf) }))
    .filter(({ tag, keywords }) => tag !== "theory" && keywords.length > 0)
    .map(({ tag, keywords }) => `${tag}[${keywords.join(" ")}]`)
    .join(" ");
}

describe("tags", () => {
  test.each([
    [
      'lemma "x" proof - { have "y" .. } txt ‹t› thm a show "x" by b qed value "1"',
      "[lemma] proof[proof { have .. } txt thm show by qed] [value]",
    ],
    ['lemma "x" oops notepad begin fix x end', "[lemma] proof[oops] [notepad] proof[fix] [end]"],
    [
      'lemma %a "x" by simp lemma "y" proof %b show "y" by %c simp qed',
      "a[lemma by] [lemma] b[proof show] c[by] b[qed]",
    ],
    [
      'lemma\\<^marker>‹tag a› "x" by simp lemma\\<^marker>‹tag (proof) b› "x" by simp',
      "a[lemma] proof[by] b[lemma by]",
    ],
    ["section ‹s› ML ‹1› context begin end", "document[section] ML[ML] [context end]"],
  ])("%s", (text, expected) => expect(regions(text)).toBe(expected));

  test.each(["%rest", "rest"])("document_tags gives defaults, with %s", (fallback) => {
    expect(
      regions('theorem "x" by a lemma "y" by b', {
        options: { document_tags: `theorem%main,${fallback},theorem%late` },
      }),
    ).toBe("main[theorem] proof[by] rest[lemma] proof[by]");
  });
});
