// Caches that other modules keep with a long-lived object, so that they go when it goes.
import { memo } from "../../base/collections.js";

type PartClass<Owner, Part> = new (owner: Owner) => Part;

export class Parts<Owner> {
  private readonly made = new Map<PartClass<Owner, unknown>, unknown>();

  constructor(private readonly owner: Owner) {}

  /** The owner's one instance of `Class`, made on first use. */
  get<Part>(Class: PartClass<Owner, Part>): Part {
    return memo(this.made, Class, () => new Class(this.owner)) as Part;
  }
}
