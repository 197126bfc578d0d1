import { isUtf8 } from "node:buffer";
import { diagnostic, fail, type Diagnostic } from "./diagnostic.js";
import { Source } from "./source.js";

/** Without a byte-order mark, UTF-16 shows in the zero halves of ASCII characters. */
function utf16Order(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (bytes.length < 2) return undefined;
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0))
    return "utf-16le";
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0))
    return "utf-16be";
  return undefined;
}

const UTF8_SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\x9f]/g;
/** What Windows-1252 puts at 0x80 to 0x9f, where Latin-1 has only control codes. */
const WINDOWS_1252 = "€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";

/** Old files mix Latin-1 comments with later UTF-8 edits, so each sequence is judged alone. */
function decodeMixed(bytes: Buffer): string {
  return bytes
    .toString("latin1")
    .replace(UTF8_SEQUENCE, (run) =>
      run.length === 1
        ? WINDOWS_1252[run.charCodeAt(0) - 0x80]
        : Buffer.from(run, "latin1").toString(),
    );
}

/** Western text has its accented letters one or two at a time. Other alphabets, read as Windows-1252, come in long runs. */
function doubtCodePage(source: Source, bytes: Buffer): Diagnostic | undefined {
  const lines = bytes.toString("latin1").split(/\r\n?|\n/);
  const line = lines.findIndex((each) =>
    each.match(/[\x80-\xff]{4,}/g)?.some((run) => !isUtf8(Buffer.from(run, "latin1"))),
  );
  if (line < 0) return undefined;
  const at = source.position(source.lineStarts[line] + lines[line].search(/[\x80-\xff]/));
  return diagnostic(
    "warning",
    "encoding",
    "the file is not UTF-8, and is read as Windows-1252, which this line does not look like",
    "save it as UTF-8",
    at,
  );
}

/** Reads a file however it was saved. The text has no byte-order mark and ends its lines with \n. */
export function decode(file: string, bytes: Buffer): Source {
  const order = utf16Order(bytes);
  const guessed = !order && !isUtf8(bytes);
  let text = order
    ? new TextDecoder(order).decode(bytes)
    : guessed
      ? decodeMixed(bytes)
      : bytes.toString();
  if (text.startsWith("\ufeff")) text = text.slice(1);
  if (text.includes("\r")) text = text.replace(/\r\n?/g, "\n");
  const source = new Source(file, text);
  const zero = text.indexOf("\0");
  if (zero >= 0)
    fail("encoding", "this is not a text file: it holds a zero byte", "save it as UTF-8", {
      ...source.position(zero),
      excerpt: undefined,
    });
  if (guessed) source.doubt = doubtCodePage(source, bytes);
  return source;
}
