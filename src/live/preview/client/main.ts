// The preview's page: follows what the server tells of each build. This folder runs in the browser.
import { byId } from "../../../html/client/dom.js";
import type { ListedDocument, Message, Problem, Spot } from "../protocol.js";
import { prepareCanvas } from "./canvases.js";
import type { Destination, Edition, Place } from "./edition.js";
import { Editions } from "./editions.js";
import { recall, remember } from "./memory.js";
import { Pages, type Content } from "./pages.js";
import { Status } from "./status.js";
import { Toolbar } from "./toolbar.js";

/** In ms. */
const RECONNECT_DELAY = 500;

/** With the margin above the first page. */
const START: Place = { page: 1, y: -72 };

const memory = recall();
let documents: ListedDocument[] = [];
/** The document that the pages show. */
let shownFile: string | undefined;
/** Where the last edit was found in it. */
let lastEdit: Spot | undefined;

const status = new Status(openProblem);
const pages = new Pages(byId("pages"), {
  onMoved,
  onLink: followLink,
  onDoubleClick: (spot) => void askToOpen("open-spot", { document: shownFile, ...spot }),
  onFailure: (page, error) => status.say(`cannot draw page ${page}: ${String(error)}`, "failure"),
});
const editions = new Editions({
  onContent,
  onFailure: (error) => status.say(`cannot show the document: ${String(error)}`, "failure"),
});
const toolbar = new Toolbar(pages, (file) => {
  memory.document = file;
  showChosenDocument();
});

// What the reader does

function onMoved(): void {
  toolbar.update();
  if (shownFile === undefined) return;
  memory.zoom = pages.zoom;
  memory.places[shownFile] = pages.place;
  remember(memory);
}

/** The browser's Back button undoes it. */
function followLink(destination: string | Destination): void {
  editions.inTurn(async () => {
    const place = await editions.content?.complete.locate(destination);
    if (!place) return;
    history.replaceState(pages.place, "");
    history.pushState(place, "");
    pages.place = place;
  });
}

async function askToOpen(route: string, values: object): Promise<void> {
  const query = Object.entries(values).map(([name, value]) => [name, String(value ?? "")]);
  try {
    const response = await fetch(`${route}?${new URLSearchParams(query)}`, { method: "POST" });
    status.say(await response.text(), response.ok ? "success" : "failure");
  } catch {
    status.say("isadoc watch --serve is not running", "failure");
  }
}

function openProblem({ file, line, column }: Problem): void {
  void askToOpen("open-problem", { file, line, column });
}

// What the build does

/** Without any, the old pages stay. One that is missing may be still to come, after a restart. */
function showChosenDocument(): void {
  const files = documents.map(({ file }) => file);
  const chosen = documents.find(({ file }) => file === memory.document) ?? documents.at(0);
  if (!chosen) return;
  toolbar.offer(files, chosen.file);
  editions.showComplete(chosen);
}

function onContent(content: Content): void {
  const { file, provisional } = content;
  const isOther = file !== shownFile;
  const place = memory.places[file] ?? START;
  shownFile = file;
  pages.show(content);

  if (isOther) {
    lastEdit = undefined;
    pages.place = place;
  }
  if (provisional) revealProvisional(provisional);
}

/** This edit has not been looked up yet. If the last one is on its pages, that is a good guess. */
function revealProvisional(provisional: Edition): void {
  const isInView = pages.inView.some((page) => provisional.has(page));
  if (!isInView && lastEdit && provisional.has(lastEdit.page)) pages.reveal(lastEdit);
}

function revealEdit(file: string, spot: Spot): void {
  if (file !== shownFile) return;
  lastEdit = spot;
  pages.reveal(spot);
  pages.mark(spot);
}

function receive(message: Message): void {
  switch (message.kind) {
    case "documents":
      documents = message.documents;
      return showChosenDocument();
    case "building":
      status.state = "building";
      return prepareCanvas();
    case "provisional":
      return editions.showProvisional(message);
    case "edited":
      return editions.inTurn(() => revealEdit(message.document, message.spot));
    case "built":
      status.showBuilt(message);
      return editions.dropProvisional();
  }
}

/** Not every browser connects again by itself once it has been refused. */
function connect(): void {
  const events = new EventSource("events");
  events.onmessage = ({ data }: MessageEvent<string>) => receive(JSON.parse(data) as Message);
  events.onerror = () => {
    events.close();
    status.state = "disconnected";
    setTimeout(connect, RECONNECT_DELAY);
  };
}

addEventListener("popstate", ({ state }) => {
  if (state) pages.place = state as Place;
});
addEventListener("keydown", ({ key }) => {
  if (key === "Escape") status.showAdvice(false);
});
pages.zoom = memory.zoom;
connect();
