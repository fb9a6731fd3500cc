// A lesson's labs start by themselves, the nearest first, whenever its Python starts.

import { call, supply } from "./prepare.js";
import { published } from "./published.js";

const WIDGET_VIEW = "application/vnd.jupyter.widget-view+json";
const SHOWN = ["display_data", "stream"];

const isLab = output => output.metadata?.rngcourse?.lab;

// A lab's widget dies with its kernel, and would hide the picture beside it.
export function dropWidgets(outputs) {
  for (const output of outputs.filter(isLab)) delete output.data[WIDGET_VIEW];
  return outputs;
}

export function keepLabsLive(panel) {
  // A notebook that was uploaded could hold anything, and is never run unasked.
  const isCourses = published(panel.context.path);
  let latest;
  panel.sessionContext.kernelChanged.connect(async (_, { newValue: kernel }) => {
    if (panel.isDisposed) return;
    const turn = (latest = Symbol());
    for (const cell of codeCells(panel).filter(isLive)) {
      show(panel, cell, dropWidgets(cell.model.outputs.toJSON()));
    }
    if (!kernel || !(await isCourses)) return;
    const mentionsLab = cell => /\blabs\.\w+\(/.test(cell.model.sharedModel.getSource());
    const waiting = new Set(codeCells(panel).filter(mentionsLab));
    while (waiting.size && turn === latest && !panel.isDisposed) {
      const [cell] = [...waiting].sort((one, other) => distance(one) - distance(other));
      waiting.delete(cell);
      // A kernel that is stopped cancels its requests, and the picture then stays.
      await start(panel, cell, kernel).catch(() => {});
    }
  });
}

const codeCells = panel => panel.content.widgets.filter(cell => cell.model.type === "code");
const distance = cell => Math.abs(cell.node.getBoundingClientRect().top);
const isLive = cell => cell.model.outputs.toJSON().some(o => isLab(o) && WIDGET_VIEW in o.data);

// The stored picture stays on the page until the lab is ready to take its place.
async function start(panel, cell, kernel) {
  const { model } = cell;
  const code = model.sharedModel.getSource();
  const isWanted = () =>
    !isLive(cell) && model.executionState !== "running" && model.sharedModel.getSource() === code;
  const verdict = await run(kernel, `print(${call("can_start", panel, cell)}, end="")`);
  if (verdict[0]?.text !== "True" || !isWanted()) return;
  supply(panel, cell);
  const outputs = await run(kernel, code, { cellId: model.id });
  if (!outputs.some(isLab) || !isWanted()) return;
  show(panel, cell, outputs);
}

async function run(kernel, code, metadata) {
  const outputs = [];
  const future = kernel.requestExecute({ code, store_history: false }, true, metadata);
  future.onIOPub = ({ header, content: { transient, ...output } }) => {
    if (SHOWN.includes(header.msg_type)) outputs.push({ ...output, output_type: header.msg_type });
  };
  await future.done;
  return outputs;
}

function show({ model }, cell, outputs) {
  // A widget takes a moment to draw, and the text below would jump up and back.
  const { node } = cell.outputArea;
  node.style.minHeight = `${node.offsetHeight}px`;
  setTimeout(() => (node.style.minHeight = ""), 2000);

  const { dirty } = model;
  cell.model.outputs.clear();
  cell.model.trusted = true;
  cell.model.outputs.fromJSON(outputs);
  model.dirty = dirty;
}
