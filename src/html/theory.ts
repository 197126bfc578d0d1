// The text of a theory as HTML: its source with anchors and foldable proofs, and its prose typeset.
// Unlike the document, it shows every command, whatever its tag.
import { append, floorIndex } from "../base/collections.js";
import type { Position } from "../base/diagnostic.js";
import { HIDE, SHOW } from "../document/command-head.js";
import { extentOf, type Declared } from "../document/excerpts.js";
import { startOf, type Annotated, type Markup, type Piece } from "../document/model.js";
import type { Translation } from "../document/translator.js";
import { decodeSymbols } from "../syntax/symbols.js";
import { endOf, isDelimited, type Token } from "../syntax/token.js";
import { span } from "./elements.js";
import { formalHtml } from "./formal.js";
import { anchorId } from "./paths.js";
import { Prose } from "./prose.js";
import { SourceLines } from "./source-lines.js";
import type { Converter } from "./tex/converter.js";
import { LinkedTokens, quotedHtml, tokenHtml, type Links, type LinkTarget } from "./tokens.js";
import type { User } from "./uses.js";

/** What the writing of a theory needs, and whom it tells what it finds. */
export interface TheorySetting {
  declared: Declared[];
  links: Links;
  /** It stands on the theory's sheet. */
  tex: Converter;
  /** Whether the PDF has the commands with this tag. */
  prints(tag: string | undefined): boolean;
  onUse(user: User, target: LinkTarget): void;
  /** For each text and heading. */
  onText(anchor: string, html: string): void;
}

/** Tags that show nothing by themselves. */
const CONTAINER_TAGS = /<\/?(div|figure|blockquote|ul|ol|br|table|tr|td|span)\b[^>]*>/g;

/** A text is a block, so these would only widen the gap around it. */
const OUTER_BREAKS = /^(?:<br>| )+|(?<!<br>| )(?:<br>| )+$/g;

/** The HTML comes in parts, and has the marks of `Manuscript.later`. */
export function theoryHtml(translation: Translation, setting: TheorySetting): string[] {
  const writer = new TheoryWriter(translation, setting);
  const parts = setting.tex.sheet.from(
    () => writer.position(),
    () => writer.write(),
  );
  return ['<div class="source">', ...parts, "</div>"];
}

/** For a theory that does not parse. */
export function plainTheoryHtml(text: string): string[] {
  return [`<div class="source">${formalHtml(text)}</div>`];
}

/** What each command declares, by its index. Of two with the same anchor, the first counts. */
function declaredByCommand(declared: Declared[]): Map<number, Declared[]> {
  const byCommand = new Map<number, Declared[]>();
  const taken = new Set<string>();
  for (const each of declared) {
    const id = anchorId(each.kind, each.name);
    if (!taken.has(id)) append(byCommand, each.command, each);
    taken.add(id);
  }
  return byCommand;
}

/** The offsets at which the regions between (*<*) and (*>*) start and end, by turns. */
function hiddenBounds(tokens: Token[]): number[] {
  const bounds: number[] = [];
  let depth = 0;
  for (const { kind, text, start } of tokens) {
    if (kind !== "comment") continue;
    if (text === HIDE && depth++ === 0) bounds.push(start);
    if (text === SHOW && depth > 0 && --depth === 0) bounds.push(start);
  }
  return bounds;
}

function isWord(piece: Piece | undefined): piece is Token {
  return piece?.kind === "name" || piece?.kind === "command" || piece?.kind === "keyword";
}

// As in `qed(*<*)oops(*>*)`, where only a mark that is not shown keeps two words apart.
function wouldRunOn(previous: Piece | undefined, piece: Piece): boolean {
  if (!isWord(previous) || !isWord(piece) || endOf(previous) === piece.start) return false;
  return /\w$/.test(previous.text) && /^\w/.test(piece.text);
}

/** Walks once through the pieces of a theory, and through its commands in step with them. */
class TheoryWriter {
  private readonly prose: Prose;
  private readonly tokens: LinkedTokens;
  private readonly declared: Map<number, Declared[]>;
  private readonly hiddenBounds: number[];
  private readonly lines = new SourceLines();
  /** The index of the first command that has not been reached. */
  private nextCommand = 0;
  /** Where the current piece starts. */
  private offset = 0;
  /** The offset at which the open proof ends, while one is open. */
  private proofEnd: number | undefined;
  /** Gives the command outside all proofs that the current piece belongs to. */
  private user: (() => User) | undefined;
  /** The offset of that command. */
  private userStart = -1;
  private texts = 0;

  constructor(
    private readonly translation: Translation,
    private readonly setting: TheorySetting,
  ) {
    const { root } = translation.signature();
    this.tokens = new LinkedTokens(translation, setting.links, (target) => {
      const isOwn = target.at === this.userStart && target.theory === root;
      if (this.user && !isOwn) setting.onUse(this.user(), target);
    });
    this.prose = new Prose(setting.tex, {
      sourceHtml: (pieces) => pieces.map((each) => this.unlinked(each)).join(""),
      nameHtml: (run) => this.tokens.printedName(run, this.offset),
    });
    this.declared = declaredByCommand(setting.declared);
    this.hiddenBounds = hiddenBounds(translation.parsed.tokens);
  }

