// Warnings for the names of options, sessions and imports that look misspelt.
//
// We read sources of every release, often without the sessions around them, so a name that we do
// not know is mostly right. It is reported only if it is a slip away from one that we do know, or
// if it is certain to be refused.
import fs from "node:fs";
import path from "node:path";
import { distance } from "fastest-levenshtein";
import { unique } from "../base/collections.js";
import { diagnostic, type Position, type Report } from "../base/diagnostic.js";
import { isDirectory } from "../base/files.js";
import { didYouMean, isOneSlip } from "../base/suggest.js";
import { GLOBAL_THEORIES } from "./distribution.js";
import type { Library } from "./library.js";
import { declaredOptions } from "./option-files.js";
import { OPTIONS } from "./options.js";
import type { Session } from "./session.js";
import { splitQualified } from "./theory.js";

/** The prover's options that sessions set, now or in earlier releases. */
const PROVER_OPTIONS = `
  condition context timeout timeout_scale timeout_build threads threads_stack_limit
  parallel_limit parallel_proofs quick_and_dirty skip_proofs strict_facts record_proofs
  export_theory export_proofs export_standard_proofs prune_proofs pide_reports profiling
  system_heaps system_log build_thorough kodkod_scala ML_print_depth ML_system_64
  ML_exception_trace ML_debugger goals_limit show_consts show_main_goal
  show_states show_results document_echo document_bibliography document_comment_latex
  document_graph document_dump document_dump_mode document_preprocessor pretty_margin proofs
  checkpoint`
  .trim()
  .split(/\s+/);

const KNOWN_OPTIONS = [...Object.keys(OPTIONS), ...PROVER_OPTIONS];

/** From this length on, a name with two wrong characters is still recognisable. */
const LONG_NAME = 12;

function isSlipOf(written: string, name: string): boolean {
  if (written.toLowerCase() === name.toLowerCase() || isOneSlip(written, name)) return true;
  return written.length >= LONG_NAME && distance(written, name) <= 2;
}

/** The nearest of `names` that `written` may be a slip for. */
function intended(written: string, names: Iterable<string>): string | undefined {
  return [...names]
    .filter((name) => name !== written && isSlipOf(written, name))
    .sort((a, b) => distance(written, a) - distance(written, b))
    .at(0);
}

/** Warns if `name` is no option. Without `at`, it is from the command line or a setting. */
export function checkOptionName(
  library: Library,
  name: string,
  report: Report,
  at?: Position,
): void {
  if (KNOWN_OPTIONS.includes(name)) return;
  const warn = (message: string, hint = "it has no effect"): void =>
    report(diagnostic("warning", "unknown-option", message, hint, at));

  const declared = declaredOptions(library).map((each) => each.name);
  if (declared.includes(name)) return;

  if (name.startsWith("isadoc_")) {
    warn(`isadoc has no option ${name}`, didYouMean(name, KNOWN_OPTIONS));
  } else if (declared.length > 0) {
    const message = `your Isabelle has no option ${name}, and would refuse it`;
    warn(message, didYouMean(name, [...KNOWN_OPTIONS, ...declared]));
  } else {
    const near = intended(name, KNOWN_OPTIONS);
    if (near) warn(`isadoc does not know the option ${name}`, `did you mean ${near}?`);
  }
}

/** The names of all sessions that the library can find. This reads every ROOT. */
export function sessionNames({ catalog, sessions }: Library): string[] {
  const declared = catalog.below([...catalog.searched, ...catalog.installed]);
  const isabelles = sessions.distribution.theoryNames.map((name) => splitQualified(name).qualifier);
  return unique([...declared.map(({ name }) => name), ...isabelles]);
}

function isSession(library: Library, name: string): boolean {
  return library.sessions.distribution.hasSession(name) || library.session(name) !== undefined;
}

/** Looks at the options and the other sessions that a ROOT names for `session`. */
export function checkMentions(library: Library, session: Session, report: Report): void {
  for (const { kind, name, at } of session.mentions ?? []) {
    if (kind === "option") {
      checkOptionName(library, name, report, at);
    } else if (!isSession(library, name)) {
      // A session is often named after its parent, which is then no slip for it.
      const others = sessionNames(library).filter((each) => each !== session.name);
      const near = intended(name, others);
      if (!near) continue;
      const hint = `did you mean ${near}? If not, name its directory with -d`;
      report(diagnostic("warning", "missing-session", `cannot find the session ${name}`, hint, at));
    }
  }
}

function theoriesIn(directory: string): string[] {
  const names = isDirectory(directory) ? fs.readdirSync(directory) : [];
  return names.filter((name) => name.endsWith(".thy")).map((name) => path.basename(name, ".thy"));
}

/** The theory that the file `importer` may mean by an import that cannot be found. */
export function nearImport(library: Library, spec: string, importer: string): string | undefined {
  if (spec.includes("/")) return undefined;
  if (spec.endsWith(".thy")) return path.basename(spec, ".thy");
  if (!spec.includes(".")) {
    const beside = theoriesIn(path.dirname(importer));
    const others = beside.filter((name) => name !== path.basename(importer, ".thy"));
    return intended(spec, [...others, ...GLOBAL_THEORIES.keys(), "begin"]);
  }

  const { qualifier, name } = splitQualified(spec);
  const session = library.session(qualifier);
  const { theoryNames } = library.sessions.distribution;
  // Without its quotes, HOL-Library.Multiset is three names.
  if (!session && theoryNames.includes(`HOL-${spec}`)) return `"HOL-${spec}", in quotes`;
  if (!session) return intended(spec, theoryNames);
  const near = intended(name, [session.directory, ...session.directories].flatMap(theoriesIn));
  return near && `${qualifier}.${near}`;
}
