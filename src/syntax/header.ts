// header   = theory NAME (imports NAME*)? (keywords decl (and decl)*)? (abbrevs …)? (uses file*)? begin
//          | theory NAME = NAME (+ NAME)* (files file*)? :                          until 2005
// decl     = STRING+ (:: KIND ("(" NAME* ")")? (% TAG)*)? (== NAME)?
import type { Source } from "../base/source.js";
import { didYouMean } from "../base/suggest.js";
import { StrictCursor, type Located } from "./cursor.js";
import { BOOTSTRAP, KEYWORD_KINDS, Keywords, minorKeywords, type Keyword } from "./keywords.js";
import { Lexer, requireClosed } from "./lexer.js";
import type { Token } from "./token.js";

export interface Header {
  name: Located;
  imports: Located[];
  keywords: Keyword[];
}

const HEADER_KEYWORDS = new Keywords([...BOOTSTRAP, ...minorKeywords("+ : == uses files")]);
const HINT = "a theory starts with: theory NAME imports THEORY… begin";

/** The tokens from `theory` to the end of the header; the rest of the file is not looked at. */
function headerTokens(source: Source): Token[] {
  const lexer = new Lexer(source.text, HEADER_KEYWORDS);
  const tokens: Token[] = [];
  for (let token = lexer.next(); token; token = lexer.next()) {
    requireClosed(source, token);
    if (tokens.length === 0 && token.text !== "theory") continue;
    tokens.push(token);
    if (token.text === "begin" || token.text === ":") break;
  }
  if (tokens.length === 0) source.fail(0, "syntax", "the file has no theory header", HINT);
  return tokens;
}

function keywordDeclaration(cursor: StrictCursor): Keyword[] {
  const names = cursor.values();
  let kind: string | undefined;
  const tags: string[] = [];
  if (cursor.accept("::")) {
    const { value, offset } = cursor.located("a keyword kind");
    kind = value.replace(/^(thy|prf)_heading\d?$/, "document_heading");
    if (!KEYWORD_KINDS.includes(kind)) {
      cursor.source.fail(
        offset,
        "syntax",
        `unknown keyword kind ${kind}`,
        didYouMean(kind, KEYWORD_KINDS) ?? "usual kinds are thy_decl, thy_goal and diag",
      );
    }
    cursor.group("(");
    while (cursor.accept("%"))
      tags.push(cursor.accept("ML", "theory") ?? cursor.located("a tag").value);
    if (kind === "document_heading" && tags.length === 0) tags.push("document");
  }
  if (cursor.accept("==")) cursor.value();
  return names.map((name) => (kind ? { name, kind, tags } : { name }));
}

export function parseHeader(source: Source): Header {
  const cursor = new StrictCursor(source, headerTokens(source), HINT);
  cursor.next();
  while (cursor.accept("%")) cursor.next();
  const name = cursor.located("the theory's name");
  if (cursor.accept("="))
    return {
      name,
      imports: cursor.separated("+", () => cursor.located("a theory name")),
      keywords: [],
    };
  const imports = cursor.accept("imports") ? cursor.allLocated() : [];
  const keywords = cursor.accept("keywords")
    ? cursor.separated("and", () => keywordDeclaration(cursor)).flat()
    : [];
  if (cursor.accept("abbrevs", "uses", "files")) cursor.until("begin");
  cursor.require("begin");
  return { name, imports, keywords };
}
