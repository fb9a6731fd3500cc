// The site as its host has it now.

import { notify, options, say } from "./jupyter.js";

export const site = new URL(options.baseUrl, location.href).href;

// A host may let browsers keep files for days, and over plain HTTP no service worker asks again.
const plainFetch = window.fetch.bind(window);
window.fetch = (address, init) => {
  const fresh = new URL(address.url ?? address, location.href).href.startsWith(site);
  return plainFetch(address, fresh ? { ...init, cache: "no-cache" } : init);
};

export async function published(path) {
  try {
    return await (await fetch(`${site}files/${encodeURI(path)}`)).json();
  } catch {
    return null; // the student's own notebook, or no connection
  }
}

// Which build a notebook began as. Editing it does not change this.
export const editionOf = notebook => notebook?.metadata?.rngcourse?.text;

export async function mentionNewerVersion(app, { context }) {
  const mine = editionOf(context.model);
  const latest = editionOf(await published(context.path));
  if (mine && latest && mine !== latest) notify(app, say("newer"));
}
