// Spacing, boxes and settings. Most of that is for paper, and leaves nothing but its content here.
import { element } from "../../elements.js";
import type { Command, Converter, Environment } from "../converter.js";
import { constant } from "../macros.js";
import { call, macro, text, toLatex, type Node } from "../nodes.js";
import { readBoxName, readNumber, skipDimension, skipGlue } from "./dimensions.js";
import { mapRows, skipping, type Definitions, type Rows } from "./table.js";

/** Prose may stand inside a line of code or in italics, where a `<p>` cannot. */
export const PARAGRAPH_BREAK = '<span class="par"></span>';

/** Commands that print nothing, with the signatures of the arguments that go with them. */
const SILENT: Rows<string> = [
  [
    `relax noindent indent strut mathstrut null leavevmode ignorespaces ignorespacesafterend unskip
    nobreak allowbreak sloppy fussy raggedright raggedleft raggedbottom flushbottom RaggedRight
    newpage clearpage cleardoublepage eject samepage goodbreak filbreak vfill vfil vss hss endgraf
    frenchspacing nonfrenchspacing normalsize small footnotesize scriptsize tiny large Large LARGE
    huge Huge selectfont normalcolor boldmath unboldmath onecolumn makeindex printindex
    tableofcontents listoffigures listoftables phantomsection FloatBarrier qedhere nointerlineskip
    offinterlineskip onehalfspacing singlespacing doublespacing arraybackslash endhead endfirsthead
    endfoot endlastfoot hline toprule midrule bottomrule sloppypar endinput empty @empty NoValue
    nonumber notag displaystyle textstyle scriptstyle today / - @ ! negthinspace
    hidewidth columnbreak nobreakdash restoregeometry vline
    isamarkuptrue isamarkupfalse isastyle isastyleminor isastyletext isastyletxt isastylecmt
    isabeginpar isaendpar isadelimproof endisadelimproof isatagproof endisatagproof isafoldproof`,
    "",
  ],
  [
    `pagebreak nopagebreak nolinebreak twocolumn allowdisplaybreaks displaybreak addlinespace
    smaller larger`,
    "o",
  ],
  [
    `index glossary pagestyle thispagestyle pagenumbering enlargethispage vspace addvspace vphantom
    hyphenation urlstyle isabellestyle isabellecontext markright
    setisabellecontext selectlanguage hypersetup captionsetup lstset geometry setlist linespread
    fontfamily fontseries fontshape fontencoding typeout message cline noalign rowcolor cellcolor
    columncolor arrayrulecolor pagecolor theoremstyle email orcid orcidID
    keywords titlerunning authorrunning needspace Needspace setstretch marginpar
    fancyhead fancyfoot fancyhf newgeometry titlehead tabto
    todo nomenclature hypertarget AtEndDocument includeonly extracolsep addbibresource
    setcitestyle`,
    "som",
  ],
  [
    `setlength addtolength settowidth settoheight settodepth markboth fontsize addtocontents
    pdfbookmark rule floatname PackageWarning`,
    "omm",
  ],
  ["addcontentsline discretionary", "mmm"],
  ["usefont", "mmmm"],
  ["cmidrule", "opm"],
];

/** Commands that print their last argument as it is, with the signatures of those before it. */
const TRANSPARENT: Rows<string> = [
  ["mbox text textnormal textrm textup textmd smash rlap llap clap vcenter nolinkurl", ""],
  ["makebox shortstack makecell", "poo"],
  ["scalebox rotatebox colorbox foreignlanguage adjustbox hyperlink", "omo"],
  ["raisebox", "moo"],
  ["parbox", "ooom"],
  ["resizebox fcolorbox multicolumn", "smm"],
  ["multirow", "omomo"],
];

/** TeX's parameters. One that stands in the text starts an assignment. */
const REGISTERS = `@register parindent parskip baselineskip lineskip leftskip rightskip hangindent
  hangafter topsep partopsep parsep itemsep labelsep labelwidth leftmargin rightmargin itemindent
  listparindent tabcolsep arraycolsep fboxsep fboxrule unitlength textwidth textheight linewidth
  columnwidth hsize vsize abovedisplayskip belowdisplayskip abovedisplayshortskip jot hfuzz vfuzz
  belowdisplayshortskip smallskipamount medskipamount bigskipamount emergencystretch tolerance
  hbadness vbadness looseness clubpenalty widowpenalty interlinepenalty hyphenpenalty penalty
  columnsep spacefactor
  parfillskip fill z@ p@ oddsidemargin evensidemargin topmargin arrayrulewidth`;

export const assignment: Command = (tex) => {
  tex.input.match(/^ *= */);
  skipGlue(tex);
  return "";
};

function transparent(signature: string): Command {
  return (tex) => {
    tex.input.take(signature);
    return tex.argument();
  };
}

/** A command that a length follows. */
function spacing(html: string): Command {
  return (tex) => {
    skipGlue(tex);
    return html;
  };
}

