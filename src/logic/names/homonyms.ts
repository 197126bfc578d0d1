// A name such as `assms` or `simps` is declared thousands of times. Its declarations are sorted by
// what must be present for them to be seen, so that a look-up meets only the few that may be meant.
import { append, concatMap, memo, unique } from "../../base/collections.js";
import { baseName } from "../../syntax/token.js";
import type { Block, NamedDeclaration } from "../index/declarations.js";
import type { Entry, Locale, Place } from "./entry.js";
import { Hierarchy } from "./instances.js";
import { Locales } from "./locales.js";
import type { Signature } from "./signature.js";
import { Timeline } from "./timeline.js";

type NamedKind = NamedDeclaration["kind"];

/** The block with which a declaration ends, else its locale if that is never interpreted. */
type Holder = Block | Locale | undefined;

/** The declarations of one kind with one base name and one last part of their prefix. */
class Group {
  readonly timelines = new Map<Holder, Timeline<Entry<NamedDeclaration>>>();
  /** The holders that are locales, by name. */
  readonly locales = new Map<string, Locale[]>();
}

export class Homonyms {
  private readonly groups = new Map<string, Map<string | undefined, Group>>();
  private readonly locales: Locales;

  constructor(private readonly signature: Signature) {
    this.locales = signature.parts.get(Locales);
  }

  /** It is made only if some homonym stands in a locale. */
  private get hierarchy(): Hierarchy {
    return this.signature.parts.get(Hierarchy);
  }

  /** The declarations that the parts `written` may mean at `place`. */
  reachable(kind: NamedKind, written: string[], place: Place): Timeline<Entry<NamedDeclaration>>[] {
    const byPrefix = this.byPrefix(kind, written[written.length - 1]);
    const groups = unique([undefined, written.at(-2)])
      .map((prefix) => byPrefix.get(prefix))
      .filter((group) => group !== undefined);
    return concatMap(groups, ({ timelines, locales }) => {
      const own = locales.size > 0 ? this.locales.around(place) : undefined;
      const holders = unique<Holder>([
        undefined,
        ...this.signature.blocks(place),
        ...(own ? this.hierarchy.reach(own) : []),
        ...concatMap(written, (part) => locales.get(part)),
      ]);
      return holders.map((holder) => timelines.get(holder)).filter((each) => each !== undefined);
    });
  }

  private byPrefix(kind: NamedKind, base: string): Map<string | undefined, Group> {
    return memo(this.groups, `${kind} ${base}`, () => {
      const byPrefix = new Map<string | undefined, Group>();
      for (const entry of this.signature.named(kind, base).toReversed()) {
        const { prefix } = entry.declaration;
        this.add(
          memo(byPrefix, prefix && baseName(prefix), () => new Group()),
          entry,
        );
      }
      return byPrefix;
    });
  }

  private add({ timelines, locales }: Group, entry: Entry<NamedDeclaration>): void {
    const block = this.signature.registry.block(entry.theory, entry.until);
    const around = block ? undefined : this.locales.around(entry);
    const locale = around && !this.hierarchy.isInterpreted(around) ? around : undefined;
    if (locale && !timelines.has(locale)) append(locales, locale.declaration.name, locale);
    memo(timelines, block ?? locale, () => new Timeline(this.signature)).add(entry);
  }
}
