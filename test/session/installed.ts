// A stand-in for an installed Isabelle: the few files by which it is known, and a tiny HOL.
import path from "node:path";
import { Sandbox, theory } from "../helpers.js";

const OPTIONS = `\
public option threads : int = 0 for build
  -- "how many"
option editor_delay : real = 0.5
option profiling : string = "" (standard "time") for build
`;

const MAIN = `\
typedecl bool
judgment Trueprop :: "bool ⇒ prop" ("(_)" 5)
consts Sunny :: bool
lemma weather: "Sunny" sorry`;

/** The files of a release in the directory `at`. `program` is its bin/isabelle. */
export function isabelle(at, release = "Isabelle2025", program = "#!/bin/sh\nexit 9\n") {
  const files = {
    "bin/isabelle": program,
    "etc/ISABELLE_IDENTIFIER": release,
    "etc/options": OPTIONS,
    ROOTS: "src/Pure\nsrc/HOL\n",
    "src/Pure/ROOT": "session Pure = theories Pure (global)",
    "src/Pure/Pure.thy": `theory Pure keywords "text" :: document_body and "lemma" :: thy_goal_stmt
      and "sorry" :: qed_script and "end" :: thy_end
      and "lemmas" "typedecl" "judgment" "consts" :: thy_decl begin end`,
    "src/HOL/ROOT": 'session HOL (main) = Pure + theories Main (global) document_files "root.tex"',
    "src/HOL/Main.thy": theory("Main", MAIN, "Pure"),
  };
  return Object.fromEntries(Object.entries(files).map(([f, text]) => [path.join(at, f), text]));
}

/** A user who has set nothing, whose home directory is home/ and whose PATH is bin/. */
export function newUser(files) {
  const box = new Sandbox(files);
  box.env = {
    ...box.env,
    HOME: box.path("home"),
    PATH: `${box.path("bin")}:/usr/bin:/bin`,
    ISABELLE_HOME_USER: undefined,
    ISADOC_FIND_ISABELLE: undefined,
  };
  return box;
}
