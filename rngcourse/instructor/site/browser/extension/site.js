// What the site needs besides course.js. The build puts these files in one folder with that one.

import { followAddress, keepPlace } from "./address.js";
import { borrow, forEachNotebook } from "./jupyter.js";
import { keepFewKernels, prepareKernels, restartOnInterrupt } from "./kernels.js";
import { keepLabsLive } from "./labs.js";
import { replacePreview, showWaiting } from "./preview.js";
import { mentionNewerVersion } from "./published.js";
import { joinPrintedLines, saveEditedNotebooks, shareBetweenTabs } from "./saving.js";

export async function plugin() {
  const { IKernelSpecs } = await borrow("@jupyterlite/kernel");
  const { NotebookActions } = await borrow("@jupyterlab/notebook");

  function activate(app, kernelSpecs) {
    joinPrintedLines(app);
    saveEditedNotebooks(app);
    keepFewKernels(app, NotebookActions);
    showWaiting(app);
    forEachNotebook(app, panel => {
      shareBetweenTabs(app, panel);
      restartOnInterrupt(app, panel);
      keepLabsLive(panel);
      keepPlace(panel);
      mentionNewerVersion(app, panel);
    });
    app.started.then(() => {
      prepareKernels(app, kernelSpecs);
      replacePreview(app, followAddress(app));
    });
  }
  return { id: "rngcourse:site", autoStart: true, requires: [IKernelSpecs], activate };
}
