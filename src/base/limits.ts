// Every bound on what we accept and on how long we try.
import os from "node:os";

/** Jobs at once, unless the user says otherwise. */
export const DEFAULT_JOBS = Math.min(8, os.availableParallelism());

/** Bounds on input, far above real use. Past one comes a refusal; below it time is linear. */
export const LIMITS = {
  /** Bytes in one source file. A dense theory takes some 170 times its size in memory. */
  fileSize: 8 * 1024 * 1024,
  /** Depth of nested antiquotations, lists, rail groups, ML files and parent sessions. */
  nesting: 100,
  /** Depth of nested proofs and contexts, and of XML elements. */
  blockDepth: 1000,
  /** Length of a chain of imports. */
  importDepth: 1000,
  /** Tokens in one term; a longer one prints as written. */
  termTokens: 600,
  /** Steps of work on the terms of one antiquotation; past them it is unresolved. */
  effort: 500_000,
  /** Instances of locales that are followed in search of one name. */
  instances: 5000,
  /** Characters in a line that a diagnostic quotes. */
  excerpt: 5000,
  /** Seconds for one run of a TeX program, unless `--timeout` says otherwise. */
  texSeconds: 600,
  /** LaTeX passes before references count as unsettled. */
  texPasses: 6,
} as const;
