// Evaluates the prose of one theory.
import { append } from "../base/collections.js";
import { diagnostic, type Report } from "../base/diagnostic.js";
import { LIMITS } from "../base/limits.js";
import { didYouMean } from "../base/suggest.js";
import { readAttributes } from "../logic/index/clauses.js";
import type { Run } from "../logic/terms/pretty.js";
import { Scope } from "../logic/names/scope.js";
import type { Signature } from "../logic/names/signature.js";
import { Unresolved } from "../logic/terms/unresolved.js";
import { option, optionValue, printingOption, type Options } from "../session/options.js";
import { Cursor } from "../syntax/cursor.js";
import { tokenize } from "../syntax/lexer.js";
import { scanRemark } from "../syntax/scan.js";
import type { ParsedTheory } from "../syntax/spans.js";
import { COMMENT } from "../syntax/symbols.js";
import {
  bodyOf,
  contentOf,
  isDelimited,
  isProper,
  type Text,
  type Token,
} from "../syntax/token.js";
import { isDisplay, type Antiquotation, type Use } from "./antiquotation.js";
import { LOGIC_ANTIQUOTATIONS } from "./antiquotations-logic.js";
import { ARGUMENT_KEYWORDS, TEXT_ANTIQUOTATIONS, cite } from "./antiquotations-text.js";
import { anchorAt, basisOf } from "./basis.js";
import { isMarker, parseMarkdown } from "./markdown.js";
import type { Block, Inline, Piece, Quotation, Remark } from "./model.js";
import type { Pin, Pins } from "./pins.js";
import { segment, trimText, type Call, type Segment } from "./segments.js";

export const ANTIQUOTATIONS: ReadonlyMap<string, Antiquotation> = new Map(
  [...TEXT_ANTIQUOTATIONS, ...LOGIC_ANTIQUOTATIONS].flatMap((each) =>
    each.names.map((name) => [name, each]),
  ),
);

export interface ProseContext {
  name: string;
  theory: ParsedTheory;
  options: Options;
  signature: () => Signature;
  /** Whether all of the theory's imports were found. */
  complete: boolean;
  pins: Pins | undefined;
  report: Report;
}

export class ProseReader {
  readonly quotations: Quotation[] = [];
  /** Index of the command being read. */
  command = 0;
  private latest?: { command: number; scope: Scope };
  /** Whether the theory sets an option that even plain text obeys; only then does plain text need the index. */
  private readonly declaresOptions: boolean;
  private depth = 0;
  private readonly pins = new Map<string, Pin[]>();

  constructor(private readonly context: ProseContext) {
    const all =
      context.pins && Object.hasOwn(context.pins.theories, context.name)
        ? context.pins.theories[context.name]
        : [];
    for (const pin of all) append(this.pins, pin.source, pin);
    this.declaresOptions = ["thy_output_", "cite_macro"].some((name) =>
      context.theory.source.text.includes(name),
    );
  }

  private segments(text: Text, calls: boolean): Segment[] {
    return segment(text, calls, (offset, closing) =>
      this.context.theory.source.fail(
        offset,
        "syntax",
        "this antiquotation is never closed",
        `end it with ${closing}, and close every quote inside it`,
      ),
    );
  }

  private checkDepth(depth: number, offset: number): void {
    if (depth > LIMITS.nesting)
      this.context.theory.source.fail(
        offset,
        "limit",
        `this is nested more than ${LIMITS.nesting} deep`,
        "use less nesting",
      );
  }

  /** Lists are recognised only where `markdown` is set. */
  prose(text: Text, markdown = false): Block[] {
    this.checkDepth(++this.depth, text.start);
    const all =
      markdown && /\\<\^(item|enum|descr)>/.test(text.text) ? this.segments(text, true) : [];
    const blocks: Block[] = all.some(isMarker)
      ? parseMarkdown(
          all,
          (each) => this.evaluate(each),
          (depth) => this.checkDepth(depth, text.start),
        )
      : [
          {
            kind: "paragraph",
            body: this.segments(trimText(text), true).flatMap((each) => this.evaluate(each)),
          },
        ];
    this.depth--;
    return blocks;
  }

  private evaluate(each: Segment): Inline[] {
    if (each.kind === "text") return [{ kind: "latex", text: each.text, start: each.start }];
    return each.kind === "call" ? [this.quote(each)] : this.remark(each);
  }

  private remark({ remark, body }: Extract<Segment, { kind: "remark" }>): Remark[] {
    if (remark === "comment") return [{ kind: "note", body: this.prose(body) }];
    return remark === "marker" ? [] : [{ kind: remark, ...body }];
  }

  private annotate(text: Text): (Run | Remark)[] {
    return this.segments(text, false).flatMap((each): (Run | Remark)[] =>
      each.kind === "remark"
        ? this.remark(each)
        : each.kind === "text"
          ? [{ text: each.text }]
          : [],
    );
  }

  /** A token with any remarks in it evaluated. */
  piece(token: Token): Piece {
    if (token.kind === "remark") {
      if (scanRemark(token.text, 0))
        return { kind: "annotated", token, parts: this.annotate(token) };
      const marker = token.text.startsWith("--") ? 2 : COMMENT.length;
      const [text] = tokenize(
        token.text.slice(marker),
        ARGUMENT_KEYWORDS,
        token.start + marker,
      ).filter(isProper);
      return {
        kind: "annotated",
        token,
        parts: [{ kind: "note", body: this.prose(bodyOf(text)) }],
      };
    }
    if (!isDelimited(token) || !/\\<(?:comment|\^cancel|\^latex|\^marker)>/.test(token.text))
      return token;
    return { kind: "annotated", token, parts: this.annotate(bodyOf(token)) };
  }

