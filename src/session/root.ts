// Reads a ROOT file of any release, and etc/preferences, which is made of the same options.
//
//   ROOT    = (session | chapter NAME | chapter_definition NAME groups? (description TEXT)?)*
//   session = session NAME groups? (in DIR)? "=" (NAME "+")? clause*
//   clause  = description TEXT | options opts | sessions NAME+ | directories DIR+
//           | theories opts? theory* | global_theories theory+ | document_theories theory+
//           | document_files ("(" in DIR ")")? FILE+ | files FILE+
//           | export_files ("(" in DIR ")")? ("[" NAT "]")? FILE+ | export_classpath FILE*
//   theory  = NAME ("(" global ")")?
//   groups  = "(" NAME* ")"
//   opts    = "[" option ("," option)* "]"
//   option  = NAME ("=" VALUE)?
//
//   preferences = option*
import path from "node:path";
import type { Source } from "../base/source.js";
import { didYouMean } from "../base/suggest.js";
import { StrictCursor, type Located } from "../syntax/cursor.js";
import { withSymbols } from "../syntax/encoded.js";
import { Keywords, minorKeywords } from "../syntax/keywords.js";
import { requireClosed, tokenize } from "../syntax/lexer.js";
import { endOf, isDelimited, type Token } from "../syntax/token.js";
import { optionValue, type Options } from "./options.js";
import { expandPath, unsetSettingIn, type Environment } from "./paths.js";
import {
  checkSessionName,
  emptySession,
  type DocumentFile,
  type Mention,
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

/** What a ROOT file declares. */
export interface Root {
  sessions: Session[];
  /** By chapter: the groups that all its sessions are in, whichever ROOT declares them. */
  chapterGroups: Map<string, string[]>;
}

/** A method for each rule of the grammar. Each starts after the rule's keyword. */
class RootParser extends StrictCursor {
  /** Those of the session that is being read. */
  private mentions: Mention[] = [];

  constructor(
    source: Source,
    private readonly environment: Environment,
    hint: string,
  ) {
    const tokens = tokenize(source.text, KEYWORDS);
    requireClosed(source, tokens.at(-1));
    super(source, joinNames(tokens), hint);
  }

  root(): Root {
    const sessions: Session[] = [];
    const chapterGroups = new Map<string, string[]>();
    let chapter = "Unsorted";
    while (!this.done) {
      if (this.accept("session")) sessions.push(this.session(chapter));
      else if (this.accept("chapter")) chapter = this.located("a chapter name").value;
      else if (this.accept("chapter_definition")) chapterGroups.set(...this.chapterDefinition());
      else this.expected("session or chapter", didYouMean(this.peek()?.text ?? "", WORDS));
    }
    return { sessions, chapterGroups };
  }

  preferences(): Options {
    return Object.fromEntries(this.many(() => (this.done ? undefined : this.option())));
  }

  private chapterDefinition(): [name: string, groups: string[]] {
    const { value: name } = this.located("a chapter name");
    const groups = this.group("(")?.values() ?? [];
    if (this.accept("description")) this.located("a description");
    return [name, groups];
  }

  private session(chapter: string): Session {
    const { value, offset } = this.located("a session name");
    const at = this.source.position(offset);
    const name = checkSessionName(value, at);
    const groups = this.group("(")?.values() ?? [];
    const base = path.dirname(this.source.file);
    const directory = this.accept("in") ? this.directory(base) : base;
    const mentions: Mention[] = [];
    const session: Session = { ...emptySession(name, directory), chapter, groups, mentions, at };
    this.mentions = mentions;

    this.require("=");
    if (this.atValue()) session.parent = this.parent();
    for (let word = this.accept(...CLAUSES); word; word = this.accept(...CLAUSES)) {
      this.clause(word, session);
    }
    return session;
  }

  private parent(): string {
    const parent = this.mention("session", this.located("a session name"));
    this.require("+");
    if (this.atValue() && this.at("+", 1)) {
      const hint = `name the others in a clause: sessions ${this.peek()?.text}`;
      this.source.fail(this.offset, "syntax", "a session has only one parent", hint);
    }
    return parent;
  }

  /** Notes where a name stands, and returns it. */
  private mention(kind: Mention["kind"], { value: name, offset }: Located): string {
    this.mentions.push({ kind, name, at: this.source.position(offset) });
    return name;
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
        session.sessions.push(...this.allLocated().map((name) => this.mention("session", name)));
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
  private directory(base: string, { value } = this.located("a directory")): string {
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
    this.mention("option", name);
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
    let unsetSetting: string | undefined;
    if (this.accept("(")) {
      this.require("in");
      const written = this.located("a directory");
      directory = this.directory(sessionDirectory, written);
      unsetSetting = unsetSettingIn(written.value, this.environment);
      this.require(")");
    }
    return this.allLocated().map(({ value: name, offset }) => {
      return { directory, name, unsetSetting, at: this.source.position(offset) };
    });
  }
}

/** Fails at the first thing that does not fit the grammar. */
export function parseRoot(source: Source, environment: Environment): Root {
  return new RootParser(withSymbols(source), environment, GRAMMAR_HINT).root();
}

export function parsePreferences(source: Source): Options {
  return new RootParser(withSymbols(source), {}, 'each line reads: NAME = "VALUE"').preferences();
}
