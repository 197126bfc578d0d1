// What a build under `watch` tells of an edit, before its document is ready.

/** The first place in which the theories differ from those of the last document. */
export interface Edit {
  /** The document that is being built. */
  document: string;
  /** The theory's file. */
  file: string;
  line: number;
}

/** The pages around an edit, set with the references of the last document. */
export interface ProvisionalPages {
  /** The document that is being built. */
  document: string;
  /** Holds only these pages, which follow each other. */
  pdf: Buffer;
  /** The place of the first of them in the document, counting from 1. */
  firstPage: number;
}

/** Both are called before the document is in place, if at all, and in this order. */
export interface EditListener {
  onEdit(edit: Edit): void;
  onProvisional(pages: ProvisionalPages): void;
}
