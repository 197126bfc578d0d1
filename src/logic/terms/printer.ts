import { enabled, option, type Options } from "../../session/options.js";
import { cartoucheEnd } from "../../syntax/scan.js";
import { CLOSE, LATEX, OPEN } from "../../syntax/symbols.js";
import { baseName } from "../../syntax/token.js";
import { foldAbbreviations } from "./abbreviations.js";
import type { ConstantDeclaration } from "../index/declarations.js";
import { BINDER, Grammar, type Production } from "./grammar.js";
import { block, type Doc, type Run } from "./pretty.js";
import { rewrite } from "./rules.js";
import type { Scope } from "../names/scope.js";
import { IMPLIES } from "./sugar.js";
import {
  apply,
  argsOf,
  fold,
  headName,
  headOf,
  is,
  isAbstraction,
  syntax,
  unfold,
  withoutTypes,
  type Atom,
  type Tree,
} from "./tree.js";
import { Unresolved } from "./unresolved.js";
import { avoidCapture, mergeCases, toSyntax } from "./writer.js";

function delimiterRuns(text: string): Run[] {
  const at = text.indexOf(LATEX);
  const end = at < 0 ? -1 : cartoucheEnd(text, at + LATEX.length);
  if (end < 0) return text === "" ? [] : [{ text }];
  return [
    ...delimiterRuns(text.slice(0, at)),
    { text: text.slice(at + LATEX.length + OPEN.length, end - CLOSE.length), role: "latex" },
    ...delimiterRuns(text.slice(end)),
  ];
}

/** Text that did not parse, on one line. */
export function asWritten(text: string): Run {
  return { text: text.trim().replace(/\s+/g, (white) => (white.includes("\n") ? " " : white)) };
}

/** Prints terms and types with the notation of one scope. */
export class Printer {
  private readonly grammar: Grammar;
  private readonly modes: string[];

  constructor(
    private readonly scope: Scope,
    private readonly options: Options,
  ) {
    this.grammar = Grammar.of(scope.signature);
    const chosen = [option(options, "thy_output_modes"), option(options, "print_mode")]
      .flatMap((modes) => modes.split(","))
      .filter(Boolean);
    this.modes = [
      ...chosen,
      "latex",
      ...((scope.place.theory.year ?? 0) <= 2018 ? ["xsymbols", "symbols"] : []),
    ];
  }

  term(term: Tree): Doc {
    const { scope, options } = this;
    const folded = enabled(options, "show_abbrevs")
      ? foldAbbreviations(term, scope, this.modes)
      : term;
    return this.unfolded(folded);
  }

  /** Prints a term without folding abbreviations into it. */
  unfolded(term: Tree): Doc {
    const distinct = avoidCapture(withoutTypes(term), (atom) =>
      atom.kind === "var" ? `?${atom.name}` : baseName(atom.name),
    );
    const tree = toSyntax(
      mergeCases(distinct, this.scope),
      (name) => this.productions(name + BINDER).length > 0,
      enabled(this.options, "eta_contract"),
    );
    return this.print(rewrite(tree, "print", this.scope), 0);
  }

  type(type: Tree): Doc {
    return this.print(type, 0);
  }

  /** `term::type` */
  typed(term: Tree, type: Tree): Doc {
    return this.print(
      syntax(
        "_constrain",
        rewrite(
          toSyntax(withoutTypes(term), () => false, true),
          "print",
          this.scope,
        ),
        type,
      ),
      0,
    );
  }

  private productions(name: string): Production[] {
    return this.grammar.printing(name, this.scope, this.modes);
  }

  private print(tree: Tree, priority: number): Doc {
    if (tree.kind === "raw")
      return priority > 1 || (priority > 0 && /Longrightarrow|==>|\\<And>|!!/.test(tree.name))
        ? parenthesised([asWritten(tree.name)])
        : asWritten(tree.name);
    const sugared = this.sugar(tree);
    if (sugared) return this.print(sugared, priority);
    const name = headName(tree);
    const args = argsOf(tree);
    const head = headOf(tree);
    for (const production of name === undefined ? [] : this.productions(name)) {
      const count = production.template.priorities.length;
      if (count === args.length) return this.fill(production, args, priority);
      if (count < args.length && head.kind !== "tconst")
        return this.application(
          { kind: "app", head, args: args.slice(0, count) },
          args.slice(count),
          priority,
        );
    }
    if (tree.kind !== "app") return this.atom(tree);
    if (tree.args.length === 0) return this.print(head, priority);
    if (head.kind === "tconst")
      return this.print(
        args.length === 1
          ? syntax("_tapp", args[0], head)
          : syntax("_tappl", args[0], fold("_types", args.slice(1)), head),
        priority,
      );
    return this.application(head, args, priority);
  }

