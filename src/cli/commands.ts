// The table of commands. To add one, write its file and name it here.
import { browserCommand } from "./browser.js";
import { buildCommand } from "./build.js";
import { checkCommand } from "./check.js";
import { componentsCommand } from "./components.js";
import { docCommand } from "./doc.js";
import { doctorCommand } from "./doctor.js";
import { documentCommand } from "./document.js";
import { exportCommand } from "./export.js";
import type { Definition } from "./flags.js";
import { getenvCommand } from "./getenv.js";
import { htmlCommand } from "./html.js";
import { latexCommand } from "./latex.js";
import { makeCommand } from "./make.js";
import { mkdirCommand } from "./mkdir.js";
import { mkrootCommand } from "./mkroot.js";
import { optionsCommand } from "./options.js";
import { pinCommand } from "./pin.js";
import { sessionsCommand } from "./sessions.js";
import { snippetsCommand } from "./snippets.js";
import { texCommand } from "./tex.js";
import { usedirCommand } from "./usedir.js";
import { versionCommand } from "./version.js";
import { watchCommand } from "./watch.js";
import { yxmlCommand } from "./yxml.js";

/** By name, in the order of `isadoc --help`. */
export const COMMANDS: Record<string, Definition> = {
  build: buildCommand,
  watch: watchCommand,
  check: checkCommand,
  tex: texCommand,
  html: htmlCommand,
  snippets: snippetsCommand,
  pin: pinCommand,
  export: exportCommand,
  mkroot: mkrootCommand,
  doctor: doctorCommand,
  doc: docCommand,
  yxml: yxmlCommand,
  // Isabelle's own tools
  mkdir: mkdirCommand,
  make: makeCommand,
  usedir: usedirCommand,
  document: documentCommand,
  latex: latexCommand,
  browser: browserCommand,
  getenv: getenvCommand,
  sessions: sessionsCommand,
  options: optionsCommand,
  components: componentsCommand,
  version: versionCommand,
};
