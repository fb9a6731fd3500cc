// What a course's notebook has both in JupyterLab and on the site. Other notebooks are left alone.

import { announceVerdicts, keepReachable } from "./access.js";
import { addHandInBar } from "./handing_in.js";
import { borrow, forEachNotebook, say, wrap } from "./jupyter.js";
import { kindOf } from "./notebooks.js";
import { supply } from "./prepare.js";

const NARROW = matchMedia("(max-width: 1024px)");
const PHONE = matchMedia("(max-width: 760px)"); // as in style.css

export async function plugin() {
  const { NotebookActions, INotebookTracker } = await borrow("@jupyterlab/notebook");
  const { TabBarSvg } = await borrow("@jupyterlab/ui-components");
  const { Widget } = await borrow("@lumino/widgets");

  function activate(app, notebooks) {
    showLabelsOnTabs(TabBarSvg.defaultRenderer);
    const makeRoom = textAloneWhenNarrow(app);
    forEachNotebook(app, panel => {
      const kind = kindOf(panel.model.toJSON());
      if (!kind) return;
      panel.addClass("rc-notebook");
      label(panel, kind);
      panel.context.pathChanged.connect(() => label(panel, kind));
      if (kind === "exercises") addHandInBar(app, panel, Widget);
      keepReachable(panel);
      app.restored.then(makeRoom).then(() => showInFileBrowser(app, panel));
    });
    notebooks.currentChanged.connect((_, panel) => showInFileBrowser(app, panel));

    // The signal comes just before the cell is sent, so the kernel gets this request first.
    NotebookActions.executionScheduled.connect((_, { notebook, cell }) => {
      const panel = notebooks.find(panel => panel.content === notebook);
      if (panel?.hasClass("rc-notebook")) supply(panel, cell);
    });
    announceVerdicts(NotebookActions);
  }
  return { id: "rngcourse:course", autoStart: true, requires: [INotebookTracker], activate };
}

// A lesson, its sheet and its solutions have one file name.
function label({ title, context }, kind) {
  const name = context.path.split("/").pop().replace(/^exercises_|\.ipynb$/g, "");
  title.dataset = { ...title.dataset, label: say(`${kind}_tab`, { name }, context) };
}

// To change `title.label` itself would rename the file.
function showLabelsOnTabs(renderer) {
  wrap(renderer, "renderLabel", (renderLabel, data) => {
    const { label } = data.title.dataset;
    return renderLabel(label ? { ...data, title: { label } } : data);
  });
}

// Otherwise the lesson of the same name stays highlighted, and is downloaded for the sheet.
async function showInFileBrowser({ commands, shell }, panel) {
  if (panel !== shell.currentWidget || !panel?.hasClass("rc-notebook")) return;
  await commands.execute("filebrowser:go-to-path", { path: panel.context.path, dontShowBrowser: true });
  // On changing folder the list takes the keyboard, a frame later.
  await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
  if (document.activeElement?.closest(".jp-DirListing")) shell.currentWidget?.activate();
}

function textAloneWhenNarrow({ shell }) {
  function makeRoom() {
    if (!document.querySelector(".rc-notebook")) return;
    document.body.classList.add("rc-course");
    if (NARROW.matches) {
      shell.collapseLeft();
      shell.collapseRight();
    }
    // The panels are placed by script, which must now read the style's sizes again.
    const main = [...shell.widgets("main")][0];
    for (let widget = main; widget; widget = widget.parent) widget.fit();
  }
  NARROW.addEventListener("change", makeRoom);
  PHONE.addEventListener("change", makeRoom);
  return makeRoom;
}
