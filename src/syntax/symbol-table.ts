// Every standard symbol: its code point, its LaTeX and the package which that needs.
// texinputs/isabellesym.sty is generated from this table.

export interface SymbolInfo {
  /** `alpha` for \<alpha>, `^sub` for \<^sub>. */
  name: string;
  unicode?: string;
  /** The body of its macro. Absent for controls that isabelle.sty or the translator handle. */
  latex?: string;
  /** The LaTeX package that this needs. */
  requires?: string;
}

const raw = String.raw;

/**
 * Reads a table whose rows are `NAME CODE [LATEX [PACKAGE]]`, separated by ` ; ` or a line end.
 * CODE is the code point in hexadecimal, or `-` for none. LATEX defaults to the macro \NAME.
 * `wrap` makes the body of the symbol's macro from it.
 */
function rows(wrap: (latex: string) => string | undefined, table: string): SymbolInfo[] {
  return table
    .trim()
    .split(/ ; |\n\s*/)
    .map((row) => {
      const [name, code, latex = `\\${name}`, requires] = row.split(" ");
      return {
        name,
        unicode: code === "-" ? undefined : String.fromCodePoint(parseInt(code, 16)),
        latex: wrap(latex),
        requires,
      };
    });
}

const math = (latex: string): string => raw`\isamath{${latex}}`;
const text = (latex: string): string => raw`\isatext{${latex}}`;

/** One of Unicode's mathematical alphabets. */
interface Alphabet {
  letters: string;
  /** The code point of the first letter. The others follow it, unless they are `elsewhere`. */
  first: number;
  /** Letters that Unicode had encoded before it added the whole alphabet. */
  elsewhere?: Record<string, number>;
  /** The name of a letter's symbol; by default the letter itself. */
  name?: (letter: string) => string;
  latex: (letter: string) => string;
  requires?: string;
}

function alphabet({ letters, first, elsewhere, name, latex, requires }: Alphabet): SymbolInfo[] {
  return [...letters].map((letter, index) => ({
    name: name?.(letter) ?? letter,
    unicode: String.fromCodePoint(elsewhere?.[letter] ?? first + index),
    latex: math(latex(letter)),
    requires,
  }));
}

const UPPER = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const LOWER = UPPER.toLowerCase();
const DIGIT_NAMES = "zero one two three four five six seven eight nine".split(" ");
const NUMBER_SETS: Record<string, string> = {
  B: "bool",
  C: "complex",
  N: "nat",
  Q: "rat",
  R: "real",
  Z: "int",
};

const digits = alphabet({
  letters: "0123456789",
  first: 0x1d7ec,
  name: (digit) => DIGIT_NAMES[Number(digit)],
  latex: (digit) => raw`\mathbf{${digit}}`,
});

const fraktur = {
  name: (letter: string) => letter + letter,
  latex: (letter: string) => raw`\mathfrak{${letter}}`,
  requires: "amssymb",
};

const latin = [
  ...alphabet({
    letters: UPPER,
    first: 0x1d49c,
    elsewhere: {
      B: 0x212c,
      E: 0x2130,
      F: 0x2131,
      H: 0x210b,
      I: 0x2110,
      L: 0x2112,
      M: 0x2133,
      R: 0x211b,
    },
    latex: (letter) => raw`\mathcal{${letter}}`,
  }),
  ...alphabet({ letters: LOWER, first: 0x1d5ba, latex: (letter) => raw`\mathrm{${letter}}` }),
  ...alphabet({
    ...fraktur,
    letters: UPPER,
    first: 0x1d504,
    elsewhere: { C: 0x212d, H: 0x210c, I: 0x2111, R: 0x211c, Z: 0x2128 },
  }),
  ...alphabet({ ...fraktur, letters: LOWER, first: 0x1d51e }),
];

const blackboard = alphabet({
  letters: UPPER,
  first: 0x1d538,
  elsewhere: { C: 0x2102, H: 0x210d, N: 0x2115, P: 0x2119, Q: 0x211a, R: 0x211d, Z: 0x2124 },
  name: (letter) => NUMBER_SETS[letter] ?? `bbb${letter}`,
  latex: (letter) => `\\bbb${letter}`,
});

