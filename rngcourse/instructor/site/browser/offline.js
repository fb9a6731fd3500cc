// Put before JupyterLite's service worker: whatever has been fetched once works with no network.
(() => {
  const SITE = self.registration.scope;
  const STORE = `rngcourse ${SITE}`;
  // These files have a digest or a version in their names, so a copy is never out of date.
  const DIGEST = /[0-9a-f]{7,}/g;
  const isFixed = name =>
    /^(build|extensions|pyodide)\//.test(name) && (name.match(DIGEST) || /-\d.*\.(whl|zip)$/.test(name));

  self.addEventListener("fetch", event => {
    const { method, url } = event.request;
    if (method !== "GET" || !url.startsWith(SITE) || url.endsWith("-heartbeat")) return;
    event.stopImmediatePropagation();
    event.respondWith(answer(event));
  });

  async function answer(event) {
    const address = event.request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
    const store = await caches.open(STORE).catch(() => null); // some private windows have none
    const kept = await store?.match(address);
    if (kept && isFixed(address.slice(SITE.length))) return kept;

    // The host is asked about the rest, so a site that is published again arrives at once.
    const reply = await fetch(event.request, { cache: "no-cache" }).catch(() => Response.error());
    if (kept && (reply.type === "error" || reply.status >= 500)) return kept;
    if (store && reply.status === 404) event.waitUntil(store.delete(address));
    if (store && reply.status === 200 && !isSame(kept, reply)) {
      event.waitUntil(keep(store, address, reply.clone()).catch(() => {})); // the disk may be full
    }
    return reply;
  }

  function isSame(kept, reply) {
    const versionOf = ({ headers }) => headers.get("ETag") ?? headers.get("Last-Modified");
    return kept && versionOf(kept) && versionOf(kept) === versionOf(reply);
  }

  async function keep(store, address, { body, headers }) {
    // A new response, since a page cannot be opened from one that was redirected.
    await store.put(address, new Response(body, { headers }));
    if (!address.startsWith(`${SITE}pyodide/`) || !address.match(DIGEST)) return;
    // Each publication brings a new archive of the course, and the old ones would pile up.
    for (const { url } of await store.keys()) {
      const isOlder = url !== address && url.replace(DIGEST, "") === address.replace(DIGEST, "");
      if (isOlder) await store.delete(url);
    }
  }
})();
