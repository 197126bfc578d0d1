// Gathers the declarations of one theory, and gives each the place that its reader has reached.
import type { Cursor } from "../../syntax/cursor.js";
import type { Clause, Fix, PrintMode } from "./clauses.js";
import type {
  Block,
  ConstantDeclaration,
  Declaration,
  FactSource,
  Placed,
  TheoryIndex,
  Unplaced,
} from "./declarations.js";
import { memberships } from "./packages/memberships.js";
import type { Specification } from "./specifications.js";

/** Reads the arguments of one command. */
export type Reader = (cursor: Cursor, out: Collector) => void;

/** What a constant may have besides its name, its type and its notation. */
export type ConstantDetails = Partial<Unplaced<ConstantDeclaration>> & PrintMode;

export class Collector {
  readonly blocks: Block[] = [];
  readonly declarations: Declaration[] = [];
  private readonly specifications: [at: number, Specification][] = [];
  /** For each block, the proof or experiment with which everything in it ends. */
  private readonly confinements: (number | undefined)[] = [];
  /** Whether what is added now ends with the current block in any case. */
  private confining = false;

  /** The keyword of the current command, and its offset. */
  command = { name: "", at: 0 };
  /** Index of the innermost open block. */
  block: number | undefined;
  /** The parts that ML has put before the names to come. */
  readonly path: string[] = [];
  /** Given by `private` or `qualified` before the current command. */
  restricted: "private" | "qualified" | undefined;

  get current(): Block | undefined {
    return this.block === undefined ? undefined : this.blocks[this.block];
  }

  /** The innermost open block of a kind. */
  enclosing(kind: Block["kind"]): Block | undefined {
    let block = this.current;
    while (block && block.kind !== kind)
      block = block.outer === undefined ? undefined : this.blocks[block.outer];
    return block;
  }

  /** Returns the new block's index. */
  open(kind: Block["kind"], name?: string): number {
    const index = this.blocks.length;
    const outer = this.block;
    this.blocks.push({ kind, name, from: this.command.at, to: Number.MAX_SAFE_INTEGER, outer });
    this.confinements.push(kind === "proof" || kind === "experiment" ? index : this.confinement);
    this.block = index;
    return index;
  }

  close(offset: number): void {
    const { current } = this;
    if (current) current.to = offset;
    this.block = current?.outer;
  }

  /** Closes blocks until `block` is the innermost. */
  closeDownTo(block: number | undefined, offset: number): void {
    while (this.block !== undefined && this.block !== block) this.close(offset);
  }

  private get confinement(): number | undefined {
    return this.block === undefined ? undefined : this.confinements[this.block];
  }

  /** Whatever `declare` adds ends with the current block. */
  confined(declare: () => void): void {
    const before = this.confining;
    this.confining = true;
    declare();
    this.confining = before;
  }

  add(declaration: Unplaced): void {
    const until = this.confining ? this.block : this.confinement;
    const place: Placed = { at: this.command.at, block: this.block, until };
    const placed: Declaration = Object.assign(declaration, place);
    if (placed.kind === "constant" || placed.kind === "type" || placed.kind === "fact") {
      if (this.restricted) placed.restricted = this.restricted;
      if (this.path.length > 0 && until === undefined) placed.path = this.path.join(".");
    }
    this.declarations.push(placed);
  }

  /** Records what the current command states. */
  specify(specification: Specification): void {
    this.specifications.push([this.command.at, specification]);
    for (const [name, source] of memberships(specification)) this.fact(name, source);
  }

  /** A constant with its notation. */
  constant({ name, type, mixfix, structure }: Fix, given: ConstantDetails = {}): void {
    const { outputOnly, ...details } = given;
    this.add({ kind: "constant", name, type, structure, ...details });
    if (!mixfix) return;
    this.add({
      kind: "syntax",
      of: "constant",
      name: details.qualifier ? `${details.qualifier}.${name}` : name,
      mixfix: { ...mixfix, text: mixfix.text || name },
      mode: details.mode,
      outputOnly,
      annotation: true,
    });
  }

  /** Fixed variables with their notation. */
  fix(variables: Fix[]): void {
    for (const variable of variables) this.constant(variable, { fixed: true });
  }

  /**
   * If some of `variables` have notation, fixes them in a block that holds only the text of the
   * current command, and returns its index.
   */
  blockFor(variables: Fix[]): number | undefined {
    if (!variables.some(({ mixfix, structure }) => mixfix ?? structure)) return undefined;
    const block = this.open("proof");
    this.fix(variables);
    this.close(this.command.at);
    return block;
  }

  /** The parts of `name` before its last must be written; `qualifier` may be left out. */
  fact(name: string, source: FactSource, qualifier?: string): void {
    const dot = name.lastIndexOf(".");
    const prefix = dot < 0 ? undefined : name.slice(0, dot);
    this.add({ kind: "fact", name: name.slice(dot + 1), prefix, qualifier, source });
  }

  /** A fact for each clause that has a name. `source` is given the clause's position. */
  namedFacts(clauses: Clause[], source: (clause: number) => FactSource, qualifier?: string): void {
    clauses.forEach(({ name }, at) => {
      if (name) this.fact(name, source(at), qualifier);
    });
  }

  /** Going through JSON leaves no string that keeps the theory's whole text alive. */
  finish(): TheoryIndex {
    const facts = this.declarations.filter(({ kind }) => kind === "fact");
    const declarations = this.declarations.filter(({ kind }) => kind !== "fact");
    return {
      ...(JSON.parse(JSON.stringify({ blocks: this.blocks, declarations })) as TheoryIndex),
      facts: JSON.stringify(facts),
      specifications: JSON.stringify(this.specifications),
    };
  }
}
