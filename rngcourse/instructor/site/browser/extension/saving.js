// Keeping a student's work in the browser, and losing none of it between two tabs.

import { notify, say, wrap } from "./jupyter.js";
import { dropWidgets } from "./labs.js";
import { kindOf, setAside, sourceOf, textOf } from "./notebooks.js";
import { editionOf, published, site } from "./published.js";

let askedToPersist = false;

// Otherwise a browser may clear its storage to make room. Firefox puts the question to the
// student, so it waits until there is something to keep.
function askToPersist() {
  if (!askedToPersist) navigator.storage?.persist?.();
  askedToPersist = true;
}

// A file holds printed text as a list of lines, which JupyterLite would join with commas.
export function joinPrintedLines(app) {
  wrap(app.serviceManager.contents, "get", async (get, ...request) => {
    const file = await get(...request);
    for (const output of file.content?.cells?.flatMap(cell => cell.outputs ?? []) ?? []) {
      if (Array.isArray(output.text)) output.text = output.text.join("");
    }
    return file;
  });
}

// A notebook is kept in the browser only once it is edited, so the others follow the site.
export function saveEditedNotebooks(app) {
  const { contents } = app.serviceManager;
  wrap(contents, "save", async (save, path, model) => {
    if (model?.type !== "notebook" || !model.content?.cells) return save(path, model);
    const held = await contents.get(path, { content: true }).catch(() => null);
    const same = notebook => textOf(notebook) === textOf(model.content);
    if (same(held?.content) && same(await published(path))) return { ...held, content: null };
    askToPersist();
    const content = structuredClone(model.content);
    dropWidgets(content.cells.flatMap(cell => cell.outputs ?? []));
    return save(path, { ...model, content });
  });
}

// Each tab takes in the others' changes when they save, and again just before it saves itself.
export function shareBetweenTabs(app, panel) {
  const { contents } = app.serviceManager;
  const { context, model } = panel;
  const tabs = new BroadcastChannel(`rngcourse ${site}`);
  let base = model.toJSON(); // what the store held when this tab last looked
  if (kindOf(base) === "exercises") askToPersist();

  const inTurn = job => navigator.locks?.request(`${site}${context.path}`, job) ?? job();

  // Returns what is stored if it began as another build, whose cells do not pair with these.
  async function takeInChanges() {
    const stored = (await contents.get(context.path, { content: true }).catch(() => null))?.content;
    if (!stored?.cells || panel.isDisposed) return null;
    if (editionOf(stored) !== editionOf(base)) return stored;
    const { dirty } = model;
    const clashed = merge(model.sharedModel, base.cells, stored.cells);
    model.dirty = dirty || clashed;
    base = stored;
    if (clashed) notify(app, say("other_tab"), "warning");
    return null;
  }

  wrap(context, "save", save =>
    inTurn(async () => {
      const other = await takeInChanges();
      if (other && textOf(model.toJSON()) === textOf(base)) {
        model.dirty = false; // nothing has been typed here, so the other one stands
        return;
      }
      const copy = other && (await setAside(contents, context.path, other, model.toJSON()));
      if (copy) notify(app, say("set_aside", { path: copy }));
      context.lastModifiedCheckMargin = Infinity; // no dialog: either choice would lose an answer
      const saved = model.toJSON();
      await save();
      base = saved;
      // JupyterLab counts as saved what was typed or printed during the save.
      if (JSON.stringify(model.toJSON().cells) !== JSON.stringify(saved.cells)) model.dirty = true;
      tabs.postMessage(context.path);
    }),
  );
  wrap(context, "revert", async revert => {
    await revert();
    base = model.toJSON();
  });
  tabs.onmessage = ({ data: path }) => path === context.path && inTurn(takeInChanges);

  // A phone may discard a page that is out of sight, without warning.
  const saveNow = () => document.hidden && model.dirty && context.save();
  document.addEventListener("visibilitychange", saveNow);
  panel.disposed.connect(() => {
    tabs.close();
    document.removeEventListener("visibilitychange", saveNow);
  });
}

// Makes in `notebook` the changes that lead from `base` to `theirs`. Where a cell has changed
// on both sides, theirs is put above it, and the result is true.
function merge(notebook, base, theirs) {
  const before = new Map(base.map(cell => [cell.id, sourceOf(cell)]));
  const indexOf = id => notebook.cells.findIndex(cell => cell.id === id);
  if (theirs.some(cell => !cell.id)) return false; // an old format, which no tab has saved yet

  let clashed = false;
  let next = 0; // where a cell that is new here belongs
  for (const cell of theirs) {
    const text = sourceOf(cell);
    const mine = notebook.cells[indexOf(cell.id)];
    if (text !== before.get(cell.id) && text !== mine?.getSource()) {
      if (!mine) {
        notebook.insertCell(next, cell);
      } else if (mine.getSource() === before.get(cell.id)) {
        mine.setSource(text);
      } else {
        notebook.insertCell(indexOf(cell.id), otherVersion(cell));
        clashed = true;
      }
    }
    next = indexOf(cell.id) + 1 || next;
  }

  const remaining = new Set(theirs.map(cell => cell.id));
  for (const [id, text] of before) {
    const isUntouched = notebook.cells[indexOf(id)]?.getSource() === text;
    if (!remaining.has(id) && isUntouched) notebook.deleteCell(indexOf(id));
  }
  return clashed;
}

function otherVersion(cell) {
  const note = say("other_tab_comment");
  const heading = cell.cell_type === "code" ? `# ${note}\n` : `*${note}*\n\n`;
  const { cell_type, attachments } = cell;
  return { cell_type, attachments, source: heading + sourceOf(cell), metadata: {} };
}
