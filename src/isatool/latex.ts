// Isabelle's `latex`: one step at a time, for scripts and for finding a fault by hand.
import fs from "node:fs";
import path from "node:path";
import { asset } from "../base/assets.js";
import { diagnostic, fail, type Report } from "../base/diagnostic.js";
import { isFile, readIfPresent, writeAtomic } from "../base/files.js";
import { runHelper, wantedHelpers } from "../driver/helpers.js";
import { Toolchain, type Format, type TexOptions } from "../driver/toolchain.js";
import { convert, latexPass } from "../driver/typeset.js";
import { loadSettings } from "../session/settings.js";
import { SYMBOLS } from "../syntax/symbol-table.js";
import { chooseEngine } from "../pipeline/engine.js";
import { styleFiles } from "../project/sources.js";

export type LatexStep = Format | "bbl" | "idx" | "png" | "sty" | "syms";

function refreshStyles(directory: string, report: Report): string[] {
  return [...styleFiles()].map(([name, { bytes }]) => {
    const file = path.join(directory, name);
    const old = readIfPresent(file);
    if (old && !old.equals(bytes)) {
      let backup = `${file}.orig`;
      for (let count = 2; isFile(backup); count++) backup = `${file}.orig${count}`;
      writeAtomic(backup, old);
      report(
        diagnostic("note", "backup", `the earlier ${name} is kept as ${path.basename(backup)}`),
      );
    }
    writeAtomic(file, bytes);
    return file;
  });
}

/** Returns the lines to print: the files made, or for `syms` the symbols. */
export async function latexTool(
  given: string,
  step: LatexStep,
  options: TexOptions,
  report: Report,
): Promise<string[]> {
  const directory = path.dirname(path.resolve(given));
  const job = path.basename(given, ".tex");
  const file = (extension: string): string => path.join(directory, `${job}.${extension}`);
  if (step === "sty") return refreshStyles(directory, report);
  if (step === "syms") {
    const symbols = SYMBOLS.filter(({ name, requires }) => !requires && !name.startsWith("^")).map(
      ({ name }) => `\\<${name}>`,
    );
    writeAtomic(path.join(directory, "syms.lst"), `${symbols.join("\n")}\n`);
    return symbols;
  }
  const bytes =
    readIfPresent(file("tex")) ??
    fail(
      "missing-file",
      `there is no file ${job}.tex`,
      "name the main file, or change to its directory",
    );
  const settings = loadSettings();
  const tools = new Toolchain(
    {
      ...settings,
      TEXINPUTS: [".", asset("texinputs"), settings.TEXINPUTS ?? ""].join(path.delimiter),
    },
    options,
  );
  const origins = (): undefined => undefined;
  if (step === "bbl" || step === "idx") {
    if (!isFile(file("aux")))
      fail("missing-file", `there is no ${job}.aux yet`, "run isadoc latex -o pdf first");
    const helpers = wantedHelpers(
      directory,
      (step === "bbl" ? ["aux", "bcf"] : ["idx"]).map((extension) => `${job}.${extension}`),
    );
    if (helpers.length === 0)
      report(
        diagnostic(
          "note",
          "nothing-to-do",
          `the document asks for no ${step === "bbl" ? "bibliography" : "index"}`,
        ),
      );
    for (const helper of helpers)
      (await runHelper(tools, directory, helper, origins)).warnings.forEach(report);
    return helpers.map(({ product }) => path.join(directory, product));
  }
  const format = step === "png" ? "pdf" : step;
  const work = {
    directory,
    job,
    origins,
    isSource: () => true,
    engine: chooseEngine(new Map([["root.tex", { bytes, origin: given }]]), format),
  };
  await latexPass(tools, work);
  writeAtomic(file(format), await convert(tools, work, format));
  if (step !== "png") return [file(format)];
  await tools.require(
    [
      "gs",
      "-q",
      "-dSAFER",
      "-sDEVICE=png16m",
      "-r24",
      "-dTextAlphaBits=4",
      "-o",
      `./${job.replaceAll("%", "%%")}-%03d.png`,
      `./${job}.pdf`,
    ],
    directory,
  );
  return fs
    .readdirSync(directory)
    .filter((name) => name.startsWith(`${job}-`) && /-\d{3,}\.png$/.test(name))
    .map((name) => path.join(directory, name));
}
