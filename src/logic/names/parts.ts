// Caches that other modules keep with a long-lived object, so that they go when it goes.
type PartClass<Owner, Part> = new (owner: Owner) => Part;

export class Parts<Owner> {
  private readonly made = new Map<PartClass<Owner, unknown>, unknown>();

  constructor(private readonly owner: Owner) {}

  /** The owner's one instance of `Class`, made on first use. */
  get<Part>(Class: PartClass<Owner, Part>): Part {
    // Nearly every look-up comes through here, so the usual case makes no closure.
    return (this.made.get(Class) as Part | undefined) ?? this.make(Class);
  }

  private make<Part>(Class: PartClass<Owner, Part>): Part {
    const part = new Class(this.owner);
    this.made.set(Class, part);
    return part;
  }
}
