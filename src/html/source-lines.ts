// A theory's text, line by line. Each line is a block that knows its indentation, so that it keeps
// that when it wraps.
//
// A proof may start in the middle of a line. It is then two elements, which fold together:
//
//   <div class="l">lemma "…" <button class="fold"/><span class="proof">proof</span></div>
//   <div class="proof"> its other lines </div>

const FOLD_BUTTON =
  '<button class="fold" aria-expanded="true" aria-label="Fold or unfold this proof"></button>';

/** In pieces of HTML. They are joined this often, so that few live to be moved by the collector. */
const PIECES_IN_A_PART = 2000;

export class SourceLines {
  private readonly parts: string[] = [];
  /** What follows the `parts`. */
  private output: string[] = [];
  private isLineOpen = false;
  /** The blanks at the start of a line that is not open yet. */
  private indentation = "";
  /** Where the open proof has got to. */
  private proof: "first line" | "later lines" | undefined;
  /** Whether the next line end has been written already, with the end of a block. */
  private hasEndedLine = false;

  /** Blanks and tabs. */
  addBlanks(blanks: string): void {
    if (this.isLineOpen) this.output.push(blanks);
    else this.indentation += blanks;
  }

  /** HTML that stays within the line. */
  add(html: string): void {
    this.openLine();
    this.output.push(html);
  }

  /** HTML whose line ends stand outside all elements. `wrap` is applied to each of its lines. */
  addLines(html: string, wrap: (line: string) => string): void {
    if (!html.includes("\n")) return this.add(wrap(html));
    for (const [index, line] of html.split("\n").entries()) {
      if (index > 0) this.newline();
      const content = line.trimStart();
      this.addBlanks(line.slice(0, line.length - content.length));
      if (content !== "") this.add(wrap(content));
    }
  }

  /** Tells that a command starts, and that no place which was reserved will be filled any more. */
  settle(): void {
    if (this.output.length < PIECES_IN_A_PART) return;
    this.parts.push(this.output.join(""));
    this.output = [];
  }

  /** Keeps a place in the line. Returns the function that fills it. */
  reserve(): (html: string) => void {
    this.openLine();
    const index = this.output.push("") - 1;
    return (html) => {
      this.output[index] = html;
    };
  }

  newline(): void {
    if (!this.hasEndedLine) this.openLine();
    this.closeLine();
    this.hasEndedLine = false;
  }

  /** HTML that stands between two lines. */
  addBlock(html: string): void {
    this.closeLine();
    this.output.push(html);
  }

  openProof(): void {
    // The button reaches back over the blank before the proof.
    if (this.isLineOpen && !this.output.at(-1)?.endsWith(" ")) this.addBlanks(" ");
    this.add(`${FOLD_BUTTON}<span class="proof">`);
    this.proof = "first line";
  }

  closeProof(): void {
    if (this.proof === "first line") this.output.push("</span>");
    if (this.proof === "later lines") {
      this.addBlock("</div>");
      this.hasEndedLine = true;
    }
    this.proof = undefined;
  }

  html(): string[] {
    this.closeProof();
    this.closeLine();
    return [...this.parts, this.output.join("")];
  }

  private openLine(): void {
    if (this.isLineOpen) return;
    const { indentation } = this;
    const width = indentation === "" ? "" : ` style="--i:${indentation.length}"`;
    this.output.push(`<div class="l"${width}>${indentation}`);
    this.isLineOpen = true;
    this.hasEndedLine = false;
  }

  private closeLine(): void {
    this.indentation = "";
    if (!this.isLineOpen) return;
    this.isLineOpen = false;
    if (this.proof !== "first line") {
      this.output.push("\n</div>");
      return;
    }
    this.output.push('</span>\n</div><div class="proof">');
    this.proof = "later lines";
  }
}
