// Finds each edit in its document, at a time when that delays nothing.
//
// A lookup reads all SyncTeX data, and must not take a core from the new pages. So it waits until
// they have been drawn, unless they are slow to come. The data may still be that of the last
// document, which is right up to the first change.
import type { Edit } from "../../pipeline/edits.js";

/** In ms. */
const DELAY = { whileTypesetting: 1000, whileDrawing: 250 };

export class Follower {
  /** By document. */
  private readonly pending = new Map<string, Edit>();
  private timer?: NodeJS.Timeout;

  constructor(private readonly lookUp: (edit: Edit) => Promise<void>) {}

  onStart(): void {
    this.wait(DELAY.whileTypesetting);
  }

  onEdit(edit: Edit): void {
    this.pending.set(edit.document, edit);
    this.wait(DELAY.whileTypesetting);
  }

  onPages(): void {
    this.wait(DELAY.whileDrawing);
  }

  private wait(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      for (const edit of this.pending.values()) void this.lookUp(edit);
      this.pending.clear();
    }, delay);
  }
}
