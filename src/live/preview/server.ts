// An HTTP server that only its own page can use.
//
// It listens on loopback, but any site that the user visits can make the browser call it there.
// So it answers only to loopback's own names, which defeats DNS rebinding, and to no other origin.
import { once } from "node:events";
import fs from "node:fs";
import http, { type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { explain, fail } from "../../base/diagnostic.js";

type Handler = (query: URLSearchParams, response: ServerResponse) => void | Promise<void>;

/** By method and path, as in `GET /events`. There is nothing else to be had. */
export type Routes = Map<string, Handler>;

const LOOPBACK = "127.0.0.1";

/** With any port, for the user may have forwarded ours to another. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;

/** The same for each run, so that a page that is still open finds the next. */
const USUAL_PORT = 4722;
const ANY_FREE_PORT = 0;

const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "connect-src 'self'",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

const HEADERS = new Map([
  ["Content-Security-Policy", CONTENT_POLICY.join("; ")],
  ["Cross-Origin-Resource-Policy", "same-origin"],
  ["X-Content-Type-Options", "nosniff"],
  ["Referrer-Policy", "same-origin"],
  ["Cache-Control", "no-store"],
]);

const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".pdf": "application/pdf",
};

export function sendFile(response: ServerResponse, file: string): void {
  const type = CONTENT_TYPES[path.extname(file)] ?? "application/octet-stream";
  const bytes = fs.readFileSync(file);
  response.writeHead(200, { "Content-Type": type, "Content-Length": bytes.length }).end(bytes);
}

export function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(text);
}

function isFromOwnPage({ method, headers }: IncomingMessage): boolean {
  const { host = "", origin, "sec-fetch-site": site, "sec-fetch-mode": mode } = headers;
  if (!LOOPBACK_HOST.test(host)) return false;

  // A browser names the origin of every POST, and of each GET whose answer a script could read.
  if (origin !== undefined) return origin === `http://${host}`;
  // Another site may link to the page, but embed nothing.
  const isEmbedded = site !== undefined && site !== "same-origin" && mode !== "navigate";
  return method === "GET" && !isEmbedded;
}

async function answer(
  routes: Routes,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  response.setHeaders(HEADERS);
  if (!isFromOwnPage(request)) {
    return sendText(response, 403, "the preview answers only its own page, on localhost");
  }

  const [route, query] = (request.url ?? "").split("?");
  const handler = routes.get(`${request.method} ${route}`);
  if (!handler) return sendText(response, 404, "the preview has no such page");

  try {
    await handler(new URLSearchParams(query), response);
  } catch (error) {
    const [{ code, message, hint }] = explain(error);
    const status = code === "internal" || code === "system" ? 500 : 422;
    sendText(response, status, hint ? `${message}; ${hint}` : message);
  }
}

/** Returns why it cannot listen there, if it cannot. */
async function tryPort(server: Server, port: number): Promise<string | undefined> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
    return undefined;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    return code === "EADDRINUSE" ? "another program uses it" : message;
  }
}

/** Serves for as long as the process has other work, and returns the URL. */
export async function serve(routes: Routes, port?: number): Promise<string> {
  const server = http.createServer((request, response) => void answer(routes, request, response));

  server.unref();

  let obstacle = await tryPort(server, port ?? USUAL_PORT);
  if (obstacle && port === undefined) obstacle = await tryPort(server, ANY_FREE_PORT);
  if (obstacle) {
    const message = `cannot serve the preview on port ${port ?? USUAL_PORT}: ${obstacle}`;
    fail("port", message, "choose another with --port, or any free one with --port 0");
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
