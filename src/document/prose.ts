// Reads the prose of one theory: its texts, and the remarks among and inside its tokens.
import type { Run } from "../logic/terms/pretty.js";
import { tokenize } from "../syntax/lexer.js";
import { scanRemark } from "../syntax/scan.js";
import { COMMENT } from "../syntax/symbols.js";
import { bodyOf, isDelimited, isProper, type Text, type Token } from "../syntax/token.js";
import { ARGUMENT_KEYWORDS } from "./antiquotation.js";
import { isMarker, mayHoldList, parseMarkdown } from "./markdown.js";
import type { Block, Inline, Piece, Quotation, Remark } from "./model.js";
import { Nesting } from "./nesting.js";
import { Quoter } from "./quotation.js";
import { splitFormal, splitProse, trimText, type RemarkSegment, type Segment } from "./segments.js";
import type { TheoryContext } from "./theory-context.js";

/** A symbol that may start a remark. Few tokens have one, and the rest need not be split. */
const REMARK_SYMBOL = /\\<(?:comment|\^cancel|\^latex|\^marker)>/;

/** The text of a remark in an older form: `--` or `\<comment>`, and then any one token. */
function oldRemarkText({ text, start }: Token): Text {
  const marker = text.startsWith("--") ? "--" : COMMENT;
  const rest = tokenize(text.slice(marker.length), ARGUMENT_KEYWORDS, start + marker.length);
  const [body] = rest.filter(isProper);
  return bodyOf(body);
}

/** Turns text into the document model, evaluating the antiquotations in it. */
export class ProseReader {
  /** Index of the command being read, which decides what names mean. The caller advances it. */
  command = 0;
  private readonly nesting: Nesting;
  private readonly quoter: Quoter;

  constructor(private readonly context: TheoryContext) {
    this.nesting = new Nesting(context.theory.source);
    this.quoter = new Quoter(context, this.nesting, {
      prose: (text) => this.prose(text),
      annotate: (text) => this.annotate(text),
      tokens: (text) => this.pieces(text),
    });
  }

  /** The antiquotations read so far, in source order. */
  get quotations(): Quotation[] {
    return this.quoter.quotations;
  }

  /** A text that cannot hold lists, such as a heading or a footnote. */
  prose(text: Text): Block[] {
    return this.nesting.deeper(text.start, () => {
      const segments = splitProse(trimText(text), this.context.theory.source);
      return [{ kind: "paragraph", body: segments.flatMap((segment) => this.evaluate(segment)) }];
    });
  }

  /** A text that may hold lists. Without one, it is a single block whatever its empty lines. */
  proseWithLists(text: Text): Block[] {
    const segments = mayHoldList(text.text) ? splitProse(text, this.context.theory.source) : [];
    if (!segments.some(isMarker)) return this.prose(text);

    return this.nesting.deeper(text.start, () =>
      parseMarkdown(segments, {
        evaluate: (segment) => this.evaluate(segment),
        checkDepth: (depth) => this.nesting.check(depth, text.start),
      }),
    );
  }

  /** A token with any remarks in it evaluated. */
  piece(token: Token): Piece {
    if (token.kind === "remark") {
      return { kind: "annotated", token, parts: this.remarkParts(token) };
    }
    if (isDelimited(token) && REMARK_SYMBOL.test(token.text)) {
      return { kind: "annotated", token, parts: this.annotate(bodyOf(token)) };
    }
    return token;
  }

  private pieces({ text, start }: Text): Piece[] {
    return tokenize(text, this.context.theory.keywords, start).map((token) => this.piece(token));
  }

  private remarkParts(token: Token): (Run | Remark)[] {
    if (scanRemark(token.text, 0)) return this.annotate(token);
    return [{ kind: "note", body: this.prose(oldRemarkText(token)) }];
  }

  /** Formal text, in which only the remarks are prose. */
  private annotate(text: Text): (Run | Remark)[] {
    return splitFormal(text).flatMap((segment): (Run | Remark)[] =>
      segment.kind === "text" ? [{ text: segment.text }] : this.remark(segment),
    );
  }

  private evaluate(segment: Segment): Inline[] {
    switch (segment.kind) {
      case "text":
        return [{ kind: "latex", text: segment.text, start: segment.start }];
      case "call":
        return [this.quoter.quote(segment, this.command)];
      case "remark":
        return this.remark(segment);
    }
  }

  private remark({ remark, body }: RemarkSegment): Remark[] {
    // A marker speaks to the system, and prints nothing.
    if (remark === "marker") return [];
    if (remark === "comment") return [{ kind: "note", body: this.prose(body) }];
    return [{ kind: remark, ...body }];
  }
}
