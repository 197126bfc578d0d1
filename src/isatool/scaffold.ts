// The files that mkroot and mkdir give a new session. Nothing that exists is overwritten.
import fs from "node:fs";
import path from "node:path";
import { fillTemplate, readAsset } from "../base/assets.js";
import { diagnostic, fail, type Report } from "../base/diagnostic.js";
import { quoteString } from "../base/escape.js";
import { Inputs } from "../base/files.js";
import { textLatex } from "../latex/escape.js";
import { GLOBAL_THEORIES } from "../session/distribution.js";
import { checkSessionName } from "../session/session.js";
import { loadSettings } from "../session/settings.js";
import { frontMatterLatex } from "./front-matter.js";
import { TEMPLATES } from "./templates.js";

export interface NewSession {
  directory: string;
  name: string;
  /** The parent session. */
  logic: string;
}

/** What the new root.tex says, in LaTeX. */
export interface FrontMatter {
  /** By default the session's name. */
  title?: string;
  author?: string;
  /** One of TEMPLATES. */
  template?: string;
}

export interface NewFile {
  file: string;
  text: string;
}

/** A new session, not yet written. */
export interface Scaffold {
  files: NewFile[];
  /** The theories that are in the directory already, or else a first one, which is in `files`. */
  theories: string[];
}

export function defaultLogic(): string {
  return loadSettings().ISABELLE_LOGIC ?? "HOL";
}

export function scaffoldSession(session: NewSession, frontMatter: FrontMatter = {}): Scaffold {
  checkSessionName(session.name);
  const rootTex = rootTexFile(session, frontMatter);

  const present = theoriesIn(session.directory);
  if (present.length > 0) {
    return { files: [rootFile(session, present, frontMatter), rootTex], theories: present };
  }

  const first = firstTheoryName(session.name);
  const files = [rootFile(session, [first], frontMatter), rootTex, theoryFile(session, first)];
  return { files, theories: [first] };
}

/** Writes those of `files` that do not exist, and returns their paths. */
export function createFiles(files: NewFile[], report: Report): string[] {
  const created: string[] = [];
  for (const { file, text } of files) {
    if (fs.existsSync(file)) {
      report(diagnostic("note", "exists", "this file exists and is kept", undefined, { file }));
      continue;
    }
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text, { flag: "wx" });
    created.push(file);
  }
  return created;
}

/** Those of `directory` itself, not of the directories below it. */
function theoriesIn(directory: string): string[] {
  return new Inputs()
    .walk(directory)
    .filter((name) => name.endsWith(".thy") && !name.includes(path.sep))
    .map((name) => path.basename(name, ".thy"));
}

/** The session's name as an identifier (`Gödel-2` gives `Godel_2`), if a theory can have that. */
function firstTheoryName(sessionName: string): string {
  const unaccented = sessionName.normalize("NFD").replace(/\p{M}/gu, "");
  const name = unaccented.replace(/\W+/g, "_");
  // A name in lower case may be a keyword, and so is ML.
  const mayBeKeyword = !/^[A-Z]/.test(name) || name === "ML";
  return mayBeKeyword || GLOBAL_THEORIES.has(name) ? "Scratch" : name;
}

/** Their classes load LaTeX's comment.sty, with which Isabelle's tags work only under an option. */
const LOADING_COMMENT = ["acmart", "lipics"];

function rootFile(
  { directory, name, logic }: NewSession,
  theories: string[],
  { template = "" }: FrontMatter,
): NewFile {
  const text = fillTemplate("ROOT", {
    NAME: quoteString(name),
    LOGIC: quoteString(logic),
    OPTIONS: LOADING_COMMENT.includes(template) ? ", document_comment_latex" : "",
    THEORIES: theories.map(quoteString).join("\n    "),
  });
  return { file: path.join(directory, "ROOT"), text };
}

function rootTexFile({ directory, name }: NewSession, frontMatter: FrontMatter): NewFile {
  const { title, author = "", template = "article" } = frontMatter;
  if (!TEMPLATES.includes(template)) {
    fail("usage", `there is no template ${template}`, `use one of: ${TEMPLATES.join(", ")}`);
  }
  const text = fillTemplate(`${template}.tex`, {
    TITLE: title === undefined ? textLatex(name) : frontMatterLatex(title),
    AUTHOR: frontMatterLatex(author),
    HEADINGS: readAsset("templates", "headings.tex"),
  });
  return { file: path.join(directory, "document/root.tex"), text };
}

function theoryFile({ directory, name, logic }: NewSession, theory: string): NewFile {
  const text = fillTemplate("Theory.thy", {
    NAME: theory,
    // A logic such as ZF has a main theory of its own name. That of HOL is Main.
    BASE: GLOBAL_THEORIES.has(logic) ? logic : "Main",
    // In a theory's prose, @ might start an antiquotation.
    TITLE: textLatex(name).replaceAll("@", "{@}"),
  });
  return { file: path.join(directory, `${theory}.thy`), text };
}
