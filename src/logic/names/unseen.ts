// Whether something that we cannot read may have declared a name, and which names we do see.
import path from "node:path";
import { append, memo, unique } from "../../base/collections.js";
import { tolerating } from "../../base/diagnostic.js";
import type { Source } from "../../base/source.js";
import { qualifiedName } from "../../session/theory.js";
import { withSymbols } from "../../syntax/encoded.js";
import { baseName } from "../../syntax/token.js";
import type { Spelt, UnknownDeclaration } from "../index/declarations.js";
import { speltInML } from "../index/unknown.js";
import { justBefore, type Entry } from "./entry.js";
import { shortestFirst } from "./long-names.js";
import type { Registry } from "./registry.js";
import { Scope, type Space } from "./scope.js";
import type { Signature } from "./signature.js";

/** What we could not read. */
export type Unseen =
  { kind: "import"; theory: string } | { kind: "command"; command: string; theory: string };

type Command = Entry<UnknownDeclaration>;

/** A shorter word is too common to be taken for the stem of a derived name. */
const SHORTEST_STEM = 3;

/** The sessions of the distribution whose ML we have accounted for. */
const ACCOUNTED_FOR = /^(Pure|Tools|HOL|HOL-Library|HOLCF|FOL|ZF)$/;

const speltInFile = (source: Source): Spelt => speltInML(withSymbols(source).text);

/** The ML files that the theories of a registry load. */
class LoadedFiles {
  private readonly known = new Map<string, Spelt | undefined>();

  constructor(private readonly registry: Registry) {}

  of({ declaration, theory }: Command): Spelt | undefined {
    if (declaration.file === undefined || theory.file === undefined) return undefined;
    const { inputs } = this.registry.indexes.library;
    const file = path.resolve(path.dirname(theory.file), declaration.file);
    if (!inputs.has(file)) return undefined;
    const read = (): Spelt | undefined => inputs.source(file)?.derived(speltInFile);
    return memo(this.known, file, () => tolerating(read));
  }
}

/** The unread commands of a signature, by the words that they spell. */
class Declarers {
  /** It may be a name, or the stem of one. */
  readonly byStem = new Map<string, Command[]>();
  /** It is in a file. That is a tool, whose many words are no stems. */
  readonly byWord = new Map<string, Command[]>();
  readonly byBinding = new Map<string, Command[]>();

  constructor(signature: Signature) {
    const { registry } = signature;
    for (const entry of signature.all("unknown")) {
      const { theory, declaration } = entry;
      const isIsabelles = registry.indexes.library.isIsabelles(theory);
      if (isIsabelles && ACCOUNTED_FOR.test(theory.qualifier)) continue;

      const loaded = registry.parts.get(LoadedFiles).of(entry);
      const { words, bindings = [] } = loaded ?? declaration;
      for (const word of words) append(loaded ? this.byWord : this.byStem, word, entry);
      for (const word of bindings) append(this.byBinding, word, entry);
    }
  }
}

/** The unread commands outside the distribution. */
class UsersCommands {
  readonly all: Command[];

  constructor(signature: Signature) {
    const { library } = signature.registry.indexes;
    this.all = signature.all("unknown").filter(({ theory }) => !library.isIsabelles(theory));
  }
}

/**
 * What a name may have been derived from: `map_tree`, `tree_def`, `tree_i_o` and `tree.map` from
 * `tree`.
 */
function stemsOf(name: string): string[] {
  const base = baseName(name);
  const cuts = [...base.matchAll(/_/g)].map(({ index }) => index);
  const ends = cuts.flatMap((at) => [base.slice(0, at), base.slice(at + 1)]);
  return [...ends, ...name.split(".")].filter((stem) => stem.length >= SHORTEST_STEM);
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

/** The class `c` comes with a constant `c_class`, which no index has. */
export function declaringClass(scope: Scope, name: string): Unseen | undefined {
  const [, written] = /^(.+)_class$/.exec(name) ?? [];
  const found = written && scope.find("locale", written);
  return found ? { kind: "command", command: "class", theory: found.entry.theory.name } : undefined;
}

/** An unread command before the scope whose text suggests that it declares `name`. */
export function likelyDeclarer(scope: Scope, name: string): Unseen | undefined {
  const { signature, place } = scope;
  const { byStem, byWord } = signature.parts.get(Declarers);
  const base = baseName(name);
  const commands = [base, ...stemsOf(name)].flatMap((stem) => byStem.get(stem) ?? []);
  commands.push(...(byWord.get(base) ?? []));
  const earlier = commands.find((entry) => signature.precedes(entry, place));
  return earlier && described(earlier);
}

/** One that has `name` where a new name would stand, while nothing else declared that. */
export function evidentDeclarer({ signature, place }: Scope, name: string): Unseen | undefined {
  const declares = (entry: Command): boolean =>
    signature.precedes(entry, place) &&
    !Scope.at(signature, justBefore(entry)).find("constant", name) &&
    !Scope.at(signature, justBefore(entry)).find("type", name);
  const earlier = signature.parts.get(Declarers).byBinding.get(name)?.find(declares);
  return earlier && described(earlier);
}

/** The last ML or unread command before the scope. Any of them could have declared anything. */
export function unreadCommand({ signature, place }: Scope): Unseen | undefined {
  const command = signature.parts
    .get(UsersCommands)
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
  return !stemsOf(name).some(isDeclared);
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
