// The two buttons above a sheet: one downloads it, and the other brings a download back.

import { element, languageOf, notify, options, say } from "./jupyter.js";
import { create, kindOf, setAside } from "./notebooks.js";

const FOLDER = "exercises";

export function addHandInBar(app, panel, Widget) {
  const chooser = element("input", { type: "file", hidden: true });
  chooser.onchange = async () => {
    const [file] = chooser.files;
    chooser.value = ""; // or the same file could not be chosen twice
    if (file) await bringBack(app, panel, file);
  };
  const button = (words, onclick) =>
    element("button", { textContent: say(words, {}, panel.context), onclick });
  const bar = new Widget();
  bar.addClass("rc-hand-in");
  bar.node.append(
    button("hand_in", () => download(app, panel)),
    button("bring_back", () => chooser.click()),
    chooser,
  );
  panel.contentHeader.addWidget(bar);
}

// `rngcourse grade` knows this prefix, and does not take it for a student's name.
const withoutPrefix = name => name.replace(`${FOLDER}_`, "");

async function download(app, { context }) {
  // If saving fails JupyterLab says so, and the download then matters all the more.
  await context.save().catch(() => {});
  const name = `${FOLDER}_${withoutPrefix(context.path.split("/").pop())}`;
  const text = JSON.stringify(context.model.toJSON(), null, 1);
  // Given a type that they know, some browsers add its ending to the name.
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  notify(app, say("downloaded", { name }, context), "success");
}

async function bringBack(app, panel, file) {
  const { contents } = app.serviceManager;
  const sheet = await file.text().then(JSON.parse).catch(() => null);
  if (kindOf(sheet) !== "exercises") {
    return notify(app, say("not_a_sheet", { name: file.name }, panel.context), "error");
  }
  const path = await placeOf(contents, folderFor(sheet, panel), sheet, file.name);
  if (!(await contents.get(path, { content: false }).catch(() => null))) {
    await create(contents, path, sheet);
  }
  const { context } = await app.commands.execute("docmanager:open", { path });
  await context.ready;
  await context.save(); // which takes in what another tab has typed
  const copy = await setAside(contents, path, context.model.toJSON(), sheet);
  // JupyterLab would otherwise take the file's word that its outputs may run scripts.
  for (const cell of sheet.cells) delete cell.metadata?.trusted;
  context.model.fromJSON(sheet);
  await context.save();
  notify(app, say("brought_back", { name: file.name }, context), "success");
  if (copy) notify(app, say("set_aside", { path: copy }, context));
}

// A site in two languages has a folder of sheets for each.
function folderFor(sheet, { context }) {
  const edition = options.rngcourse.editions?.find(({ code }) => code === languageOf(sheet));
  if (edition) return edition.folder + FOLDER;
  const here = context.path.split("/").slice(0, -1).join("/");
  return here.endsWith(FOLDER) ? here : FOLDER;
}

// The sheet that the lesson links to, whatever the file has been called since.
async function placeOf(contents, folderPath, sheet, fileName) {
  const folder = await contents.get(folderPath, { content: true }).catch(() => null);
  const lesson = `${sheet.metadata.rngcourse.lesson}_`;
  const own = folder?.content.find(({ name }) => name.startsWith(lesson) && /^\w+\.ipynb$/.test(name));
  return own?.path ?? `${fileName.replace(/\.ipynb.*$/, "")}.ipynb`;
}
