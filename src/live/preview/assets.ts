// The files of the preview's page, which scripts/bundle.js makes from client/ and pdf.js.
import fs from "node:fs";
import path from "node:path";
import { asset } from "../../base/assets.js";
import { sendFile, type Routes } from "./server.js";

/** One for each file, so that no path from a request ever reaches the file system. */
export function assetRoutes(): Routes {
  const directory = asset("dist", "preview");
  const routes: Routes = new Map();
  for (const name of fs.readdirSync(directory)) {
    const route = name === "index.html" ? "GET /" : `GET /${name}`;
    routes.set(route, (_, response) => sendFile(response, path.join(directory, name)));
  }
  return routes;
}
