// Prose that looks faulty to a simple reader, and that LaTeX itself shows to be good.
import { expect, test } from "vitest";
import { Sandbox, session } from "../helpers.js";
import { findings } from "./findings.js";

const BODY = `text ‹$a_b$ $$‹a›_b$$ \\(c_d\\) \\label{e_f} \\verb|#_{| \\_ \\& % g_h {
\\begin{tabular}{ll}i & j\\end{tabular} \\beq k_l \\eeq ‹m_n› \\cite{o_p}›
text_raw ‹\\begin{quote}› consts b :: bool ("□") text_raw ‹\\end{quote}›
text %invisible ‹q_r›`;

const PREAMBLE = `\\usepackage{latexsym}
\\newcommand{\\beq}{\\begin{equation}}
\\newcommand{\\eeq}{\\end{equation}}`;

test("what LaTeX accepts is no finding", async () => {
  const files = session(BODY, { preamble: PREAMBLE, files: { "b.bib": "@misc{o_p,}" } });
  expect(await findings(files)).toEqual([]);
  await new Sandbox(files).ok("build --batch");
});
