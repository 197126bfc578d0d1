// Isabelle's manuals define antiquotations of their own in ML, and other documents load that ML
// too. We run no ML, but recognise these definitions, and provide ours where they are in force.
import type { Source } from "../../base/source.js";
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

function setupsIn({ text }: Source): Setup[] {
  return SETUPS.filter(({ sign }) => sign.test(text));
}

/** The setups in force in one theory. Its ancestors are read only if a name asks for it. */
export class ManualSetups {
  private inForce?: Setup[];

  constructor(
    private readonly library: Library,
    private readonly theory: Theory,
  ) {}

  /** The antiquotation `name`, if the theory or an ancestor defines it as the manuals do. */
  find(name: string): Antiquotation | undefined {
    const known = BY_NAME.get(name);
    if (!known) return undefined;
    this.inForce ??= ancestry(this.theory).flatMap((each) => this.runBy(each));
    return this.inForce.includes(known.setup) ? known.antiquotation : undefined;
  }

  private runBy({ file, qualifier }: Theory): Setup[] {
    if (file === undefined || LOGIC_SESSIONS.has(qualifier)) return [];
    return this.library.source(file).derived(setupsIn);
  }
}
