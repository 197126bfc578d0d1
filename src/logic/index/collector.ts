import type { Cursor } from "../../syntax/cursor.js";
import { identifierEnd } from "../../syntax/scan.js";
import { splitOutside, type Clause, type Fix } from "./clauses.js";
import type {
  Attribute,
  Block,
  ConstantDeclaration,
  Declaration,
  FactDeclaration,
  TheoryIndex,
  Unplaced,
} from "./declarations.js";

/** The attributes that give a fact another statement than the one written. All others only register it somewhere. */
const TRANSFORMING = new Set(
  `of where OF THEN COMP symmetric simplified unfolded folded rule_format elim_format rotated abs_def split_format standard atomize
   atomized rulify to_set to_pred transferred untransferred swapped no_vars eta_long Transfer.transferred internalize_sort unoverload_type
   cancel_type_definition case_product param_fo FCOMP`.split(/\s+/),
);

export function transforming(attributes: Attribute[]): Attribute[] {
  return attributes.filter(({ name }) => TRANSFORMING.has(name));
}

/** The name at the head of an equation's left side. */
export function definedName(equation: string): string | undefined {
  const conclusion = splitOutside(equation, "\\<Longrightarrow>", "==>").at(-1) ?? "";
  const text = (
    /\\<equiv>|==[^>]/.test(conclusion) || !/\\<equiv>|==[^>]/.test(equation)
      ? conclusion
      : equation
  ).replace(/^\s*(?:(?:\\<And>|!!)[^.]*\.)?[\s(]*/, "");
  const end = identifierEnd(text, 0);
  return end < 0 ? undefined : text.slice(0, end);
}

/** Gathers the declarations of one theory, giving each the place that the reader has reached. */
export class Collector {
  readonly index: TheoryIndex = { blocks: [], declarations: [] };
  /** Where the current command starts. */
  command = 0;
  block: number | undefined;

  add(declaration: Unplaced): void {
    this.index.declarations.push({
      ...declaration,
      at: this.command,
      block: this.block,
    } as Declaration);
  }

  get current(): Block | undefined {
    return this.block === undefined ? undefined : this.index.blocks[this.block];
  }

  open(kind: Block["kind"], name?: string): Block {
    const block: Block = {
      kind,
      name,
      from: this.command,
      to: Number.MAX_SAFE_INTEGER,
      outer: this.block,
    };
    this.block = this.index.blocks.push(block) - 1;
    return block;
  }

  close(offset: number): void {
    const { current } = this;
    if (current) current.to = offset;
    this.block = current?.outer;
  }

  constant(
    { name, type, mixfix }: Fix,
    details: Partial<ConstantDeclaration> = {},
    outputOnly?: true,
  ): void {
    this.add({ kind: "constant", name, type, ...details });
    const full = details.qualifier ? `${details.qualifier}.${name}` : name;
    if (mixfix)
      this.add({
        kind: "syntax",
        of: "constant",
        name: full,
        mixfix: { ...mixfix, text: mixfix.text || name },
        mode: details.mode,
        outputOnly,
      });
  }

  fact(name: string, details: Partial<FactDeclaration>): void {
    const dot = name.lastIndexOf(".");
    this.add({
      kind: "fact",
      name: name.slice(dot + 1),
      prefix: dot < 0 ? undefined : name.slice(0, dot),
      ...details,
    });
  }

  /** One fact that holds all the propositions of `clauses`. */
  facts(
    name: string,
    clauses: Clause[],
    details: Partial<FactDeclaration> = {},
    shared: Attribute[] = [],
  ): void {
    const attributes = clauses.flatMap((clause) =>
      (details.obtains ? [0] : clause.props).map(() =>
        transforming([...clause.attributes, ...shared]),
      ),
    );
    this.fact(name, {
      props: clauses.flatMap(({ props }) => props),
      attributes: attributes.some((each) => each.length > 0) ? attributes : undefined,
      ...details,
    });
  }

  /** A fact for each clause that has a name. */
  namedFacts(clauses: Clause[], details: Partial<FactDeclaration> = {}): void {
    for (const clause of clauses) if (clause.name) this.facts(clause.name, [clause], details);
  }
}

/** Reads the arguments of one command. */
export type Reader = (cursor: Cursor, out: Collector) => void;
