// Which antiquotation a name stands for.
import { option, type Options } from "../session/options.js";
import { contentOf } from "../syntax/token.js";
import type { Antiquotation } from "./antiquotation.js";
import { cite } from "./antiquotations-cite.js";
import { LOGIC_ANTIQUOTATIONS } from "./antiquotations-logic.js";
import { TEXT_ANTIQUOTATIONS } from "./antiquotations-text.js";
import type { Pins } from "./pins.js";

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

/** A project's own templates win, then come the built-in ones, then the session's citations. */
export function findAntiquotation(
  name: string,
  options: Options,
  pins: Pins | undefined,
): Antiquotation | undefined {
  if (pins && Object.hasOwn(pins.antiquotations, name)) {
    return template(name, pins.antiquotations[name]);
  }
  const builtIn = ANTIQUOTATIONS.get(name);
  if (builtIn) return builtIn;

  const citeCommands = option(options, "document_cite_commands").split(",");
  return citeCommands.includes(name) ? cite(name) : undefined;
}
