// Finished HTML inside a LaTeX text. It waits in a list of slots, and the text holds a mark: the
// slot's index between two characters of Unicode's private area.

/** Something that has been set already. */
export interface Slot {
  html: string;
  /** What stands for it where HTML cannot, as in a formula or a URL. */
  text: string;
}

export const MARK_START = "\ue000";
const MARK_END = "\ue001";

/** The pattern of a mark. It captures the index. */
export const MARK = String.raw`${MARK_START}(\d+)${MARK_END}`;

const MARKS = new RegExp(MARK, "g");
const MARK_CHARACTERS = new RegExp(`[${MARK_START}${MARK_END}]`, "g");

/** Returns the new slot's mark. */
export function addSlot(slots: Slot[], slot: Slot): string {
  slots.push(slot);
  return `${MARK_START}${slots.length - 1}${MARK_END}`;
}

/** The author's text, in which nothing can be taken for a mark. */
export function withoutSlotMarks(latex: string): string {
  return latex.replace(MARK_CHARACTERS, "");
}

/** Replaces each mark by its slot's text, as `wrap` writes it. */
export function withSlotTexts(latex: string, slots: Slot[], wrap = (text: string) => text): string {
  return latex.replace(MARKS, (_, index: string) => wrap(slots[Number(index)]?.text ?? ""));
}
