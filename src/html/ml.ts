// An ML file as HTML, with its keywords, strings and comments coloured.
import { commentEnd } from "../syntax/scan.js";
import { span } from "./elements.js";
import { commentHtml, formalHtml } from "./formal.js";

const KEYWORDS = `abstype and andalso as case datatype do else end eqtype exception fn fun functor
  handle if in include infix infixr let local nonfix of op open orelse raise rec sharing sig
  signature struct structure then type val where while with withtype`.split(/\s+/);

/** Comments nest, so a pattern can find only their start. */
const COMMENT_START = String.raw`\(\*`;
const STRING = String.raw`"(?:[^"\\\n]|\\[^])*"`;
/** A whole word: not part of a qualified name, nor of a symbol such as `\<open>`. */
const KEYWORD = String.raw`(?<![\w'<^.])(?:${KEYWORDS.join("|")})(?![\w'>])`;

export function mlHtml(text: string): string {
  const coloured = new RegExp(`${COMMENT_START}|${STRING}|${KEYWORD}`, "g");
  let html = "";
  let done = 0;
  for (let match = coloured.exec(text); match; match = coloured.exec(text)) {
    const { 0: token, index: start } = match;
    html += formalHtml(text.slice(done, start));

    if (token === "(*") {
      const end = commentEnd(text, start);
      coloured.lastIndex = end < 0 ? text.length : end;
      html += commentHtml(text.slice(start, coloured.lastIndex));
    } else {
      html += span(token.startsWith('"') ? "s" : "k1", formalHtml(token));
    }
    done = coloured.lastIndex;
  }
  return `<div class="source">${html}${formalHtml(text.slice(done))}</div>`;
}
