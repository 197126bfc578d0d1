// Our style files under the classes of publishers.
import { expect, test } from "vitest";
import { Sandbox, theory } from "../helpers.js";

// The real class is not in TeX Live. This one clashes as that does: it loads comment.sty and
// hyperref itself.
const LIPICS = String.raw`\LoadClass{article}
\RequirePackage{comment,amssymb}
\RequirePackage[unicode,hidelinks]{hyperref}
\def\author#1#2#3#4#5{\def\@author{#1}}
\let\authorrunning\@gobble \let\Copyright\@gobble \let\ccsdesc\@gobble \let\keywords\@gobble`;

const THEORY = theory(
  "A",
  `section ‹Alpha› text ‹Prose.›
subsection ‹Beta› text ‹Prose.›
subsubsection ‹Gamma› lemma trivial: "x" by simp
paragraph ‹Delta› text ‹Prose.›`,
);

const OWN_HEADINGS = String.raw`\section{Alpha}Prose.\subsection{Beta}Prose.
\subsubsection{Gamma}Prose.\paragraph{Delta}Prose.\par`;

/** Both ways to write a heading leave its word in the log, with the font that it was set in. */
const PROBE = String.raw`\protected\def\probe#1{\typeout{FONT #1 \fontname\font}#1}`;
const probed = (text) => text.replace(/Alpha|Beta|Gamma|Delta/g, "\\probe{$&}");

test.each(["llncs", "acmart", "lipics", "ieeetran", "koma"])("%s", async (template) => {
  const box = new Sandbox({ "texmf/lipics-v2021.cls": LIPICS, "Paper/A.thy": probed(THEORY) });
  await box.ok(`mkroot --template ${template} -T Title -A Author Paper`);
  const root = "Paper/document/root.tex";
  box.write({ [root]: box.read(root).replace("\\tableofcontents", "") });
  box.edit(root, "\\input{session}", `${PROBE}${probed(OWN_HEADINGS)}\\input{session}`);
  await box.ok(
    "build --batch -o document_build=pdflatex -o document_variants=document=/proof Paper",
    {
      env: { TEXINPUTS: `${box.path("texmf")}:` },
    },
  );
  expect(box.text("Paper/output/document.pdf")).toMatch(/Title.*lemma trivial.*proof/);

  const fonts = box.read("Paper/output/document/root.log").match(/^FONT .*/gm);
  expect(fonts.length).toBeGreaterThanOrEqual(8);
  expect(new Set(fonts).size).toBe(4);
});
