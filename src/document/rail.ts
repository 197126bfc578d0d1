// rules    = rule? (";" rule?)*
// rule     = ((NAME | antiquotation) ":")? body
// body     = sequence ("|" sequence)*
// sequence = (atom "?"?)* (("*" | "+") atom?)?
// atom     = "(" body ")" | NAME | "@"? ('string' | antiquotation) | \<newline>
import { Unresolved } from "../logic/terms/unresolved.js";
import { identifierEnd, scanRemark, spaceEnd } from "../syntax/scan.js";
import type { Text } from "../syntax/token.js";
import type { Use } from "./antiquotation.js";
import type { Inline, Rail, RailRule } from "./model.js";
import { scanCall } from "./segments.js";

function reversed(rails: Rail[]): Rail[] {
  return rails
    .map((rail): Rail => {
      if (rail.kind === "choice") return { kind: "choice", branches: rail.branches.map(reversed) };
      return rail.kind === "loop"
        ? { kind: "loop", forth: reversed(rail.forth), back: reversed(rail.back) }
        : rail;
    })
    .reverse();
}

function optional(rails: Rail[]): Rail[] {
  return [{ kind: "choice", branches: [[], rails] }];
}

function label(text: string, role?: "keyword"): Inline {
  return { kind: "formal", parts: [{ text, role }], display: false };
}

class RailParser {
  private at = 0;

  constructor(
    private readonly input: Text,
    private readonly use: Use,
  ) {}

  private skip(): void {
    const { text } = this.input;
    for (
      let next: number | undefined = this.at;
      next !== undefined;
      next = scanRemark(text, this.at)?.end
    )
      this.at = spaceEnd(text, next);
  }

  private accept(word: string): boolean {
    this.skip();
    const found = this.input.text.startsWith(word, this.at);
    if (found) this.at += word.length;
    return found;
  }

  private refuse(): never {
    throw new Unresolved(
      "arguments",
      `the diagram cannot be read from "${this.input.text.slice(this.at, this.at + 20).split("\n")[0]}" on`,
    );
  }

  rules(): RailRule[] {
    const rules: RailRule[] = [];
    do {
      const first = this.atom(0);
      const name = first?.[0]?.kind === "box" && this.accept(":") ? first[0].label : undefined;
      const body = this.body(0, name ? undefined : first);
      if (name || body.length > 0) rules.push({ name, body });
    } while (this.accept(";"));
    return this.at < this.input.text.length ? this.refuse() : rules;
  }

  private body(depth: number, first?: Rail[]): Rail[] {
    this.use.checkDepth(depth);
    const branches = [this.sequence(depth, first)];
    while (this.accept("|")) branches.push(this.sequence(depth));
    return branches.length === 1 ? branches[0] : [{ kind: "choice", branches }];
  }

  private sequence(depth: number, first?: Rail[]): Rail[] {
    const rails: Rail[] = [];
    for (let atom = first ?? this.atom(depth); atom; atom = this.atom(depth))
      rails.push(...(this.accept("?") ? optional(atom) : atom));
    const star = this.accept("*");
    if (!star && !this.accept("+")) return rails;
    const back = reversed(this.atom(depth) ?? []);
    if (star && back.length === 0) return [{ kind: "loop", forth: [], back: reversed(rails) }];
    return star
      ? optional([{ kind: "loop", forth: rails, back }])
      : [{ kind: "loop", forth: rails, back }];
  }

  private atom(depth: number): Rail[] | undefined {
    if (this.accept("\\<newline>") || this.accept("\\\\")) return [{ kind: "newline" }];
    if (this.accept("(")) {
      const body = this.body(depth + 1);
      return this.accept(")") ? body : this.refuse();
    }
    const { text, start } = this.input;
    const marked = !text.startsWith("@{", this.at) && this.accept("@");
    const from = this.at;
    const call = scanCall(this.input, from);
    if (call && call.end >= 0) {
      this.at = call.end - start;
      return [{ kind: "box", terminal: marked, label: this.use.quote(call) }];
    }
    const string = /'((?:[^'\\]|\\.)*)'/y;
    string.lastIndex = from;
    const quoted = string.exec(text);
    const end = quoted ? string.lastIndex : identifierEnd(text, from);
    if (end < 0) return marked ? this.refuse() : undefined;
    this.at = end;
    return [
      {
        kind: "box",
        terminal: quoted !== null,
        label: label(
          quoted ? quoted[1].replace(/\\(['\\])/g, "$1") : text.slice(from, end),
          marked ? "keyword" : undefined,
        ),
      },
    ];
  }
}

export function parseRail(input: Text, use: Use): RailRule[] {
  return new RailParser(input, use).rules();
}