const greek = rows(
  math,
  raw`
  alpha 3b1 ; beta 3b2 ; gamma 3b3 ; delta 3b4 ; epsilon 3b5 \varepsilon ; zeta 3b6 ; eta 3b7
  theta 3b8 \vartheta ; iota 3b9 ; kappa 3ba ; mu 3bc ; nu 3bd ; xi 3be ; pi 3c0
  rho 3c1 \varrho ; sigma 3c3 ; tau 3c4 ; upsilon 3c5 ; phi 3c6 \varphi ; chi 3c7 ; psi 3c8
  omega 3c9 ; Gamma 393 ; Delta 394 ; Theta 398 ; Lambda 39b ; Xi 39e ; Pi 3a0 ; Sigma 3a3
  Upsilon 3a5 ; Phi 3a6 ; Psi 3a8 ; Omega 3a9`,
);

const arrows = rows(
  math,
  raw`
  leftarrow 2190 ; rightarrow 2192 ; longleftarrow 27f5 ; longrightarrow 27f6 ; Leftarrow 21d0
  Rightarrow 21d2 ; Longleftarrow 27f8 ; Longrightarrow 27f9 ; leftrightarrow 2194
  Leftrightarrow 21d4 ; longleftrightarrow 27f7 ; Longleftrightarrow 27fa ; mapsto 21a6
  longmapsto 27fc ; midarrow 2500 \relbar ; Midarrow 2550 \Relbar
  longlongleftarrow 290e \longleftarrow\joinrel\relbar\joinrel\relbar
  longlongrightarrow 290f \relbar\joinrel\relbar\joinrel\longrightarrow
  longlonglongleftarrow 21e0 \longleftarrow\joinrel\relbar\joinrel\relbar\joinrel\relbar
  longlonglongrightarrow 21e2 \relbar\joinrel\relbar\joinrel\relbar\joinrel\longrightarrow
  Lleftarrow 21da \Lleftarrow amssymb ; Rrightarrow 21db \Rrightarrow amssymb
  leadsto 219d \leadsto amssymb ; hookleftarrow 21a9 ; hookrightarrow 21aa ; leftharpoondown 21bd
  rightharpoondown 21c1 ; leftharpoonup 21bc ; rightharpoonup 21c0 ; rightleftharpoons 21cc
  downharpoonleft 21c3 \downharpoonleft amssymb ; downharpoonright 21c2 \downharpoonright amssymb
  upharpoonleft 21bf \upharpoonleft amssymb ; upharpoonright - \upharpoonright amssymb
  restriction 21be \restriction amssymb ; up 2191 \uparrow ; Up 21d1 \Uparrow
  down 2193 \downarrow ; Down 21d3 \Downarrow ; updown 2195 \updownarrow
  Updown 21d5 \Updownarrow`,
);

const brackets = rows(
  math,
  raw`
  langle 27e8 ; rangle 27e9 ; lceil 2308 ; rceil 2309 ; lfloor 230a ; rfloor 230b
  llangle 27ea \isa@fuse\langle5\langle ; rrangle 27eb \isa@fuse\rangle5\rangle
  lparr 2987 \isa@fuse({3.3}| ; rparr 2988 \isa@fuse|{3.3}) ; lbrakk 27e6 \isa@fuse[3[
  rbrakk 27e7 \isa@fuse]3] ; lbrace 2983 \isa@fuse\{{4.3}| ; rbrace 2984 \isa@fuse|{4.3}\}
  lblot 2989 \isa@fuse\langle{3.5}| ; rblot 298a \isa@fuse|{3.5}\rangle`,
);

const relations = rows(
  math,
  raw`
  turnstile 22a2 \vdash ; Turnstile 22a8 \models ; tturnstile 22a9 \isa@fuse\vdash9\vdash
  TTurnstile 22ab \isa@fuse|3\models ; stileturn 22a3 \dashv ; le 2264 ; ge 2265 ; lless 226a \ll
  ggreater 226b \gg ; lesssim 2272 \lesssim amssymb ; greatersim 2273 \gtrsim amssymb
  lessapprox 2a85 \lessapprox amssymb ; greaterapprox 2a86 \gtrapprox amssymb ; in 2208
  notin 2209 ; subset 2282 ; supset 2283 ; subseteq 2286 ; supseteq 2287
  sqsubset 228f \sqsubset amssymb ; sqsupset 2290 \sqsupset amssymb ; sqsubseteq 2291
  sqsupseteq 2292 ; propto 221d ; noteq 2260 \neq ; sim 223c ; doteq 2250 ; simeq 2243
  approx 2248 ; asymp 224d ; cong 2245 ; smile 2323 ; equiv 2261 ; frown 2322
  Join 22c8 \Join amssymb ; bowtie 2a1d ; prec 227a ; succ 227b ; preceq 227c ; succeq 227d
  parallel 2225 ; bar a6 \mid ; lhd 22b2 \lhd amssymb ; rhd 22b3 \rhd amssymb
  unlhd 22b4 \unlhd amssymb ; unrhd 22b5 \unrhd amssymb ; triangleq 225c \triangleq amssymb
  Colon 2237 {:}{:}`,
);

