// The service worker: keeps one whole version of the site for use without a network.
//
// Pages come from the network when there is one, so a new deployment shows at once. A page asks for its other files
// by a hashed name or with its version as the query, so it gets those of its own version only.

/** @type {{ version: string, files: Record<string, string> }} Written by scripts/stamp.py. */
const SITE = { version: "", files: {} };
/** On a network that does not answer within this time, the kept page is used. */
const PATIENCE_MS = 4000;
const HASHED_NAME = /-[0-9a-f]{8,16}(_bg)?\.[\w.]+$/;

const worker = /** @type {ServiceWorkerScope} */ (/** @type {unknown} */ (self));
const base = worker.registration.scope;
// Several sites may share one origin, as on GitHub Pages.
const cacheName = (version = "") => `halftruth ${base} ${version}`;

/**
 * @param {string} name
 * @param {Response} response
 */
async function isOfThisVersion(name, response) {
  if (!response.ok) return false;
  // Hosts add things to HTML, so it has no fixed checksum.
  if (name.endsWith(".html")) return name !== "index.html" || (await response.text()).includes(SITE.version);
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await response.arrayBuffer()));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") === SITE.files[name];
}

/** @param {string} name */
async function download(name) {
  // The addresses that the page used, so that the browser's cache saves a second download.
  const url = base + (HASHED_NAME.test(name) ? name : `${name.replace(/index\.html$/, "")}?${SITE.version}`);
  for (const cache of /** @type {const} */ (["default", "reload"])) {
    const response = await fetch(url, { cache });
    // A copy, because a response that was redirected may not answer a navigation.
    if (await isOfThisVersion(name, response.clone())) return new Response(await response.blob(), response);
  }
  throw new Error(`${name} is not of version ${SITE.version}; a deployment may be under way`);
}

async function install() {
  const names = Object.keys(SITE.files);
  const responses = await Promise.all(names.map(download));
  const cache = await caches.open(cacheName(SITE.version));
  await Promise.all(names.map((name, index) => cache.put(base + name, responses[index])));
  await worker.skipWaiting();
}

/** The version before this one stays, for tabs that are still open on it. */
async function activate() {
  const others = (await caches.keys()).filter((name) => name.startsWith(cacheName()) && name !== cacheName(SITE.version));
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function respond(request) {
  const { origin, pathname, search } = new URL(request.url);
  const address = origin + pathname.replace(/\/$/, "/index.html");
  /** @param {string} [cacheName] */
  const kept = (cacheName) => caches.match(address, { cacheName, ignoreVary: true }).catch(() => undefined);
  if (HASHED_NAME.test(address)) return (await kept()) ?? fetch(request);
  if (search && request.mode !== "navigate") return (await kept(cacheName(search.slice(1)))) ?? fetch(request);

  const copy = await kept(cacheName(SITE.version));
  if (!copy) return fetch(request);
  const fresh = fetch(request, { cache: "no-cache" }).then(
    (response) => (response.status < 500 ? response : copy),
    () => copy,
  );
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, copy))]);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(base)) event.respondWith(respond(event.request));
});
