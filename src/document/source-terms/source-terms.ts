// The terms in a theory's own text, for the looks that show more of them than their characters.
import { floorIndex, memo } from "../../base/collections.js";
import type { Run } from "../../logic/terms/pretty.js";
import { enabled, type Options } from "../../session/options.js";
import { contentOf, type Token } from "../../syntax/token.js";
import type { Remark } from "../model.js";
import type { Translation } from "../translator.js";
import { readUnits, type Unit } from "./commands.js";
import { printedTerms } from "./notation.js";
import { variablesIn, type Variable } from "./roles.js";

/** What is known of the tokens of one unit. */
interface UnitTerms {
  printed?: Map<Token, Run[]>;
  variables?: Map<Token, Variable[]>;
}

/** Cuts `text`, which starts at `offset` in its token's content, at the variables in it. */
function splitAtVariables(text: string, offset: number, variables: Variable[]): Run[] {
  const runs: Run[] = [];
  let done = 0;
  for (const variable of variables) {
    const [from, to] = [variable.from - offset, variable.to - offset];
    if (from < done || to > text.length) continue;
    runs.push(
      { text: text.slice(done, from) },
      { text: text.slice(from, to), role: variable.role },
    );
    done = to;
  }
  return [...runs, { text: text.slice(done) }];
}

/** Each command is read when one of its tokens is first asked for. */
export class SourceTerms {
  private readonly units: Unit[];
  private readonly starts: number[];
  private readonly known = new Map<number, UnitTerms>();

  constructor(
    private readonly translation: Translation,
    private readonly options: Options,
  ) {
    this.units = readUnits(translation);
    this.starts = this.units.map(({ steps }) => steps[0].keyword.start);
  }

  /** Under isadoc_notation, what takes the place of the token's content, if anything does. */
  printed(token: Token): Run[] | undefined {
    return this.termsAround(token).printed?.get(token);
  }

  /** Under isadoc_colour, the token's content with the role of each variable in it. */
  withRoles(token: Token, parts: (Run | Remark)[]): (Run | Remark)[] {
    const variables = this.termsAround(token).variables?.get(token);
    if (!variables) return parts;

    const content = contentOf(token);
    let done = 0;
    return parts.flatMap((part): (Run | Remark)[] => {
      if ("kind" in part) return [part];
      const offset = content.indexOf(part.text, done);
      done = offset + part.text.length;
      return splitAtVariables(part.text, offset, variables);
    });
  }

  private termsAround({ start }: Token): UnitTerms {
    const { units, translation, options } = this;
    const index = floorIndex(this.starts, start);
    if (index < 0) return {};
    return memo(this.known, index, () => {
      const terms: UnitTerms = {};
      if (enabled(options, "isadoc_notation")) {
        terms.printed = printedTerms(units, index, translation, options);
      }
      if (enabled(options, "isadoc_colour")) {
        terms.variables = variablesIn(units[index], translation.signature());
      }
      return terms;
    });
  }
}
