// Keeps one whole release of the page, and serves it with or without a network.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

// Several copies of the page may share one origin, in different folders.
const { scope } = worker.registration;
const prefix = `mixtag ${scope} `;
const cacheName = prefix + RELEASE.version;
const SHELL = "index.html";
// These are kept only once they have been used.
const ON_DEMAND = ["readers.bin", "learner.bin", "learner.js"];

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases()));
worker.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname;
  const name = address.slice(scope.length) || SHELL;
  if (event.request.method === "GET" && address.startsWith(scope) && Object.hasOwn(RELEASE.digests, name)) {
    event.respondWith(serve(name, event.request));
  }
});

/** Fails, and so leaves the old release in use, unless every file is of this one. */
async function install() {
  const used = await Promise.all(ON_DEMAND.map((name) => caches.match(name)));
  const names = Object.keys(RELEASE.digests).filter((name) => !ON_DEMAND.includes(name) || used[ON_DEMAND.indexOf(name)]);
  const files = await Promise.all(names.map(async (name) => ({ name, response: await obtain(name) })));
  const cache = await caches.open(cacheName);
  await Promise.all(files.map(({ name, response }) => cache.put(name, response)));
  await worker.skipWaiting();
}

/**
 * Spares the network what an earlier release or the page has fetched already.
 * Any copy with the right digest will do, however stale.
 * @param {string} name
 */
async function obtain(name) {
  const digest = RELEASE.digests[name];
  if (!digest) return download(name, "no-cache");
  for (const other of (await caches.keys()).filter((other) => other.startsWith(prefix))) {
    const kept = await caches.match(name, { cacheName: other });
    if (kept && (await digestOf(kept.clone())) === digest) return kept;
  }
  return download(name, "force-cache").catch(() => download(name, "reload"));
}

/** @param {Response} response */
async function digestOf(response) {
  const digest = await crypto.subtle.digest("SHA-256", await response.arrayBuffer());
  return "sha256-" + btoa(String.fromCharCode(...new Uint8Array(digest)));
}

/**
 * @param {string} name
 * @param {RequestCache} cache
 */
async function download(name, cache) {
  const response = await fetch(`${name}?v=${RELEASE.version}`, { cache, integrity: RELEASE.digests[name] });
  if (!response.ok) throw new Error(`${name}: HTTP ${response.status}`);
  if (name === SHELL && !(await response.clone().text()).includes(RELEASE.version)) {
    throw new Error(`${name} is of another release`);
  }
  // Browsers refuse to navigate to a response that was redirected, so copy it.
  return new Response(await response.arrayBuffer(), { headers: { "Content-Type": response.headers.get("Content-Type") ?? "" } });
}

async function dropOtherReleases() {
  const others = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(others.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * @param {string} name
 * @param {Request} request
 */
async function serve(name, request) {
  const wanted = new URL(request.url).searchParams.get("v") ?? RELEASE.version;
  const ours = name === SHELL || wanted === RELEASE.version;
  const kept = ours && (await caches.match(name, { cacheName }));
  if (!kept && ours && ON_DEMAND.includes(name)) {
    const response = await obtain(name);
    await (await caches.open(cacheName)).put(name, response.clone()).catch(() => {}); // a full disk need not stop it
    return response;
  }
  return kept || fetch(request);
}
