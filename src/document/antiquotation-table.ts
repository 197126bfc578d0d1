// Which antiquotation a name stands for.
import { option } from "../session/options.js";
import { contentOf } from "../syntax/token.js";
import type { Antiquotation } from "./antiquotation.js";
import { cite } from "./antiquotations-cite.js";
import { LOGIC_ANTIQUOTATIONS } from "./antiquotations-logic.js";
import { TEXT_ANTIQUOTATIONS } from "./antiquotations-text.js";
import type { TheoryContext } from "./theory-context.js";

/** The antiquotations that every theory has, by name. */
export const ANTIQUOTATIONS: ReadonlyMap<string, Antiquotation> = new Map(
  [...TEXT_ANTIQUOTATIONS, ...LOGIC_ANTIQUOTATIONS].flatMap((antiquotation) =>
    antiquotation.names.map((name) => [name, antiquotation]),
  ),
);

/** An antiquotation that a project defines in its pins file. */
function template(name: string, latex: string): Antiquotation {
  return {
    names: [name],
    evaluate({ args }) {
      const tokens = args.many(() => args.next());
      return [{ kind: "template", latex, args: tokens.map(contentOf) }];
    },
  };
}

/** A project's own templates win, then come the theory's, the built-in ones and the citations. */
export function findAntiquotation(
  name: string,
  { options, pins, definedInMl }: TheoryContext,
): Antiquotation | undefined {
  if (pins && Object.hasOwn(pins.antiquotations, name)) {
    return template(name, pins.antiquotations[name]);
  }
  const known = definedInMl(name) ?? ANTIQUOTATIONS.get(name);
  if (known) return known;

  const citeCommands = option(options, "document_cite_commands").split(",");
  return citeCommands.includes(name) ? cite(name) : undefined;
}
