// Tunes V8 for a command that goes through many sessions.

/**
 * Our time is spread over a thousand functions. With its default of 920 bytes to inline into each,
 * V8's optimiser takes about as much CPU time as the work itself.
 */
const INLINE_LESS = "--max-inlined-bytecode-size-cumulative=150";

/** A changed flag voids the code caches of whatever loads later, so short runs are left alone. */
const LONG_RUN_MS = 1000;

/** The flag holds for the whole process, so this is for the command line and not the library. */
export function tuneForLongRun(): void {
  const tune = async (): Promise<void> => {
    const { setFlagsFromString } = await import("node:v8");
    setFlagsFromString(INLINE_LESS);
  };
  setTimeout(() => void tune(), LONG_RUN_MS).unref();
}
