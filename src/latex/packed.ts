// The LaTeX of each character and symbol, in the form that `Output` copies fastest.
import { characterLatex, symbolLatex } from "./escape.js";

/** ASCII text in little-endian 32-bit words, which copy four times as fast as bytes. */
export interface Packed {
  /** In bytes. The last word may hold up to three more, which mean nothing. */
  length: number;
  words: Int32Array;
}

function pack(text: string): Packed {
  const count = Math.ceil(text.length / 4);
  const bytes = Buffer.alloc(4 * count, text);
  const words = Int32Array.from({ length: count }, (_, at) => bytes.readInt32LE(4 * at));
  return { length: text.length, words };
}

/** By ASCII code. */
export const PACKED_CHARACTERS = Array.from({ length: 128 }, (_, code) =>
  pack(characterLatex(String.fromCharCode(code))),
);

/** Filled on demand, since any name makes a symbol. An entry depends on its name alone. */
const PACKED_SYMBOLS = new Map<string, Packed>();

export function packedSymbol(name: string): Packed {
  let packed = PACKED_SYMBOLS.get(name);
  if (!packed) {
    packed = pack(symbolLatex(name));
    // The key is a copy: a slice would keep the whole text of its theory alive.
    PACKED_SYMBOLS.set(Buffer.from(name).toString(), packed);
  }
  return packed;
}
