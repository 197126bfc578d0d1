// A name such as `assms` or `simps` is declared thousands of times. Its declarations are sorted by what must be
// present for them to be seen, so that a look-up meets only the few that may be meant.
import { append, memo, unique } from "../../base/collections.js";
import type { Block, LocaleDeclaration, Named } from "../index/declarations.js";
import type { Entry, Signature } from "./signature.js";
import { Timeline } from "./timeline.js";

export type Locale = Entry<LocaleDeclaration>;

/** The proof or context with which a declaration ends, else its locale, else undefined. */
type Holder = Block | Locale | undefined;

/** The declarations of one kind with one base name and one prefix. */
export class Homonyms {
  private readonly timelines = new Map<Holder, Timeline<Entry<Named>>>();
  /** The holders that are locales, by name. A class is under "", for its name may be left out. */
  private readonly locales = new Map<string, Locale[]>();

  constructor(private readonly signature: Signature) {}

  /** Add them oldest first. */
  add(entry: Entry<Named>, locale: Locale | undefined): void {
    const ends = "fixed" in entry.declaration || "local" in entry.declaration;
    const block = this.signature
      .blocks(entry)
      .find(({ kind }) => kind === "proof" || (ends && kind === "context"));
    if (!block && locale && !this.timelines.has(locale))
      append(this.locales, locale.declaration.isClass ? "" : locale.declaration.name, locale);
    memo(this.timelines, block ?? locale, () => new Timeline(this.signature)).add(entry);
  }

  /** Those that the parts `written` may mean inside `blocks`, where the content of the locales `present` can be seen. */
  reachable(
    written: string[],
    blocks: Block[],
    present: () => Iterable<Locale>,
  ): Timeline<Entry<Named>>[] {
    const locales =
      this.locales.size === 0
        ? []
        : unique([
            ...present(),
            ...["", ...written].flatMap((name) => this.locales.get(name) ?? []),
          ]);
    return [undefined, ...blocks, ...locales]
      .map((holder) => this.timelines.get(holder))
      .filter((timeline) => timeline !== undefined);
  }
}
