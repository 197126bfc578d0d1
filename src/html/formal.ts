// Formal text as HTML. What is copied from it is Isabelle's Unicode form, which jEdit reads.
import { escapeHtml } from "../base/escape.js";
import { decodeSymbols, symbolInfo } from "../syntax/symbols.js";
import { span } from "./elements.js";

const NAME = String.raw`[A-Za-z][\w']*`;

/** A control that styles the one symbol after it: `\<^sub>1`. It captures both. */
const STYLED_SYMBOL = String.raw`\\<\^(i?su[bp]|bold)>(\\<${NAME}>|[^\\\n])`;

/** `\<^bsub>…\<^esub>` on one line, with no other inside. It captures "sub" and the content. */
const SCRIPT_BLOCK = String.raw`\\<\^b(su[bp])>((?:(?!\\<\^[be]su[bp]>)[^\n])*)\\<\^e\3>`;

/** Any other symbol or control. It captures the name. */
const SYMBOL = String.raw`\\<(\^?${NAME})>`;

/** All that cannot be copied to HTML as it stands. */
const SPECIAL = new RegExp(`${STYLED_SYMBOL}|${SCRIPT_BLOCK}|${SYMBOL}|[&<>"]`, "gu");

/** The element for each control of STYLED_SYMBOL. */
const STYLE_TAGS: Record<string, string> = {
  sub: "sub",
  isub: "sub",
  sup: "sup",
  isup: "sup",
  bold: "b",
};

/** How the PDF shows the symbols that have no Unicode form in Isabelle. */
const LIKENESSES = new Map(
  Object.entries({
    ...{ proof: "⟨proof⟩", module: "⟨module⟩", Re: "ℜ", Im: "ℑ", struct: "⋄", upharpoonright: "↾" },
    ...{ onesuperior: "¹", twosuperior: "²", threesuperior: "³" },
  }),
);

/** `text` has its symbols in the form `\<name>`. One without a Unicode form is copied like that. */
export function formalHtml(text: string): string {
  if (!text.includes("\\<")) return escapeHtml(text);
  return text.replace(SPECIAL, (whole, ...groups: (string | undefined)[]) => {
    const [control, symbol = "", script, content = "", name] = groups;
    if (control) return hiddenControl(control) + styled(STYLE_TAGS[control], symbol);
    if (script) {
      return hiddenControl(`b${script}`) + styled(script, content) + hiddenControl(`e${script}`);
    }
    return name ? symbolHtml(name, whole) : escapeHtml(whole);
  });
}

function symbolHtml(name: string, written: string): string {
  const unicode = symbolInfo(name)?.unicode;
  if (unicode) return unicode;
  const likeness = LIKENESSES.get(name);
  return likeness ? `<span data-as="${likeness}">${hidden(written)}</span>` : escapeHtml(written);
}

function styled(tag: string, text: string): string {
  return `<${tag}>${formalHtml(text)}</${tag}>`;
}

/** Text that takes no room on the page, but is copied with what surrounds it. */
export function hidden(text: string): string {
  return span("z", escapeHtml(text));
}

export function hiddenControl(name: string): string {
  return hidden(decodeSymbols(`\\<^${name}>`));
}

/** A comment in a theory or in ML. */
export function commentHtml(text: string): string {
  return span("c", formalHtml(text));
}
