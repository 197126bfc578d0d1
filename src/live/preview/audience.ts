// The open pages of the preview, each of which listens to a stream of server-sent events.
import type { ServerResponse } from "node:http";
import type { Message } from "./protocol.js";

/** In bytes. A page that is so far behind is frozen. It is dropped, and connects again later. */
const LONGEST_BACKLOG = 1 << 25;

function asEvent(message: Message): string {
  return `data: ${JSON.stringify(message)}\n\n`;
}

export class Audience {
  private readonly streams = new Set<ServerResponse>();

  get isEmpty(): boolean {
    return this.streams.size === 0;
  }

  /** `missed` brings the new page up to date. */
  admit(stream: ServerResponse, missed: Message[]): void {
    stream.writeHead(200, { "Content-Type": "text/event-stream" });
    stream.write(missed.map(asEvent).join(""));
    this.streams.add(stream);
    stream.on("close", () => this.streams.delete(stream));
  }

  tell(message: Message): void {
    const event = asEvent(message);
    for (const stream of this.streams) {
      // Left to itself, Node would send only when the build next gives way.
      stream.cork();
      stream.write(event);
      stream.uncork();
      if (stream.writableLength > LONGEST_BACKLOG) stream.destroy();
    }
  }
}