  private scopeOf(command: number): Scope {
    const { theory, signature } = this.context;
    if (this.latest?.command !== command)
      this.latest = {
        command,
        scope: Scope.atOffset(
          signature(),
          theory.tokens[theory.commands[command]?.first ?? 0].start,
        ),
      };
    return this.latest.scope;
  }

  private use(call: Call): Use {
    const { theory, options } = this.context;
    const args = new Cursor(tokenize(call.args.text, ARGUMENT_KEYWORDS, call.args.start));
    const own: Record<string, string> = {};
    for (const {
      name,
      args: [, value],
    } of args.at("[", 1) ? [] : readAttributes(args)) {
      const full = printingOption(name) ?? name;
      const checked = optionValue(full, value, theory.source.position(call.start));
      own[full] =
        name === "mode"
          ? `${checked},${own[full] ?? option(options, "thy_output_modes")}`
          : checked;
    }
    const { command } = this;
    const declared = (): Options => ({ ...this.scopeOf(command).options(options), ...own });
    return {
      args,
      options: this.declaresOptions ? declared() : { ...options, ...own },
      scope: () => this.scopeOf(command),
      logicOptions: declared,
      prose: (text) => this.prose(text),
      annotate: (text) => this.annotate(text),
      tokens: (text) =>
        tokenize(text.text, theory.keywords, text.start).map((token) => this.piece(token)),
      quote: (inner) => this.quote(inner),
      checkDepth: (depth) => this.checkDepth(depth, call.start),
    };
  }

  private find(name: string): Antiquotation | undefined {
    const templates = this.context.pins?.antiquotations ?? {};
    if (Object.hasOwn(templates, name))
      return {
        names: [name],
        evaluate: ({ args }) => [
          {
            kind: "template",
            latex: templates[name],
            args: args.many(() => args.next()).map(contentOf),
          },
        ],
      };
    return (
      ANTIQUOTATIONS.get(name) ??
      (option(this.context.options, "document_cite_commands").split(",").includes(name)
        ? cite(name)
        : undefined)
    );
  }

  private quote(call: Call): Quotation {
    const { theory } = this.context;
    const { command } = this;
    const antiquotation = this.find(call.name);
    const source = `@{${`${call.name} ${call.args.text.trim()}`.trim().replace(/\s+/g, " ")}}`;
    const quotation: Quotation = {
      kind: "quotation",
      name: call.name,
      source,
      start: call.start,
      body: [],
      anchor: () => anchorAt(theory, command),
      basis: () =>
        basisOf(
          antiquotation ? (antiquotation.basis ?? "notation") : undefined,
          call.args.text,
          () => this.scopeOf(command),
          theory,
          command,
        ),
    };
    this.quotations.push(quotation);
    quotation.pinned = this.pinned(quotation);
    const use = this.use(call);
    this.checkDepth(++this.depth, call.start);
    try {
      if (!antiquotation)
        throw new Unresolved(
          "defined in ML",
          `isadoc does not know the antiquotation ${call.name}`,
        );
      quotation.body = antiquotation.evaluate(use);
    } catch (error) {
      if (!(error instanceof Unresolved)) throw error;
      quotation.body = [
        { kind: "formal", parts: [{ text: source }], display: isDisplay(use), unresolved: true },
      ];
      if (quotation.pinned === undefined) this.warn(quotation, error);
    }
    this.depth--;
    return quotation;
  }

  private warn(quotation: Quotation, { cause, message }: Unresolved): void {
    quotation.unresolved = { cause, message };
    const hints: Record<string, string> = {
      "defined in ML":
        didYouMean(quotation.name, ANTIQUOTATIONS.keys()) ??
        "run isadoc pin, or give it a template in isadoc.pins.yaml",
      "not found":
        "check the name; for a fact of Isabelle's set ISABELLE_HOME, for one of another session use -d",
      arguments: "mend its arguments",
      selection: "mend the number",
    };
    const shown =
      quotation.source.length > 70 ? `${quotation.source.slice(0, 68)}…}` : quotation.source;
    const hint = hints[cause] ?? "isadoc pin takes the exact text from one real Isabelle build";
    this.context.report(
      diagnostic(
        "warning",
        "unresolved",
        `${shown} prints as its source: ${message}`,
        hint,
        this.context.theory.source.position(quotation.start),
      ),
    );
  }

  private pinned(quotation: Quotation): string | undefined {
    const candidates = this.pins.get(quotation.source) ?? [];
    const pin =
      (candidates.some(({ at }) => at)
        ? candidates.find(({ at }) => at === quotation.anchor())
        : undefined) ?? candidates.find(({ at }) => !at);
    if (!pin?.basis) return pin?.latex;
    const now = quotation.basis();
    // A name that is gone may only be out of sight, if an import is missing.
    const changed = Object.keys(pin.basis).find((name) =>
      name in now ? now[name] !== pin.basis?.[name] : this.context.complete,
    );
    if (changed === undefined) return pin.latex;
    const message = `the pin of ${quotation.source} is stale and is not used: ${changed === "proof" ? "the proof" : changed} has changed`;
    this.context.report(
      diagnostic(
        "warning",
        "stale-pin",
        message,
        "build with Isabelle and run isadoc pin again",
        this.context.theory.source.position(quotation.start),
      ),
    );
    return undefined;
  }
}
