// Formal text as HTML. What is copied from it is Isabelle's Unicode form, which jEdit reads.
import { escapeHtml } from "../base/escape.js";
import { decodeSymbols, symbolInfo } from "../syntax/symbols.js";

const SCRIPTS: Record<string, string> = {
  sub: "sub",
  isub: "sub",
  sup: "sup",
  isup: "sup",
  bold: "b",
};
const SYMBOL = String.raw`\\<[A-Za-z][\w']*>`;
const SCRIPTED = new RegExp(
  String.raw`\\<\^(i?su[bp]|bold)>(${SYMBOL}|[^\\\n])|\\<\^b(su[bp])>((?:(?!\\<\^[be]su[bp]>)[^\n])*)\\<\^e\3>|\\<(\^?[A-Za-z][\w']*)>|[&<>"]`,
  "gu",
);

/** A control symbol takes no room, and is copied with the text. */
function control(name: string): string {
  return `<span class="z">${escapeHtml(decodeSymbols(`\\<^${name}>`))}</span>`;
}

export function formalHtml(text: string): string {
  if (!text.includes("\\<")) return escapeHtml(text);
  return text.replace(
    SCRIPTED,
    (all, script?: string, next?: string, block?: string, inside?: string, name?: string) => {
      if (script)
        return `${control(script)}<${SCRIPTS[script]}>${formalHtml(next ?? "")}</${SCRIPTS[script]}>`;
      if (block)
        return `${control(`b${block}`)}<${block}>${formalHtml(inside ?? "")}</${block}>${control(`e${block}`)}`;
      return (name && symbolInfo(name)?.unicode) || escapeHtml(all);
    },
  );
}