const operators = rows(
  math,
  raw`
  lambda 3bb ; and 2227 \land ; or 2228 \lor ; not ac \lnot ; And 22c0 \bigwedge
  Or 22c1 \bigvee ; forall 2200 \forall\, ; exists 2203 \exists\,
  nexists 2204 \nexists\, amssymb ; some 3f5 \epsilon\, ; circle 25cb \ocircle wasysym
  box 25a1 \Box amssymb ; diamond 25c7 \Diamond amssymb ; diamondop 22c4 \diamond ; surd 221a
  inter 2229 \cap ; union 222a \cup ; Inter 22c2 \bigcap\, ; Union 22c3 \bigcup\,
  squnion 2294 \sqcup ; sqinter 2293 \sqcap ; Squnion 2a06 \bigsqcup\,
  Sqinter 2a05 \bigsqcap\, stmaryrd ; setminus 2216 ; uplus 228e ; Uplus 2a04 \biguplus\,
  Parallel 2016 \bigparallel stmaryrd ; interleave 2af4 \interleave stmaryrd
  sslash 2afd \sslash stmaryrd ; bbar 2aff \isa@fuse[{1.5}] ; plusminus b1 \pm
  minusplus 2213 \mp ; times d7 ; div f7 ; cdot 22c5 ; star 22c6 ; circ 2218 ; dagger 2020
  ddagger 2021 ; bullet 2219 \isa@bullet ; sqdot b7 \vcenter{\hrule\@width.25ex\@height.25ex}
  triangleleft 25c3 ; triangleright 25b9 ; triangle 25b3 ; oplus 2295 ; otimes 2297 ; odot 2299
  ominus 2296 ; oslash 2298 ; Oplus 2a01 \bigoplus\, ; Otimes 2a02 \bigotimes\,
  Odot 2a00 \bigodot\, ; Sum 2211 \sum\, ; Prod 220f \prod\, ; Coprod 2210 \coprod\,
  integral 222b \int\, ; ointegral 222e \oint\, ; amalg 2a3f ; wrong 2240 \wr
  inverse af {}^{-1} ; bind 291c \isa@fuse>9>\mkern-6.7mu{=} ; then 2aa2 \isa@fuse>9>`,
);

const ordinary = rows(
  math,
  raw`
  bottom 22a5 \bot ; top 22a4 ; dots 2026 ; cdots 22ef ; infinity 221e \infty ; clubsuit 2663
  diamondsuit 2662 ; heartsuit 2661 ; spadesuit 2660 ; aleph 2135 ; emptyset 2205 ; nabla 2207
  partial 2202 ; Re - ; Im - ; flat 266d ; natural 266e ; sharp 266f ; angle 2220 ; pounds a3
  mho 2127 \mho amssymb ; lozenge 25ca \lozenge amssymb ; wp 2118
  proof - \,\langle\mathit{proof}\rangle ; onesuperior - {}^1 ; twosuperior - {}^2
  threesuperior - {}^3 ; struct - \diamond ; module - \langle\mathbf{module}\rangle`,
);

const zNotation = rows(
  math,
  raw`
  Zcomp 2a3e \fatsemi stmaryrd ; Zinj 21a3 \rightarrowtail amssymb
  Zpinj 2914 \isa@over\isa@tick\rightarrowtail amssymb
  Zfinj 2915 \isa@over{\isa@tick\,\isa@tick}\rightarrowtail amssymb
  Zsurj 21a0 \isa@fuse\to{14}\to ; Zpsurj 2900 \isa@over\isa@tick{\isa@fuse\to{14}\to}
  Zbij 2916 \isa@fuse\rightarrowtail{15}\to amssymb ; Zpfun 21f8 \isa@over\isa@tick\to
  Zffun 21fb \isa@over{\isa@tick\,\isa@tick}\to ; Zdres 25c1 \lhd amssymb
  Zndres 2a64 \isa@over-\lhd amssymb ; Zrres 25b7 \rhd amssymb
  Znrres 2a65 \isa@over-\rhd amssymb ; Zspot 2981 \bullet ; Zsemi 2a1f {}^\mathrm{o}_9
  Zproject 2a21 \upharpoonright amssymb ; Ztypecolon 2982 {}^\mathrm{o}_\mathrm{o}
  Zhide 29f9 \backslash ; Zcat 2040 {}^\frown ; Zinbag 22ff \isa@over-\sqsubset amssymb
  Zprime 2032 {}'`,
);