  private application(head: Tree, args: Tree[], priority: number): Doc {
    const [name, list] =
      this.productions("_applC").length > 0 ? ["_applC", "_cargs"] : ["_appl", "_args"];
    return this.fill(this.productions(name)[0], [head, fold(list, args)], priority);
  }

  /** The notation for several λs and for several premises. */
  private sugar(tree: Tree): Tree | undefined {
    if (isAbstraction(tree)) {
      const variables: Tree[] = [];
      for (; isAbstraction(tree); tree = tree.args[1]) variables.push(tree.args[0]);
      return syntax("_lambda", fold("_pttrns", variables), tree);
    }
    if (is(tree, "_asm", 1) && this.productions("_asm").length === 0) return tree.args[0];
    const parts =
      is(tree, IMPLIES, 2) && !this.modes.includes("no_brackets") ? unfold(IMPLIES, tree) : [];
    return parts.length > 2
      ? syntax(
          "_bigimpl",
          fold("_asms", [...parts.slice(0, -2), syntax("_asm", parts[parts.length - 2])]),
          parts[parts.length - 1],
        )
      : undefined;
  }

  private fill(production: Production, given: Tree[], priority: number): Doc {
    const { items, priorities } = production.template;
    const args = [...given];
    const index = this.grammar.shape(production).args.indexOf("index");
    if (index >= 0) args.splice(index, 0, ...args.splice(0, 1));
    const stack: { indent: number; body: Doc[] }[] = [{ indent: 0, body: [] }];
    let next = 0;
    for (const item of items) {
      const { body } = stack[stack.length - 1];
      if (item.kind === "argument") {
        const arg = args[next];
        if (next !== index) body.push(...spliced(this.print(arg, priorities[next])));
        else if (headName(arg) !== "_struct")
          body.push(this.print(apply(syntax("_index"), arg), 0));
        next++;
      } else if (item.kind === "break") body.push({ break: item.width, forced: item.forced });
      else if (item.kind === "open")
        body.push(stack[stack.push({ indent: item.indent, body: [] }) - 1]);
      else if (item.kind !== "close") body.push(...delimiterRuns(item.text));
      else if (stack.length > 1) stack.pop();
    }
    // A production that is only its argument, such as Trueprop, leaves the parentheses to that.
    const { body } = stack[0];
    const transparent = items.every(({ kind }) => kind !== "delimiter") && priorities.length === 1;
    if (priority > production.template.priority && !transparent) return parenthesised(body);
    if (
      enabled(this.options, "show_brackets") &&
      production.template.priority < 999 &&
      !transparent &&
      priorities.length > 0
    )
      return parenthesised(body);
    return { indent: 0, body, loose: true };
  }

  private atom(atom: Atom): Run {
    const { kind, name, entry } = atom;
    if (kind === "const" || kind === "tconst") {
      if ((entry?.declaration as ConstantDeclaration | undefined)?.fixed)
        return { text: baseName(name), role: "free" };
      return {
        text:
          atom.written ??
          (entry
            ? this.scope.shortName(kind === "const" ? "constant" : "type", entry, this.options)
            : name),
        role: kind,
      };
    }
    if (kind === "var") {
      const index = /(?<!\\<\^i?sub>\d*)\d$/.test(name) && !name.includes(".") ? ".0" : "";
      return {
        text:
          (enabled(this.options, "show_question_marks") ? "?" : "") +
          name.replace(/^\?/, "") +
          index,
        role: kind,
      };
    }
    if (kind === "syntax" && name.startsWith("_"))
      throw new Unresolved("notation", `no notation prints ${name}`);
    return kind === "free" ||
      kind === "bound" ||
      kind === "tfree" ||
      kind === "tvar" ||
      kind === "tclass"
      ? { text: name, role: kind }
      : { text: name };
  }
}

/** A production that opens no block of its own leaves its breaks to the block around it. */
function spliced(doc: Doc): Doc[] {
  return "body" in doc && doc.loose ? doc.body : [doc];
}

function parenthesised(body: Doc[]): Doc {
  return block(1, { text: "(" }, ...body, { text: ")" });
}
