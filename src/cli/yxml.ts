// isadoc yxml: between XML and Isabelle's compact notation for it.
import fs from "node:fs";
import { Option } from "commander";
import { decode } from "../base/decode.js";
import { fail } from "../base/diagnostic.js";
import { Inputs } from "../base/files.js";
import type { Source } from "../base/source.js";
import type { Definition } from "./flags.js";

interface Flags {
  to?: "xml" | "yxml";
}

/** The control character around every tag of YXML, which XML never holds. */
const YXML_MARK = "\x05";

export const yxmlCommand: Definition = (command, terminal) => {
  const to = new Option("--to <FORMAT>", "the output (default: the one that the input is not)");
  command
    .description("convert YXML to XML, or XML to YXML")
    .argument("[FILE]", "the input (default: stdin)", "-")
    .addOption(to.choices(["xml", "yxml"]));

  command.action(async (file: string, flags: Flags) => {
    const { parseXml, parseYxml, toXml, toYxml } = await import("../syntax/yxml.js");
    const source = readInput(file);
    const format = flags.to ?? (looksLikeXml(source.text) ? "yxml" : "xml");
    const text = format === "xml" ? toXml(parseYxml(source)) : toYxml(parseXml(source));

    // A result ends with a newline, which would become part of the converted text.
    if (terminal.json) terminal.result(text);
    else process.stdout.write(text);
  });
};

function readInput(file: string): Source {
  if (file === "-") return decode("stdin", fs.readFileSync(0));
  const source = new Inputs().source(file);
  if (!source) fail("missing-file", `there is no file ${file}`, "check the path");
  return source;
}

function looksLikeXml(text: string): boolean {
  return text.trimStart().startsWith("<") && !text.includes(YXML_MARK);
}
