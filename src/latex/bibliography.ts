// entry = "@" TYPE "{" KEY ("," FIELD "=" value)* "}"      value = (braced | quoted | word) separated by #
import { groupEnd } from "./macros.js";

/** Field values are LaTeX. */
export type Bibliography = Map<string, Record<string, string>>;

/** Reads what it can: bibtex reports the faults. */
export function parseBibliography(text: string): Bibliography {
  const entries: Bibliography = new Map();
  const strings = new Map<string, string>();
  const start = /@\s*(\w+)\s*[{(]\s*/g;
  const key = /([^\s,{}]*)\s*/y;
  const field = /[,\s]*([\w-]+)\s*=\s*/y;
  const word = /[^\s,#})]*/y;
  const join = /\s*#\s*/y;
  for (let match = start.exec(text); match; match = start.exec(text)) {
    const read = (pattern: RegExp): RegExpExecArray | null => {
      pattern.lastIndex = start.lastIndex;
      const found = pattern.exec(text);
      if (found) start.lastIndex = pattern.lastIndex;
      return found;
    };
    const part = (): string => {
      const from = start.lastIndex;
      if (text[from] === "{" || text[from] === '"')
        return text.slice(from + 1, (start.lastIndex = groupEnd(text, from)) - 1);
      const name = read(word)?.[0] ?? "";
      return strings.get(name.toLowerCase()) ?? name;
    };
    const type = match[1].toLowerCase();
    if (type === "comment" || type === "preamble") continue;
    const fields: Record<string, string> = {};
    if (type !== "string") entries.set(read(key)?.[1] ?? "", fields);
    for (let name = read(field)?.[1].toLowerCase(); name; name = read(field)?.[1].toLowerCase()) {
      let value = part();
      while (read(join)) value += part();
      if (type === "string") strings.set(name, value);
      else fields[name] = value.replace(/\s+/g, " ");
    }
  }
  return entries;
}
