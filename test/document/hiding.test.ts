// The option isadoc_hide: what is left of a theory, and that nothing else is written.
import { expect, test } from "vitest";
import { readBack } from "../../src/latex/escape.js";
import { Sandbox, latexOf, session, theory } from "../helpers.js";

const TAG_MACROS = /%\n\\(end)?isa(delim|tag)\w+\n|\{\\isafold\w+\}%\n|\\isamarkup(true|false)%\n/g;

/** The text that the LaTeX of a theory shows if all tags are kept. */
function shownIn(latex) {
  const [, body] = /setisabellecontext\{A\}%\n([^]*)%\n\\end\{isabellebody\}/.exec(latex);
  const lines = body
    .replace(TAG_MACROS, "")
    .replace(/\\isakeyword\w+\{(\w+)\}/g, "$1")
    .replace(/\{\\isachardoublequote(open|close)\}/g, "")
    .split("\\isanewline\n");
  return lines.map((line) => /^(\\ )*/.exec(line)[0].replaceAll("\\", "") + readBack(line).trim());
}

function shown(hidden, body) {
  const options = { isadoc_hide: `header,${hidden}` };
  return shownIn(latexOf(theory("A", body), { options })).join("\n");
}

test("methods go, and the skeleton stays with its lines and indentation", () => {
  const body = `lemma a: P
  apply (rule x)
  subgoal by simp
  done

lemma b: P
proof (induction n)
  case 0 show Q by simp next
  have R using a
    by auto
  show Q apply simp sorry
qed simp
lemma c: P ..`;
  expect(shown("methods", body)).toBe(`lemma a: P

lemma b: P
proof
  case 0 show Q next
  have R using a
  show Q sorry
qed
lemma c: P`);
});

test.each([
  ["attributes", "lemma a [simp, intro]: P ..", "lemma a: P"],
  ["attributes", "lemma a\n  [simp]: P ..", "lemma a: P"],
  ["attributes", "lemma[simp]:P ..", "lemma P"],
  ["attributes", "lemma P using a[OF b[of x]]c using [[simp_trace]] ..", "lemma P using a c"],
  ["attributes", "declare a [simp]\nlemmas b [simp] = a [sym]", "lemmas b = a [sym]"],
  ["attributes", 'consts c :: t ("C" [1] 2)', "consts c :: t (C [1] 2)"],
  ["mixfix", 'datatype t = A ("a") | B (x: t) (infixl "b" 5)', "datatype t = A | B (x: t)"],
  ["mixfix", 'fun f :: t\n  ("F" [1] 2) where e\nnotation f ("G")', "fun f :: t\n  where e"],
  ["mixfix", 'lemma obtains ("1") P ..', "lemma obtains (1) P"],
  [
    "lemma",
    "consts a :: t\n\nprivate lemma P proof qed\n\nconsts b :: t",
    "consts a :: t\n\nconsts b :: t",
  ],
  [
    "have",
    "lemma P proof\n  from a have Q proof qed\n  show P ..\nqed",
    "lemma P proof\n  show P\nqed",
  ],
  ["context", "context begin\nlocale l begin\nend\nend", "locale l begin\nend"],
  ["text", "consts a :: t\ntext ‹Prose.›\nconsts b :: t", "consts a :: t\n\nconsts b :: t"],
])("%s in %j", (hidden, body, expected) => {
  expect(shown(`methods,${hidden}`, body)).toBe(expected);
});

test("each variant has its own lists, and its sources lack what they name", async () => {
  const options = `document_variants = "document:paper:outline=/proof",
    isadoc_hide = "header:paper=methods,attributes:outline=methods"`;
  const box = new Sandbox(session("lemma a [simp]: P by secret", { options }));
  await box.ok("document -S out S -d .");
  expect(shownIn(box.read("out/document/A.tex"))).toEqual(["lemma a [simp]: P by secret"]);
  expect(shownIn(box.read("out/paper/A.tex"))).toEqual(["lemma a: P"]);
  expect(box.read("out/paper/A.tex")).not.toContain("isafoldproof");
  expect(box.read("out/outline/A.tex")).toContain("isafoldproof");
});

test.each([
  ["method", /ROOT:2:\d+: error: isadoc_hide cannot hide "method"[^]*did you mean methods/],
  ["where", /cannot hide "where"[^]*use methods, attributes, mixfix, header, or the keyword/],
  ["documnet=methods", /names the variant "documnet"[^]*did you mean document/],
])("%s is an error", async (value, message) => {
  const box = new Sandbox(session("", { options: `isadoc_hide = "${value}"` }));
  expect(await box.fails("tex -O out .")).toMatch(message);
});