  position(): Position {
    return this.translation.source.position(this.offset);
  }

  write(): string[] {
    const { sheet } = this.setting.tex;
    let previous: Piece | undefined;
    for (const { tag, before, body, after } of this.translation.regions) {
      for (const piece of [...before, ...body, ...after]) {
        this.offset = startOf(piece);
        this.closeProofBefore(this.offset);
        // Prose is a block of its own, so the empty lines after it would be too many.
        if (previous?.kind === "markup" && piece.kind === "newline") continue;

        if (piece.kind === "markup" || piece.kind === "annotated") {
          const isHidden = floorIndex(this.hiddenBounds, this.offset) % 2 === 0;
          sheet.isPrinted = !isHidden && this.setting.prints(tag);
        }
        if (wouldRunOn(previous, piece)) this.lines.addBlanks(" ");
        this.enterCommands();
        this.piece(piece);
        previous = piece;
      }
    }
    return [...this.lines.html(), this.footnotes()];
  }

  /** Writes what stands before each command that has been reached: anchors, and a fold. */
  private enterCommands(): void {
    const { tokens, commands } = this.translation.parsed;
    for (; this.nextCommand < commands.length; this.nextCommand++) {
      const index = this.nextCommand;
      const command = commands[index];
      if (tokens[command.first].start > this.offset) return;

      this.tokens.enter(command);
      for (const { kind, name } of this.declared.get(index) ?? []) {
        this.lines.add(`<a id="${anchorId(kind, name)}"></a>`);
      }
      if (command.depth === 0) this.enterUser(index);
      else if (commands[index - 1].depth === 0) this.openProof(index - 1);
    }
  }

  /** A command goes by the first name that it declares. One without gets an anchor when needed. */
  private enterUser(index: number): void {
    const { tokens, commands } = this.translation.parsed;
    const { first, role, keyword } = commands[index];
    const { start } = tokens[first];
    this.userStart = start;
    this.user = undefined;
    this.lines.settle();

    const [declared] = this.declared.get(index) ?? [];
    if (declared) {
      const user: User = [anchorId(declared.kind, declared.name), decodeSymbols(declared.name)];
      this.user = () => user;
    } else if (role === "theory" || role === "theoryGoal") {
      const fill = this.lines.reserve();
      let user: User | undefined;
      this.user = () => {
        if (user) return user;
        const { line } = this.translation.source.position(start);
        fill(`<a id="command-${index}"></a>`);
        user = [`command-${index}`, `${keyword.name} in line ${line}`];
        return user;
      };
    }
  }

  /** `statement` is the index of the command that states the goal. */
  private openProof(statement: number): void {
    const [, end] = extentOf(this.translation, statement).whole;
    // A proof between (*<*) and (*>*) has left no pieces, so it is behind us already.
    if (end <= this.offset) return;
    this.lines.openProof();
    this.proofEnd = end;
  }

  private closeProofBefore(offset: number): void {
    if (this.proofEnd === undefined || offset < this.proofEnd) return;
    this.lines.closeProof();
    this.proofEnd = undefined;
  }

  /** A piece of the theory itself. */
  private piece(piece: Piece): void {
    const { lines } = this;
    switch (piece.kind) {
      case "blank":
        return lines.addBlanks(piece.text);
      case "newline":
        return lines.newline();
      case "markup":
        return this.markup(piece);
      case "comment":
        return lines.addLines(formalHtml(piece.text), (line) => span("c", line));
      case "annotated":
        if (isDelimited(piece.token)) return this.piece(piece.token);
        return lines.add(this.annotated(piece));
      default:
        if (isDelimited(piece)) return lines.addLines(this.tokens.html(piece), quotedHtml);
        return lines.add(this.tokens.html(piece));
    }
  }

  /** A piece whose names are not looked up, such as one that prose quotes. */
  private unlinked(piece: Piece): string {
    if (piece.kind === "markup") return this.prose.markup(piece);
    if (piece.kind === "annotated") return this.annotated(piece);
    return tokenHtml(piece);
  }

  /** A remark among the tokens is typeset. One inside a quoted token stays as it is written. */
  private annotated({ token, parts }: Annotated): string {
    return isDelimited(token) ? quotedHtml(formalHtml(token.text)) : this.prose.runs(parts);
  }

  private markup(markup: Markup): void {
    const html = this.prose.markup(markup).replace(OUTER_BREAKS, "");
    // A text that only opens a figure, or only adjusts the layout, shows nothing.
    if (html.replace(CONTAINER_TAGS, "").trim() === "") return;

    const id = `text-${++this.texts}`;
    const footnotes = this.setting.tex.sheet.takeFootnotes();
    this.setting.onText(id, html + footnotes);
    this.lines.addBlock(`<div class="prose" id="${id}">${html}${footnotes}</div>`);
  }

  /** Those of the remarks after the last text. */
  private footnotes(): string {
    const html = this.setting.tex.sheet.takeFootnotes();
    return html && `<div class="prose">${html}</div>`;
  }
}
