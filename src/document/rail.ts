// Reads the syntax diagrams of @{rail}.
//
//   rules    = rule? (";" rule?)*
//   rule     = ((NAME | antiquotation) ":")? body
//   body     = sequence ("|" sequence)*
//   sequence = (atom "?"?)* (("*" | "+") atom?)?
//   atom     = "(" body ")" | box | \<newline>
//   box      = "@"? (NAME | 'string' | antiquotation)
import { Unresolved } from "../logic/terms/unresolved.js";
import { identifierEnd, scanRemark, spaceEnd } from "../syntax/scan.js";
import type { Text } from "../syntax/token.js";
import type { Use } from "./antiquotation.js";
import type { Inline, Rail, RailRule } from "./model.js";
import { scanCall } from "./segments.js";

/** Text in single quotes, with backslash escapes. */
const STRING = /'((?:[^'\\]|\\.)*)'/y;

/** How many characters a message quotes from where reading stopped. */
const QUOTED_LENGTH = 20;

/** The same track, run from right to left. */
function reversed(rails: Rail[]): Rail[] {
  return rails.map(mirrored).reverse();
}

function mirrored(rail: Rail): Rail {
  switch (rail.kind) {
    case "choice":
      return { kind: "choice", branches: rail.branches.map(reversed) };
    case "loop":
      return { kind: "loop", forth: reversed(rail.forth), back: reversed(rail.back) };
    default:
      return rail;
  }
}

function optional(rails: Rail[]): Rail[] {
  return [{ kind: "choice", branches: [[], rails] }];
}

function oneOrMore(rails: Rail[], separator: Rail[]): Rail[] {
  return [{ kind: "loop", forth: rails, back: reversed(separator) }];
}

/** Without a separator, the repeated part itself lies on the way back. */
function zeroOrMore(rails: Rail[], separator: Rail[]): Rail[] {
  return separator.length === 0 ? oneOrMore([], rails) : optional(oneOrMore(rails, separator));
}

function label(text: string, isKeyword: boolean): Inline {
  const role = isKeyword ? "keyword" : undefined;
  return { kind: "formal", parts: [{ text, role }], display: false };
}

/** A method for each rule of the grammar. `depth` counts the open brackets. */
class RailParser {
  /** An index of the input's text. */
  private at = 0;

  constructor(
    private readonly input: Text,
    private readonly use: Use,
  ) {}

  rules(): RailRule[] {
    const rules: RailRule[] = [];
    do {
      const rule = this.rule();
      if (rule) rules.push(rule);
    } while (this.accept(";"));
    if (this.at < this.input.text.length) this.refuse();
    return rules;
  }

  /** Only a colon after the first atom tells that it was the rule's name. */
  private rule(): RailRule | undefined {
    const first = this.atom(0);
    const box = first?.[0];
    if (box?.kind === "box" && this.accept(":")) return { name: box.label, body: this.body(0) };
    const body = this.body(0, first);
    // Empty brackets are a rule too: a bare track.
    return first || body.length > 0 ? { name: undefined, body } : undefined;
  }

  /** `first` is the body's first atom, if that has been read already. */
  private body(depth: number, first?: Rail[]): Rail[] {
    this.use.checkDepth(depth);
    const branches = [this.sequence(depth, first)];
    while (this.accept("|")) branches.push(this.sequence(depth));
    return branches.length === 1 ? branches[0] : [{ kind: "choice", branches }];
  }

  private sequence(depth: number, first?: Rail[]): Rail[] {
    const rails: Rail[] = [];
    for (let atom = first ?? this.atom(depth); atom; atom = this.atom(depth)) {
      rails.push(...(this.accept("?") ? optional(atom) : atom));
    }
    if (this.accept("*")) return zeroOrMore(rails, this.atom(depth) ?? []);
    if (this.accept("+")) return oneOrMore(rails, this.atom(depth) ?? []);
    return rails;
  }

  private atom(depth: number): Rail[] | undefined {
    // Older releases broke the line with two backslashes.
    if (this.accept("\\<newline>") || this.accept("\\\\")) return [{ kind: "newline" }];
    if (this.accept("(")) {
      const body = this.body(depth + 1);
      if (!this.accept(")")) this.refuse();
      return body;
    }
    const box = this.box();
    return box && [box];
  }

  /** A leading "@" makes a keyword of a name or string, and a terminal of an antiquotation. */
  private box(): Rail | undefined {
    const marked = !this.input.text.startsWith("@{", this.at) && this.accept("@");

    const quotation = this.antiquotation();
    if (quotation) return { kind: "box", terminal: marked, label: quotation };
    const string = this.string();
    if (string !== undefined) return { kind: "box", terminal: true, label: label(string, marked) };
    const name = this.name();
    if (name !== undefined) return { kind: "box", terminal: false, label: label(name, marked) };

    if (marked) this.refuse();
    return undefined;
  }

  private antiquotation(): Inline | undefined {
    const call = scanCall(this.input, this.at);
    if (call?.kind !== "call") return undefined;
    this.at = call.end - this.input.start;
    return this.use.quote(call);
  }

  private string(): string | undefined {
    STRING.lastIndex = this.at;
    const match = STRING.exec(this.input.text);
    if (!match) return undefined;
    this.at = STRING.lastIndex;
    return match[1].replace(/\\(['\\])/g, "$1");
  }

  private name(): string | undefined {
    const from = this.at;
    const end = identifierEnd(this.input.text, from);
    if (end < 0) return undefined;
    this.at = end;
    return this.input.text.slice(from, end);
  }

  /** Reads `word` if it comes next. White space and remarks before it are skipped either way. */
  private accept(word: string): boolean {
    const { text } = this.input;
    this.at = spaceEnd(text, this.at);
    for (let remark = scanRemark(text, this.at); remark; remark = scanRemark(text, this.at)) {
      this.at = spaceEnd(text, remark.end);
    }
    if (!text.startsWith(word, this.at)) return false;
    this.at += word.length;
    return true;
  }

  private refuse(): never {
    const [ahead] = this.input.text.slice(this.at, this.at + QUOTED_LENGTH).split("\n");
    throw new Unresolved("arguments", `the diagram cannot be read from "${ahead}" on`);
  }
}

/** The diagrams that `input` describes. Throws `Unresolved` if it does not fit the grammar. */
export function parseRail(input: Text, use: Use): RailRule[] {
  return new RailParser(input, use).rules();
}
