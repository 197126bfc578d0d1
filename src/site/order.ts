// The order in which a site's sessions are written.
//
// A thread keeps what it has read of the imports, until its heap is full. So sessions that build on
// the same ones should be neighbours, and come after those.
import { ownTheories, type Plan } from "../session/plan.js";
import { ancestry, type Theory } from "../session/theory.js";

/** The longest chain of imports that ends in a theory. */
interface Descent {
  length: number;
  /** The names of the sessions along it, from the oldest, each followed by a line end. */
  sessions: string;
}

const NO_DESCENT: Descent = { length: 0, sessions: "" };

/** Sorts by the sessions along each one's longest chain of imports. */
export function inOrderOfDescent<P extends { plan: Plan }>(publications: P[]): P[] {
  const theoriesOf = ({ plan }: P): Theory[] => ownTheories(plan).map(({ theory }) => theory);
  const descents = new Map<Theory, Descent>();
  const longest = (theories: Theory[]): Descent =>
    theories
      .map((theory) => descents.get(theory) ?? NO_DESCENT)
      .reduce((a, b) => (b.length > a.length ? b : a), NO_DESCENT);

  for (const theory of ancestry(...publications.flatMap(theoriesOf))) {
    // The built-in tables are cheap to read, and should not draw the chain to themselves.
    if (theory.file === undefined) continue;
    const { length, sessions } = longest(theory.imports);
    const own = `${theory.qualifier}\n`;
    const staysInSession = `\n${sessions}`.endsWith(`\n${own}`);
    descents.set(theory, { length: length + 1, sessions: sessions + (staysInSession ? "" : own) });
  }

  return publications
    .map((publication) => ({ publication, key: longest(theoriesOf(publication)).sessions }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ publication }) => publication);
}
