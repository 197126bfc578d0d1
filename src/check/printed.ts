// What TeX will read of one theory, collected for the rules in one walk over its visible pieces.
// Each offset is one of the theory's source.
import type { Source } from "../base/source.js";
import type { Block, Inline, Piece, Remark } from "../document/model.js";
import type { Translation } from "../document/translator.js";
import type { Run } from "../logic/terms/pretty.js";
import { NAMED_SYMBOL } from "../syntax/symbols.js";
import type { CheckedDocument } from "./document.js";
import { ProseLint, type Citation, type ProseFault } from "./latex-lint.js";

export class PrintedTheory {
  readonly source: Source;
  /** The name of each symbol in formal text, with the offset where it is first shown. */
  readonly symbols = new Map<string, number>();
  /** The stretches of the author's LaTeX that start outside comments and verbatim text. */
  readonly latex: { text: string; start: number }[] = [];
  private readonly lint: ProseLint;

  constructor(theory: Translation, document: CheckedDocument) {
    this.source = theory.source;
    this.lint = new ProseLint(document.ownLatex);
    for (const piece of document.visiblePieces(theory)) this.piece(piece);
    this.lint.endOfTheory();
  }

  /** What LaTeX would refuse in the prose. */
  get proseFaults(): ProseFault[] {
    return this.lint.faults;
  }

  /** The offset of each % that a number wanted as its unit. */
  get percentages(): number[] {
    return this.lint.percentages;
  }

  /** From \cite and from the antiquotation alike. */
  get citations(): Citation[] {
    return this.lint.citations;
  }

  private piece(piece: Piece): void {
    if (piece.kind === "markup") this.prose(piece.body, piece.start);
    else if (piece.kind === "annotated") this.parts(piece.parts, piece.token.start);
    else if (piece.kind !== "comment") this.formal(piece.text, piece.start, true);
  }

  /** Only text that is `literal`, as the source has it, can place its symbols after `offset`. */
  private formal(text: string, offset: number, literal = false): void {
    if (!text.includes("\\<") || this.lint.skipping) return;
    for (const { 1: name, index } of text.matchAll(NAMED_SYMBOL)) {
      if (!this.symbols.has(name)) this.symbols.set(name, literal ? offset + index : offset);
    }
  }

  // Below, `offset` is the nearest place that we know, for whatever has none of its own.

  private parts(parts: (Run | Remark)[], offset: number): void {
    for (const part of parts) {
      if ("kind" in part) this.inline(part, offset);
      else if (part.role !== "latex") this.formal(part.text, offset);
    }
  }

  /** One heading, text or formal comment. */
  private prose(blocks: Block[], offset: number): void {
    this.blocks(blocks, offset);
    this.lint.endOfText();
  }

  private blocks(blocks: Block[], offset: number): void {
    for (const block of blocks) {
      if (block.kind === "list") for (const item of block.items) this.blocks(item, offset);
      else for (const inline of block.body) this.inline(inline, offset);
      // The line end between blocks ends a % comment.
      if (blocks.length > 1) this.lint.text("\n", offset);
    }
  }

  private inline(inline: Inline, offset: number): void {
    switch (inline.kind) {
      case "latex":
        return this.authorsLatex(inline.text, inline.start ?? offset);
      case "quotation":
        // What Isabelle itself has printed needs no check.
        if (inline.pinned !== undefined) break;
        for (const each of inline.body) this.inline(each, inline.start);
        break;
      case "styled":
        this.blocks(inline.body, offset);
        break;
      case "note":
        this.prose(inline.body, offset);
        break;
      case "formal":
        this.parts(inline.parts, offset);
        break;
      case "cite":
        for (const key of inline.keys) this.citations.push({ key, offset });
        break;
    }
    this.lint.generatedLatex();
  }

  private authorsLatex(text: string, start: number): void {
    if (!this.lint.skipping) this.latex.push({ text, start });
    this.lint.text(text, start);
  }
}
