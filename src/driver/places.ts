// Leads from the work directory, where TeX and its helpers run, back to what the user wrote.
import path from "node:path";
import { memo } from "../base/collections.js";
import { decode } from "../base/decode.js";
import type { Position } from "../base/diagnostic.js";
import { escapeRegExp } from "../base/escape.js";
import { Inputs, readIfPresent } from "../base/files.js";
import type { Source } from "../base/source.js";
import { withoutTexComments } from "../base/tex-comments.js";
import { readLineMap, type LineMap } from "../latex/line-map.js";

/** For a file of the work directory, the user's file that it is a copy of. */
export type Origins = (name: string) => string | undefined;

/** Where a search begins: in this file, and from this line upwards. */
export interface Lead {
  file?: string;
  line?: number;
}

/** A file as TeX has read it. */
interface Copy {
  lines: string[];
  /** The user's file. For one that TeX or a helper has made, that file itself. */
  origin: string;
  /** A theory's LaTeX carries a map to its source. Any other file is a copy, line for line. */
  map?: LineMap;
}

/** The macro at the end of a text, or else its last few characters. */
const LAST_WORD = /\\[A-Za-z]+$|\S{1,12}$/;

/** Indexes, glossaries and tables, which repeat text from elsewhere. */
const LISTING = /\.(ind|gls|acr|nls|toc|lof|lot)$/;

/** The start of an entry in a .bbl file, in LaTeX's form or biblatex's. Group 1 is its key. */
const BBL_ENTRY = /\\(?:bibitem\s*(?:\[[^]*?\])?[\s%]*|entry)\{([^{}]*)\}/g;

/** The index in `excerpt` at which TeX stopped reading; failing that, of its first word. */
function findStop(excerpt: string, lastWord: string | undefined): number {
  if (!lastWord || !excerpt.includes(lastWord)) return Math.max(0, excerpt.search(/\S/));
  const start = excerpt.indexOf(lastWord);
  return lastWord.startsWith("\\") ? start : start + lastWord.length - 1;
}

/** Matches `name` as an argument, or as one item of a list in an argument. */
export function asArgument(name: string): RegExp {
  return new RegExp(String.raw`(?<=[{,]\s*)${escapeRegExp(name)}\s*[,}]`);
}

/** Matches the start of the entry `key` in a .bib file. */
export function entryHeading(key: string): RegExp {
  return new RegExp(String.raw`@\w+\s*[{(]\s*${escapeRegExp(key)}\s*,`, "i");
}

export function literally(text: string): RegExp {
  return new RegExp(escapeRegExp(text));
}

/** The places of one work directory. Each file is read once, so it must not change meanwhile. */
export class Places {
  private readonly copies = new Map<string, Copy>();
  private readonly sources = new Map<string, Source | undefined>();
  private names?: string[];

  constructor(
    private readonly directory: string,
    private readonly origins: Origins,
  ) {}

  /** Where a line comes from. `readSoFar` is text that ends where TeX stopped reading. */
  at(name: string, line: number, readSoFar = ""): Position {
    // An argument that runs past the end of a file is reported at the \input of that file.
    if (path.basename(name) === "session.tex") {
      const input = /^\\input\{(.*)\}/.exec(this.copy(name).lines[line - 1] ?? "")?.[1];
      if (input) return this.at(input, Infinity);
    }

    const lastWord = LAST_WORD.exec(readSoFar.trimEnd())?.[0];
    if (name.endsWith(".bbl")) {
      const entry = this.inDatabase(name, line, lastWord);
      if (entry) return entry;
    } else if (LISTING.test(name) && lastWord) {
      const original = this.find(literally(lastWord));
      if (original) return original;
    }
    return this.position(name, line, (excerpt) => findStop(excerpt, lastWord));
  }

  /** The user's text that matches `pattern`, outside comments: at `lead`, or else the first. */
  find(pattern: RegExp, lead: Lead = {}): Position | undefined {
    const matches = (text: string): boolean =>
      pattern.test(text) && pattern.test(withoutTexComments(text));
    const column = (excerpt: string): number => Math.max(0, excerpt.search(pattern));

    // TeX gives the line on which an argument ends, and the text may stand earlier.
    if (lead.file?.endsWith(".tex") && lead.line !== undefined) {
      const index = this.copy(lead.file).lines.slice(0, lead.line).findLastIndex(matches);
      if (index >= 0) return this.position(lead.file, index + 1, column);
    }

    const leading = lead.file?.endsWith(".tex") ? [lead.file] : [];
    for (const name of [...leading, ...this.files(".tex"), ...this.files(".bib")]) {
      const index = this.copy(name).lines.findIndex(matches);
      if (index >= 0) return this.position(name, index + 1, column);
    }
    return undefined;
  }

  /** The user's file for `name`, where no line is known. */
  fileOf(name: string): Pick<Position, "file"> {
    return { file: this.copy(name).origin };
  }

  /** The entry that a line of a .bbl file was made from: at `word`, if the entry has that. */
  private inDatabase(bbl: string, line: number, word?: string): Position | undefined {
    const soFar = this.copy(bbl).lines.slice(0, line).join("\n");
    const key = [...soFar.matchAll(BBL_ENTRY)].at(-1)?.[1];
    if (key === undefined) return undefined;
    const heading = entryHeading(key);

    for (const name of this.files(".bib")) {
      const { lines } = this.copy(name);
      const start = lines.findIndex((text) => heading.test(text));
      if (start < 0) continue;

      const next = lines.findIndex((text, index) => index > start && /^\s*@/.test(text));
      const entry = lines.slice(start, next < 0 ? undefined : next);
      const offset = word ? entry.findIndex((text) => text.includes(word)) : -1;
      return this.position(name, start + Math.max(0, offset) + 1, (text) => findStop(text, word));
    }
    return undefined;
  }

  private position(name: string, copyLine: number, indexIn: (excerpt: string) => number): Position {
    const { origin: file, map } = this.copy(name);
    const line = map?.sourceLine(copyLine) ?? copyLine;
    const source = memo(this.sources, file, () => {
      const bytes = readIfPresent(file);
      return bytes && decode(file, bytes);
    });
    const excerpt = source?.lineText(line);
    return { file, line, column: indexIn(excerpt ?? "") + 1, excerpt };
  }

  private copy(name: string): Copy {
    const file = path.resolve(this.directory, name);
    return memo(this.copies, file, () => {
      const bytes = readIfPresent(file) ?? Buffer.alloc(0);
      const map = readLineMap(bytes);
      const origin = map?.file ?? this.origins(path.relative(this.directory, file)) ?? file;
      return { lines: bytes.toString().split("\n"), origin, map };
    });
  }

  private files(extension: string): string[] {
    this.names ??= new Inputs().walk(this.directory);
    return this.names.filter((name) => name.endsWith(extension));
  }
}
