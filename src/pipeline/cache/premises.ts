// What a result about one theory can rest on, and how each of those things stands in this build.
import os from "node:os";
import { toolKey } from "../../base/assets.js";
import { memo } from "../../base/collections.js";
import { hash } from "../../base/hash.js";
import type { Source } from "../../base/source.js";
import { declaringText } from "../../document/declaring-text.js";
import type { Library } from "../../session/library.js";
import type { Plan } from "../../session/plan.js";
import { ancestry, qualifiedName, type Theory } from "../../session/theory.js";
import { isMarkupRole } from "../../syntax/keywords.js";
import type { ParsedTheory } from "../../syntax/spans.js";
import { endOf, isDelimited } from "../../syntax/token.js";

export type Premise =
  /** The theory's file, as it is written. */
  | { kind: "text" }
  /** That without its prose. */
  | { kind: "commands" }
  /** What its index is made from: that without most proofs. */
  | { kind: "declarations" }
  /** The declarations of all its ancestors. */
  | { kind: "ancestors" }
  /** Any other path that was read or missed. */
  | { kind: "file"; path: string };

export function filePremises(trace: Set<string>): Premise[] {
  return [...trace].map((path) => ({ kind: "file", path }));
}

/** What every result rests on: the tool, the plan with its options, and all headers. */
export function planKey({ home }: Library, plan: Plan): string {
  const all = ancestry(...plan.theories.map(({ theory }) => theory));
  const headers = all.map((theory) => {
    const { file, year, keywords, imports, missing } = theory;
    const links = [imports.map(qualifiedName), missing.map(({ name }) => name)];
    // The built-in theories come with the tool.
    return file === undefined ? [] : [qualifiedName(theory), file, year, keywords, links];
  });
  const planned = plan.theories.map(({ file, options, role }) => [file, options, role]);
  const places = [home, os.homedir(), plan.session.directory];
  return hash(JSON.stringify([toolKey(), places, headers, planned]));
}

/** The source without the text of each heading and paragraph. */
function commandsText({ source, tokens, commands }: ParsedTheory): string {
  const kept: string[] = [];
  let from = 0;
  for (const { role, first, next } of commands) {
    const prose = isMarkupRole(role) && tokens.slice(first, next).find(isDelimited);
    if (!prose) continue;
    kept.push(source.text.slice(from, prose.start));
    from = endOf(prose);
  }
  return [...kept, source.text.slice(from)].join('""');
}

/** The premises that are parts of a theory, each with the way to cut it out. */
export const PARTS = { commands: commandsText, declarations: declaringText };

export type Part = keyof typeof PARTS;

function textKey({ text, doubt }: Source): string {
  return hash(text) + JSON.stringify(doubt ?? "");
}

/** Gives each premise a value that changes whenever the premise does. */
export class Premises {
  private readonly declarations = new Map<Theory, string>();
  private readonly ancestors = new Map<Theory, string>();

  /** `keyOfPart` is undefined for a theory that is not worth parsing to learn it. */
  constructor(
    private readonly library: Library,
    private readonly keyOfPart: (part: Part, theory: Theory) => string | undefined,
  ) {}

  /** Undefined if there is no telling whether it will have changed. */
  valueOf(premise: Premise, theory: Theory): string | undefined {
    switch (premise.kind) {
      case "text":
        return this.textOf(theory);
      case "commands":
        return this.keyOfPart("commands", theory) ?? this.textOf(theory);
      case "declarations":
        return this.declarationsOf(theory);
      case "ancestors":
        return this.ancestorsOf(theory);
      case "file":
        return this.library.inputs.version(premise.path);
    }
  }

  private textOf({ file }: Theory): string {
    const source = file === undefined ? undefined : this.library.inputs.source(file);
    return source?.derived(textKey) ?? "";
  }

  private ancestorsOf(theory: Theory): string {
    return memo(this.ancestors, theory, () => {
      const keys = ancestry(...theory.imports).map((each) => this.declarationsOf(each));
      return hash(keys.join());
    });
  }

  private declarationsOf(theory: Theory): string {
    return memo(this.declarations, theory, () => {
      return this.keyOfPart("declarations", theory) ?? this.textOf(theory);
    });
  }
}
