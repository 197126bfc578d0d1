// A pass that sets only the pages around an edit, beside the one that sets the whole document.
// It uses the last document's references, and ends early: templates/provisional.tex has the rest.
import path from "node:path";
import { readAsset } from "../base/assets.js";
import { readIfPresent } from "../base/files.js";
import { Ahead, type AheadCommand, type OwnFiles } from "./ahead.js";
import type { Stop } from "./gates.js";
import { WITH_SYNCTEX } from "./pass.js";
import type { Toolchain } from "./toolchain.js";

/** An ordinary pass, with what it inherits from the pass before. */
export interface ProvisionalCommand extends AheadCommand {
  job: string;
  /** The .aux files and the like. */
  products: string[];
}

export interface Pages {
  /** Holds only these pages, which follow each other. */
  pdf: Buffer;
  /** The place of the first of them in the document, counting from 1. */
  firstPage: number;
}

const CODE_FILE = "isadoc-provisional.tex";
const EDIT_FILE = "isadoc-edit.txt";
const KEPT_PAGE = /isadoc-page=(\d+);/;

/** Must be closed. */
export class ProvisionalPass {
  private constructor(
    private readonly ahead: Ahead,
    private readonly job: string,
  ) {}

  /** `sources` are those that differ from what the work directory may still hold. */
  static async start(
    tools: Toolchain,
    pass: ProvisionalCommand,
    stop: Stop,
    sources: OwnFiles = new Map(),
  ): Promise<ProvisionalPass> {
    const files: OwnFiles = new Map(sources).set(
      CODE_FILE,
      readAsset("templates", "provisional.tex"),
    );
    // The other pass may be rewriting these when this one comes to read them.
    for (const name of pass.products) {
      files.set(name, readIfPresent(path.join(pass.directory, name)) ?? "");
    }

    const command = pass.command.filter((word) => word !== WITH_SYNCTEX);
    const inputs = [CODE_FILE, ...pass.inputs];
    const ahead = await Ahead.start(tools, { ...pass, command, inputs }, stop, files);
    return new ProvisionalPass(ahead, pass.job);
  }

  /** The pages around a line of the file `name`. Undefined if TeX fails. */
  async pagesAt(name: string, line: number, sources: OwnFiles): Promise<Pages | undefined> {
    const files: OwnFiles = new Map(sources).set(EDIT_FILE, `${name}\n${line}\n`);
    if (!(await this.ahead.finish(files))) return undefined;

    const log = this.ahead.written(`${this.job}.log`)?.toString() ?? "";
    const firstPage = Number(KEPT_PAGE.exec(log)?.[1]);
    const pdf = this.ahead.written(`${this.job}.pdf`);
    return pdf && firstPage ? { pdf, firstPage } : undefined;
  }

  close(): Promise<void> {
    return this.ahead.close();
  }
}
