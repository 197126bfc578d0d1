// Installs what is missing for the example, or with --tests for the tests. It needs only Node.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createInterface } from "node:readline/promises";

const succeeds = (program, ...args) => spawnSync(program, args, { stdio: "ignore" }).status === 0;
const hasProgram = (name) => succeeds("sh", "-c", 'command -v "$0"', name);
const isPresent = (need) =>
  need.includes(".") ? succeeds("kpsewhich", need) : need.split("|").some(hasProgram);

/** A program or TeX file that shows whether a Debian package, or its like, is installed. */
const FOR_EXAMPLE = {
  "texlive-latex-base": "pdflatex",
  "texlive-latex-recommended": "beamer.cls",
  "texlive-fonts-recommended": "txfonts.sty",
  "texlive-plain-generic": "ulem.sty",
  "texlive-pictures": "pgf.sty",
  "texlive-luatex": "luacode.sty",
  lmodern: "lmodern.sty",
  "cm-super": "sfrm1000.pfb",
};
const FOR_TESTS = {
  ...FOR_EXAMPLE,
  "texlive-latex-extra": "comment.sty",
  "texlive-science": "stmaryrd.sty",
  "texlive-publishers": "llncs.cls",
  "texlive-font-utils": "repstopdf",
  "texlive-xetex": "xelatex",
  "texlive-bibtex-extra": "biblatex.sty",
  biber: "biber",
  ghostscript: "gs",
  "poppler-utils": "pdftotext",
  chromium: "chromium|chromium-browser|google-chrome",
  make: "make",
  git: "git",
  unzip: "unzip",
};

const forTests = process.argv.includes("--tests");
const missing = () =>
  Object.entries(forTests ? FOR_TESTS : FOR_EXAMPLE)
    .filter(([, need]) => !isPresent(need))
    .map(([name]) => name);

const words = (text) => text.split(" ");

/** Other systems cut TeX Live differently, so they get it in larger pieces. */
function otherPackages(forExample, forAllTests) {
  return words(forTests ? forAllTests : forExample);
}

const TEST_TOOLS = "biber ghostscript chromium make git unzip";
const APT_INSTALL = "env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends";

/** For each package manager, the commands that install what Debian calls `names`. */
const MANAGERS = {
  "apt-get": (names) => [words("apt-get update"), [...words(APT_INSTALL), ...names]],
  dnf: () => [
    [
      ...words("dnf install -y"),
      ...otherPackages("texlive-scheme-medium", `texlive-scheme-full poppler-utils ${TEST_TOOLS}`),
    ],
  ],
  pacman: () => [
    [
      ...words("pacman -S --needed --noconfirm"),
      ...otherPackages("texlive", `texlive poppler ${TEST_TOOLS}`),
    ],
  ],
  brew: () => [
    ["brew", "install", ...otherPackages("texlive", "texlive biber ghostscript poppler")],
  ],
};

function stop(message) {
  console.error(message);
  process.exit(1);
}

function run([program, ...args]) {
  if (spawnSync(program, args, { stdio: "inherit" }).status !== 0)
    stop(`failed: ${[program, ...args].join(" ")}`);
}

async function agrees(question) {
  if (!process.stdin.isTTY) return true;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question(`${question} [y/N] `);
  terminal.close();
  return /^y/i.test(answer);
}

const names = missing();
if (names.length > 0) {
  const manager =
    Object.keys(MANAGERS).find(hasProgram) ??
    stop(`Install these, or their like, and try again: ${names.join(" ")}`);
  const prefix = manager === "brew" || process.getuid() === 0 ? [] : ["sudo"];
  const commands = MANAGERS[manager](names).map((command) => [...prefix, ...command]);
  console.error(`Missing: ${names.join(" ")}`);
  for (const command of commands) console.error(`  ${command.join(" ")}`);
  if (!(await agrees("Run this?"))) stop("Nothing was installed.");
  commands.forEach(run);
  if (missing().length > 0) stop(`Still missing: ${missing().join(" ")}`);
}
if (!existsSync("node_modules/.package-lock.json")) run(words("npm ci --ignore-scripts"));
run(words("npm run --silent build"));
