// Which types belong to which classes.
import { memo } from "../../base/collections.js";
import type { Context } from "./context.js";
import { PROP, type Sort, type Type } from "./type.js";
import { spend } from "./unresolved.js";

/** HOL's class of all types but `prop`. Every other class of HOL lies within it. */
const ALL_TYPES = "HOL.type";

export class Sorts {
  /** For a class, which others have been found to lie within it, and which not. */
  private readonly subclasses = new Map<string, Map<string, boolean>>();
  private readonly requirements = new Map<string, readonly Sort[] | undefined>();

  constructor(private readonly context: Context) {}

  private isSubclass(sub: string, sup: string): boolean {
    if (sub === sup || sup === ALL_TYPES) return true;
    const answers = memo(this.subclasses, sup, () => new Map<string, boolean>());
    return memo(answers, sub, () => {
      spend();
      // Classes declared in a circle are not to be followed for ever.
      answers.set(sub, false);
      const parents = this.context.typeClass(sub)?.superclasses() ?? [];
      return parents.some((parent) => this.isSubclass(parent, sup));
    });
  }

  /** Whether every type of sort `sub` is of sort `sup`. */
  isSubsort(sub: Sort, sup: Sort): boolean {
    return sup.every((wanted) => sub.some((given) => this.isSubclass(given, wanted)));
  }

  /** The sorts that its `count` arguments need for the type `name` to be of a class, if it can. */
  argumentSorts(name: string, count: number, wanted: string): readonly Sort[] | undefined {
    if (wanted === ALL_TYPES)
      return name === PROP.name ? undefined : Array<Sort>(count).fill([ALL_TYPES]);
    return memo(this.requirements, `${name} ${wanted}`, () => {
      let weakest: readonly Sort[] | undefined;
      for (const { args, class: given } of this.context.arities(name)) {
        if (args.length !== count || !this.isSubclass(given, wanted)) continue;
        if (count === 0) return args;
        if (weakest?.every((sort, at) => this.isSubsort(sort, args[at])) ?? true) weakest = args;
      }
      return weakest;
    });
  }

  holds(type: Type, sort: Sort): boolean {
    spend();
    if (type.kind !== "type") return this.isSubsort(type.sort, sort);
    return sort.every((wanted) =>
      this.argumentSorts(type.name, type.args.length, wanted)?.every((needed, at) =>
        this.holds(type.args[at], needed),
      ),
    );
  }

  /** The form in which a sort is printed: no class that another implies, in alphabetical order. */
  minimal(sort: Sort): Sort {
    const classes = [...new Set(sort)].sort();
    const isImplied = (each: string): boolean =>
      classes.some((other) => other !== each && this.isSubclass(other, each));
    return classes.filter((each) => !isImplied(each));
  }
}
