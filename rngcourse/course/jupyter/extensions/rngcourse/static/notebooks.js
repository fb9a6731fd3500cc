// Facts about a notebook, given as the JSON of its file.

export const sourceOf = cell => [cell.source].flat().join("");

// Shift+Enter on the last cell adds an empty one, which is no edit.
export const textOf = notebook => JSON.stringify(notebook?.cells.map(sourceOf).filter(Boolean));

// Returns "lesson", "exercises" or "solutions", or null if the course did not make it.
export function kindOf(notebook) {
  const about = notebook?.metadata?.rngcourse;
  if (!about || !Array.isArray(notebook.cells)) return null;
  if (!about.lesson) return "lesson";
  const isWorked = cell => /-(reasoning|notice)-\d+$/.test(cell.metadata?.nbgrader?.grade_id);
  return notebook.cells.some(isWorked) ? "solutions" : "exercises";
}

// The build names a cell by its text: see `cell_id` in course/cells.py.
async function isAsBuilt(cell) {
  for (let copy = 1; copy < 10 && crypto.subtle; copy++) {
    const text = new TextEncoder().encode(`${copy} ${sourceOf(cell)}`);
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", text), 0, 5);
    if (cell.id === Array.from(digest, n => n.toString(16).padStart(2, "0")).join("")) return true;
  }
  return false;
}

// Before `incoming` replaces `present`, keeps a copy of it if an answer would be lost.
// Returns the copy's path, or null.
export async function setAside(contents, path, present, incoming) {
  const kept = new Set(["", ...incoming.cells.map(sourceOf)]);
  const lost = present.cells.filter(cell => !kept.has(sourceOf(cell)));
  if ((await Promise.all(lost.map(isAsBuilt))).every(Boolean)) return null;
  for (let number = 2; ; number++) {
    const copy = path.replace(/\.ipynb$/, ` (${number}).ipynb`);
    if (await contents.get(copy, { content: false }).catch(() => null)) continue;
    await create(contents, copy, present);
    return copy;
  }
}

export function create(contents, path, content) {
  const name = path.split("/").pop();
  return contents.save(path, { name, path, type: "notebook", format: "json", content });
}