/** Only a wide space can matter to the sense, by keeping two words apart. */
const horizontalSpace: Command = (tex) => {
  tex.input.star();
  return /^-|^0*(\.0*)?[a-z]/.test(tex.plain()) ? "" : " ";
};

/** Reads `to 3cm {…}`, as after \hbox. */
function readBox(tex: Converter): Node[] {
  if (tex.input.match(/^ *(to|spread)/)) skipDimension(tex);
  return tex.input.argument();
}

function storeBox({ meanings }: Converter, name: string, content: Node[]): string {
  meanings.setGlobally(`box ${name}`, constant(content));
  return "";
}

const setBox: Command = (tex) => {
  const name = readBoxName(tex);
  tex.input.match(/^ *= */);
  tex.next();
  return storeBox(tex, name, readBox(tex));
};

const saveBox: Command = (tex) => {
  const name = readBoxName(tex);
  tex.input.take("oo");
  return storeBox(tex, name, tex.input.argument());
};

const rule: Command = (tex, name) => {
  while (tex.input.match(/^ *(width|height|depth)/)) skipDimension(tex);
  return name === "hrule" ? "<hr>" : "";
};

const lineBreak: Command = ({ input }) => {
  input.star();
  input.enclosed(/^\[/, "]");
  return "<br>";
};

/** An environment whose content goes into an element, after arguments that are dropped. */
export function wrapping(tag: string, signature = ""): Environment {
  return (tex) => {
    tex.input.take(signature);
    return () => element(tag, tex.flow());
  };
}

/** The CSS for a width such as `0.5\textwidth`, or nothing for any other length. */
export function relativeWidth(length: string): string {
  const found = /^\s*(\d*\.?\d*)\s*\\(text|line|column)width\s*$/.exec(length);
  return found ? ` style="width:${Math.round(Number(found[1] || 1) * 100) || 100}%"` : "";
}

export const LAYOUT: Definitions = {
  primitives: [
    ["begingroup bgroup", () => call("begin", "@group")],
    ["endgroup egroup", () => [{ kind: "end", name: "@group" }]],
  ],
  commands: [
    ...mapRows(SILENT, skipping),
    ...mapRows(TRANSPARENT, transparent),
    [REGISTERS, assignment],
    ["par smallskip medskip bigskip smallbreak medbreak bigbreak", () => PARAGRAPH_BREAK],
    ["\\ tabularnewline", lineBreak],
    ["newline break cr crcr isanewline", () => "<br>"],
    ["linebreak", skipping("o", " ")],
    ["hfill hfil dotfill hrulefill space newblock and", () => " "],
    ["hspace", horizontalSpace],
    ["hskip mskip", spacing(" ")],
    ["vskip", spacing(PARAGRAPH_BREAK)],
    ["kern mkern raise lower moveleft moveright", spacing("")],
    ["hrule vrule", rule],
    ["phantom hphantom isaindent", (tex) => element('span class="indent"', tex.argument())],
    ["hbox vbox vtop", (tex) => tex.html(readBox(tex))],
    ["setbox", setBox],
    ["sbox savebox", saveBox],
    ["box copy usebox unhbox unhcopy", (tex) => tex.html([macro(`box ${readBoxName(tex)}`)])],
    ["centerline", (tex) => element('div class="center"', tex.argument())],
    ["centering", (tex) => element('div class="center"', tex.flow())],
    [
      "advance multiply divide",
      (tex) => {
        skipDimension(tex);
        tex.input.match(/^ *by/);
        return assignment(tex, "");
      },
    ],
    [
      "catcode mathcode chardef mathchardef",
      (tex) => {
        readNumber(tex);
        tex.input.match(/^ *=/);
        readNumber(tex);
        return "";
      },
    ],
  ],
  environments: [
    ["center", wrapping('div class="center"')],
    ["flushright", wrapping('div class="right"')],
    ["flushleft titlepage frontmatter landscape samepage sloppypar", wrapping("div")],
    ["quote quotation verse displayquote", wrapping("blockquote")],
    ["framed shaded mdframed tcolorbox", wrapping('div class="framed"', "o")],
    ["multicols multicols* spacing addmargin otherlanguage adjustbox", wrapping("div", "om")],
    ["adjustwidth", wrapping("div", "mm")],
    ["@alltt", wrapping("pre", "o")],
    ["isabelle isabellebody", wrapping('div class="isa display"')],
    [
      "minipage subfigure subtable varwidth boxedminipage",
      (tex, name) => {
        tex.input.take("ooo");
        const width = relativeWidth(toLatex(tex.input.argument()));
        return () => {
          if (name.startsWith("sub")) tex.meanings.set("@captype", constant([text(name)]));
          return element(`div class="box"${width}`, tex.flow());
        };
      },
    ],
    [
      "lrbox",
      (tex) => {
        const name = readBoxName(tex);
        return () => storeBox(tex, name, tex.source());
      },
    ],
    ["@comment", (tex) => () => storeBox(tex, "comment", tex.source())],
  ],
};
