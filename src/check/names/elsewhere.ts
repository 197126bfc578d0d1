// The last doubt about a name that looks misspelt: something that we cannot read may declare it.
// We cannot run that, but we can see whether it has the word.
import path from "node:path";
import { ancestry, type Theory } from "../../session/theory.js";
import { isMarkupRole } from "../../syntax/keywords.js";
import { wholeWord, type FormalTheory } from "../formal.js";
import { mayIntroduce } from "../../syntax/isar/steps.js";

const LOADED_FILE = /ML_file\s*(?:"|\\<open>|‹)([^"\\›]+)/g;

/** The texts around one theory. They are read only when a name is in doubt, which is rare. */
export class Elsewhere {
  private users?: string[];
  private isabelles?: string[];

  constructor(private readonly formal: FormalTheory) {}

  /** In the user's other theories, their ML, or wherever this theory may introduce a name. */
  usersMention(word: string): boolean {
    this.users ??= this.usersTexts();
    return mentions(this.users, word);
  }

  isabelleMentions(word: string): boolean {
    return mentions(this.isabellesTexts(), word);
  }

  /** Whether one of Isabelle's theories declares a method or an attribute of this name. */
  isabelleSetsUp(name: string): boolean {
    return ["method", "method_setup", "attribute_setup"].some((command) =>
      this.isabelleMentions(`${command} ${name}`),
    );
  }

  private isabellesTexts(): string[] {
    const { library } = this.formal;
    this.isabelles ??= this.ancestors()
      .filter((each) => library.isIsabelles(each))
      .map(({ file }) => this.textOf(file));
    return this.isabelles;
  }

  private ancestors(): Theory[] {
    return ancestry(...this.formal.theory.imports);
  }

  private usersTexts(): string[] {
    const { library, theory, units } = this.formal;
    const declaring = units
      .map(([step]) => step)
      .filter(({ command }) => !isMarkupRole(command.role));
    const texts = [
      declaring
        .flatMap(mayIntroduce)
        .map(({ text }) => text)
        .join(" "),
    ];
    for (const each of [...this.ancestors(), theory]) {
      if (each.file === undefined || (each !== theory && library.isIsabelles(each))) continue;
      const text = this.textOf(each.file);
      if (each !== theory) texts.push(text);
      for (const [, name] of text.matchAll(LOADED_FILE)) {
        texts.push(this.textOf(path.resolve(path.dirname(each.file), name)));
      }
    }
    return texts;
  }

  private textOf(file: string | undefined): string {
    return (file && this.formal.library.inputs.bytes(file)?.toString()) ?? "";
  }
}

function mentions(texts: string[], word: string): boolean {
  const pattern = wholeWord(word);
  return texts.some((text) => text.includes(word) && pattern.test(text));
}
