import fs from "node:fs";
import { Option } from "commander";
import { decode } from "../base/decode.js";
import { fail } from "../base/diagnostic.js";
import { Inputs } from "../base/files.js";
import type { Definition } from "./flags.js";

export const yxml: Definition = (command, terminal) => {
  command
    .description("convert YXML to XML, or XML to YXML")
    .argument("[FILE]", "the input (default: stdin)", "-")
    .addOption(
      new Option("--to <FORMAT>", "the output (default: the one that the input is not)").choices([
        "xml",
        "yxml",
      ]),
    )
    .action(async (file: string, flags: { to?: "xml" | "yxml" }) => {
      const { parseXml, parseYxml, toXml, toYxml } = await import("../syntax/yxml.js");
      const source =
        file === "-"
          ? decode("stdin", fs.readFileSync(0))
          : (new Inputs().source(file) ??
            fail("missing-file", `there is no file ${file}`, "check the path"));
      const to =
        flags.to ??
        (source.text.includes("\x05") || !source.text.trimStart().startsWith("<") ? "xml" : "yxml");
      const text = to === "xml" ? toXml(parseYxml(source)) : toYxml(parseXml(source));
      if (terminal.json) terminal.result(text);
      else process.stdout.write(text);
    });
};
