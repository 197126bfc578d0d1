// The two ways to hold TeX up until the text that it needs next is there.
//
//   before a file    a hook has TeX read a line from its standard input
//   within a file    TeX reads the file from a named pipe, into which we put only its start
//
// Neither adds a token to the text, so neither can change a page.
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { findProgram, run, type Exit, type Launch, type Running } from "./process.js";

/** Where a pass waits. */
export interface Stop {
  /** A file of the work directory. */
  name: string;
  /** The start of that file, which the pass may read before it waits. */
  read?: Buffer;
}

export interface Gate {
  /** TeX runs this before the document. */
  code: string;
  /** TeX prints this when it comes to the file. */
  sign: string;
  /** Lets TeX go on. `text` is the whole file, and starts with what TeX has read of it. */
  open(tex: Running, text: () => Buffer): Promise<Exit>;
  close(): void;
}

const WAITING = "isadoc-waits-here";

/** The directory, among the files that a pass writes, of its pipe. */
const PIPES = "isadoc-pipe";
const PIPE_PATH = new RegExp(String.raw`\.\./[^\s()]*?/${PIPES}/`, "g");

/** What TeX has written of its files, as if it had read none from a pipe. */
export function unpiped(text: string): string {
  return text.replace(PIPE_PATH, "./");
}

function gateBefore(name: string): Gate {
  // Nonstop mode forbids reading from the terminal, so the pause leaves it.
  const pause = String.raw`\message{${WAITING}}{\scrollmode\read-1 to\next\nonstopmode}`;
  return {
    code: String.raw`\AddToHookNext{file/${name}/before}{${pause}}`,
    sign: WAITING,
    open: (tex) => tex.finish("\n"),
    close: () => undefined,
  };
}

/** TeX code by which the first \input of the file `name` reads `pipe`. Nothing else ever does. */
function substitution(name: string, pipe: string): string {
  const declare = String.raw`\csname declare@file@substitution\endcsname{${name}}{${pipe}}`;
  const undo = String.raw`\csname undeclare@file@substitution\endcsname{${name}}`;
  return String.raw`${declare}\AddToHookNext{file/${name}/before}{${undo}}`;
}

function gateWithin({ name, read }: Required<Stop>, pipe: string, directory: string): Gate {
  // Opened for reading too, a pipe keeps what we write, also before TeX has come to it.
  const fd = fs.openSync(pipe, fs.constants.O_RDWR | fs.constants.O_NONBLOCK);
  const feed = new net.Socket({ fd, readable: false });
  feed.on("error", () => undefined); // it is closed with text unread whenever a pass is stopped
  feed.write(read);

  const forTex = path.relative(directory, pipe);
  return {
    code: substitution(name, forTex),
    sign: forTex,
    open(tex, text) {
      // TeX needs the file's end if an argument runs away. To close any sooner would lose the text.
      feed.write(text().subarray(read.length), () => tex.whenSeen(() => feed.destroy()));
      return tex.finish();
    },
    close: () => feed.destroy(),
  };
}

/** Not every file system has named pipes. */
async function makePipe(file: string, launch: Launch): Promise<boolean> {
  if (!findProgram("mkfifo", launch.environment)) return false;
  fs.mkdirSync(path.dirname(file));
  const { status } = await run(["mkfifo", path.relative(launch.directory, file)], launch);
  return status === 0;
}

/** For a pass that will be started with `launch`, and write into the directory `scratch`. */
export async function makeGate(stop: Stop, scratch: string, launch: Launch): Promise<Gate> {
  const { name, read } = stop;
  const pipe = path.join(scratch, PIPES, name);
  if (!read?.length || !(await makePipe(pipe, launch))) return gateBefore(name);
  return gateWithin({ name, read }, pipe, launch.directory);
}

/** Whether `name`, among the files that a pass has left, is one of ours. */
export function belongsToGate(name: string): boolean {
  return name === PIPES;
}
