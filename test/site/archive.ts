// A small archive for the tests of sites: the session Base, the session Top<b> that builds on it,
// and metadata. Wherever a user's text can stand, it tries to break out of it.
import { rootTex, theory } from "../helpers.js";

/** If a page ever reads this as HTML, `window.hacked` is set. */
export const EVIL = "</script><img src=x onerror=window.hacked=1>";

/** A line of Lower.thy with both kinds of subscript. */
export const CODE = 'definition double⇩2 :: "nat ⇒ nat" where "double⇩2 n = n⇘a⇙ + n"';

const LOWER = `section ‹First \\emph{part}\\label{sec:first}›
text ‹\\tool{} has $x^2$, see \\cite{k} and \\ref{sec:last}. ${EVIL}
  \\href{javascript:alert(1)}{link}

  \\<^item> an item with @{term "a&b"}›
${CODE}
definition twice where "twice f = f ∘ f"
lemma twice_id: "twice id = id"
  by (simp add: unfolding_word)
lemma evil: "${EVIL}"
  by second_proof
section ‹Last\\label{sec:last}›
ML_file "helper.ML"`;

export const SESSIONS = {
  "thys/ROOTS": "Base\nTop\n",

  "thys/Base/ROOT": `chapter One
    session Base = HOL +
      description "Basics ${EVIL}"
      theories Lower
      document_files "root.tex" "root.bib"`,
  "thys/Base/README.html": `<h1>Read me</h1>
    <script>window.hacked=1</script>
    <img src="http://example.org/x.png">
    <a href="gone.html">gone</a>`,
  "thys/Base/document/root.tex": rootTex(
    "\\usepackage{pdfsetup}\\newcommand{\\tool}{\\textsc{Tool}}",
  ),
  "thys/Base/document/root.bib": `@string{p = "Press"}
    @book{k, author = {M{\\"u}ller, A.}, title = {Findable}, publisher = p}`,
  "thys/Base/helper.ML": `fun f x = "${EVIL}"`,
  "thys/Base/Lower.thy": theory("Lower", LOWER),

  // No name here is safe as a file's name in a site.
  "thys/Top/ROOT": 'chapter "Two/.." session "Top<b>" = Base + theories index',
  "thys/Top/index.thy": theory(
    "index",
    'lemma again: "twice id = id" by (rule twice_id)',
    "Base.Lower",
  ),
};

export const INI_METADATA = {
  "metadata/topics": "Logic\n  Basics\nMathematics\n",
  "metadata/releases": "afp-Base-2020-05-01.tar.gz\n",
  "metadata/release-dates": "2019 = 2019-06-01\n2020 = 2020-04-01\n",
  "metadata/metadata": `[Base]
title = The Base ${EVIL}
author = A. Writer <http://example.org/a>, B. Other <mailto:private@example.org>
date = 2020-05-01
topic = Logic/Basics
notify = private@example.org
abstract = It has <b>bold</b> text,
  $x^2$ and ${EVIL}<script>window.hacked=1</script>
extra-history = Change history: none yet
`,
};

export const ARCHIVE = { ...SESSIONS, ...INI_METADATA };
