// Reads a ROOT file, of any release.
//
//   ROOT    = (session | chapter NAME | chapter_definition NAME groups? (description TEXT)?)*
//   session = session NAME groups? (in DIR)? "=" (NAME "+")? clause*
//   clause  = description TEXT | options opts | sessions NAME+ | directories DIR+
//           | theories opts? theory* | global_theories theory+ | document_theories theory+
//           | document_files ("(" in DIR ")")? FILE+ | files FILE+
//           | export_files ("(" in DIR ")")? ("[" NAT "]")? FILE+ | export_classpath FILE*
//   theory  = NAME ("(" global ")")?
//   groups  = "(" NAME* ")"
//   opts    = "[" NAME ("=" VALUE)? ("," …)* "]"
import path from "node:path";
import type { Source } from "../base/source.js";
import { didYouMean } from "../base/suggest.js";
import { StrictCursor } from "../syntax/cursor.js";
import { withSymbols } from "../syntax/encoded.js";
import { Keywords, minorKeywords } from "../syntax/keywords.js";
import { requireClosed, tokenize } from "../syntax/lexer.js";
import { endOf, isDelimited, type Token } from "../syntax/token.js";
import { optionValue, type Options } from "./options.js";
import { expandPath, type Environment } from "./paths.js";
import {
  checkSessionName,
  emptySession,
  type DocumentFile,
  type Session,
  type TheoryEntry,
} from "./session.js";

const ENTRIES = ["session", "chapter", "chapter_definition"];
const CLAUSES = [
  "description",
  "options",
  "sessions",
  "directories",
  "theories",
  "global_theories",
  "document_theories",
  "document_files",
  "files",
  "export_files",
  "export_classpath",
];
const WORDS = [...CLAUSES, ...ENTRIES];
const KEYWORDS = new Keywords(minorKeywords(`${WORDS.join(" ")} ( ) [ ] + , = in global`));

const GRAMMAR_HINT = "a session reads: session NAME = PARENT + theories … document_files …";

/** Letters of any script, digits, and the punctuation of names and paths. */
const NAME_PART = /^[\w.'/\u0080-\uffff-]+$/;

function isNamePart(token: Token): boolean {
  return !isDelimited(token) && (token.kind === "name" || NAME_PART.test(token.text));
}

/** Names such as HOL-Library.Multiset or 2-3-Trees may stand unquoted: parts that touch are one. */
function joinNames(tokens: Token[]): Token[] {
  const joined: Token[] = [];
  for (const token of tokens) {
    const last = joined.at(-1);
    if (last && endOf(last) === token.start && isNamePart(last) && isNamePart(token)) {
      const text = last.text + token.text;
      joined[joined.length - 1] = { kind: "name", start: last.start, text, keyword: undefined };
    } else {
      joined.push(token);
    }
  }
  return joined;
}

/** A method for each rule of the grammar. Each starts after the rule's keyword. */
class RootParser extends StrictCursor {
  constructor(
    source: Source,
    private readonly environment: Environment,
  ) {
    const tokens = tokenize(source.text, KEYWORDS);
    requireClosed(source, tokens.at(-1));
    super(source, joinNames(tokens), GRAMMAR_HINT);
  }

  parse(): Session[] {
    const sessions: Session[] = [];
    let chapter = "Unsorted";
    while (!this.done) {
      if (this.accept("session")) sessions.push(this.session(chapter));
      else if (this.accept("chapter")) chapter = this.located("a chapter name").value;
      else if (this.accept("chapter_definition")) this.skipChapterDefinition();
      else this.expected("session or chapter", didYouMean(this.peek()?.text ?? "", WORDS));
    }
    return sessions;
  }

  private skipChapterDefinition(): void {
    this.located("a chapter name");
    this.group("(");
    if (this.accept("description")) this.located("a description");
  }

  private session(chapter: string): Session {
    const { value, offset } = this.located("a session name");
    const at = this.source.position(offset);
    const name = checkSessionName(value, at);
    const groups = this.group("(")?.values() ?? [];
    const base = path.dirname(this.source.file);
    const directory = this.accept("in") ? this.directory(base) : base;
    const session: Session = { ...emptySession(name, directory), chapter, groups, at };

    this.require("=");
    if (this.atValue()) {
      session.parent = this.value();
      this.require("+");
    }
    for (let word = this.accept(...CLAUSES); word; word = this.accept(...CLAUSES)) {
      this.clause(word, session);
    }
    return session;
  }

  /** Adds what the clause says to `session`. */
  private clause(word: string, session: Session): void {
    switch (word) {
      case "description":
        session.description = this.located("a description").value.trim();
        break;
      case "options":
        session.options = { ...session.options, ...this.options() };
        break;
      case "sessions":
        session.sessions.push(...this.values());
        break;
      case "directories":
        while (this.atValue()) session.directories.push(this.directory(session.directory));
        break;
      case "theories":
        session.theories.push(...this.theories(this.at("[") ? this.options() : {}));
        break;
      case "global_theories":
        session.theories.push(...this.theories().map((entry) => ({ ...entry, global: true })));
        break;
      case "document_theories":
        session.documentTheories.push(...this.theories());
        break;
      case "document_files":
        session.documentFiles = session.documentFiles.concat(this.documentFiles(session.directory));
        break;
      default:
        this.skipFiles();
    }
  }

  /** The files of the remaining clauses matter only to the prover. */
  private skipFiles(): void {
    this.group("(");
    this.group("[");
    this.values();
  }

  /** A path with a setting that is not set stays as written, and so leads nowhere. */
  private directory(base: string): string {
    const { value } = this.located("a directory");
    return expandPath(value, base, this.environment) ?? path.resolve(base, value);
  }

  private options(): Options {
    this.require("[");
    const entries = this.at("]") ? [] : this.separated(",", () => this.option());
    this.require("]");
    return Object.fromEntries(entries);
  }

  private option(): [name: string, value: string] {
    const name = this.located("an option name");
    const written = this.accept("=") ? this.located("a value") : undefined;
    const at = this.source.position((written ?? name).offset);
    return [name.value, optionValue(name.value, written?.value, at)];
  }

  private theories(options: Options = {}): TheoryEntry[] {
    const entries: TheoryEntry[] = [];
    while (this.atValue()) {
      const { value: name, offset } = this.located("a theory");
      const global = this.group("(")?.at("global");
      entries.push({ name, options, global, at: this.source.position(offset) });
    }
    return entries;
  }

  private documentFiles(sessionDirectory: string): DocumentFile[] {
    let directory = path.join(sessionDirectory, "document");
    if (this.accept("(")) {
      this.require("in");
      directory = this.directory(sessionDirectory);
      this.require(")");
    }
    return this.allLocated().map(({ value: name, offset }) => {
      return { directory, name, at: this.source.position(offset) };
    });
  }
}

/** The sessions that a ROOT declares. Fails at the first thing that does not fit the grammar. */
export function parseRoot(source: Source, environment: Environment): Session[] {
  return new RootParser(withSymbols(source), environment).parse();
}
