import { once } from "node:events";
import http from "node:http";
import { text } from "node:stream/consumers";
import { beforeAll, expect, test } from "vitest";
import { diagnostic } from "../../../src/base/diagnostic.js";
import { Preview } from "../../../src/live/preview/preview.js";
import { Sandbox, until } from "../../helpers.js";

const box = new Sandbox({
  "document.pdf": "the document",
  "other.pdf": "not ours to show",
  editor: '#!/bin/sh\necho "$1" >> "$0.log"\n',
});
const DOCUMENT = `/document?file=${box.path("document.pdf")}`;
const PROBLEM = `/open-problem?file=${box.path("A.thy")}&line=4&column=2`;

let url;

beforeAll(async () => {
  const preview = new Preview(`${box.path("editor")} {file}:{line}`);
  url = new URL(await preview.listen(0));
  preview.onDocument(box.path("document.pdf"));
  const at = { file: box.path("A.thy"), line: 4, column: 2 };
  preview.onBuilt([], [diagnostic("error", "prose", "a bare _", undefined, at)]);
});

/** Unlike `fetch`, this sends the path and the headers as they are given. */
async function ask(method, path, headers = {}) {
  const request = http.request(url, { method, path, headers, agent: false }).end();
  const [response] = await once(request, "response");
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

const post = (path) => ask("POST", path, { origin: url.origin });

test("the page and the document are served on loopback, under a content policy", async () => {
  expect(url.hostname).toBe("127.0.0.1");
  const { status, headers } = await ask("GET", "/");
  expect(status).toBe(200);
  expect(headers["content-security-policy"]).toContain("default-src 'none'");

  expect((await ask("GET", DOCUMENT)).body).toBe("the document");
  expect((await ask("GET", DOCUMENT, { host: "localhost:9000" })).body).toBe("the document");
});

test.each([
  { host: "elsewhere.example" },
  { host: "localhost.elsewhere.example" },
  { host: "elsewhere.example", origin: "http://elsewhere.example" },
  { origin: "http://elsewhere.example" },
  { origin: "http://127.0.0.1:1" },
  { origin: "null" },
  { "sec-fetch-site": "cross-site", "sec-fetch-mode": "no-cors" },
])("a request with %j is refused", async (headers) => {
  for (const path of ["/", "/events", DOCUMENT]) {
    expect((await ask("GET", path, headers)).status).toBe(403);
  }
  expect((await ask("POST", PROBLEM, headers)).status).toBe(403);
});

test("no other file is served", async () => {
  expect((await ask("GET", "/../../package.json")).status).toBe(404);
  expect(await ask("GET", `/document?file=${box.path("other.pdf")}`)).toMatchObject({
    status: 422,
    body: "no build has made this document",
  });
});

test("the editor opens only on a POST from the page, at a place that the build named", async () => {
  const spotIn = (name) => `/open-spot?document=${box.path(name)}&page=1&x=1&y=1`;
  expect((await ask("GET", PROBLEM)).status).toBe(404);
  expect((await ask("POST", PROBLEM)).status).toBe(403);
  expect((await post(PROBLEM.replace("A.thy", "other.pdf"))).body).toContain("has not named");
  expect((await post(spotIn("other.pdf"))).body).toContain("no build has made");
  expect((await post(`${spotIn("document.pdf")}:x`)).body).toBe("that is no place");
  expect((await post(spotIn("document.pdf"))).body).toContain("has no SyncTeX data");

  expect((await post(PROBLEM)).status).toBe(200);
  await until(() => box.has("editor.log") && box.read("editor.log"));
  expect(box.read("editor.log")).toBe(`${box.path("A.thy")}:4\n`);
});

test("a busy port, a bad one and another format are clear errors", async () => {
  expect(await box.fails(`watch --port ${url.port}`)).toContain(
    `cannot serve the preview on port ${url.port}: another program uses it`,
  );
  expect(await box.fails("watch --port 70000", {}, 2)).toContain("from 0 to 65535");
  expect(await box.fails("watch --port 0 --format dvi", {}, 2)).toContain("cannot show dvi");
});
