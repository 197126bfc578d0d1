// Fills the code caches of the command line. A cache holds the functions that have run, so we take
// the example through what an author does: a first build, an edit, and a build with nothing to do.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import tmp from "tmp";

/** TeX may be absent, and is slow. This leaves what a pass leaves and needs only sh. */
const PDFLATEX = String.raw`#!/bin/sh
out=.
for word; do
  case $word in -output-directory=*) out=$(IFS==; set -- $word; echo "$2");; esac
done
echo "$@"  # a pass that starts ahead is told what to print when it waits
read -r line

for file in "$0" *.tex *.sty root.aux root.bbl; do echo "INPUT $file"; done > "$out/root.fls"
cd "$out"
echo "OUTPUT $out/root.aux" >> root.fls
printf '%s\n' '\citation{knuth}' '\bibstyle{abbrv}' '\bibdata{root}' > root.aux
printf '%s\n' '(./root.tex (./Insertion.tex' \
  'Overfull \hbox (20.0pt too wide) in paragraph at lines 9--9' '))' > root.log
printf '%s\n' 'Input:1:./Insertion.tex' 'Content:' '{1' '[1,9:0,0:0,0,0' ']' '}1' > root.synctex
echo %%EOF > root.pdf
`;

const BIBTEX = "#!/bin/sh\necho done > root.bbl\n";

/** What the example lacks of the antiquotations that most documents have. */
const MORE_PROSE = String.raw`
locale pointed = fixes origin :: "'a::order" assumes least: "\<And>x. origin \<le> x"
begin
definition "above A = {x \<in> A. origin < x}"
abbreviation "both A B \<equiv> above A \<inter> above B"
text \<open>@{term "\<lambda>A. (card (both A A) + 2, if A = {} then None else Some [origin])"}
  @{typ "'a set"} @{prop "\<exists>n::nat. n > 0"} @{thm least above_def} @{text origin}\<close>
end
`;

function edit(file, from, to) {
  const text = fs.readFileSync(file, "utf8");
  fs.writeFileSync(file, text.replace(from, to));
}

export function fillCodeCaches() {
  const { name: home, removeCallback } = tmp.dirSync({ prefix: "isadoc", unsafeCleanup: true });
  const session = `${home}/sorting`;
  const isSource = (file) => !file.endsWith("/output");
  fs.cpSync("examples/sorting", session, { recursive: true, filter: isSource });
  edit(`${session}/Ordered.thy`, /^end$/m, `${MORE_PROSE}end`);
  fs.writeFileSync(`${home}/pdflatex`, PDFLATEX, { mode: 0o755 });
  fs.writeFileSync(`${home}/bibtex`, BIBTEX, { mode: 0o755 });

  const options = { env: { PATH: home, HOME: home, ISADOC_WRITE_CODE_CACHE: "1" } };
  // Where the stand-ins cannot run, the builds only fill less.
  const build = () => spawnSync(process.execPath, ["dist/isadoc.cjs", "build", session], options);
  build();
  edit(`${session}/Insertion.thy`, "two parts", "just two parts");
  build();
  build();
  removeCallback();
}
