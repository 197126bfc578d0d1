import type { TheoryDocument } from "../document/model.js";
import { lineMapLatex } from "./line-map.js";
import { Output } from "./output.js";
import type { Writer } from "./writer.js";

/** LaTeX is about this many times longer than its theory. */
const GROWTH = 7;

/** The whole .tex file of a theory, in UTF-8. */
export function theoryLatex({ name, source, regions }: TheoryDocument, makeWriter: (out: Output) => Writer, lineMap = true): Buffer {
  const out = new Output(source, GROWTH * source.text.length);
  const writer = makeWriter(out);
  out.raw("%\n\\begin{isabellebody}%\n\\setisabellecontext{");
  out.formal(name);
  out.raw("}%\n");
  for (const region of regions) writer.region(region);
  out.raw("%\n\\end{isabellebody}%\n\\endinput\n");
  if (lineMap) out.raw(lineMapLatex(source.file, out.lineMap));
  return out.bytes;
}
