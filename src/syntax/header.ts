// The header of a theory, which says what must be loaded before the rest can be lexed.
//
//   header      = theory (% TAG)* NAME imports? keywords? (abbrevs … | uses …)? begin
//               | theory NAME = NAME (+ NAME)* (files …)? :                           until 2005
//   imports     = "imports" NAME*
//   keywords    = "keywords" declaration (and declaration)*
//   declaration = STRING+ (:: KIND ("(" NAME* ")")? (% TAG)*)? (== NAME)?
import type { Source } from "../base/source.js";
import { didYouMean, isOneSlip } from "../base/suggest.js";
import { StrictCursor, type Located } from "./cursor.js";
import { BOOTSTRAP, KEYWORD_KINDS, Keywords, minorKeywords, type Keyword } from "./keywords.js";
import { Lexer, requireClosed } from "./lexer.js";
import type { Token } from "./token.js";

export interface Header {
  name: Located;
  imports: Located[];
  /** Those that this theory itself declares. */
  keywords: Keyword[];
}

const HEADER_KEYWORDS = new Keywords([...BOOTSTRAP, ...minorKeywords("+ : == uses files")]);
const HINT = "a theory starts with: theory NAME imports THEORY… begin";

/** The oldest form of header ends with a colon. */
export function endsHeader({ text }: Token): boolean {
  return text === "begin" || text === ":";
}

/** The tokens from `theory` to the end of the header; the rest of the file is not looked at. */
function headerTokens(source: Source): Token[] {
  const lexer = new Lexer(source.text, HEADER_KEYWORDS);
  const tokens: Token[] = [];
  for (let token = lexer.next(); token; token = lexer.next()) {
    requireClosed(source, token);
    if (tokens.length === 0 && token.text !== "theory") continue;
    tokens.push(token);
    if (endsHeader(token)) break;
  }
  if (tokens.length === 0) source.fail(0, "syntax", "the file has no theory header", HINT);
  return tokens;
}

function keywordKind(cursor: StrictCursor): string {
  const { value, offset } = cursor.located("a keyword kind");
  // Old releases had a kind for each level of heading, such as thy_heading2.
  const kind = value.replace(/^(thy|prf)_heading\d?$/, "document_heading");
  if (KEYWORD_KINDS.includes(kind)) return kind;

  const hint = didYouMean(kind, KEYWORD_KINDS) ?? "usual kinds are thy_decl, thy_goal and diag";
  return cursor.source.fail(offset, "syntax", `unknown keyword kind ${kind}`, hint);
}

/** What follows the `::` of a declaration. */
function kindAndTags(cursor: StrictCursor): Omit<Keyword, "name"> {
  const kind = keywordKind(cursor);
  cursor.group("("); // the extensions of the files that the command loads

  const tags: string[] = [];
  while (cursor.accept("%")) {
    // These two tags are keywords, and so no values.
    tags.push(cursor.accept("ML", "theory") ?? cursor.located("a tag").value);
  }
  if (kind === "document_heading" && tags.length === 0) tags.push("document");
  return { kind, tags };
}

function keywordDeclaration(cursor: StrictCursor): Keyword[] {
  const names = cursor.values();
  const details = cursor.accept("::") ? kindAndTags(cursor) : {};
  if (cursor.accept("==")) cursor.value(); // an abbreviation for the editor
  return names.map((name) => ({ name, ...details }));
}

/** No import is called like one of these commands, with which a theory's body often starts. */
const STARTS_BODY = new Set(
  `abbreviation context datatype declare definition end fun inductive lemma locale primrec record
   theorem type_synonym`.split(/\s+/),
);

/** Where `begin` is missing or misspelt, the words that follow have been taken for imports. */
function failWithoutBegin(cursor: StrictCursor, imports: Located[]): never {
  const stray = imports.find(({ value }) => isOneSlip(value, "begin") || STARTS_BODY.has(value));
  if (stray) cursor.index = cursor.tokens.findIndex(({ start }) => start === stray.offset);
  const found = cursor.peek()?.text ?? "";
  const meant = ["begin", "imports", "keywords"].filter((word) => isOneSlip(found, word));
  return cursor.expected('"begin"', didYouMean(found, meant));
}

/** Fails if the file has no header, or a malformed one. */
export function parseHeader(source: Source): Header {
  const cursor = new StrictCursor(source, headerTokens(source), HINT);
  cursor.require("theory");
  while (cursor.accept("%")) cursor.next();
  const name = cursor.located("the theory's name");

  if (cursor.accept("=")) {
    const imports = cursor.separated("+", () => cursor.located("a theory name"));
    return { name, imports, keywords: [] };
  }

  const imports = cursor.accept("imports") ? cursor.allLocated() : [];
  const keywords = cursor.accept("keywords")
    ? cursor.separated("and", () => keywordDeclaration(cursor)).flat()
    : [];
  if (cursor.accept("abbrevs", "uses", "files")) cursor.until("begin");
  if (!cursor.at("begin")) failWithoutBegin(cursor, imports);
  return { name, imports, keywords };
}