const textual = rows(
  text,
  raw`
  guillemotleft ab \isa@quote\guillemotleft ; guillemotright bb \isa@quote\guillemotright
  open 2039 \isa@quote\guilsinglleft ; close 203a \isa@quote\guilsinglright
  euro 20ac \euro eurosym ; yen a5 \textyen ; cent a2 \textcent ; currency a4 \textcurrency
  acute b4 \'{} ; index 131 \i ; dieresis a8 \"{} ; cedilla b8 \c{} ; hungarumlaut 2dd \H{}
  newline 23ce \fbox{$\hookleftarrow$} ; comment 2015 \isastylecmt---
  checkmark 2713 \ding{51} pifont ; crossmark 2717 \ding{55} pifont ; spacespace - ~~
  ^marker 2710 \ding{48} pifont`,
);

const roman = rows(
  (latex) => text(raw`\normalfont\rmfamily${latex}`),
  raw`
  copyright a9 ; registered ae \textregistered ; onequarter bc \textonequarter
  onehalf bd \textonehalf ; threequarters be \textthreequarters ; ordfeminine aa \textordfeminine
  ordmasculine ba \textordmasculine ; section a7 \S ; paragraph b6 \P
  exclamdown a1 \textexclamdown ; questiondown bf \textquestiondown ; degree b0 \textdegree
  hyphen 2010 - ; hole 2311 \wasylozenge wasysym`,
);

const controls = rows(
  () => undefined,
  `
  ^sub 21e9 ; ^sup 21e7 ; ^bsub 21d8 ; ^esub 21d9 ; ^bsup 21d7 ; ^esup 21d6 ; ^bold 2759
  ^isub - ; ^isup - ; ^loc -`,
);

const controlsWithCharacter = rows(
  () => undefined,
  `
  ^cancel 2326 ; ^here 2302 ; ^undefined 2756 ; ^noindent 21e4 ; ^smallskip 2508 ; ^medskip 2509
  ^bigskip 2501 ; ^item 25aa ; ^enum 25b8 ; ^descr 27a7 ; ^footnote 204b ; ^verbatim 25a9
  ^theory_text 2b1a ; ^emph 2217 ; ^file 1f5cf ; ^dir 1f5c0 ; ^url 1f310 ; ^doc 1f4d3
  ^action 261b`,
);

const CONTROLS_WITHOUT_CHARACTER = `
  assert bash_function binding bundle can cite citep citet class class_syntax code command_keyword
  computation computation_check computation_conv Const Const_ Const_fn const const_abbrev
  const_name const_syntax context cprop cterm ctyp dest_judgment if_linux if_macos if_none
  if_unix if_windows instantiate keyword latex locale make_judgment make_string master_dir method
  named_theorems nocite nonterminal oracle_name path path_binding plugin print prop scala
  scala_function scala_method scala_object scala_thread scala_type session simproc simproc_setup
  sort syntax_const system_option term theory theory_context tool try tvar typ Type Type_fn
  type_abbrev type_name type_syntax unchecked_name var`;

/** Control symbols that name an antiquotation. Inside formal text each is set as a keyword. */
const antiquotations = [
  ...controlsWithCharacter,
  ...CONTROLS_WITHOUT_CHARACTER.trim()
    .split(/\s+/)
    .map((name) => ({ name: `^${name}` })),
].map((symbol): SymbolInfo => {
  const word = symbol.name.slice(1).replaceAll("_", raw`{\isacharunderscore}`);
  return { ...symbol, latex: raw`\isakeywordcontrol{${word}}` };
});

/** The symbols that may stand in an identifier. */
export const LETTER_SYMBOLS: ReadonlySet<string> = new Set(
  [...latin, ...greek].map(({ name }) => name),
);

/** In the order of isabellesym.sty. */
export const SYMBOLS: readonly SymbolInfo[] = [
  ...digits,
  ...latin,
  ...greek,
  ...blackboard,
  ...arrows,
  ...brackets,
  ...relations,
  ...operators,
  ...ordinary,
  ...zNotation,
  ...textual,
  ...roman,
  ...controls,
  ...antiquotations,
];
