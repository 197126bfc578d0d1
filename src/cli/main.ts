// The program: finds the command, runs it, and turns whatever it throws into diagnostics.
import { Command, CommanderError } from "commander";
import { version } from "../base/assets.js";
import { diagnostic, explain } from "../base/diagnostic.js";
import { loadSettings, words } from "../session/settings.js";
import { COMMANDS } from "./commands.js";
import { EXIT_STATUS, Terminal } from "./terminal.js";

/** As in a shell, the exit status is 128 plus the signal's number. */
const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/** Declaring every command takes a while, so one that is `named` is the only one. */
function createProgram(named: string, terminal: Terminal): Command {
  // Under --json, commander's complaint is reported as a diagnostic instead.
  const writeErr = (text: string): void => {
    if (!terminal.json) process.stderr.write(text);
  };
  const program = new Command("isadoc")
    .description(
      "Isabelle sessions to LaTeX, PDF and HTML, without running the prover. No proof is checked.",
    )
    .version(version(), "--version")
    .helpOption("-?, --help", "show this help")
    .enablePositionalOptions()
    .showHelpAfterError("  hint: --help lists the options")
    .configureOutput({ writeErr })
    .exitOverride();

  const names = Object.hasOwn(COMMANDS, named) ? [named] : Object.keys(COMMANDS);
  for (const name of names) {
    const command = program.command(name);
    command.option("--json", "write results and diagnostics to stdout as JSON");
    COMMANDS[name](command, terminal);
  }
  return program;
}

/** Whether the first word names a command that is not ours, rather than being ours or a flag. */
function isExternalTool(name: string): boolean {
  return /^\w/.test(name) && name !== "help" && !Object.hasOwn(COMMANDS, name);
}

/** What commander is to parse. */
function commandLine(name: string, args: string[]): string[] {
  if (name === "") return [];
  // The settings' flags come first, so that those which were typed win.
  const standing = name === "usedir" ? words(loadSettings().ISABELLE_USEDIR_OPTIONS) : [];
  // Commander takes one short flag for help, and Isabelle's tools have -?.
  return [name, ...standing, ...args].map((word) => (word === "-h" ? "--help" : word));
}

async function runCommand(given: string[], terminal: Terminal): Promise<void> {
  // --json is a flag of each command, but may also stand before the command's name.
  const reordered = given[0] === "--json" ? [...given.slice(1), "--json"] : given;
  const [name = "", ...args] = reordered;

  if (isExternalTool(name)) {
    const { runExternalTool } = await import("../isatool/external-tools.js");
    terminal.status = await runExternalTool(name, args, Object.keys(COMMANDS));
    return;
  }

  terminal.json = args.includes("--json");
  terminal.listsAll = args.includes("--all-warnings");
  await createProgram(name, terminal).parseAsync(commandLine(name, args), { from: "user" });
}

function reportThrown(error: unknown, terminal: Terminal): void {
  if (!(error instanceof CommanderError)) {
    explain(error).forEach(terminal.report);
  } else if (error.exitCode === 0) {
    terminal.status = EXIT_STATUS.ok; // commander throws after --help and --version too
  } else if (terminal.json) {
    terminal.report(diagnostic("error", "usage", error.message.replace(/^error: /, "")));
  } else {
    terminal.status = EXIT_STATUS.usage; // commander has said why
  }
}

function exitWhenInterrupted(): void {
  // Exiting ends the programs that we have started, and leaves every document whole.
  for (const [signal, status] of Object.entries(SIGNAL_STATUS)) {
    process.on(signal, () => process.exit(status));
  }
  // The reader has seen enough, as in `isadoc getenv -a | head`.
  process.stdout.on("error", () => process.exit(EXIT_STATUS.ok));
}

async function main(): Promise<void> {
  exitWhenInterrupted();
  const terminal = new Terminal();
  try {
    await runCommand(process.argv.slice(2), terminal);
  } catch (error) {
    reportThrown(error, terminal);
  }
  process.exitCode = terminal.finish();
}

void main();
