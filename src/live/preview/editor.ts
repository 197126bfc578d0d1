// Opens a line of a source in the user's editor.
//
// An editor's command is a list of words in which {file}, {line} and {column} are filled in.
// No shell sees it, so a file's name stays one word whatever it holds.
import path from "node:path";
import { fail, shortPath, type Position } from "../../base/diagnostic.js";
import { findProgram, startDetached } from "../../driver/process.js";
import type { Environment } from "../../session/paths.js";
import { words } from "../../session/settings.js";

const PLACEHOLDER = /\{(file|line|column)\}/g;

/** The editors that have a window of their own, and how each is told of a place. */
const KNOWN_EDITORS: [programs: string, args: string][] = [
  ["code code-insiders codium vscodium cursor", "--goto {file}:{line}:{column}"],
  ["subl zed", "{file}:{line}:{column}"],
  ["jedit", "-reuseview {file} +line:{line}"],
  ["emacsclient", "--no-wait +{line}:{column} {file}"],
  ["emacs gedit", "+{line}:{column} {file}"],
  ["gvim mvim", "--remote-silent +{line} {file}"],
  ["kate", "--line {line} --column {column} {file}"],
  ["idea mate", "--line {line} {file}"],
];

/** With one of these, Emacs wants the terminal, which `watch` has. */
const TERMINAL_FLAGS = ["-nw", "-t", "--tty", "--no-window-system"];

/** The command with the arguments for a place, if its program is a known editor. */
function asKnownEditor(command: string[]): string[] | undefined {
  const name = path.basename(command[0] ?? "");
  const known = KNOWN_EDITORS.find(([programs]) => words(programs).includes(name));
  return known && [...command, ...words(known[1])];
}

/** What the user has named for this very purpose is run, whether we know it or not. */
function asChosenEditor(command: string[]): string[] {
  if (command.some((word) => word.includes("{file}"))) return command;
  return asKnownEditor(command) ?? [...command, "{file}"];
}

/** The editor that the user seems to work with. */
function guessEditor(settings: Environment): string[] | undefined {
  for (const command of [words(settings.VISUAL), words(settings.EDITOR)]) {
    const known = asKnownEditor(command);
    if (known && !command.some((word) => TERMINAL_FLAGS.includes(word))) return known;
  }
  if (settings.TERM_PROGRAM === "vscode" && findProgram("code", settings)) {
    return asKnownEditor(["code"]);
  }
  const { ISABELLE_HOME: home } = settings;
  const isabelle = home && findProgram(path.join(home, "bin", "isabelle"), settings);
  return isabelle ? [isabelle, "jedit_client", "{file}", "+line:{line}"] : undefined;
}

/** The words that open `at`. `flag` is the value of --editor. */
export function editorCommand(
  at: Position,
  settings: Environment,
  flag?: string,
): string[] | undefined {
  const chosen = words(flag ?? settings.ISADOC_EDITOR);
  const command = chosen.length > 0 ? asChosenEditor(chosen) : guessEditor(settings);

  // An absolute path cannot be taken for a flag.
  const values = { ...at, file: path.resolve(at.file) };
  const fill = (_: string, name: "file" | "line" | "column"): string => String(values[name]);
  return command?.map((word) => word.replace(PLACEHOLDER, fill));
}

/** Returns what to tell the user. A failure names the place too, to be found by hand. */
export async function openInEditor(
  at: Position,
  settings: Environment,
  flag?: string,
): Promise<string> {
  const place = `${shortPath(at.file)}:${at.line}`;
  const hint = "name one with --editor or ISADOC_EDITOR";

  const command = editorCommand(at, settings, flag);
  if (!command) fail("no-editor", `${place}: no editor is known`, hint);
  if (!(await startDetached(command, settings))) {
    fail("missing-program", `${place}: cannot start the editor ${command[0]}`, hint);
  }
  return `${place}: sent to ${path.basename(command[0])}`;
}
