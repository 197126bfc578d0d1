// The programs that run between LaTeX passes: bibtex, biber and makeindex. Each runs when its input has changed.
import fs from "node:fs";
import path from "node:path";
import { unique } from "../base/collections.js";
import { InputError, diagnostic, type Diagnostic } from "../base/diagnostic.js";
import { isFile, readIfPresent } from "../base/files.js";
import { hash } from "../base/hash.js";
import { locate, type Origins } from "./log.js";
import { run } from "./process.js";
import type { Toolchain } from "./toolchain.js";

export interface Helper {
  program: "bibtex" | "biber" | "makeindex";
  /** Its input file, without the extension. */
  stem: string;
  /** The file that it makes. */
  product: string;
  /** Changes whenever its result may. */
  key: string;
  /** The databases and styles that it reads, by name. */
  files: string[];
}

function text(directory: string, name: string): string {
  return readIfPresent(path.resolve(directory, name))?.toString("latin1") ?? "";
}

/** The lines for bibtex in an .aux file and in those that it includes. */
function bibtexLines(directory: string, aux: string, included: Set<string>): string[] {
  return (text(directory, aux).match(/^\\(citation|bibdata|bibstyle|@input)\{.*/gm) ?? []).flatMap(
    (line) => {
      const inner = /^\\@input\{(.*)\}/.exec(line)?.[1];
      return inner === undefined
        ? [line]
        : included.has(inner)
          ? []
          : bibtexLines(directory, inner, included.add(inner));
    },
  );
}

/** The helpers that a pass has asked for by writing `written`. */
export function wantedHelpers(directory: string, written: string[]): Helper[] {
  const helper = (
    program: Helper["program"],
    input: string,
    extension: string,
    content: string,
    files: string[],
  ): Helper => {
    const stem = input.replace(/\.\w+$/, "");
    return {
      program,
      stem,
      product: stem + extension,
      files,
      key: hash([content, ...files.map((name) => text(directory, name))].join("\0")),
    };
  };
  const included = new Set<string>();
  const auxes = written
    .filter((name) => name.endsWith(".aux"))
    .map((name) => ({ name, lines: bibtexLines(directory, name, included) }));
  const bibliographies = auxes.flatMap(({ name, lines }) => {
    const named = (macro: string, extension: string): string[] =>
      lines
        .flatMap((line) =>
          line.startsWith(macro) ? line.slice(macro.length, line.lastIndexOf("}")).split(",") : [],
        )
        .map((file) => (file.endsWith(extension) ? file : file + extension));
    const databases = named("\\bibdata{", ".bib");
    const wanted =
      !included.has(name) &&
      databases.length > 0 &&
      lines.some((line) => line.startsWith("\\citation"));
    return wanted
      ? [
          helper("bibtex", name, ".bbl", unique(lines).join("\n"), [
            ...databases,
            ...named("\\bibstyle{", ".bst"),
          ]),
        ]
      : [];
  });
  const others = written.flatMap((name) => {
    const content = /\.(bcf|idx)$/.test(name) ? text(directory, name) : "";
    if (content === "") return [];
    if (name.endsWith(".idx"))
      return [
        helper(
          "makeindex",
          name,
          ".ind",
          content,
          [name.replace(/idx$/, "ist")].filter((style) => isFile(path.join(directory, style))),
        ),
      ];
    return [
      helper(
        "biber",
        name,
        ".bbl",
        content,
        [...content.matchAll(/<bcf:datasource[^>]*>([^<]*)/g)].map(([, file]) => file),
      ),
    ];
  });
  return [...bibliographies, ...others];
}

function bibtexProblems(output: string, directory: string, origins: Origins): Diagnostic[] {
  return [...output.matchAll(/^(.*?)\n?---line (\d+) of file (.*)/gm)].map(
    ([, message, line, file]) => {
      // Isabelle runs no bibtex where a database is absent, and its documents build all the same.
      const fatal = file.endsWith(".bib") && !/Repeated entry/.test(message);
      const hint = fatal
        ? "mend this entry"
        : /couldn't open/.test(message)
          ? "list the file in document_files"
          : undefined;
      return diagnostic(
        fatal ? "error" : "warning",
        "bibtex",
        `bibtex: ${message}`,
        hint,
        file.endsWith(".bib") ? locate(directory, file, Number(line), origins) : undefined,
      );
    },
  );
}

export interface HelperResult {
  warnings: Diagnostic[];
  /** The files that it read outside the work directory. */
  external: string[];
}

async function findExternal(
  tools: Toolchain,
  directory: string,
  files: string[],
): Promise<string[]> {
  const outside = files.filter(
    (name) => name.includes("..") || path.isAbsolute(name) || !isFile(path.join(directory, name)),
  );
  const found =
    outside.length === 0
      ? ""
      : await run(["kpsewhich", "--", ...outside], tools.launch(directory)).then(
          ({ output }) => output,
          () => "",
        );
  return found
    .split("\n")
    .filter(Boolean)
    .map((file) => path.resolve(directory, file));
}

export async function runHelper(
  tools: Toolchain,
  directory: string,
  { program, stem, product, files }: Helper,
  origins: Origins,
): Promise<HelperResult> {
  const args =
    program === "makeindex"
      ? [...files.flatMap((style) => ["-s", style]), `./${stem}.idx`]
      : [`./${stem}`];
  const command = [...tools.command(program), ...args];
  const finding = findExternal(tools, directory, files);
  if (program !== "bibtex") {
    await tools.require(command, directory);
    return { warnings: [], external: await finding };
  }
  const { status, output } = await tools.run(command, directory);
  const problems = status > 1 ? bibtexProblems(output, directory, origins) : [];
  const errors = problems.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new InputError(errors.slice(0, 5));
  if (!/\\bibitem|\\entry|\\harvarditem/.test(text(directory, product)))
    fs.rmSync(path.join(directory, product), { force: true });
  return { warnings: problems, external: await finding };
}
