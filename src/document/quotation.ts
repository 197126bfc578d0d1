// Evaluates one use of an antiquotation: finds its definition, its pin and its options, and runs
// it. Whatever is not exact is reported: a doubted result, and one that the sources cannot tell.
import { readAttributes } from "../logic/index/clauses.js";
import { Scope } from "../logic/names/scope.js";
import { Unresolved } from "../logic/terms/unresolved.js";
import { option, optionValue, printingOption, type Options } from "../session/options.js";
import { Cursor } from "../syntax/cursor.js";
import { tokenize } from "../syntax/lexer.js";
import { commandEnd } from "../syntax/spans.js";
import { findAntiquotation } from "./antiquotation-table.js";
import { ARGUMENT_KEYWORDS, isDisplay, type Antiquotation, type Use } from "./antiquotation.js";
import { LOGIC_ANTIQUOTATIONS } from "./antiquotations-logic.js";
import { anchorAt, Basis } from "./basis.js";
import type { Inline, Quotation } from "./model.js";
import type { Nesting } from "./nesting.js";
import { TheoryPins } from "./pin-matching.js";
import type { Outcome } from "./quotation-memory.js";
import { asWrittenNotice, unresolvedWarning, type QuotationPlace } from "./quotation-warning.js";
import type { Call } from "./segments.js";
import type { TheoryContext } from "./theory-context.js";

/** The ways to read an argument that may hold antiquotations itself. */
export type ArgumentReaders = Pick<Use, "prose" | "annotate" | "tokens">;

/** How the names of the options begin that even an antiquotation without logic obeys. */
const TEXT_OPTIONS = ["thy_output_", "cite_macro"];

/** A call in the form `@{name arguments}`, with white space reduced. Pins are filed under this. */
function normalSource({ name, args }: Call): string {
  const words = `${name} ${args.text.trim()}`.trim();
  return `@{${words.replace(/\s+/g, " ")}}`;
}

function bodyOf(antiquotation: Antiquotation | undefined, name: string, use: Use): Inline[] {
  if (antiquotation) return antiquotation.evaluate(use);
  throw new Unresolved("defined in ML", `isadoc does not know the antiquotation ${name}`);
}

/** Evaluates the antiquotations of one theory, and keeps a record of them. */
export class Quoter {
  /** In source order, nested ones included. */
  readonly quotations: Quotation[] = [];
  private readonly pins: TheoryPins;
  /** Only if the theory may set one of `TEXT_OPTIONS` does plain text need its declarations. */
  private readonly maySetTextOptions: boolean;
  /** Antiquotations come in source order, so one scope is all that is worth keeping. */
  private latest?: { command: number; scope: Scope };

  constructor(
    private readonly context: TheoryContext,
    private readonly nesting: Nesting,
    private readonly readers: ArgumentReaders,
  ) {
    this.pins = new TheoryPins(context);
    const { text } = context.theory.source;
    this.maySetTextOptions = TEXT_OPTIONS.some((name) => text.includes(name));
  }

  /** Evaluates `call`, which stands in the command of index `command`. */
  quote(call: Call, command: number): Quotation {
    const { theory, memory, report } = this.context;
    const antiquotation = findAntiquotation(call.name, this.context);
    const basisKind = antiquotation && (antiquotation.basis ?? "notation");
    const scope = (): Scope => this.scopeOf(command);
    const quotation: Quotation = {
      kind: "quotation",
      name: call.name,
      source: normalSource(call),
      start: call.start,
      body: [],
      anchor: () => anchorAt(theory, command),
      basis: new Basis({ kind: basisKind, args: call.args.text, scope, theory, command }),
    };
    // Recorded before it is evaluated, so that it precedes those in its arguments.
    this.quotations.push(quotation);
    quotation.pinned = this.pins.latexFor(quotation);

    const evaluate = (): Outcome => {
      const use = this.useOf(call, command);
      return this.nesting.deeper(call.start, () => this.outcomeOf(antiquotation, quotation, use));
    };
    const isOfLogic = antiquotation !== undefined && LOGIC_ANTIQUOTATIONS.includes(antiquotation);
    const occasion = { call, command, isPinned: quotation.pinned !== undefined };
    const outcome = isOfLogic && memory ? memory.outcomeOf(occasion, evaluate) : evaluate();

    const { notice, ...printed } = outcome;
    if (notice) report(notice);
    return Object.assign(quotation, printed);
  }

