import { Command, CommanderError } from "commander";
import { version } from "../base/assets.js";
import { diagnostic, explain } from "../base/diagnostic.js";
import { loadSettings, words } from "../session/settings.js";
import { browser } from "./browser.js";
import { build } from "./build.js";
import { check } from "./check.js";
import { doc } from "./doc.js";
import { doctor } from "./doctor.js";
import { document } from "./document.js";
import { exportCommand } from "./export.js";
import type { Definition } from "./flags.js";
import { getenv } from "./getenv.js";
import { html } from "./html.js";
import { latex } from "./latex.js";
import { make } from "./make.js";
import { mkdir } from "./mkdir.js";
import { mkroot } from "./mkroot.js";
import { pin } from "./pin.js";
import { snippets } from "./snippets.js";
import { Terminal } from "./terminal.js";
import { tex } from "./tex.js";
import { usedir } from "./usedir.js";
import { watch } from "./watch.js";
import { yxml } from "./yxml.js";

const COMMANDS: Record<string, Definition> = {
  build,
  watch,
  check,
  tex,
  html,
  snippets,
  pin,
  export: exportCommand,
  mkroot,
  doctor,
  doc,
  yxml,
  mkdir,
  make,
  usedir,
  document,
  latex,
  browser,
  getenv,
};

async function main(given: string[], terminal: Terminal): Promise<void> {
  const [name = "", ...rest] = given[0] === "--json" ? [...given.slice(1), "--json"] : given;
  if (/^\w/.test(name) && name !== "help" && !Object.hasOwn(COMMANDS, name)) {
    terminal.status = await (
      await import("../isatool/external-tools.js")
    ).runExternalTool(name, rest, Object.keys(COMMANDS));
    return;
  }
  terminal.json = rest.includes("--json");
  const program = new Command("isadoc")
    .description(
      "Isabelle sessions to LaTeX, PDF and HTML, without running the prover. No proof is checked.",
    )
    .version(version(), "--version")
    .helpOption("-?, --help", "show this help")
    .enablePositionalOptions()
    .showHelpAfterError("  hint: --help lists the options")
    .configureOutput({ writeErr: (text) => void (terminal.json || process.stderr.write(text)) })
    .exitOverride();
  for (const [each, define] of Object.entries(COMMANDS))
    define(
      program.command(each).option("--json", "write results and diagnostics to stdout as JSON"),
      terminal,
    );
  const standing = name === "usedir" ? words(loadSettings().ISABELLE_USEDIR_OPTIONS) : [];
  await program.parseAsync(
    name === ""
      ? []
      : [name, ...standing, ...rest].map((word) => (word === "-h" ? "--help" : word)),
    { from: "user" },
  );
}

// Exiting ends the programs that we have started, and leaves every document whole.
for (const [signal, status] of [
  ["SIGHUP", 129],
  ["SIGINT", 130],
  ["SIGTERM", 143],
] as const)
  process.on(signal, () => process.exit(status));
process.stdout.on("error", () => process.exit(0));

const terminal = new Terminal();
void main(process.argv.slice(2), terminal)
  .catch((error: unknown) => {
    if (!(error instanceof CommanderError)) explain(error).forEach(terminal.report);
    else if (error.exitCode !== 0 && terminal.json)
      terminal.report(diagnostic("error", "usage", error.message.replace(/^error: /, "")));
    else terminal.status = error.exitCode === 0 ? 0 : 2;
  })
  .then(() => (process.exitCode = terminal.finish()));
