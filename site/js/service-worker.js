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
  const files = await Promise.all(names.map(async (name) => ({ name, response: await download(name) })));
  const cache = await caches.open(cacheName);
  await Promise.all(files.map(({ name, response }) => cache.put(name, response)));
  await worker.skipWaiting();
}

/** @param {string} name */
async function download(name) {
  const response = await fetch(`${name}?v=${RELEASE.version}`, { cache: "no-cache", integrity: RELEASE.digests[name] });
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
    const response = await download(name);
    await (await caches.open(cacheName)).put(name, response.clone()).catch(() => {}); // a full disk need not stop it
    return response;
  }
  return kept || fetch(request);
}
