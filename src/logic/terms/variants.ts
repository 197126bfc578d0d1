// The names that Isabelle gives to variables that must differ from others.
import { baseName } from "../../syntax/token.js";
import { subterms, type Term } from "./term.js";
import { spend } from "./unresolved.js";

const LETTERS = "abcdefghijklmnopqrstuvwxyz";

/** a, b, …, z, aa, ab, … for 0, 1, 2, … */
function counted(count: number): string {
  const last = LETTERS[count % LETTERS.length];
  return count < LETTERS.length ? last : counted(Math.floor(count / LETTERS.length) - 1) + last;
}

/** A name that ends in a Greek letter or a subscript takes primes, not letters. */
const SYMBOLIC_END = /(?:\\<\^sub>.|\\<[A-Za-z]\w*>)'*$/;

/** The names that are taken. */
export class NameSupply {
  private readonly taken: Set<string>;

  constructor(names: Iterable<string> = []) {
    this.taken = new Set([...names].map(withoutUnderscores));
  }

  /** One that avoids the free variables of `terms`. */
  static avoidingFrees(...terms: readonly Term[]): NameSupply {
    const parts = terms.flatMap((term) => subterms(term));
    return new NameSupply(parts.flatMap((part) => (part.kind === "free" ? [part.name] : [])));
  }

  /** One that avoids their constants too, so that a bound variable can capture nothing. */
  static avoiding(...terms: readonly Term[]): NameSupply {
    const supply = NameSupply.avoidingFrees(...terms);
    for (const part of terms.flatMap((term) => subterms(term)))
      if (part.kind === "const") supply.taken.add(baseName(part.name));
    return supply;
  }

  /** A new supply that avoids what this one and the others do. */
  including(...others: NameSupply[]): NameSupply {
    const names = [this, ...others].flatMap(({ taken }) => [...taken]);
    spend(names.length);
    return new NameSupply(names);
  }

  /** Takes the first of x, xa, xb, … that is left. Underscores at the end stay there. */
  variant(wish: string): string {
    const stem = withoutUnderscores(wish);
    const takesPrimes = SYMBOLIC_END.test(stem);
    let name = stem;
    for (let count = 0; this.taken.has(name); count++) {
      spend();
      name = takesPrimes ? `${name}'` : stem + counted(count);
    }
    this.taken.add(name);
    return name + wish.slice(stem.length);
  }

  /** Takes the first of 'a, 'b, … that is left. */
  typeVariable(): string {
    let count = 0;
    while (this.taken.has(`'${counted(count)}`)) count++;
    spend(count);
    return this.variant(`'${counted(count)}`);
  }
}

/** A name that ends in an underscore is internal: no user can write it. */
function withoutUnderscores(name: string): string {
  let end = name.length;
  while (name[end - 1] === "_") end--;
  return name.slice(0, end);
}

/** The name of the variable that `λ_. t` binds. */
export const UNNAMED = "uu_";

/** Splits `?x1` or `?x1.2` into name and index. Digits in a subscript belong to the name. */
export function parseSchematic(text: string): { name: string; index: number } {
  const written = text.replace(/^\?/, "");
  const digits = /\.(\d+)$/.exec(written) ?? /(?<!\\<\^sub>)(\d+)$/.exec(written);
  if (!digits) return { name: written, index: 0 };
  return { name: written.slice(0, digits.index), index: Number(digits[1]) };
}

/** The inverse of `parseSchematic`, without the question mark. */
export function spellSchematic(name: string, index: number): string {
  if (/(?<!\\<\^sub>)\d$/.test(name)) return `${name}.${index}`;
  return index === 0 ? name : `${name}${index}`;
}
