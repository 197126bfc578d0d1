// Makes the built-in list of what a theory's facts are called. It holds none of their statements.
import { memo, unique } from "../src/base/collections.js";
import { FormalTheory } from "../src/check/formal.js";
import { ProofWords } from "../src/check/names/proof-words.js";
import type { Declaration } from "../src/logic/index/declarations.js";
import type { Registry } from "../src/logic/names/registry.js";
import { Signature } from "../src/logic/names/signature.js";
import { ancestry, type Theory } from "../src/session/theory.js";
import { readAs } from "../src/syntax/isar/steps.js";
import { contentOf } from "../src/syntax/token.js";

/** `list.map_id` has the parts `list.` and `map_id`. */
const PART = /[^.\s]+\.?/g;

/** The names of facts, and the qualifiers, that a declaration brings. */
function namesOf(declaration: Declaration): string[] {
  const dotted = (names: (string | undefined)[]): string[] =>
    names.flatMap((name) => (name ? `${name}.` : []));
  switch (declaration.kind) {
    case "fact": {
      const { name, path, qualifier, prefix } = declaration;
      return [name, ...dotted([path, qualifier, prefix])];
    }
    case "locale":
      return dotted([declaration.name, ...declaration.imports.map(({ prefix }) => prefix)]);
    case "interpretation":
      return dotted(declaration.imports.map(({ prefix }) => prefix));
    default:
      return [];
  }
}

export class FactLists {
  private readonly parts = new Map<Theory, string[]>();

  constructor(private readonly registry: Registry) {}

  /** The entry of a theory in its session's table. */
  of(theory: Theory): string {
    const inherited = new Set(ancestry(...theory.imports).flatMap((each) => this.partsIn(each)));
    const added = this.partsIn(theory).filter((part) => !inherited.has(part));
    return added.sort().join(" ");
  }

  private partsIn(theory: Theory): string[] {
    return memo(this.parts, theory, () => {
      const signature = new Signature(this.registry, theory);
      const lasting = signature.ownEntries().filter(({ until }) => until === undefined);
      const declared = lasting.flatMap(({ declaration }) => namesOf(declaration));
      return unique([...declared, ...this.usedIn(signature)].join(" ").match(PART) ?? []);
    });
  }

  /** ML makes facts and cases that no index has, and the theories use most of those. */
  private usedIn(signature: Signature): string[] {
    const { library } = this.registry.indexes;
    const { root } = signature;
    const { units } = new FormalTheory(root, library.parse(root), () => signature, library);
    return units.flatMap((unit) => {
      const { introduced } = new ProofWords(unit);
      const used = (terminal: "FACT" | "CASE"): string[] =>
        unit.flatMap((step) => readAs(step, terminal)).map(contentOf);
      const facts = used("FACT").filter((name) => !introduced.has(name.split(".")[0]));
      return [...facts, ...used("CASE")];
    });
  }
}
