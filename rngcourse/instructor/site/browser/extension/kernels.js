// Where Python in a browser must be helped to behave as it does in JupyterLab.

import { wrap } from "./jupyter.js";
import { site } from "./published.js";

export function prepareKernels(app, kernelSpecs) {
  wrap(app.serviceManager.sessions, "startNew", async (startNew, session, ...rest) => {
    // The kernel reads the lock file, which names the latest checks, from the browser's cache.
    await fetch(`${site}pyodide/pyodide-lock.json`).then(reply => reply.text(), () => {});
    // JupyterLite gives notebooks of one name one kernel: a sheet would see its solutions.
    return startNew({ ...session, name: session.path }, ...rest);
  });
  for (const [name, start] of kernelSpecs.factories) {
    kernelSpecs.factories.set(name, async options => answerEveryRequest(await start(options)));
  }
}

// After a reply of "error" JupyterLite drops all that is queued, in silence: cells stay at [*],
// and a slider never moves again. So it is not told, and the queued cells are turned away here.
function answerEveryRequest(kernel) {
  let failedAt = 0;
  wrap(kernel, "executeRequest", async (execute, request) => {
    const isCell = request.store_history;
    const turnedAway = { status: "abort", execution_count: null };
    if (isCell && Date.parse(kernel.parentHeader.date) <= failedAt) return turnedAway;
    const reply = await execute(request);
    if (reply.status !== "error") return reply;
    if (isCell) failedAt = Date.now();
    return { ...reply, status: "abort" };
  });
  return kernel;
}

// Python cannot be interrupted here, and the stop button would do nothing.
export function restartOnInterrupt(app, { sessionContext }) {
  sessionContext.kernelChanged.connect((_, { newValue: kernel }) => {
    if (kernel) kernel.interrupt = () => app.commands.execute("notebook:restart-kernel");
  });
}

// A Python holds a few hundred megabytes. Besides those on the screen only one is kept: that of
// the latest notebook which the student ran cells in, or which belongs to the same lesson.
export function keepFewKernels(app, NotebookActions) {
  let visited = [];
  const workedIn = new WeakSet();
  const stopped = new WeakMap();
  const lessonOf = panel => panel.context.path.split("/").pop().slice(0, 2);
  const isRunning = ({ content }) => content.widgets.some(c => c.model.executionState === "running");

  function stopOthers(front) {
    visited = [front, ...visited.filter(panel => panel !== front && !panel.isDisposed)];
    const hidden = visited.slice(1).filter(panel => !panel.isVisible && !stopped.has(panel));
    const spared = hidden.find(p => workedIn.has(p.content) || lessonOf(p) === lessonOf(front));
    for (const panel of hidden) {
      if (panel === spared || isRunning(panel)) continue;
      workedIn.delete(panel.content);
      stopped.set(panel, panel.sessionContext.shutdown());
    }
  }

  // JupyterLite ends a session twice, and complains the second time.
  addEventListener("unhandledrejection", event => {
    if (/^Session \S+ not found$/.test(event.reason?.message)) event.preventDefault();
  });
  NotebookActions.executionScheduled.connect((_, { notebook }) => workedIn.add(notebook));
  app.shell.currentChanged.connect(async (_, { newValue: panel }) => {
    if (!panel?.hasClass("jp-NotebookPanel")) return;
    stopOthers(panel);
    const stopping = stopped.get(panel);
    if (!stopped.delete(panel)) return;
    await stopping;
    if (!stopped.has(panel) && panel.sessionContext.hasNoKernel) panel.sessionContext.startKernel();
  });
}