  private outcomeOf(
    antiquotation: Antiquotation | undefined,
    quotation: Quotation,
    use: Use,
  ): Outcome {
    try {
      return this.resolved(quotation, use, bodyOf(antiquotation, quotation.name, use));
    } catch (error) {
      if (!(error instanceof Unresolved)) throw error;
      return this.unresolved(quotation, use, error);
    }
  }

  private resolved(quotation: Quotation, use: Use, body: Inline[]): Outcome {
    const doubts = body.flatMap((part) => (part.kind === "formal" && part.doubts) || []);
    if (doubts.length === 0 || quotation.pinned !== undefined) return { body };

    const doubt = doubts.find(({ certain }) => certain) ?? doubts[0];
    return { body, asWritten: doubt, notice: asWrittenNotice(quotation, doubt, this.placeOf(use)) };
  }

  private unresolved(quotation: Quotation, use: Use, obstacle: Unresolved): Outcome {
    const parts = [{ text: quotation.source }];
    const body: Inline[] = [{ kind: "formal", parts, display: isDisplay(use), unresolved: true }];
    // A pin takes the place of the body, so the page is right after all.
    if (quotation.pinned !== undefined) return { body };

    const notice = unresolvedWarning(quotation, obstacle, this.placeOf(use));
    return { body, unresolved: { cause: obstacle.cause, message: obstacle.message }, notice };
  }

  private placeOf(use: Use): QuotationPlace {
    return { source: this.context.theory.source, scope: () => use.scope() };
  }

  private useOf(call: Call, command: number): Use {
    const { options } = this.context;
    const args = new Cursor(tokenize(call.args.text, ARGUMENT_KEYWORDS, call.args.start));
    const own = this.readOwnOptions(args, call);
    const logicOptions = (): Options => ({ ...this.scopeOf(command).options(options), ...own });
    return {
      args,
      options: this.maySetTextOptions ? logicOptions() : { ...options, ...own },
      scope: () => this.scopeOf(command),
      logicOptions,
      quote: (inner) => this.quote(inner, command),
      checkDepth: (depth) => this.nesting.check(depth, call.start),
      ...this.readers,
    };
  }

  /** options = ("[" NAME (= VALUE)? ("," …)* "]")? */
  private readOwnOptions(args: Cursor, call: Call): Options {
    const { theory, options } = this.context;
    const own: Record<string, string> = {};
    // Double brackets hold no options: [[attribute]] is a fact.
    if (args.at("[", 1)) return own;

    for (const setting of readAttributes(args)) {
      const name = printingOption(setting.name) ?? setting.name;
      const [, written] = setting.args;
      const value = optionValue(name, written, theory.source.position(call.start));
      // A mode joins those that are on already.
      if (setting.name === "mode") {
        own[name] = `${value},${own[name] ?? option(options, "thy_output_modes")}`;
      } else {
        own[name] = value;
      }
    }
    return own;
  }

  private scopeOf(command: number): Scope {
    if (this.latest?.command !== command) {
      const { theory, signature } = this.context;
      const span = theory.commands.at(command);
      // A comment is read in the state after its command, where a finished proof is gone.
      const endsProof = span !== undefined && span.depth > 0 && span.depthAfter === 0;
      const offset = endsProof ? commandEnd(theory, span) : theory.tokens[span?.first ?? 0].start;
      this.latest = { command, scope: Scope.atOffset(signature(), offset) };
    }
    return this.latest.scope;
  }
}
