// For a student who has a screen reader, or only a keyboard.

import { element } from "./jupyter.js";

const SCROLLERS = "mjx-container[display], .jp-MarkdownOutput, .jp-OutputArea-output";

// A screen reader speaks only what changes inside a region that was already on the page.
export function announceVerdicts(NotebookActions) {
  const region = element("div", { id: "rc-verdict" });
  region.setAttribute("role", "status");
  document.body.append(region);
  NotebookActions.executed.connect((_, { cell }) => {
    const outputs = cell.model?.outputs?.toJSON() ?? [];
    const verdicts = outputs.filter(output => output.metadata?.rngcourse?.status);
    // New elements, so that the same verdict twice is spoken twice.
    const spoken = verdicts.map(({ data }) => element("p", { textContent: data["text/plain"] }));
    if (spoken.length) region.replaceChildren(...spoken);
  });
}

// The notebook changes size whenever a formula or an output arrives, or the window changes.
export function keepReachable({ content }) {
  let timer;
  new ResizeObserver(() => {
    clearTimeout(timer);
    timer = setTimeout(mend, 300, content.node);
  }).observe(content.viewportNode);
}

function mend(notebook) {
  for (const box of notebook.querySelectorAll(SCROLLERS)) {
    if (box.scrollWidth <= box.clientWidth) continue;
    box.tabIndex = 0;
    // The notebook would take these keys to fold a section.
    box.onkeydown = event => /^Arrow(Left|Right)$/.test(event.key) && event.stopPropagation();
  }
  // JupyterLab gives no name to the button that folds a section.
  for (const button of notebook.querySelectorAll(".jp-collapseHeadingButton")) {
    const heading = button.closest(".jp-Cell").querySelector("h1, h2, h3, h4, h5, h6");
    if (heading) button.setAttribute("aria-label", heading.textContent.replace("¶", ""));
  }
  // A column whose heading is only a formula would have no name.
  for (const formula of notebook.querySelectorAll("th math:not([aria-label])")) {
    formula.setAttribute("aria-label", formula.textContent);
  }
}
