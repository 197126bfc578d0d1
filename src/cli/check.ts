// isadoc check: the findings that need no TeX.
import { fail, plural } from "../base/diagnostic.js";
import {
  addParallelFlags,
  addSessionFlags,
  requestOf,
  type Definition,
  type ParallelFlags,
  type SessionFlags,
} from "./flags.js";

interface Flags extends SessionFlags, ParallelFlags {
  strict?: boolean;
  exact?: boolean;
  allTerms?: boolean;
}

export const checkCommand: Definition = (command, terminal) => {
  command.description(
    "find what would spoil the document or stop Isabelle, without running either",
  );
  addSessionFlags(command);
  addParallelFlags(command);
  command.option("--strict", "fail on warnings too");
  command.option("--exact", "fail if an antiquotation may differ from what Isabelle prints");
  command.option("--all-terms", "parse and type every statement, also in a large session");

  command.action(async (paths: string[], flags: Flags) => {
    const { check } = await import("../check/check.js");
    const { enforceStrictness } = await import("../pipeline/strictness.js");
    terminal.listsAsWritten = true;
    terminal.activity("checking");
    await check({ ...requestOf(paths, flags), allTerms: flags.allTerms }, terminal.report);

    const errors = terminal.count("error");
    const warnings = terminal.count("warning");
    const counts = `${plural(errors, "error")}, ${plural(warnings, "warning")}`;
    terminal.progress(`${counts}; proofs are not checked`);
    if (flags.strict && warnings > 0) fail("strict", "--strict allows no warnings");
    enforceStrictness(flags, terminal.reported);
  });
};
