// What a pinned result rests on, so that we notice when that changes.
import { hash } from "../base/hash.js";
import { allDeclarations, type Declaration } from "../logic/index/declarations.js";
import type { Scope } from "../logic/names/scope.js";
import type { Entry } from "../logic/names/signature.js";
import { isMarkupRole } from "../syntax/keywords.js";
import type { Command, ParsedTheory } from "../syntax/spans.js";
import { isProper } from "../syntax/token.js";
import type { Antiquotation } from "./antiquotation.js";

const NAME = /[A-Za-z][\w']*(?:\\<\^sub>\w+|\.[A-Za-z][\w']*)*/g;

function key(text: string): string {
  return hash(text.replace(/\s|\\[nt]/g, "")).slice(0, 10);
}

const isFormal = ({ role }: Command): boolean => !isMarkupRole(role);

function formalText(theory: ParsedTheory, commands: Command[]): string {
  return commands
    .filter(isFormal)
    .flatMap(({ first, next }) =>
      theory.tokens
        .slice(first, next)
        .filter(isProper)
        .map(({ text }) => text),
    )
    .join("");
}

/** The formal commands from the last one outside a proof up to the one at `index`. */
function unitUpTo({ commands }: ParsedTheory, index: number): Command[] {
  let first = index;
  while (first > 0 && (commands[first].depth > 0 || !isFormal(commands[first]))) first--;
  return commands.slice(first, index + 1).filter(isFormal);
}

/** Names a place by the formal text before it, as in `lemma rev_rev + 2`. */
export function anchorAt(theory: ParsedTheory, index: number): string {
  const [head, ...steps] = unitUpTo(theory, index);
  if (!head) return "start";
  const [keyword, name] = theory.tokens.slice(head.first, head.next).filter(isProper);
  return `${keyword.text} ${name?.kind === "name" ? name.text : key(formalText(theory, [head]))}${steps.length > 0 ? ` + ${steps.length}` : ""}`;
}

/** All that the command of `entry` declares, without its position. */
function declaredWith({ theory, at }: Entry, scope: Scope): Declaration[] {
  const all = allDeclarations(scope.signature.indexes.of(theory));
  return all
    .filter(
      (each) =>
        each.at === at &&
        each.kind !== "option" &&
        !("local" in each) &&
        !("fixed" in each) &&
        !("name" in each && each.name === "assms"),
    )
    .map((each) => ({ ...each, at: 0, block: undefined }));
}

/** A key for each name that the result rests on. Isabelle's own theories are left out: not every co-author has them. */
export function basisOf(
  kind: Antiquotation["basis"],
  args: string,
  scope: () => Scope,
  theory: ParsedTheory,
  index: number,
): Record<string, string> {
  if (kind === "proof") return { proof: key(formalText(theory, unitUpTo(theory, index))) };
  const basis: Record<string, string> = {};
  if (kind === "notation") return basis;
  const spaces =
    kind === "facts"
      ? (["fact"] as const)
      : kind === "constants"
        ? (["constant", "type"] as const)
        : (["fact", "constant", "type"] as const);
  const { library } = scope().signature.indexes;
  const names = new Set(args.match(NAME));
  for (const name of names) {
    const entry = spaces
      .map((space) => scope().find(space, name)?.entry as Entry | undefined)
      .find(Boolean);
    if (!entry || library.isIsabelles(entry.theory)) continue;
    const declarations = declaredWith(entry, scope());
    basis[name] = key(JSON.stringify(declarations));
    for (const each of declarations) {
      if (each.kind === "fact")
        for (const reference of each.references ?? []) names.add(reference.name);
      const texts =
        each.kind === "fact"
          ? (each.props ?? []).map(({ text }) => text)
          : each.kind === "constant"
            ? [each.abbreviates ?? ""]
            : [];
      if (kind === "computed")
        for (const used of texts.join(" ").match(NAME) ?? []) names.add(used);
    }
  }
  return basis;
}
