// What a build under `watch` tells of an edit, before its document is ready, and how it finds one.
import { unique } from "../base/collections.js";
import type { Pages } from "../driver/provisional.js";
import { withoutLineMap } from "../latex/line-map.js";
import type { Sources } from "../project/sources.js";
import * as Char from "../syntax/characters.js";

/** The first place in which the theories differ from those of the last build. */
export interface Edit {
  /** The document that is being built. */
  document: string;
  /** The theory's file. */
  file: string;
  line: number;
}

/** The pages around an edit, set with the references of the last document. */
export interface ProvisionalPages extends Pages {
  /** The document that is being built. */
  document: string;
}

/** Both are called before the document is in place, if at all, and in this order. */
export interface EditListener {
  onEdit(edit: Edit): void;
  onProvisional(pages: ProvisionalPages): void;
}

/** Where a theory's LaTeX has changed. */
export interface Difference {
  name: string;
  /** In bytes. */
  offset: number;
}

/** The names of the sources that are new, changed or gone. */
export function changedSources(before: Sources, now: Sources): string[] {
  const isSame = (name: string): boolean => {
    const [old, fresh] = [before.get(name)?.bytes, now.get(name)?.bytes];
    return old === fresh || (old !== undefined && fresh !== undefined && old.equals(fresh));
  };
  return unique([...now.keys(), ...before.keys()]).filter((name) => !isSame(name));
}

/** By bisection, so that Node's own code compares the bytes. */
function commonLength(one: Buffer, other: Buffer): number {
  let same = 0;
  let most = Math.min(one.length, other.length);
  while (same < most) {
    const middle = Math.ceil((same + most) / 2);
    if (one.compare(other, same, middle, same, middle) === 0) same = middle;
    else most = middle - 1;
  }
  return same;
}

/** The first change that TeX will see in a theory. Lines that have only moved are none. */
export function firstDifference(before: Sources, now: Sources): Difference | undefined {
  for (const name of changedSources(before, now)) {
    const file = now.get(name);
    if (file?.theory === undefined) continue;
    const latex = withoutLineMap(file.bytes);
    const offset = commonLength(before.get(name)?.bytes ?? Buffer.alloc(0), latex);
    if (offset < latex.length) return { name, offset };
  }
  return undefined;
}

/** The number of the line that holds the byte at `offset`. */
export function lineAt(latex: Buffer, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++) if (latex[at] === Char.NEWLINE) line++;
  return line;
}
