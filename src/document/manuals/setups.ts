// Isabelle's manuals define antiquotations of their own in ML, and other documents load that ML
// too. We run no ML, but recognise these definitions, and provide ours where they are in force.
import { memo } from "../../base/collections.js";
import type { Library } from "../../session/library.js";
import { ancestry, type Theory } from "../../session/theory.js";
import type { Antiquotation } from "../antiquotation.js";
import { ENTITY_ANTIQUOTATIONS } from "./entities.js";
import { checkedType, expandedType, namedTheorems, symbolTable } from "./listings.js";

/** Some ML, and the antiquotations that it gives to its theory and all that import that. */
interface Setup {
  /** Matches the text of a theory that runs the ML. */
  sign: RegExp;
  antiquotations: Antiquotation[];
}

const SETUPS: Setup[] = [
  {
    sign: /^\s*(?:ML_file|uses?)\s*(?:"|\\<open>)(?:[^\s"]*\/)?antiquote_setup\.ML/m,
    antiquotations: [...ENTITY_ANTIQUOTATIONS, namedTheorems, symbolTable],
  },
  { sign: /binding\W+(?:open>)?term_type_only\b/, antiquotations: [checkedType] },
  { sign: /binding\W+(?:open>)?expanded_typ\b/, antiquotations: [expandedType] },
];

const BY_NAME = new Map(
  SETUPS.flatMap((setup) =>
    setup.antiquotations.flatMap((antiquotation) =>
      antiquotation.names.map((name) => [name, { setup, antiquotation }]),
    ),
  ),
);

/** The logics run none of the setups, and are too large to be searched for nothing. */
const LOGIC_SESSIONS = new Set(["Pure", "HOL", "HOL-Library", "HOL-Analysis", "Tools"]);

/** Knows which theories of a library run which setup. It reads them only if a name asks for it. */
export class ManualSetups {
  private readonly run = new Map<Theory, Setup[]>();

  constructor(private readonly library: Library) {}

  /** The antiquotation `name`, if `theory` or an ancestor defines it as the manuals do. */
  find(name: string, theory: Theory): Antiquotation | undefined {
    const known = BY_NAME.get(name);
    return known && this.inForce(theory).includes(known.setup) ? known.antiquotation : undefined;
  }

  private inForce(theory: Theory): Setup[] {
    if (!this.run.has(theory)) {
      // Imports come first, so each theory finds theirs.
      for (const each of ancestry(theory)) memo(this.run, each, () => this.collect(each));
    }
    return this.run.get(theory) ?? [];
  }

  private collect({ file, qualifier, imports }: Theory): Setup[] {
    const inherited = imports.flatMap((imported) => this.run.get(imported) ?? []);
    const text = file && !LOGIC_SESSIONS.has(qualifier) ? this.library.source(file).text : "";
    return SETUPS.filter((setup) => inherited.includes(setup) || setup.sign.test(text));
  }
}
