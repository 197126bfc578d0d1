import { execFile, execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect } from "vitest";
import { load } from "../src/index.js";
import { readBack } from "../src/latex/escape.js";

export const REPO = path.resolve(import.meta.dirname, "..");
export const BINARY = path.join(REPO, "dist/isadoc.cjs");

/** For all the files that this worker runs. setup.ts removes it. */
const base = fs.mkdtempSync(path.join(os.tmpdir(), "worker-"));

/** Isabelle's and make's variables, and one that doubles the time that Node takes to start. */
const UNWANTED = /^(ISABELLE|MAKE|MFLAGS|NODE_EXTRA_CA_CERTS)/;

/** The environment of a user who has never run Isabelle. */
export const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !UNWANTED.test(name))),
  ISABELLE_HOME_USER: path.join(base, "user"),
  ISABELLE_TMP_PREFIX: path.join(base, "tmp"),
  XDG_CACHE_HOME: (process.env.XDG_CACHE_HOME = path.join(base, "cache")),
  ISADOC_FIND_ISABELLE: (process.env.ISADOC_FIND_ISABELLE = "false"),
  SOURCE_DATE_EPOCH: "1700000000",
};

/** A directory for one test. Contents that start with #! become executables. */
export class Sandbox {
  constructor(files = {}) {
    this.root = fs.mkdtempSync(path.join(base, "case-"));
    this.env = { ...ENV, ISABELLE_HOME_USER: this.path("user") };
    this.write(files);
  }

  static withExamples() {
    const box = new Sandbox();
    fs.cpSync(path.join(REPO, "examples"), box.path("examples"), {
      recursive: true,
      filter: (file) => path.basename(file) !== "output",
    });
    return box;
  }

  path(name = "") {
    return path.resolve(this.root, name);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content, {
        mode: String(content).startsWith("#!") ? 0o755 : 0o644,
      });
    }
  }

  edit(name, from, to) {
    expect(this.read(name)).toContain(from);
    this.write({ [name]: this.read(name).replace(from, () => to) });
  }

  read(name) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  has(name) {
    return fs.existsSync(this.path(name));
  }

  list(name = "") {
    return fs.readdirSync(this.path(name)).sort();
  }

  /** The text of a PDF, with white space reduced. */
  text(name) {
    return execFileSync("pdftotext", ["-raw", this.path(name), "-"], { encoding: "utf8" }).replace(
      /\s+/g,
      " ",
    );
  }

  exec([program, ...args], { cwd = "", env = {}, input } = {}) {
    return new Promise((resolve) => {
      const options = { cwd: this.path(cwd), env: { ...this.env, ...env }, maxBuffer: 1 << 28 };
      execFile(program, args, options, (error, stdout, stderr) =>
        resolve({ status: error ? error.code : 0, stdout, stderr }),
      ).stdin.end(input);
    });
  }

  /** `args` is a list, or words separated by spaces. */
  run(args, options) {
    return this.exec(
      [process.execPath, BINARY, ...(Array.isArray(args) ? args : args.split(" "))],
      options,
    );
  }

  async ok(args, options) {
    const result = await this.run(args, options);
    expect(result, result.stderr).toMatchObject({ status: 0 });
    return result;
  }

  /** Expects the exit status for bad input, and no stack trace. Returns stderr. */
  async fails(args, options, status = 1) {
    const result = await this.run(args, options);
    expect(result, result.stderr).toMatchObject({ status });
    expect(result.stderr).not.toMatch(/internal error|\n\s+at /);
    return result.stderr;
  }

  start(args) {
    const child = spawn(process.execPath, [BINARY, ...args.split(" ")], {
      cwd: this.root,
      env: this.env,
    });
    child.log = "";
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (chunk) => (child.log += chunk));
    child.ended = new Promise((resolve) => child.on("close", resolve));
    return child;
  }

  /** Loads in this process. Diagnostics collect in `diagnostics`. */
  load(paths, request = {}) {
    this.diagnostics = [];
    return load(
      { paths: [paths].flat().map((name) => this.path(name)), environment: this.env, ...request },
      (each) => this.diagnostics.push(each),
    );
  }
}

/** Fixtures are written with Unicode symbols, which isadoc reads as \<…>. */
export function theory(name, body, imports = "Main") {
  return `theory ${name}\n  imports ${imports}\nbegin\n${body}\nend\n`;
}

export function rootTex(preamble = "", body = "\\input{session}") {
  return `\\documentclass{article}\n\\usepackage[T1]{fontenc}\n\\usepackage{isabelle,isabellesym}\n${preamble}\n\\begin{document}\n${body}\n\\end{document}\n`;
}

/** The files of a session S with one theory A. */
export function session(body, { preamble, rootBody, options, files = {}, at = "" } = {}) {
  const listed = ["root.tex", ...Object.keys(files)].map((name) => `"${name}"`).join(" ");
  const all = {
    ROOT: `session S = HOL +\n${options ? `  options [${options}]\n` : ""}  theories A\n  document_files ${listed}\n`,
    "A.thy": theory("A", body),
    "document/root.tex": rootTex(preamble, rootBody),
    ...Object.fromEntries(
      Object.entries(files).map(([name, content]) => [`document/${name}`, content]),
    ),
  };
  return Object.fromEntries(
    Object.entries(all).map(([name, content]) => [path.join(at, name), content]),
  );
}

export function latexOf(text, request) {
  return new Sandbox({ "A.thy": text }).load("A.thy", request)[0].theories[0].latex();
}

/** What each `text` of a theory shows, as symbols. */
export function printedTexts(latex) {
  const texts = [
    ...latex.matchAll(/\\begin\{isamarkupte?xt\}%\n([^]*?)%\n\\end\{isamarkupte?xt\}/g),
  ];
  return texts.map(([, body]) => readBack(body.replace(/\\isaunresolved\{/g, "UNRESOLVED ")));
}

export async function until(condition) {
  await expect.poll(condition, { timeout: 90_000, interval: 20 }).toBeTruthy();
}
