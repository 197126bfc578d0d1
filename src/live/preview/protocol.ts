// What the preview's server and its page say to each other.
//
//   GET  /events                               a stream of `Message`s
//   GET  /document?file=                       a complete PDF
//   POST /open-spot?document=&page=&x=&y=      opens the source of that place in the editor
//   POST /open-problem?file=&line=&column=     opens the place of a diagnostic
//
// Both POSTs, and every refusal, are answered with a sentence for the user.
import type { Diagnostic } from "../../base/diagnostic.js";

/** A place in a document. Pages count from 1, and points from the page's top left corner. */
export interface Spot {
  page: number;
  x: number;
  y: number;
}

export interface ListedDocument {
  file: string;
  /** Changes whenever the file does. */
  version: string;
}

export interface Problem extends Diagnostic {
  /** `file`, as the terminal shows it. */
  shortFile?: string;
}

/** The diagnostics of one build. */
export interface Problems {
  /** With the notes that explain them. */
  errors: Problem[];
  advice: Problem[];
}

export interface Provisional {
  document: string;
  firstPage: number;
  /** In base 64. It comes with the message, for a request of its own would take longer. */
  pdf: string;
}

export type Message =
  | { kind: "documents"; documents: ListedDocument[] }
  | { kind: "building" }
  | ({ kind: "provisional" } & Provisional)
  | { kind: "edited"; document: string; spot: Spot }
  | ({ kind: "built" } & Problems);
