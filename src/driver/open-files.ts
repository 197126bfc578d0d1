// Which file TeX was reading at each point of its log. It writes "(NAME" when it opens one and
// ")" when it closes it, among messages whose own parentheses nearly always pair up.
import { floorIndex } from "../base/collections.js";

/** The lines that quote the document's text, in which parentheses need not pair up. */
const QUOTED_TEXT = String.raw`^(?:Over|Under)full \\hbox.*\n.*|^Missing character.*`;

/** A path, in quotes if it has spaces. Other output may follow it directly. */
const PATH = String.raw`"(?<quoted>[./][^"\n]*)"|(?<bare>\.{0,2}/[^\s()[\]{}<>]+)`;

const EVENT = new RegExp(String.raw`${QUOTED_TEXT}|(?<open>\((?:${PATH})?)|(?<close>\))`, "gm");

export class OpenFiles {
  /** From each of these offsets on, the file with the same index is the one being read. */
  private readonly offsets: number[] = [];
  private readonly files: (string | undefined)[] = [];

  constructor(log: string) {
    // A parenthesis that opens no file repeats the file around it.
    const stack: (string | undefined)[] = [];
    for (const { groups = {}, index } of log.matchAll(EVENT)) {
      if (groups.open) stack.push(groups.quoted || groups.bare || stack.at(-1));
      else if (groups.close) stack.pop();
      else continue;
      this.offsets.push(index);
      this.files.push(stack.at(-1));
    }
  }

  at(offset: number): string | undefined {
    return this.files[floorIndex(this.offsets, offset)];
  }
}
