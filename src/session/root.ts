// ROOT     = (chapter_definition NAME groups? (description TEXT)? | chapter NAME | session)*
// session  = session NAME groups? (in DIR)? = (NAME +)? clause*
// clause   = description TEXT | options opts | sessions NAME+ | directories DIR+
//          | theories opts? (NAME ("(" global ")")?)* | global_theories NAME+ | document_theories NAME+
//          | document_files ("(" in DIR ")")? FILE+ | files FILE+
//          | export_files ("(" in DIR ")")? ("[" NAT "]")? FILE+ | export_classpath FILE*
// opts     = "[" NAME (= VALUE)? ("," …)* "]"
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
import { checkSessionName, emptySession, type Session, type TheoryEntry } from "./session.js";

const CLAUSES =
  "description options sessions directories theories global_theories document_theories document_files files export_files export_classpath".split(
    " ",
  );
const ENTRIES = ["session", "chapter", "chapter_definition"];
const KEYWORDS = new Keywords(
  minorKeywords([...CLAUSES, ...ENTRIES, "( ) [ ] + , = in global"].join(" ")),
);

/** Names such as HOL-Library.Multiset or 2-3-Trees may stand unquoted: tokens that touch are joined. */
function joinNames(tokens: Token[]): Token[] {
  const joined: Token[] = [];
  const joinable = (token: Token): boolean =>
    !isDelimited(token) && (token.kind === "name" || /^[\w.'/\u0080-\uffff-]+$/.test(token.text));
  for (const token of tokens) {
    const last = joined.at(-1);
    if (last && endOf(last) === token.start && joinable(last) && joinable(token)) {
      joined[joined.length - 1] = {
        kind: "name",
        start: last.start,
        text: last.text + token.text,
        keyword: undefined,
      };
    } else joined.push(token);
  }
  return joined;
}

class RootParser extends StrictCursor {
  constructor(
    source: Source,
    private readonly environment: Environment,
  ) {
    const tokens = tokenize(source.text, KEYWORDS);
    requireClosed(source, tokens.at(-1));
    super(
      source,
      joinNames(tokens),
      "a session reads: session NAME = PARENT + theories … document_files …",
    );
  }

  parse(): Session[] {
    const sessions: Session[] = [];
    let chapter = "Unsorted";
    while (!this.done) {
      const entry =
        this.accept(...ENTRIES) ??
        this.expected(
          "session or chapter",
          didYouMean(this.peek()?.text ?? "", [...CLAUSES, ...ENTRIES]),
        );
      if (entry === "session") sessions.push(this.session(chapter));
      else if (entry === "chapter") chapter = this.located("a chapter name").value;
      else {
        this.located("a chapter name");
        this.group("(");
        if (this.accept("description")) this.located("a description");
      }
    }
    return sessions;
  }

  private directory(base: string): string {
    const { value } = this.located("a directory");
    return expandPath(value, base, this.environment) ?? path.resolve(base, value);
  }

  private session(chapter: string): Session {
    const name = this.located("a session name");
    const at = this.source.position(name.offset);
    const groups = this.group("(")?.values() ?? [];
    const base = path.dirname(this.source.file);
    const session = {
      ...emptySession(
        checkSessionName(name.value, at),
        this.accept("in") ? this.directory(base) : base,
      ),
      chapter,
      groups,
      at,
    };
    this.require("=");
    if (this.atValue()) {
      session.parent = this.value();
      this.require("+");
    }
    for (let clause = this.accept(...CLAUSES); clause; clause = this.accept(...CLAUSES))
      this.clause(clause, session);
    return session;
  }

  private clause(clause: string, session: Session): void {
    if (clause === "description") session.description = this.located("a description").value.trim();
    else if (clause === "options") session.options = { ...session.options, ...this.options() };
    else if (clause === "sessions") session.sessions.push(...this.values());
    else if (clause === "directories")
      while (this.atValue()) session.directories.push(this.directory(session.directory));
    else if (clause === "theories")
      session.theories.push(...this.theories(this.at("[") ? this.options() : {}));
    else if (clause === "global_theories")
      session.theories.push(...this.theories({}).map((entry) => ({ ...entry, global: true })));
    else if (clause === "document_theories") session.documentTheories.push(...this.theories({}));
    else if (clause === "document_files") this.documentFiles(session);
    else {
      this.group("(");
      this.group("[");
      this.values();
    }
  }

  private options(): Options {
    this.require("[");
    const entries = this.at("]")
      ? []
      : this.separated(",", () => {
          const name = this.located("an option name");
          const value = this.accept("=") ? this.located("a value") : undefined;
          return [
            name.value,
            optionValue(name.value, value?.value, this.source.position((value ?? name).offset)),
          ];
        });
    this.require("]");
    return Object.fromEntries(entries);
  }

  private theories(options: Options): TheoryEntry[] {
    return this.many(() => {
      if (!this.atValue()) return undefined;
      const { value, offset } = this.located("a theory");
      return {
        name: value,
        options,
        global: this.group("(")?.at("global"),
        at: this.source.position(offset),
      };
    });
  }

  private documentFiles(session: Session): void {
    let directory = path.join(session.directory, "document");
    if (this.accept("(")) {
      this.require("in");
      directory = this.directory(session.directory);
      this.require(")");
    }
    for (const { value, offset } of this.allLocated())
      session.documentFiles.push({ directory, name: value, at: this.source.position(offset) });
  }
}

export function parseRoot(source: Source, environment: Environment): Session[] {
  return new RootParser(withSymbols(source), environment).parse();
}
