// What the reader has while Python loads: the plain page, and a line that tells of the wait.

import { goTo, open } from "./address.js";
import { say } from "./jupyter.js";

const STARTING = ["initializing", "connecting", "unknown", "starting", "restarting"];

// The notebook takes over from the plain page, at the heading that the reader has reached.
export async function replacePreview(app, opening) {
  const frame = document.getElementById("rc-preview");
  function reading() {
    const page = decodeURI(frame.contentWindow.location.pathname.split("/read/")[1] ?? "");
    if (!page || page.endsWith("index.html")) return null; // the list of pages
    return page.replace(/html$/, page.endsWith("glossary.html") ? "md" : "ipynb");
  }
  try {
    await app.restored;
    let panel = await opening;
    let shown = panel?.context.path;
    while (frame?.isConnected && reading() && shown !== reading()) {
      shown = reading();
      panel = await open(app, shown);
    }
    if (panel) {
      // JupyterLite has meanwhile opened a launcher, and given the keys to the file browser.
      [...app.shell.widgets("main")].find(({ id }) => id.startsWith("launcher"))?.close();
      app.shell.activateById(panel.id);
    }
    if (!frame?.contentWindow?.scrollY) return;
    const headings = [...frame.contentDocument.querySelectorAll("h2, h3")];
    const reached = headings.findLastIndex(h => h.getBoundingClientRect().top < innerHeight / 3);
    const sections = (panel?.content.widgets ?? []).filter(
      ({ model }) => model.type === "markdown" && /^###? /m.test(model.sharedModel.source),
    );
    await goTo(panel, sections[reached]);
  } finally {
    frame?.remove();
  }
}

export function showWaiting(app) {
  const line = document.getElementById("rc-waiting");
  const [words, clock] = line.children;
  let library = "";
  let since = performance.timeOrigin;
  new BroadcastChannel("rngcourse").onmessage = ({ data }) => (library = data);

  function reason(seconds) {
    const session = app.shell.currentWidget?.sessionContext;
    const status = session?.kernelDisplayStatus;
    if (status === "unknown" && session.hasNoKernel) return ""; // it was shut down
    if (status === "busy") return library && say("fetching", { library });
    if (!STARTING.includes(status) && !document.getElementById("rc-preview")) return "";
    return say(seconds < 120 ? "starting" : "not_started");
  }

  function refresh() {
    const seconds = Math.floor((Date.now() - since) / 1000);
    const text = reason(seconds);
    if (words.textContent !== text) words.textContent = text;
    clock.textContent = say("seconds", { seconds });
    line.hidden = !text;
    if (!text) since = Date.now();
  }
  refresh();
  setInterval(refresh, 250);
}
