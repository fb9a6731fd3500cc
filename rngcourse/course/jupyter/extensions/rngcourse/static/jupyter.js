// Reaching JupyterLab's own packages, and the words that course/page_words.py supplies.

export const options = JSON.parse(document.getElementById("jupyter-config-data").textContent);

let packages;

export function usePackages(shared) {
  packages = shared;
}

// Does what `import` does in a compiled extension.
export async function borrow(name) {
  const versions = Object.values(packages[name]);
  const factory = await (versions.find(version => version.loaded) ?? versions[0]).get();
  return factory();
}

export const languageOf = notebook => notebook.metadata?.rngcourse?.language ?? "en";

// In the language of the notebook whose `context` is given, or else in that of the page.
export function say(key, fields = {}, context = null) {
  const { words, language = "en" } = options.rngcourse;
  const table = (context && words[languageOf(context.model)]) ?? words[language];
  return table[key].replace(/\{(\w+)\}/g, (_, name) => fields[name]);
}

// A message stays until it is closed, unless it is only good news.
export function notify(app, message, type = "info") {
  const autoClose = type === "success" ? 8000 : false;
  app.commands.execute("apputils:notify", { message, type, options: { autoClose } });
}

export function element(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

export function wrap(object, method, wrapper) {
  const plain = object[method].bind(object);
  object[method] = (...args) => wrapper(plain, ...args);
}

// Calls `setUp` with the panel of each notebook, once its content has loaded.
export function forEachNotebook(app, setUp) {
  app.docRegistry.addWidgetExtension("Notebook", {
    createNew(panel) {
      panel.context.ready.then(() => panel.isDisposed || setUp(panel));
    },
  });
}
