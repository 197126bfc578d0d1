// Whether something that we cannot read may have declared a name, and which names we do see.
import { append, unique } from "../../base/collections.js";
import { qualifiedName } from "../../session/theory.js";
import { baseName } from "../../syntax/token.js";
import type { UnknownDeclaration } from "../index/declarations.js";
import type { Entry } from "./entry.js";
import { shortestFirst } from "./long-names.js";
import type { Scope, Space } from "./scope.js";
import type { Signature } from "./signature.js";

/** What we could not read. */
export type Unseen =
  { kind: "import"; theory: string } | { kind: "command"; command: string; theory: string };

type Command = Entry<UnknownDeclaration>;

/** A shorter word is too common to be taken for the stem of a derived name. */
const SHORTEST_STEM = 3;

/** The unread commands outside the distribution, whose own ML we have accounted for. */
class Commands {
  readonly all: Command[];
  readonly byWord = new Map<string, Command[]>();

  constructor(signature: Signature) {
    const { library } = signature.registry.indexes;
    this.all = signature.all("unknown").filter(({ theory }) => !library.isIsabelles(theory));
    for (const entry of this.all)
      for (const word of entry.declaration.words) append(this.byWord, word, entry);
  }
}

/**
 * A name, and what it may have been derived from: `map_tree`, `tree_def` and `tree.map` from
 * `tree`.
 */
function stemsOf(name: string): string[] {
  const base = baseName(name);
  const stems = [base.replace(/^[^_]*_/, ""), base.replace(/_[^_]*$/, ""), ...name.split(".")];
  return [base, ...stems.filter((stem) => stem.length >= SHORTEST_STEM)];
}

function described({ declaration, theory }: Command): Unseen {
  return { kind: "command", command: declaration.command, theory: theory.name };
}

/** An import of the scope's theory whose content we do not know, if it has one. */
export function unseenImport({ signature, place }: Scope): Unseen | undefined {
  const theory = signature.unknown.find((each) =>
    signature.precedes({ theory: each, at: 0, block: undefined }, place),
  );
  return theory && { kind: "import", theory: theory.missing.at(0)?.name ?? qualifiedName(theory) };
}

/** An unread command before the scope whose text suggests that it declares `name`. */
export function likelyDeclarer(scope: Scope, name: string): Unseen | undefined {
  const { signature, place } = scope;
  const { byWord } = signature.parts.get(Commands);
  const commands = stemsOf(name).flatMap((stem) => byWord.get(stem) ?? []);
  const earlier = commands.find((entry) => signature.precedes(entry, place));
  return earlier && described(earlier);
}

/** The last ML or unread command before the scope. Any of them could have declared anything. */
export function unreadCommand({ signature, place }: Scope): Unseen | undefined {
  const command = signature.parts
    .get(Commands)
    .all.findLast((each) => signature.precedes(each, place));
  return command && described(command);
}

/** Whether Isabelle is sure not to know a name that `scope.find` does not. */
export function isCertainlyAbsent(scope: Scope, space: Space, name: string): boolean {
  const { signature, place } = scope;
  if (unreadCommand(scope) ?? unseenImport(scope)) return false;
  // It may be there under a name that we have got wrong.
  if (signature.named(space, baseName(name)).some((each) => signature.precedes(each, place)))
    return false;
  if (space === "locale") return true;
  if (space === "fact" && (signature.lacksFacts || scope.blocks.at(0)?.kind === "proof"))
    return false;

  // Packages derive more names from a constant or a type than we list.
  const isDeclared = (stem: string): boolean =>
    signature.named("type", stem).length > 0 ||
    (space === "fact" && signature.named("constant", stem).length > 0);
  return !stemsOf(name).slice(1).some(isDeclared);
}

/** Each name of one kind that can be written here, in its shortest spelling. */
export function visibleNames(scope: Scope, space: Space): string[] {
  const { signature, views, place } = scope;
  const names = signature.baseNames(space).flatMap((base) =>
    signature
      .named(space, base)
      .flatMap((entry) => views.all(entry, place))
      .map(({ name }) => shortestFirst(name)[0]),
  );
  return unique(names);
}
