// Short keys for contents, by which caches know them again.
import { createHash } from "node:crypto";

/** A content key. It guards against accident, not against an adversary. */
export function hash(data: string | Uint8Array): string {
  return createHash("sha1").update(data).digest("base64url");
}
