// `watch --serve`: tells the open pages what each build does, and answers their requests.
//
// Invariant: a file is served or opened only if a build has named it. A request merely chooses.
import path from "node:path";
import { fail, isAdvice, shortPath } from "../../base/diagnostic.js";
import type { Diagnostic, Position } from "../../base/diagnostic.js";
import { stamp } from "../../base/files.js";
import type { SessionResult } from "../../pipeline/build.js";
import type { Edit, EditListener, ProvisionalPages } from "../../pipeline/edits.js";
import { loadSettings } from "../../session/settings.js";
import { assetRoutes, fileHandler } from "./assets.js";
import { Audience } from "./audience.js";
import { openInEditor } from "./editor.js";
import { sourceOf, spotOf } from "./lookup.js";
import type { Message, Problem, Problems, Spot } from "./protocol.js";
import { sendText, serve, type Handler } from "./server.js";

/**
 * In ms. Looking up an edit reads all SyncTeX data, and must not take a core from the new pages.
 * So it waits for them to be drawn, unless they are slow to come.
 */
const LOOKUP_DELAY = { afterEdit: 1000, afterPages: 250 };

function asProblem(diagnostic: Diagnostic): Problem {
  return { ...diagnostic, shortFile: diagnostic.file && shortPath(diagnostic.file) };
}

function spotIn(query: URLSearchParams): Spot {
  const [page, x, y] = ["page", "x", "y"].map((name) => Number(query.get(name) ?? NaN));
  if (!Number.isInteger(page) || !Number.isFinite(x + y)) fail("usage", "that is no place");
  return { page, x, y };
}

export class Preview implements EditListener {
  private readonly settings = loadSettings();
  private readonly audience = new Audience();

  /** The version of each document, by its file. */
  private readonly documents = new Map<string, string>();
  /** Of the last build that has ended. */
  private problems: Problems = { errors: [], advice: [] };
  private building = true;

  /** The edit that is still to be looked up. */
  private pending?: { edit: Edit; timer: NodeJS.Timeout };

  /** `editor` is the value of --editor. */
  constructor(private readonly editor?: string) {}

  /** Starts the server, and returns its URL. */
  listen(port?: number): Promise<string> {
    const routes = assetRoutes();
    routes.set("GET /events", (_, response) => this.audience.admit(response, this.story()));
    routes.set("GET /document", (query, response) =>
      fileHandler(this.knownDocument(query.get("file")))(query, response),
    );
    routes.set(
      "POST /open-spot",
      this.opening((query) => this.placeOfSpot(query)),
    );
    routes.set(
      "POST /open-problem",
      this.opening((query) => this.placeOfProblem(query)),
    );
    return serve(routes, port);
  }

  // What a build tells, in its order

  onStart(): void {
    this.building = true;
    this.cancelLookup();
    this.audience.tell({ kind: "building" });
  }

  onEdit(edit: Edit): void {
    this.lookUpLater({ ...edit, document: path.resolve(edit.document) }, LOOKUP_DELAY.afterEdit);
  }

  onProvisional({ document, firstPage, pdf }: ProvisionalPages): void {
    const pages = { document: path.resolve(document), firstPage, pdf: pdf.toString("base64") };
    this.audience.tell({ kind: "provisional", ...pages });
    if (this.pending) this.lookUpLater(this.pending.edit, LOOKUP_DELAY.afterPages);
  }

  onDocument(file: string): void {
    this.documents.set(path.resolve(file), stamp(file));
    this.audience.tell(this.listing());
    if (this.pending) this.lookUpLater(this.pending.edit, LOOKUP_DELAY.afterPages);
  }

  onBuilt(results: SessionResult[], diagnostics: Diagnostic[]): void {
    // Only a build without failures shows that a document is gone, as when a variant is removed.
    if (results.length > 0 && results.every(({ ok }) => ok)) {
      const built = results.flatMap(({ documents }) => documents.map((file) => path.resolve(file)));
      for (const file of this.documents.keys()) {
        if (!built.includes(file)) this.documents.delete(file);
      }
      this.audience.tell(this.listing());
    }

    this.building = false;
    this.problems = {
      errors: diagnostics.filter((each) => !isAdvice(each)).map(asProblem),
      advice: diagnostics.filter(isAdvice).map(asProblem),
    };
    this.audience.tell({ kind: "built", ...this.problems });
  }

  private listing(): Message {
    const documents = [...this.documents].map(([file, version]) => ({ file, version }));
    return { kind: "documents", documents };
  }

  /** All that a page must know which connects only now. */
  private story(): Message[] {
    const story: Message[] = [this.listing(), { kind: "built", ...this.problems }];
    return this.building ? [...story, { kind: "building" }] : story;
  }

  // From the source to the page

  private cancelLookup(): void {
    clearTimeout(this.pending?.timer);
    this.pending = undefined;
  }

  private lookUpLater(edit: Edit, delay: number): void {
    this.cancelLookup();
    this.pending = { edit, timer: setTimeout(() => void this.lookUp(edit), delay) };
  }

  /** The data may be that of the last document, which is right up to the first change. */
  private async lookUp(edit: Edit): Promise<void> {
    this.pending = undefined;
    if (this.audience.isEmpty) return;
    // Without the data or the program, the page stays where it is. A double click tells why.
    const spot = await spotOf(edit, this.settings).catch(() => undefined);
    if (spot) this.audience.tell({ kind: "edited", document: edit.document, spot });
  }

  // From the page to the source

  private knownDocument(file: string | null): string {
    if (file === null || !this.documents.has(file)) {
      fail("usage", "no build has made this document");
    }
    return file;
  }

  private placeOfSpot(query: URLSearchParams): Promise<Position> {
    return sourceOf(this.knownDocument(query.get("document")), spotIn(query), this.settings);
  }

  private placeOfProblem(query: URLSearchParams): Position {
    const isMeant = (problem: Problem): boolean =>
      (["file", "line", "column"] as const).every(
        (name) => String(problem[name] ?? "") === query.get(name),
      );
    const { errors, advice } = this.problems;
    const { file, line = 1, column = 1 } = errors.find(isMeant) ?? advice.find(isMeant) ?? {};
    if (file === undefined) fail("usage", "the last build has not named this place");
    return { file, line, column };
  }

  private opening(placeOf: (query: URLSearchParams) => Position | Promise<Position>): Handler {
    return async (query, response) => {
      const notice = await openInEditor(await placeOf(query), this.settings, this.editor);
      sendText(response, 200, notice);
    };
  }
}
