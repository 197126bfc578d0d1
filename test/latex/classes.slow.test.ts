// Our style files under the classes of publishers.
import { expect, test } from "vitest";
import { Sandbox } from "../helpers.js";

// The real class is not in TeX Live. This one clashes as that does: it loads comment.sty and
// hyperref itself.
const LIPICS = String.raw`\LoadClass{article}
\RequirePackage{comment,amssymb}
\RequirePackage[unicode,hidelinks]{hyperref}
\def\author#1#2#3#4#5{\def\@author{#1}}
\let\authorrunning\@gobble \let\Copyright\@gobble \let\ccsdesc\@gobble \let\keywords\@gobble`;

test.each(["llncs", "acmart", "lipics", "ieeetran", "koma", "beamer"])("%s", async (template) => {
  const box = new Sandbox({ "texmf/lipics-v2021.cls": LIPICS });
  await box.ok(`mkroot --template ${template} -T Title -A Author Paper`);
  await box.ok("build --batch -o document_variants=document=/proof Paper", {
    env: { TEXINPUTS: `${box.path("texmf")}:` },
  });
  expect(box.text("Paper/output/document.pdf")).toMatch(/Title.*lemma trivial.*proof/);
});
