/** Thrown where the sources cannot tell. `cause` names the kind of obstacle. */
export class Unresolved extends Error {
  constructor(override readonly cause: string, message: string) {
    super(message);
  }
}
