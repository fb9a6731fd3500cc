// The address names the file in front, so that a reload, Back and a bookmark all return to it.
// The place within it is kept in the browser's history entry.

import { notify, options, say } from "./jupyter.js";

const pathInAddress = () =>
  new URLSearchParams(location.search).get("path") || options.rngcourse.frontPage;

function addressOf(path) {
  return `?path=${path.split("/").map(encodeURIComponent).join("/")}`;
}

// Opens the file that the address names, and returns a promise of its panel.
export function followAddress(app) {
  function showInAddress(panel) {
    const path = panel?.context?.path;
    if (!path || panel !== app.shell.currentWidget) return;
    const isNew = path !== pathInAddress();
    if (isNew) history.pushState(placeIn(panel), "", addressOf(path));
    else if (!location.search) history.replaceState(history.state, "", addressOf(path));
    panel.context.ready.then(() => {
      document.title = `${panel.title.dataset.label ?? panel.title.label} · ${app.name}`;
    });
  }
  app.shell.currentChanged.connect((_, { newValue }) => showInAddress(newValue));
  app.serviceManager.contents.fileChanged.connect((_, { type, oldValue, newValue }) => {
    if (type === "rename" && oldValue.path === pathInAddress()) {
      history.replaceState(history.state, "", addressOf(newValue.path));
    }
  });

  async function openFromAddress() {
    const place = history.state;
    const panel = await open(app, pathInAddress());
    await goTo(panel, panel?.content.widgets?.[place?.cell], place?.top);
    return panel;
  }
  addEventListener("popstate", openFromAddress);
  return openFromAddress();
}

export async function open(app, path) {
  try {
    await app.serviceManager.contents.get(path, { content: true });
  } catch {
    notify(app, say(navigator.onLine ? "not_found" : "not_yet_fetched", { path }), "error");
    if (path === options.rngcourse.frontPage) return null;
    history.replaceState(null, "", addressOf(options.rngcourse.frontPage));
    return open(app, options.rngcourse.frontPage);
  }
  const panel = await app.commands.execute("docmanager:open", { path });
  await panel?.revealed;
  return panel;
}

// Scrolls until the cell is `top` pixels below the top of the notebook.
export async function goTo(panel, cell, top = 0) {
  if (!cell) return;
  const { outerNode, viewportNode, widgets } = panel.content;
  const patience = new Promise(done => setTimeout(done, 3000));
  await Promise.race([Promise.all(widgets.map(cell => cell.ready)), patience]);
  const align = () => (outerNode.scrollTop += offsetOf(cell, panel) - top);
  // Or the notebook, on getting the keyboard, may scroll back to its first cell.
  if (panel.content.activeCellIndex === 0) panel.content.activeCellIndex = widgets.indexOf(cell);
  align();
  // Formulas and labs above it are still arriving, so hold it until the reader does something.
  const growing = new ResizeObserver(align);
  growing.observe(viewportNode);
  for (const type of ["pointerdown", "wheel", "keydown", "popstate"]) {
    addEventListener(type, () => growing.disconnect(), { capture: true, once: true });
  }
  setTimeout(() => growing.disconnect(), 3000);
}

export function keepPlace(panel) {
  let timer;
  function record() {
    const isInFront = panel.isVisible && panel.context.path === pathInAddress();
    if (isInFront) history.replaceState(placeIn(panel), "");
  }
  panel.content.outerNode.addEventListener("scroll", () => {
    clearTimeout(timer);
    timer = setTimeout(record, 200); // Safari limits how often the history may change
  });
}

function placeIn(panel) {
  const isInView = cell => offsetOf(cell, panel) + cell.node.offsetHeight > 0;
  const cell = panel.content.outerNode?.scrollTop ? panel.content.widgets.find(isInView) : null;
  return cell ? { cell: panel.content.widgets.indexOf(cell), top: offsetOf(cell, panel) } : null;
}

function offsetOf(cell, { content }) {
  return cell.node.getBoundingClientRect().top - content.outerNode.getBoundingClientRect().top;
}
