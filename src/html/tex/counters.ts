// LaTeX's counters, and the ways to write their values.

const ROMAN_DIGITS = Object.entries({
  ...{ m: 1000, cm: 900, d: 500, cd: 400, c: 100, xc: 90, l: 50 },
  ...{ xl: 40, x: 10, ix: 9, v: 5, iv: 4, i: 1 },
});
const LARGEST_ROMAN = 4999;

function roman(value: number): string {
  let rest = Math.min(value, LARGEST_ROMAN);
  let digits = "";
  for (const [digit, worth] of ROMAN_DIGITS) {
    for (; rest >= worth; rest -= worth) digits += digit;
  }
  return digits;
}

function letter(value: number): string {
  return "abcdefghijklmnopqrstuvwxyz"[value - 1] ?? "";
}

/** By the name of LaTeX's macro. */
export const NUMERALS: Record<string, (value: number) => string> = {
  arabic: String,
  roman,
  Roman: (value) => roman(value).toUpperCase(),
  alph: letter,
  Alph: (value) => letter(value).toUpperCase(),
  fnsymbol: (value) => "*†‡§¶‖"[value - 1] ?? "",
};

/** A counter that has never been set stands at 0. */
export class Counters {
  private readonly values = new Map<string, number>();
  /** For a counter, the one whose steps reset it. */
  private readonly parents = new Map<string, string | undefined>();

  get(name: string): number {
    return this.values.get(name) ?? 0;
  }

  set(name: string, value: number): void {
    this.values.set(name, value);
  }

  resetWith(name: string, parent: string | undefined): void {
    this.parents.set(name, parent);
  }

  step(name: string): void {
    // A set is iterated with what is added meanwhile, and takes no counter twice.
    const changed = new Set([name]);
    for (const each of changed) {
      for (const [child, parent] of this.parents) if (parent === each) changed.add(child);
    }
    for (const each of changed) this.set(each, each === name ? this.get(name) + 1 : 0);
  }
}
