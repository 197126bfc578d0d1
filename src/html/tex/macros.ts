// The macros that an author has defined, and their expansion.
import type { Input } from "./input.js";
import { appendNode, macro, text, type Node } from "./nodes.js";

/** How a macro takes one argument. */
export type Parameter =
  | { kind: "mandatory" }
  | { kind: "optional"; fallback: Node[] }
  /** Its argument is \BooleanTrue or \BooleanFalse. */
  | { kind: "star" }
  /** As `#1.` in `\def\a#1.{…}`. */
  | { kind: "delimited"; delimiter: Node };

/** In `body`, #1 to #9 stand for the arguments. */
export interface Macro {
  kind: "macro";
  parameters: Parameter[];
  body: Node[];
  /** What must follow its name, as `(` in `\def\a(#1){…}`. */
  prefix?: Node;
}

export type Meaning =
  | Macro
  /** After `\let`: one of our own commands, even if that name has been redefined since. */
  | { kind: "alias"; name: string };

export function constant(body: Node[]): Macro {
  return { kind: "macro", parameters: [], body };
}

/** Meanings by name. A definition lasts to the end of its group, unless it is global. */
export class Meanings {
  private readonly current = new Map<string, Meaning | undefined>();
  /** For each open group, what its definitions have hidden. Most groups define nothing. */
  private readonly hidden: (Map<string, Meaning | undefined> | undefined)[] = [];

  get(name: string): Meaning | undefined {
    return this.current.get(name);
  }

  set(name: string, meaning: Meaning): void {
    if (this.hidden.length > 0) {
      const innermost = (this.hidden[this.hidden.length - 1] ??= new Map());
      if (!innermost.has(name)) innermost.set(name, this.current.get(name));
    }
    this.current.set(name, meaning);
  }

  setGlobally(name: string, meaning: Meaning): void {
    for (const each of this.hidden) each?.delete(name);
    this.current.set(name, meaning);
  }

  inGroup<T>(work: () => T): T {
    this.hidden.push(undefined);
    try {
      return work();
    } finally {
      for (const [name, meaning] of this.hidden.pop() ?? []) this.current.set(name, meaning);
    }
  }
}

/** Takes a macro's arguments from `input`, and returns its body with them. */
export function expansion({ parameters, body, prefix }: Macro, input: Input): Node[] {
  if (prefix) input.upTo(prefix);
  const args = parameters.map((parameter) => argumentFor(parameter, input));
  return substitute(body, args);
}

function argumentFor(parameter: Parameter, input: Input): Node[] {
  switch (parameter.kind) {
    case "mandatory":
      return input.argument();
    case "optional":
      return input.optional() ?? parameter.fallback;
    case "star":
      return [macro(input.star() ? "BooleanTrue" : "BooleanFalse")];
    case "delimited":
      return input.upTo(parameter.delimiter);
  }
}

function substitute(body: Node[], args: Node[][]): Node[] {
  const result: Node[] = [];
  for (const node of body) {
    if ("body" in node) result.push({ ...node, body: substitute(node.body, args) });
    else if (node.kind !== "text" || !node.text.includes("#")) appendNode(result, node);
    else for (const each of substituteInText(node.text, args)) appendNode(result, each);
  }
  return result;
}

/** `##` becomes the `#` of a definition inside this one. */
function substituteInText(characters: string, args: Node[][]): Node[] {
  return characters.split(/#([#1-9])/).flatMap((part, index) => {
    if (index % 2 === 0) return part === "" ? [] : [text(part)];
    return part === "#" ? [text("#")] : (args[Number(part) - 1] ?? []);
  });
}
