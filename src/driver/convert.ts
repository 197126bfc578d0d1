// From the file that the engine has written to the bytes of the document.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { InputError, diagnostic, fail } from "../base/diagnostic.js";
import { isFile } from "../base/files.js";
import { whereSourcesAre } from "./log.js";
import { readLog, type Work } from "./pass.js";
import type { Format, Toolchain } from "./toolchain.js";

/** A PDF's identifier, in its last dictionary: twice 32 hexadecimal digits. */
const IDENTIFIER = /\/ID ?\[ ?<([\dA-F]{32})> ?<\1> ?\]/i;

/** Bytes at the end of a PDF that hold its end mark. */
const TAIL = 64;

function failEmpty(directory: string, job: string): never {
  const hint = "root.tex must \\input{session}, and some theory must show something";
  const error = diagnostic("error", "empty-document", "the document has no pages", hint);
  throw new InputError([error, whereSourcesAre(directory, job)]);
}

/**
 * TeX derives the identifier from the path that it writes to, which varies from pass to pass.
 * This derives it from the content. Its length stays, so that no offset in the file moves.
 */
function withContentIdentifier(pdf: Buffer): Buffer {
  const start = Math.max(pdf.lastIndexOf("/ID ["), pdf.lastIndexOf("/ID["));
  const match = start < 0 ? null : IDENTIFIER.exec(pdf.toString("latin1", start));
  // The key of an encrypted file rests on the identifier.
  if (match?.index !== 0 || pdf.includes("/Encrypt")) return pdf;

  const [entry, old] = match;
  const digest = createHash("md5").update(pdf.subarray(0, start)).digest("hex").toUpperCase();
  pdf.write(entry.replaceAll(old, digest), start, "latin1");
  return pdf;
}

function readPdf(file: string, tools: Toolchain): Buffer {
  const pdf = fs.readFileSync(file);
  if (!pdf.subarray(-TAIL).includes("%%EOF")) {
    fail("system", "TeX could not write the PDF to its end", "see whether the disk is full");
  }
  return tools.settings.SOURCE_DATE_EPOCH ? withContentIdentifier(pdf) : pdf;
}

/** The engine's own output, turned into `format`. The way from DVI to PDF is by PostScript. */
export async function convert(
  tools: Toolchain,
  { directory, job, engine }: Pick<Work, "directory" | "job" | "engine">,
  format: Format,
): Promise<Buffer> {
  const file = (extension: string): string => path.join(directory, `${job}.${extension}`);
  const made = engine === "latex" ? "dvi" : "pdf";
  const hasNoPages = /^No pages of output/m.test(readLog({ directory, job }));
  if (hasNoPages || !isFile(file(made))) failEmpty(directory, job);

  const wanted = format.replace(".gz", "");
  if (wanted !== made) {
    // -R2 keeps the document's \special commands from running programs.
    const dvips = [...tools.command("dvips"), "-q", "-R2", "-o", `${job}.ps`, `./${job}.dvi`];
    await tools.require(dvips, directory);
    if (wanted === "pdf") await tools.require(["ps2pdf", `./${job}.ps`, `./${job}.pdf`], directory);
  }
  if (wanted === "pdf") return readPdf(file("pdf"), tools);

  const bytes = fs.readFileSync(file(wanted));
  return format.endsWith(".gz") ? zlib.gzipSync(bytes) : bytes;
}
