// Which system package holds a program or a TeX file.

/** Debian's packages, each with some of its programs and files. */
const DEBIAN: Record<string, string> = {
  "texlive-latex-base": `pdflatex latex bibtex makeindex dvips kpsewhich hyperref.sty amssymb.sty
    pifont.sty babel.sty`,
  "texlive-latex-recommended": `beamer.cls scrartcl.cls scrreprt.cls scrbook.cls booktabs.sty
    listings.sty microtype.sty xcolor.sty mathtools.sty fontspec.sty`,
  "texlive-fonts-recommended":
    "txmia.tfm txfonts.sty pxfonts.sty eurosym.sty wasysym.sty marvosym.sty",
  "texlive-fonts-extra": `bbm.sty dsfont.sty bbold.sty libertine.sty newtxmath.sty MnSymbol.sty
    fdsymbol.sty fontawesome5.sty inconsolata.sty`,
  "texlive-plain-generic": "ulem.sty",
  "texlive-science": `stmaryrd.sty mathpartir.sty bussproofs.sty algorithm.sty algorithm2e.sty
    semantic.sty siunitx.sty`,
  "texlive-pictures": "tikz.sty pgf.sty xy.sty pgfplots.sty tikz-cd.sty",
  "texlive-publishers": "llncs.cls acmart.cls IEEEtran.cls elsarticle.cls",
  "texlive-bibtex-extra": "biblatex.sty",
  "texlive-luatex": "lualatex luaotfload.sty luacode.sty",
  "texlive-xetex": "xelatex",
  lmodern: "lmodern.sty",
  "tex-gyre": `tgpagella.sty tgtermes.sty tgheros.sty tgcursor.sty tgbonum.sty tgschola.sty
    tgadventor.sty tgchorus.sty`,
  "texlive-latex-extra": "makeglossaries",
  biber: "biber",
  xindy: "xindy texindy",
  ghostscript: "ps2pdf gs",
  "poppler-utils": "pdftocairo",
  "texlive-font-utils": "repstopdf",
  make: "make",
  bash: "bash",
  "xdg-utils": "xdg-open",
};

/** Holds most of CTAN that is not listed above. */
const LIKELY_PACKAGE = "texlive-latex-extra";

/** How to get the program or TeX file `name`. Only the name of a file has a dot. */
export function installHint(name: string): string {
  if (name.startsWith("lipics")) return "TeX Live lacks it: get it from Dagstuhl Publishing";
  const known = Object.keys(DEBIAN).find((each) => DEBIAN[each].split(/\s+/).includes(name));

  if (!name.includes(".")) {
    if (known) return `install it: apt-get install ${known}`;
    return "install it, or correct the setting that names it";
  }

  const onDebian = known ?? `${LIKELY_PACKAGE} (apt-file search ${name} tells for sure)`;
  const onTexLive = `what tlmgr search --global --file ${name} names`;
  return `install it: apt-get install ${onDebian}, or ${onTexLive}`;
}
