// A theory as Isabelle would read it, whatever a document shows of it.
import type { Position } from "../base/diagnostic.js";
import { tally } from "../base/collections.js";
import { escapeRegExp } from "../base/escape.js";
import { lazy } from "../logic/context/site.js";
import type { Signature } from "../logic/names/signature.js";
import type { Library } from "../session/library.js";
import { ancestry, qualifiedName, type Theory } from "../session/theory.js";
import { isDoubtful } from "../syntax/eras.js";
import { isMarkupRole, roleOf, type Keyword } from "../syntax/keywords.js";
import type { ParsedTheory } from "../syntax/spans.js";
import { CLOSE } from "../syntax/symbols.js";
import type { Token } from "../syntax/token.js";
import { HOL_SYNTAX, PURE_SYNTAX } from "../syntax/isar/grammar.js";
import { readSteps, unitsOf, type Step, type Syntax } from "../syntax/isar/steps.js";

/** Up to this year, commands had forms that our grammar lacks. */
const LAST_OLD_YEAR = 2018;

const WORD = /\??[\w']+/g;

export function wholeWord(word: string): RegExp {
  return new RegExp(String.raw`(?<![\w'])${escapeRegExp(word)}(?![\w'])`);
}

export class FormalTheory {
  /** The first \<close> that closes nothing. What comes before it was meant as prose or a term. */
  readonly strayClose: Token | undefined;
  /** Empty unless we can be sure where each command starts, and which forms it has. */
  readonly steps: Step[];
  readonly units: Step[][];
  /** The keywords that theories outside Isabelle's own have declared. */
  private readonly addedKeywords: Set<string>;
  /** The qualified names of the theory and its ancestors. */
  private readonly ancestors: Set<string>;

  /** `signature` reads the declarations of the theory and its ancestors. */
  constructor(
    readonly theory: Theory,
    readonly parsed: ParsedTheory,
    readonly signature: () => Signature,
    readonly library: Library,
  ) {
    const others = theory.declaring.filter((each) => !library.isIsabelles(each));
    this.addedKeywords = new Set(
      others.flatMap(({ keywords }) => keywords.map(({ name }) => name)),
    );
    this.ancestors = new Set(ancestry(theory).map(qualifiedName));
    this.strayClose = parsed.tokens.find(({ text }) => text === CLOSE);

    const isOld = theory.year !== undefined && theory.year <= LAST_OLD_YEAR;
    const isReadable = theory.complete && !isOld && !this.strayClose;
    this.steps = isReadable ? readSteps(parsed, this.syntax) : [];
    this.units = unitsOf(this.steps);
  }

  readonly syntax: Syntax = (command) => {
    if (this.addedKeywords.has(command)) return undefined;
    return (this.ancestors.has("HOL.HOL") ? HOL_SYNTAX : PURE_SYNTAX).get(command);
  };

  /** Those that are words, and so can be misspelt. */
  readonly commandNames = lazy((): string[] => {
    const commands = [...this.parsed.keywords.byName.values()].filter(roleOf);
    return commands.map(({ name }) => name).filter((name) => /^\w/.test(name));
  });

  /** Whether a word was taken for a command only because it stands like one. */
  isGuessed(keyword: Keyword): boolean {
    return keyword.guessed === true || isDoubtful(keyword, this.theory.year);
  }

  /** Whether a step is surely one whole command of Isabelle's, and does what its kind says. */
  isStandard({ command: { keyword }, args }: Step): boolean {
    if (this.isGuessed(keyword) || this.addedKeywords.has(keyword.name)) return false;
    // A word that is a command in some releases only may also have been taken for a name.
    return !args.some(({ kind, text }) => kind === "name" && this.parsed.keywords.byName.has(text));
  }

  /** Other logics, and HOLCF, have notation and packages in ML that we do not follow. */
  get canReadTerms(): boolean {
    const isPlainHol = this.ancestors.has("HOL.HOL") && !this.ancestors.has("HOLCF.Cfun");
    return isPlainHol && this.signature().complete;
  }

  /** How often each word stands in the formal text. */
  private readonly wordCounts = lazy(() => {
    const formal = this.steps.filter(({ command }) => !isMarkupRole(command.role));
    return tally(formal.flatMap(({ args }) => args).flatMap(({ text }) => text.match(WORD) ?? []));
  });

  /** Whether a word stands there only once, as a slip of the hand does. */
  hasOnce(word: string): boolean {
    return this.wordCounts().get(word) === 1;
  }

  at({ start }: { start: number }): Position {
    return this.parsed.source.position(start);
  }
}
