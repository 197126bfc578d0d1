// What a long-time user of Isabelle has: sessions with a ROOT.ML, dumps, and settings.
import { Sandbox, rootTex, theory } from "../helpers.js";

/** ISABELLE_BROWSER_INFO in a sandbox, where usedir puts documents and HTML. */
export const INFO = "user/browser_info";

/** The print mode `odd` shows in the prose, and the word `method_word` only in the proof. */
const BODY =
  'consts c :: nat notation (odd output) c ("ODD") ' +
  'lemma "x" by method_word text {* Prose @{term c}. *}';

/** The files of a session with a ROOT.ML and one theory A. */
export function rootMlSession(at = "Foo", rootBody = undefined) {
  return {
    [`${at}/ROOT.ML`]: 'use_thy "A";',
    [`${at}/A.thy`]: theory("A", BODY),
    [`${at}/document/root.tex`]: rootTex("", rootBody),
  };
}

/** A sandbox with the session Foo, and its LaTeX sources in dump/. */
export async function dumped(rootBody = undefined, moreFiles = {}) {
  const box = new Sandbox({ ...rootMlSession("Foo", rootBody), ...moreFiles });
  await box.ok("usedir -D ../dump HOL Foo");
  return box;
}

/** Runs pdflatex on root.tex as someone without isadoc would. */
export function plainPdflatex(box, cwd = "") {
  return box.exec(["pdflatex", "-interaction=nonstopmode", "root"], { cwd });
}

const USER_SETTINGS = `\
ISABELLE_LOGIC=ZF
ISABELLE_PDFLATEX="pdflatex -output-comment='a b'"
init_components "$ISABELLE_HOME_USER" "$COMPONENT/list"
`;

const EXTRA_SETTINGS = `\
ISABELLE_TOOLS="$ISABELLE_TOOLS:$COMPONENT/tools"
ISABELLE_DOCS="$COMPONENT"
isabelle_directory x
`;

const GREET = `\
#!/bin/sh
echo "$1 $("$ISABELLE_TOOL" getenv -b ISABELLE_LOGIC)"
exit 3
`;

/** A user with settings and two components. Extra brings a tool, a manual and a session. */
export function configuredUser() {
  return new Sandbox({
    "user/etc/settings": USER_SETTINGS,
    "user/list": "# none\nlisted\n",
    "user/listed/etc/settings": 'LISTED="$COMPONENT"',
    "user/etc/components": "../extra\n",
    "extra/etc/settings": EXTRA_SETTINGS,
    "extra/tools/greet": GREET,
    "extra/guide.txt": "A guide.",
    "extra/ROOT": "session Extra = HOL + theories E",
    "extra/E.thy": theory("E", ""),
    "A.thy": theory("A", "", "Extra.E"),
  });
}
