// What the modules of this folder know of a context, and how they keep what they have worked out.
import type { ConstantDeclaration } from "../index/declarations.js";
import type { Entry, Place } from "../names/entry.js";
import type { Constant, Context } from "../terms/context.js";
import type { Doubt, Doubted } from "../terms/doubt.js";
import type { Term } from "../terms/term.js";
import { Unresolved, withinLimits } from "../terms/unresolved.js";

/** A command whose own text is being read, so that what it declares is not settled yet. */
export interface Draft {
  /**
   * `head`: the types of its fixed variables are still to be inferred.
   * `definition`: its constants are still variables.
   * `rewrites`: only its own equations do not apply yet, which holds for the other two as well.
   */
  kind: "head" | "definition" | "rewrites";
  command: Pick<Place, "theory" | "at">;
  /** Of a definition's constants, only this one is a variable. */
  only?: ConstantDeclaration;
}

export interface Site extends Context {
  readonly draft: Draft | undefined;
  at(place: Place, draft?: Draft): Site;
  /** An internal abbreviation is unfolded even in the right side of another. */
  constant(name: string): (Constant & { readonly internal: boolean }) | undefined;
  /** `term` with each variable that a `defines` around this place defines replaced. */
  unfoldDefines(term: Term): Doubted<Term>;
}

/** Whether `site` is reading the command at `place` in the given way. */
export function isDrafting(site: Site, kind: Draft["kind"], place: Draft["command"]): boolean {
  const command = site.draft?.kind === kind ? site.draft.command : undefined;
  return command?.theory === place.theory && command.at === place.at;
}

/** Collects the doubts of the parts that a value is made from. */
export class Doubts {
  private readonly byMessage = new Map<string, Doubt>();

  /** A doubt about another text has no range in ours, and is no mistake of its author's. */
  take<T>({ value, doubts }: Doubted<T>): T {
    for (const { cause, message } of doubts) this.byMessage.set(message, { cause, message });
    return value;
  }

  add(doubt: Doubt): void {
    this.byMessage.set(doubt.message, doubt);
  }

  around<T>(value: T): Doubted<T> {
    return { value, doubts: [...this.byMessage.values()] };
  }
}

/** Whether doubts concern more than types: some name or notation may have been misread. */
export function isMisread({ doubts }: Doubted<unknown>): boolean {
  return doubts.some(({ cause }) => cause !== "unknown type");
}

/**
 * What has been worked out about declarations. That depends only on the theories before them, so
 * each subclass has one instance for the whole run: see `known`.
 */
export class Answers<Key, Value> {
  private readonly answers = new Map<Key, Value | Unresolved>();
  private readonly open = new Set<Key>();

  /** Each answer has a budget of its own, and is worked out once even if it exceeds that. */
  get(key: Key, work: () => Value): Value {
    if (!this.answers.has(key)) this.answers.set(key, this.workOut(key, work));
    const answer = this.answers.get(key) as Value | Unresolved;
    if (answer instanceof Unresolved) throw answer;
    return answer;
  }

  private workOut(key: Key, work: () => Value): Value | Unresolved {
    if (this.open.has(key)) throw new Unresolved("limit", "its declarations depend on each other");
    this.open.add(key);
    try {
      return withinLimits(work);
    } catch (error) {
      if (error instanceof Unresolved) return error;
      throw error;
    } finally {
      this.open.delete(key);
    }
  }
}

/** Gives a function that does `work` on its first call, and repeats the result from then on. */
export function lazy<T>(work: () => T): () => T {
  let result: { value: T } | undefined;
  return () => {
    result ??= { value: work() };
    return result.value;
  };
}

/** The run's one instance of a cache. */
export function known<Cache>(site: Context, Class: new () => Cache): Cache {
  return site.scope.signature.registry.parts.get(Class);
}

/** The context in which a declaration is written. */
export function originOf(site: Site, entry: Entry<unknown>): Site {
  return site.at(entry.origin);
}
