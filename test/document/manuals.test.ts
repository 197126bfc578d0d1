import { describe, expect, test } from "vitest";
import { readBack } from "../../src/latex/escape.js";
import { Sandbox, theory } from "../helpers.js";
import { translated } from "./fixtures.js";

const raw = String.raw;
const SETUP = "ML_file ‹~~/src/Doc/antiquote_setup.ML›";

function proseOf(latex) {
  const [, prose] = /\\begin\{isamarkuptext\}%\n([^]*)%\n\\end\{isamarkuptext\}/.exec(latex);
  return prose.replaceAll("{\\kern0pt}", "");
}

/** What `text` prints in a theory whose import has `base` as its body. */
function printed(text, base = SETUP) {
  const box = new Sandbox({
    "Base.thy": theory("Base", base),
    "A.thy": theory("A", `text ‹${text}›`, "Base"),
  });
  return proseOf(box.load("A.thy")[0].theories.at(-1).latex());
}

describe("the antiquotations of Isabelle's manuals", () => {
  test.each([
    ["@{syntax term}", raw`\hyperlink{syntax.term}{\mbox{\isa{term}}}`],
    ["@{command lemma}", raw`\hyperlink{command.lemma}{\mbox{\isa{\isacommand{lemma}}}}`],
    ['@{keyword "and"}', raw`\hyperlink{keyword.and}{\mbox{\isa{\isakeyword{and}}}}`],
    ["@{tool build}", raw`\hyperlink{tool.build}{\mbox{\isa{\isatool{build}}}}`],
    ['@{method "."}', raw`\hyperlink{method.dot}{\mbox{\isa{{\isachardot}}}}`],
    [
      "@{method_ref (HOL) arith}",
      raw`\indexref{HOL}{method}{arith}\hyperlink{method.HOL.arith}{\mbox{\isa{arith}}}`,
    ],
    [
      "@{system_option_def a_b}",
      raw`\indexdef{}{system option}{a\_b}\hypertarget{system option.a-b}` +
        raw`{\hyperlink{system option.a-b}{\mbox{\isa{\isasystem{a{\isacharunderscore}b}}}}}`,
    ],
  ])("%s", (source, latex) => {
    expect(printed(source)).toBe(latex);
  });

  test("are in force only where their ML is loaded", () => {
    const mention = "text ‹See antiquote_setup.ML.›";
    expect(printed("@{command lemma}", mention)).toBe(raw`\isacommand{lemma}`);
    expect(printed("@{syntax term}", mention)).toContain("\\isaunresolved");
  });

  test("named_thms sets a label beside each theorem", () => {
    const base = `${SETUP}\nlemma two: "True" "¬ False" by auto`;
    const latex = printed("@{named_thms two(1) (yes) two(2) [no_vars] (no)}", base);
    expect(latex).toMatch(/\\rulename\{yes\}\\par\\smallskip%\n.*\\rulename\{no\}\}$/);
    expect(readBack(latex)).toBe("Trueyes\\<not> Falseno");
  });

  test("term_type_only prints the type", () => {
    const base = "setup ‹f \\<^binding>‹term_type_only››";
    const latex = printed('@{term_type_only Suc "nat=>nat"}', base);
    expect(readBack(latex)).toBe("nat \\<Rightarrow> nat");
  });

  test("expanded_typ unfolds type abbreviations", () => {
    const base = `setup ‹f \\<^binding>‹expanded_typ›› type_synonym 'a two = "'a × 'a"`;
    expect(readBack(printed('@{expanded_typ "nat two"}', base))).toBe("nat \\<times> nat");
  });

  test("show_symbols lists symbols, but no controls", () => {
    const latex = printed("@{show_symbols}");
    expect(latex).toContain(raw`\verb,\<alpha>, & {\isasymalpha}`);
    expect(latex).not.toContain("\\<^");
  });
});

describe("the built-in antiquotations for programs", () => {
  /** The text of typewriter type, with "·" where it may break. */
  function typed(source) {
    return proseOf(translated(`text ‹${source}›`))
      .replace(/\\index\{.*\|isaindex\w+\}/, "")
      .replace(/\{\\char`\\(.)\}/g, "$1")
      .replaceAll("\\discretionary{}{}{}", "·")
      .replaceAll("\\ ", " ");
  }

  test.each([
    ["@{tool build}", "build"],
    ['@{define_ML f: "int -> int"}', "f: int -> int"],
    ['@{define_ML_infix "++" : t}', "infix ++ : t"],
    ["@{define_ML_exception Bad of string}", "exception Bad of string"],
    ["@{define_ML_type ('a,'b) t = int}", "type ('a, 'b) t = int"],
    ["@{scala_type List [A,B]}", "List[A, B]"],
    ["@{scala_method (in a.List[A]) map (1)}", "a.·List[A].·map"],
  ])("%s", (source, text) => {
    expect(typed(source)).toBe(`\\isatt{${text}}`);
  });

  test("a type is indexed under its name, with makeindex's operators spelt out", () => {
    expect(translated("text ‹@{define_ML_type 'a t = int}›")).toContain(
      raw`\index{t@"\isatt"{t"{"\kern0pt"}"} (ML type)|isaindexdef}`,
    );
    expect(translated('text ‹@{ML_ref "|>"}›')).toContain(raw`\index{\char124>@"\isatt"{\char124`);
  });
});
