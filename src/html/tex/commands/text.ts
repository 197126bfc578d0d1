// Fonts, special characters and accents, and the macros in which Isabelle writes formal text.
import { escapeHtml } from "../../../base/escape.js";
import { readBack } from "../../../latex/escape.js";
import { symbolInfo } from "../../../syntax/symbols.js";
import { element } from "../../elements.js";
import { formalHtml } from "../../formal.js";
import type { Command, Converter } from "../converter.js";
import { toLatex } from "../nodes.js";
import { readNumber } from "./dimensions.js";
import { mapRows, words, type Definitions, type Rows } from "./table.js";

/** Macros that put their argument into an element. */
const WRAPPERS: Rows<string> = [
  ["emph", "em"],
  ["textit textsl", "i"],
  ["textbf isactrlbold", "b"],
  ["texttt isatt lstinline", "code"],
  ["isa", 'code class="isa"'],
  ["isacommand isakeywordONE", 'b class="k1"'],
  ["isakeyword isakeywordTWO", 'b class="k2"'],
  ["isakeywordTHREE", 'b class="k3"'],
  ["isafree", 'span class="free"'],
  ["isabound", 'span class="bound"'],
  ["isavar", 'span class="var"'],
  ["isatfree isatvar", 'span class="tv"'],
  ["isaconst isatconst isatclass isadigit isatext", "span"],
  ["textsf", 'span class="sf"'],
  ["textsc", 'span class="sc"'],
  ["MakeUppercase uppercase", 'span class="upper"'],
  ["underline uline ul", "u"],
  ["sout st", "s"],
  ["hl", "mark"],
  ["enquote", "q"],
  ["fbox framebox ovalbox", 'span class="framed"'],
  ["textsuperscript isactrlsup isactrlisup inst", "sup"],
  ["textsubscript isactrlsub isactrlisub", "sub"],
];

/** Macros that put the rest of their group into an element. */
const SWITCHES: Rows<string> = [
  ["em", "em"],
  ["it itshape sl slshape", "i"],
  ["bf bfseries", "b"],
  ["tt ttfamily isastylett", "code"],
  ["sf sffamily", 'span class="sf"'],
  ["sc scshape", 'span class="sc"'],
  ["rm normalfont upshape", 'span class="rm"'],
  ["rmfamily mdseries", "span"],
];

/** Pairs of a macro's name and what it prints. */
const CHARACTERS = `% % $ $ # # _ _ { { } } & & ldots … dots … textellipsis … textbackslash \\
  textasciitilde ~ textasciicircum ^ textunderscore _ textbar | textless < textgreater >
  textemdash — textendash – textquoteleft ‘ textquoteright ’ textquotedblleft “ textquotedblright ”
  textquotesingle ' textquotedbl " lq ‘ rq ’ glqq „ grqq “ flqq « frqq » guillemotleft «
  guillemotright » guilsinglleft ‹ guilsinglright › textbraceleft { textbraceright } lbrack [
  rbrack ] slash / copyright © textcopyright © textregistered ® texttrademark ™ textdegree °
  textbullet • textperiodcentered · textdagger † dag † ddag ‡ S § textsection § P ¶ pounds £ euro €
  texteuro € textdollar $ texttimes × textrightarrow → textleftarrow ← textmu µ checkmark ✓
  textasteriskcentered ∗ textvisiblespace ␣ qed ∎ qedsymbol ∎ ss ß o ø O Ø l ł L Ł aa å AA Å ae æ
  AE Æ oe œ OE Œ i ı j ȷ dh ð th þ
  DH Ð dj đ hyp - textelp […] textlbrackdbl ⟦ textrbrackdbl ⟧ abstractname Abstract
  guillemetleft « guillemetright » bibname Bibliography refname References indexname Index
  figurename Figure tablename Table contentsname Contents
  TeX TeX LaTeX LaTeX LaTeXe LaTeX2ε BibTeX BibTeX
  isacartoucheopen ‹ isacartoucheclose › isachardoublequoteopen " isachardoublequoteclose "
  isacharunderscorekeyword _ isacharbackquoteopen \` isacharbackquoteclose \``;

const SPACES: Rows<string> = [
  [", thinspace", "\u202f"],
  ["; : > enspace enskip", "\u2002"],
  ["nobreakspace", "\u00a0"],
  ["quad", "\u2003"],
  ["qquad", "\u2003\u2003"],
  ["isasep", ""],
];

/** Pairs of an accent and the code of its combining character. */
const ACCENTS = `\` 300 ' 301 ^ 302 ~ 303 = 304 u 306 . 307 " 308 r 30a H 30b v 30c d 323 c 327
  k 328 b 331 t 361`;

function pairs(table: string): Rows<string> {
  const all = words(table);
  return all.flatMap((name, at): Rows<string> => (at % 2 === 0 ? [[name, all[at + 1]]] : []));
}

function accent(code: string): Command {
  const combining = String.fromCodePoint(parseInt(code, 16));
  return (tex, name) => {
    const letter = tex.argument().replace("ı", "i");
    // As in `\~{}`, which is how a tilde is written.
    return letter === "" ? escapeHtml(name) : (letter + combining).normalize();
  };
}

function character(code: number): string {
  const isPrintable = code >= 32 && code < 0xd800;
  return isPrintable ? escapeHtml(String.fromCodePoint(code)) : "";
}

/** The colours that LaTeX and CSS both have, and that can be read on light and dark pages. */
const COLOUR = /^(red|green|blue|magenta|gray|orange|purple|brown|teal|olive|violet)$/;

function coloured(content: (tex: Converter) => string): Command {
  return (tex) => {
    tex.input.optional();
    const colour = tex.plain();
    const html = content(tex);
    return COLOUR.test(colour) ? element(`span style="color:${colour}"`, html) : html;
  };
}

/** `\isasymalpha` and `\isacharplus`, of which there are too many to list. */
export function isabelleCharacter(name: string): Command | undefined {
  if (name.startsWith("isachar")) return () => formalHtml(readBack(`{\\${name}}`));
  const symbol = name.startsWith("isasym") ? symbolInfo(name.slice("isasym".length)) : undefined;
  return symbol && (() => formalHtml(`\\<${symbol.name}>`));
}

export const TEXT: Definitions = {
  commands: [
    ...mapRows(WRAPPERS, (tag): Command => (tex, name) => {
      if (name === "framebox" || name === "lstinline") tex.input.take("oo");
      return element(tag, tex.argument());
    }),
    ...mapRows(
      SWITCHES,
      (tag): Command =>
        (tex) =>
          element(tag, tex.flow()),
    ),
    ...mapRows([...pairs(CHARACTERS), ...SPACES], (shown) => () => escapeHtml(shown)),
    ...mapRows(pairs(ACCENTS), accent),
    ["char", (tex) => character(readNumber(tex))],
    ["symbol", (tex) => tex.within(tex.input.argument(), () => character(readNumber(tex)))],
    ["string", ({ input }) => element("code", escapeHtml(toLatex(input.argument()).trim()))],
    ["textcolor", coloured((tex) => tex.argument())],
    ["color", coloured((tex) => tex.flow())],
    ["nicefrac sfrac", (tex) => `${tex.argument()}/${tex.argument()}`],
    ["isamarkupcmt", (tex) => element('span class="note"', `— ${tex.argument()}`)],
  ],
};
