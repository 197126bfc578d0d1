// The discriminators and selectors that the constructors of a type get.
import type { Constructor } from "./specifications.js";

/** How a value is told to be of one constructor. */
export type Test =
  | { kind: "constant"; name: string }
  /** `x = C`, for a constructor without arguments. */
  | { kind: "equation" }
  /** It fails the test of the only other constructor. */
  | { kind: "negation" }
  /** There is no other constructor. */
  | { kind: "none" };

export interface Destructors {
  test: Test;
  selectors: string[];
}

function testOf(constructors: readonly Constructor[], at: number): Test {
  const { name, discriminator, args } = constructors[at];
  if (discriminator !== undefined) return { kind: "constant", name: discriminator };
  if (args.length === 0) return { kind: "equation" };
  if (constructors.length === 1) return { kind: "none" };

  if (constructors.length === 2) {
    const other = constructors[1 - at];
    const otherHasTest = at === 1 || other.discriminator !== undefined || other.args.length === 0;
    if (otherHasTest) return { kind: "negation" };
  }
  return { kind: "constant", name: `is_${name}` };
}

export function destructorsOf(constructors: readonly Constructor[]): Destructors[] {
  return constructors.map(({ name, args }, at) => ({
    test: testOf(constructors, at),
    selectors: args.map(
      ({ selector }, argument) => selector ?? `un_${name}${args.length > 1 ? argument + 1 : ""}`,
    ),
  }));
}
