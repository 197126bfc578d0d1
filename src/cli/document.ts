// isadoc document. Isabelle has had two tools of that name, and this takes the flags of either:
//
//   until 2020   document [-c] [-n NAME] [-o FORMAT] [-t TAGS] [DIR]
//   today        document [-O DIR] [-P DIR] [-S DIR] [-V] [-d DIR] [-o OPTION] SESSION
import { InvalidArgumentError, type Command } from "commander";
import { fail } from "../base/diagnostic.js";
import { isDirectory } from "../base/files.js";
import { FORMATS, type Format } from "../driver/toolchain.js";
import { once } from "../isatool/once.js";
import { isOptionName, parseOptionFlags } from "../session/options.js";
import { mayNameSession } from "../session/session.js";
import {
  addTexFlags,
  collect,
  collectOption,
  texOptionsOf,
  type Definition,
  type TexFlags,
} from "./flags.js";
import type { Terminal } from "./terminal.js";

interface Flags extends TexFlags {
  /** Formats and options. */
  o?: string[];
  open?: boolean;

  c?: boolean;
  n?: string;
  t?: string;

  O?: string;
  P?: string;
  S?: string;
  V?: boolean;
  d?: string[];
}

function isFormat(word: string): word is Format {
  return FORMATS.some((format) => format === word);
}

/** A single word that is neither a format nor like an option's name is a mistaken format. */
function collectFormatOrOption(value: string, earlier?: string[]): string[] {
  if (isFormat(value)) return collect(value, earlier);
  if (/[=_]/.test(value) || isOptionName(value)) return collectOption(value, earlier);
  throw new InvalidArgumentError(`Allowed choices are ${FORMATS.join(", ")}, or NAME=VALUE.`);
}

function addFlags(command: Command): void {
  addTexFlags(command);
  command
    .argument("[DIR|SESSION]", "dumped sources, a session's directory or document/, or its name")
    .option("-o <FORMAT|OPTION>", `${FORMATS.join(", ")}, or NAME=VAL`, collectFormatOrOption)
    .option("-v, --verbose", "show each program that is run")
    .option("--open", "show the result in PDF_VIEWER or DVI_VIEWER")
    .optionsGroup("With a DIR (default: document), to DVI unless -o says otherwise:")
    .option("-c", "remove the generated sources after success")
    .option("-n <NAME>", "the result is NAME.FORMAT in DIR's parent (default: document)")
    .option("-t <TAGS>", "tagged regions: +keep, -drop, /fold")
    .optionsGroup("With a SESSION, to PDF:")
    .option("-O <DIR>", "write the LaTeX sources and the PDF here")
    .option("-P <DIR>", "write the PDF here")
    .option("-S <DIR>", "write the LaTeX sources here")
    .option("-V", "the same as -v")
    .option("-d <DIR>", "look for sessions here; may be repeated", collect);
}

/** Whether the command line is that of today's tool. */
function meansSession(word: string | undefined, flags: Flags): boolean {
  const { O, P, S, V, d, c, n, t, o = [] } = flags;
  const isGiven = (flag: unknown): boolean => flag !== undefined;
  const hasOldFlag = [c, n, t].some(isGiven);
  const hasNewFlag = [O, P, S, V, d].some(isGiven) || !o.every(isFormat);
  if (hasOldFlag && hasNewFlag) {
    const hint = "for a session, use -o document_variants=NAME=TAGS";
    fail(
      "usage",
      "-c, -n and -t go with a DIR, and not with -O, -P, -S, -V, -d or an option",
      hint,
    );
  }

  if (hasNewFlag) return true;
  const hasFormat = o.length > 0;
  if (hasOldFlag || hasFormat || word === undefined) return false;
  return mayNameSession(word) && !isDirectory(word);
}

async function ofDirectory(directory: string, flags: Flags, terminal: Terminal): Promise<string[]> {
  const { typesetDirectory } = await import("../isatool/document.js");
  const request = {
    ...texOptionsOf(flags, terminal),
    directory,
    clean: flags.c,
    name: flags.n ?? "document",
    format: flags.o?.findLast(isFormat) ?? "dvi",
    tags: flags.t,
  };
  return [await typesetDirectory(request, terminal.report)];
}

async function ofSession(names: string[], flags: Flags, terminal: Terminal): Promise<string[]> {
  const { sessionDocument } = await import("../isatool/session-document.js");
  const options = parseOptionFlags(flags.o?.filter((word) => !isFormat(word)) ?? []);
  const request = {
    ...texOptionsOf({ ...flags, verbose: flags.verbose ?? flags.V }, terminal),
    paths: [],
    selection: { sessions: names },
    directories: flags.d,
    // To ask for a session's document is to turn it on.
    defaults: { document: "true", ...options },
    format: flags.o?.findLast(isFormat),
  };
  const destinations = { documents: flags.P ?? flags.O, sources: flags.S ?? flags.O };
  return sessionDocument(request, destinations, once(terminal.report));
}

export const documentCommand: Definition = (command, terminal) => {
  command.description("typeset a directory of LaTeX sources, or a session");
  addFlags(command);

  command.action(async (word: string | undefined, flags: Flags) => {
    const files = meansSession(word, flags)
      ? await ofSession(command.args, flags, terminal)
      : await ofDirectory(word ?? "document", flags, terminal);
    files.forEach(terminal.result);

    if (flags.open) {
      const { openFirst } = await import("../live/viewer.js");
      const documents = files.filter((file) => !isDirectory(file));
      await openFirst(documents, terminal.report);
    }
  });
};
