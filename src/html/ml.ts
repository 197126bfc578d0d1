import { formalHtml } from "./formal.js";
import { commentEnd } from "../syntax/scan.js";

const KEYWORDS =
  "abstype and andalso as case datatype do else end eqtype exception fn fun functor handle if in include infix infixr let local nonfix of op open orelse raise rec sharing sig signature struct structure then type val where while with withtype";

/** An ML file with its keywords, strings and comments coloured. */
export function mlHtml(text: string): string {
  const part = new RegExp(
    String.raw`\(\*|"(?:[^"\\\n]|\\[^])*"|(?<![\w'<^.])(?:${KEYWORDS.replaceAll(" ", "|")})(?![\w'>])`,
    "g",
  );
  let html = "";
  let done = 0;
  for (let match = part.exec(text); match; match = part.exec(text)) {
    if (match[0] === "(*") {
      const end = commentEnd(text, match.index);
      part.lastIndex = end < 0 ? text.length : end;
    }
    const style = match[0] === "(*" ? "c" : match[0][0] === '"' ? "s" : "k1";
    html += `${formalHtml(text.slice(done, match.index))}<span class="${style}">${formalHtml(text.slice(match.index, (done = part.lastIndex)))}</span>`;
  }
  return `<div class="source">${html}${formalHtml(text.slice(done))}</div>`;
}
