// From a file's bytes to its text: UTF-8, UTF-16, or Windows-1252 where it is neither.
import { isUtf8 } from "node:buffer";
import { diagnostic, fail, type Diagnostic } from "./diagnostic.js";
import { Source } from "./source.js";

const BYTE_ORDER_MARK = "\ufeff";
const HINT = "save it as UTF-8";

/** Without a byte-order mark, UTF-16 shows in the zero halves of ASCII characters. */
function utf16Order(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (bytes.length < 2) return undefined;
  const first = bytes[0];
  const second = bytes[1];
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first !== 0 && second === 0) return "utf-16le";
  if (first === 0 && second !== 0) return "utf-16be";
  return undefined;
}

/** What Latin-1 reads wrongly: a UTF-8 sequence of 2, 3 or 4 bytes, or a lone byte of 0x80-0x9f. */
const NOT_LATIN_1 =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\x9f]/g;

/** What Windows-1252 puts at 0x80 to 0x9f, where Latin-1 has only control codes. */
const WINDOWS_1252 = "€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";

/** Old files mix Latin-1 comments with later UTF-8 edits, so each sequence is judged alone. */
function decodeMixed(bytes: Buffer): string {
  return bytes.toString("latin1").replace(NOT_LATIN_1, (sequence) => {
    if (sequence.length === 1) return WINDOWS_1252[sequence.charCodeAt(0) - 0x80];
    return Buffer.from(sequence, "latin1").toString();
  });
}

/**
 * Western text has its accented letters one or two at a time.
 * Other alphabets, read as Windows-1252, come in long runs.
 */
function looksForeign(latin1Line: string): boolean {
  const runs = latin1Line.match(/[\x80-\xff]{4,}/g) ?? [];
  return runs.some((run) => !isUtf8(Buffer.from(run, "latin1")));
}

/** A warning at the first line that Windows-1252 is a poor guess for. */
function doubtCodePage(source: Source, bytes: Buffer): Diagnostic | undefined {
  const lines = bytes.toString("latin1").split(/\r\n?|\n/);
  const index = lines.findIndex(looksForeign);
  if (index < 0) return undefined;

  const offset = source.lineStarts[index] + lines[index].search(/[\x80-\xff]/);
  const message =
    "the file is not UTF-8, and is read as Windows-1252, which this line does not look like";
  return diagnostic("warning", "encoding", message, HINT, source.position(offset));
}

/** Drops a byte-order mark, ends all lines with \n, and refuses what is no text. */
function toSource(file: string, decoded: string): Source {
  let text = decoded.startsWith(BYTE_ORDER_MARK) ? decoded.slice(1) : decoded;
  if (text.includes("\r")) text = text.replace(/\r\n?/g, "\n");
  const source = new Source(file, text);

  const zero = text.indexOf("\0");
  if (zero >= 0) {
    const at = { ...source.position(zero), excerpt: undefined };
    fail("encoding", "this is not a text file: it holds a zero byte", HINT, at);
  }
  return source;
}

/** Reads a file however it was saved. */
export function decode(file: string, bytes: Buffer): Source {
  const order = utf16Order(bytes);
  if (order) return toSource(file, new TextDecoder(order).decode(bytes));
  if (isUtf8(bytes)) return toSource(file, bytes.toString());

  const source = toSource(file, decodeMixed(bytes));
  source.doubt = doubtCodePage(source, bytes);
  return source;
}
