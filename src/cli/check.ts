import { fail, plural } from "../base/diagnostic.js";
import {
  parallelFlags,
  requestOf,
  sessionFlags,
  type Definition,
  type SessionFlags,
} from "./flags.js";

export const check: Definition = (command, terminal) => {
  parallelFlags(
    sessionFlags(command.description("find what would spoil the document, without running TeX")),
  )
    .option("--strict", "fail on warnings too")
    .action(async (paths: string[], flags: SessionFlags & { strict?: boolean }) => {
      await (await import("../check/check.js")).check(requestOf(paths, flags), terminal.report);
      const warnings = terminal.count("warning");
      terminal.progress(
        `${plural(terminal.count("error"), "error")}, ${plural(warnings, "warning")}; proofs are not checked`,
      );
      if (flags.strict && warnings > 0) fail("strict", "--strict allows no warnings");
    });
};
