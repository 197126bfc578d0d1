// `watch --serve`: tells the open pages what each build does, and answers their requests.
//
// Invariant: a file is served or opened only if a build has named it. A request merely chooses.
import type { ServerResponse } from "node:http";
import path from "node:path";
import { fail, isAdvice, shortPath } from "../../base/diagnostic.js";
import type { Diagnostic, Position } from "../../base/diagnostic.js";
import { stamp } from "../../base/files.js";
import type { SessionResult } from "../../pipeline/build.js";
import type { Edit, EditListener, ProvisionalPages } from "../../pipeline/edits.js";
import { loadSettings } from "../../session/settings.js";
import { assetRoutes } from "./assets.js";
import { Audience } from "./audience.js";
import { openInEditor } from "./editor.js";
import { Follower } from "./follower.js";
import { sourceOf, spotOf } from "./lookup.js";
import type { Message, Problem, Problems, Spot } from "./protocol.js";
import { sendFile, sendText, serve } from "./server.js";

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
  private readonly follower = new Follower((edit) => this.lookUp(edit));

  /** The version of each document, by its file. */
  private readonly documents = new Map<string, string>();
  /** Of the last build that has ended. */
  private problems: Problems = { errors: [], advice: [] };
  private building = true;

  /** `editor` is the value of --editor. */
  constructor(private readonly editor?: string) {}

  /** Starts the server, and returns its URL. */
  listen(port?: number): Promise<string> {
    const routes = assetRoutes();
    routes.set("GET /events", (_, response) => this.audience.admit(response, this.story()));
    routes.set("GET /document", (query, response) => {
      sendFile(response, this.knownDocument(query.get("file")));
    });
    routes.set("POST /open-spot", async (query, response) => {
      await this.open(await this.placeOfSpot(query), response);
    });
    routes.set("POST /open-problem", async (query, response) => {
      await this.open(this.placeOfProblem(query), response);
    });
    return serve(routes, port);
  }

  // What a build tells, in its order

  onStart(): void {
    this.building = true;
    this.follower.onStart();
    this.audience.tell({ kind: "building" });
  }

  onEdit(edit: Edit): void {
    this.follower.onEdit({ ...edit, document: path.resolve(edit.document) });
  }

  onProvisional({ document, firstPage, pdf }: ProvisionalPages): void {
    const pages = { document: path.resolve(document), firstPage, pdf: pdf.toString("base64") };
    this.audience.tell({ kind: "provisional", ...pages });
    this.follower.onPages();
  }

  onDocument(file: string): void {
    this.documents.set(path.resolve(file), stamp(file));
    this.audience.tell(this.listing());
    this.follower.onPages();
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
    documents.sort((a, b) => a.file.localeCompare(b.file));
    return { kind: "documents", documents };
  }

  /** All that a page must know which connects only now. */
  private story(): Message[] {
    const state: Message = this.building
      ? { kind: "building" }
      : { kind: "built", ...this.problems };
    return [this.listing(), state];
  }

  // From the source to the page

  private async lookUp(edit: Edit): Promise<void> {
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

  private async open(at: Position, response: ServerResponse): Promise<void> {
    sendText(response, 200, await openInEditor(at, this.settings, this.editor));
  }
}
