// Which declaration each name in a theory's source stands for, for anchors and links.
import { floorIndex, memo } from "../base/collections.js";
import type { Named } from "../logic/index/declarations.js";
import { Scope, type Found, type Space } from "../logic/names/scope.js";
import type { Entry, Signature } from "../logic/names/signature.js";
import type { Theory } from "../session/theory.js";
import { baseName, endOf, isProper, type Token } from "../syntax/token.js";
import type { Translation } from "./translator.js";

export interface Reference {
  kind: Space;
  theory: Theory;
  /** Its full name without the theory's. */
  name: string;
  /** Offset of the command that declares it. */
  at: number;
  /** This is the first mention in that command. */
  defines: boolean;
}

/** Whether a declaration outlasts the proof or context that it stands in. */
export function isLasting(entry: Entry<Named>, signature: Signature): boolean {
  return (
    !("fixed" in entry.declaration) &&
    !("local" in entry.declaration) &&
    signature.blocks(entry)[0]?.kind !== "proof"
  );
}

/** Ask in source order. */
export class References {
  private readonly signature: Signature;
  private readonly starts: number[];
  private readonly scopes = new Map<number | undefined, Scope>();
  private readonly defined = new Set<string>();
  private command = -1;
  private scope: Scope;
  /** The labels of the current proof, which hide facts of the same name. */
  private readonly labels = new Set<string>();

  constructor(private readonly translation: Translation) {
    this.signature = translation.signature();
    this.starts = translation.parsed.commands.map(
      ({ first }) => translation.parsed.tokens[first].start,
    );
    this.scope = Scope.atOffset(this.signature, 0);
  }

  /** One scope serves a whole block: it stands at the block's end, and `resolve` skips what comes too late. */
  private moveTo(offset: number): void {
    if (offset >= this.starts[this.command] && offset < (this.starts[this.command + 1] ?? Infinity))
      return;
    this.command = Math.max(0, floorIndex(this.starts, offset));
    const { tokens, commands } = this.translation.parsed;
    const { depth, first, next } = commands[this.command];
    if (depth > 0) {
      for (let at = first + 1; at < next; at++)
        if (tokens[at].kind === "name" && tokens[at + 1]?.text === ":")
          this.labels.add(tokens[at].text);
      return;
    }
    this.labels.clear();
    const { place, blocks } = Scope.atOffset(this.signature, offset);
    const block = blocks[0]?.kind === "proof" ? blocks[0].outer : place.block;
    this.scope = memo(this.scopes, block, () =>
      Scope.at(this.signature, { ...place, block, at: Number.MAX_SAFE_INTEGER }),
    );
  }

  resolve(name: string, offset: number, spaces: Space[]): Reference | undefined {
    const base = baseName(name);
    for (const kind of spaces) {
      if (this.signature.named(kind, base).length === 0) continue;
      this.moveTo(offset);
      let found = this.scope.find(kind, name) as Found<Named> | undefined;
      if (found?.entry.theory === this.signature.root && found.entry.at > offset)
        [found] = this.scope.meanings(kind, name, { ...this.scope.place, at: offset });
      if (!found || (kind === "fact" && this.labels.has(name))) continue;
      if (!isLasting(found.entry, this.signature)) return undefined;
      const { theory, at } = found.entry;
      const local = this.scope.fullName(found.entry).slice(theory.name.length + 1);
      const defines =
        theory === this.signature.root &&
        at === this.starts[this.command] &&
        !this.defined.has(`${kind} ${local}`);
      if (defines) this.defined.add(`${kind} ${local}`);
      return { kind, theory, name: local, at, defines };
    }
    return undefined;
  }

  /** For a name in outer syntax. Methods and their keywords, as in `simp add:`, are not looked up. */
  ofToken(token: Token): Reference | undefined {
    if (token.kind !== "name") return undefined;
    this.moveTo(token.start);
    const { tokens, commands } = this.translation.parsed;
    const { role, first, next } = commands[this.command];
    if (role === "begin") return undefined;
    if (role === "theory" || role === "theoryGoal")
      return this.resolve(token.text, token.start, ["fact", "locale", "type", "constant"]);
    const { text } = this.translation.source;
    const method =
      /^(by|apply|proof|qed)$/.test(tokens[first].text) &&
      tokens
        .slice(first + 1, Math.min(next, first + 5))
        .find((each) => isProper(each) && each.text !== "(") === token;
    return method || text[endOf(token)] === ":"
      ? undefined
      : this.resolve(token.text, token.start, ["fact"]);
  }
}
