// The nodes that are still to be read, and the ways in which a macro takes its arguments from them.
// Nothing here expands a macro, and nothing fails: what is never closed ends with the input.
import { appendNode, isMacro, text, type Node } from "./nodes.js";

/** In nodes. The bound keeps a bracket that is never closed from costing a search to the end. */
const LONGEST_OPTION = 500;

export class Input {
  /** The next node is the last, so that an expansion is cheap to put in front. */
  private readonly stack: Node[];

  constructor(nodes: Node[]) {
    this.stack = nodes.toReversed();
  }

  peek(): Node | undefined {
    return this.stack.at(-1);
  }

  next(): Node | undefined {
    return this.stack.pop();
  }

  rest(): Node[] {
    return this.stack.splice(0).reverse();
  }

  /** Puts nodes in front of the rest. */
  push(nodes: Node[]): void {
    for (const node of nodes.toReversed()) {
      const next = this.peek();
      const joins = node.kind === "text" && next?.kind === "text";
      if (joins) this.stack[this.stack.length - 1] = text(node.text + next.text);
      else this.stack.push(node);
    }
  }

  /** Takes the characters that `pattern` matches. It must start with `^`. */
  match(pattern: RegExp): string | undefined {
    const next = this.peek();
    if (next?.kind !== "text") return undefined;
    const found = pattern.exec(next.text)?.[0];
    if (found === undefined) return undefined;

    this.stack.pop();
    if (found.length < next.text.length) this.stack.push(text(next.text.slice(found.length)));
    return found;
  }

  skipBlanks(): void {
    this.match(/^ +/);
  }

  /** Takes the macro `name`, if it comes next. */
  accept(name: string): boolean {
    const isNext = isMacro(this.peek(), name);
    if (isNext) this.stack.pop();
    return isNext;
  }

  star(): boolean {
    return this.match(/^ *\*/) !== undefined;
  }

  /** One character, or one node that is no text. */
  token(): Node | undefined {
    const character = this.match(/^./su);
    return character === undefined ? this.next() : text(character);
  }

  /** The content of `{…}`, or else one token. */
  argument(): Node[] {
    this.skipBlanks();
    if (this.peek()?.kind === "end") return [];
    const token = this.token();
    if (token?.kind === "group") return token.body;
    return token ? [token] : [];
  }

  /** The content of `[…]`, if that follows. */
  optional(): Node[] | undefined {
    return this.enclosed(/^ *\[/, "]");
  }

  /** What stands between `opening` and `closing`, if the one comes next and the other soon. */
  enclosed(opening: RegExp, closing: string): Node[] | undefined {
    const next = this.peek();
    if (next?.kind !== "text" || !opening.test(next.text)) return undefined;
    const closes = (node: Node): boolean => node.kind === "text" && node.text.includes(closing);
    if (!this.stack.slice(-LONGEST_OPTION).some(closes)) return undefined;

    this.match(opening);
    return this.upTo(text(closing));
  }

  /** All before `delimiter`, which is a macro or some characters, and is taken too. */
  upTo(delimiter: Node): Node[] {
    const nodes: Node[] = [];
    for (let node = this.next(); node; node = this.next()) {
      if (delimiter.kind === "macro" && isMacro(node, delimiter.name)) break;
      if (delimiter.kind === "text" && node.kind === "text" && node.text.includes(delimiter.text)) {
        const at = node.text.indexOf(delimiter.text);
        const after = node.text.slice(at + delimiter.text.length);
        if (at > 0) nodes.push(text(node.text.slice(0, at)));
        if (after !== "") this.stack.push(text(after));
        break;
      }
      appendNode(nodes, node);
    }
    return nodes;
  }

  /** All before the next `{`. */
  beforeGroup(): Node[] {
    const nodes: Node[] = [];
    for (let node = this.peek(); node && node.kind !== "group"; node = this.peek()) {
      nodes.push(node);
      this.stack.pop();
    }
    return nodes;
  }

  /**
   * Takes arguments by a signature, as in "som" for `*[…]{…}`. `p` is an optional `(…)`.
   * Returns the nodes as they were written.
   */
  take(signature: string): Node[] {
    return [...signature].flatMap((letter): Node[] => {
      if (letter === "m") return [{ kind: "group", body: this.argument() }];
      if (letter === "s") return this.star() ? [text("*")] : [];
      const [open, close] = letter === "o" ? "[]" : "()";
      const content = letter === "o" ? this.optional() : this.enclosed(/^ *\(/, close);
      return content ? [text(open), ...content, text(close)] : [];
    });
  }
}
