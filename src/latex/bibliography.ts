// Reads BibTeX databases, as far as they make sense: bibtex itself reports their faults.
//
//   entry  = "@" TYPE "{" KEY fields "}"  |  "@string" "{" fields "}"
//   fields = ("," NAME "=" value)*
//   value  = part ("#" part)*
//   part   = "{" … "}"  |  '"' … '"'  |  a number  |  a name that @string has defined
import { groupEnd } from "./macros.js";

/** The fields of each entry, by its key. Field names are in lower case, and values are LaTeX. */
export type Bibliography = Map<string, Record<string, string>>;

const ENTRY_START = /@\s*(\w+)\s*[{(]\s*/g;
const KEY = /([^\s,{}]*)\s*/y;
const FIELD_NAME = /[,\s]*([\w-]+)\s*=\s*/y;
const WORD = /[^\s,#})]*/y;
const CONCATENATION = /\s*#\s*/y;

class BibliographyReader {
  private offset = 0;
  /** What @string has defined so far, by lower-case name. */
  private readonly strings = new Map<string, string>();

  constructor(private readonly text: string) {}

  entries(): Bibliography {
    const entries: Bibliography = new Map();
    for (let start = this.read(ENTRY_START); start; start = this.read(ENTRY_START)) {
      const type = start[1].toLowerCase();
      if (type === "string") {
        for (const [name, value] of this.fields()) this.strings.set(name, value);
      } else if (type !== "comment" && type !== "preamble") {
        const key = this.read(KEY)?.[1] ?? "";
        const fields: Record<string, string> = {};
        for (const [name, value] of this.fields()) fields[name] = value.replace(/\s+/g, " ");
        entries.set(key, fields);
      }
    }
    return entries;
  }

  /** One at a time, so that a definition may use the one before it. */
  private *fields(): Generator<[name: string, value: string]> {
    for (let field = this.read(FIELD_NAME); field; field = this.read(FIELD_NAME)) {
      yield [field[1].toLowerCase(), this.value()];
    }
  }

  private value(): string {
    let value = this.part();
    while (this.read(CONCATENATION)) value += this.part();
    return value;
  }

  private part(): string {
    const { text, offset: from } = this;
    if (text[from] === "{" || text[from] === '"') {
      this.offset = groupEnd(text, from);
      return text.slice(from + 1, this.offset - 1);
    }
    const word = this.read(WORD)?.[0] ?? "";
    return this.strings.get(word.toLowerCase()) ?? word;
  }

  /** Moves past `pattern` if it matches: here if it is sticky, else anywhere further on. */
  private read(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text);
    if (match) this.offset = pattern.lastIndex;
    return match;
  }
}

export function parseBibliography(text: string): Bibliography {
  return new BibliographyReader(text).entries();
}
