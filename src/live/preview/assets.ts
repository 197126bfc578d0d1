// The files of the preview's page, which scripts/bundle.js makes from client/ and pdf.js.
import fs from "node:fs";
import path from "node:path";
import { asset } from "../../base/assets.js";
import type { Handler, Routes } from "./server.js";

const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".pdf": "application/pdf",
};

export function fileHandler(file: string): Handler {
  const type = CONTENT_TYPES[path.extname(file)] ?? "application/octet-stream";
  return (_, response) => {
    const bytes = fs.readFileSync(file);
    response.writeHead(200, { "Content-Type": type, "Content-Length": bytes.length }).end(bytes);
  };
}

/** One for each file, so that no path from a request ever reaches the file system. */
export function assetRoutes(): Routes {
  const directory = asset("dist", "preview");
  const routes: Routes = new Map();
  for (const name of fs.readdirSync(directory)) {
    routes.set(
      `GET /${name === "index.html" ? "" : name}`,
      fileHandler(path.join(directory, name)),
    );
  }
  return routes;
}
