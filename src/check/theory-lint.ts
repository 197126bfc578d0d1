import type { Block, Inline, Piece } from "../document/model.js";
import { NAMED_SYMBOL } from "../syntax/symbols.js";
import { ProseLint } from "./latex-lint.js";

/** One theory's visible pieces, read for faults. */
export class TheoryLint {
  readonly lint: ProseLint;
  /** Each symbol with the first place where it is shown. */
  readonly symbols = new Map<string, number>();
  /** The author's LaTeX. */
  readonly texts: { text: string; start: number }[] = [];

  constructor(preamble: string, pieces: Piece[]) {
    this.lint = new ProseLint(preamble);
    for (const piece of pieces) {
      if (piece.kind === "markup") this.prose(piece.body, piece.start);
      else if (piece.kind === "annotated")
        for (const part of piece.parts) this.part(part, piece.token.start);
      else if (piece.kind !== "comment") this.formal(piece.text, piece.start, true);
    }
    this.lint.endOfTheory();
  }

  private formal(text: string, offset: number, exact = false): void {
    if (!text.includes("\\<") || !this.lint.active) return;
    for (const { 1: name, index } of text.matchAll(NAMED_SYMBOL))
      if (!this.symbols.has(name)) this.symbols.set(name, offset + (exact ? index : 0));
  }

  private part(part: Inline | { text: string; role?: string }, offset: number): void {
    if ("kind" in part) this.inline(part, offset);
    else if (part.role !== "latex") this.formal(part.text, offset);
  }

  private prose(blocks: Block[], offset: number): void {
    this.blocks(blocks, offset);
    this.lint.endOfText();
  }

  private blocks(blocks: Block[], offset: number): void {
    for (const block of blocks) {
      if (block.kind === "list") for (const item of block.items) this.blocks(item, offset);
      else for (const inline of block.body) this.inline(inline, offset);
      if (blocks.length > 1) this.lint.text("\n", offset);
    }
  }

  private inline(inline: Inline, offset: number): void {
    if (inline.kind === "latex") {
      if (this.lint.active) this.texts.push({ text: inline.text, start: inline.start ?? offset });
      return this.lint.text(inline.text, inline.start ?? offset);
    }
    if (inline.kind === "quotation" && inline.pinned === undefined)
      for (const each of inline.body) this.inline(each, inline.start);
    else if (inline.kind === "styled") this.blocks(inline.body, offset);
    else if (inline.kind === "note") this.prose(inline.body, offset);
    else if (inline.kind === "formal") for (const part of inline.parts) this.part(part, offset);
    else if (inline.kind === "cite")
      for (const key of inline.keys) this.lint.citations.push([key, offset]);
    this.lint.skip();
  }
}
