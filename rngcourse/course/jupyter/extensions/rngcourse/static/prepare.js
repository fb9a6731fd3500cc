// The page's half of course/prepare.py.

import { languageOf } from "./jupyter.js";

// Python code that calls a function of that module on a cell and the code cells above it.
export function call(name, panel, cell, ...others) {
  const { widgets } = panel.content;
  const cells = widgets
    .slice(0, widgets.indexOf(cell) + 1)
    .filter(({ model }) => model.type === "code")
    .map(({ model }) => [model.id, model.sharedModel.getSource()]);
  // A JSON string is a Python string too.
  const given = [JSON.stringify(cells), ...others].map(text => JSON.stringify(text));
  return `__import__("importlib").import_module("rngcourse.course.prepare").${name}(${given})`;
}

export function supply(panel, cell) {
  const code = call("supply", panel, cell, languageOf(panel.model));
  const request = { code, silent: true, store_history: false };
  const future = panel.sessionContext.session?.kernel?.requestExecute(request);
  future?.done.catch(() => {}); // the kernel was stopped, which the cell itself will show
}
