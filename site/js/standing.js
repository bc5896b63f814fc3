// Asks the browser to keep the page and its work, and tells Go how far it has agreed.

/** This is app.Standing. */
export const standing = { offline: "", persistent: false };

/** @param {Partial<typeof standing>} news */
function report(news) {
  Object.assign(standing, news);
  dispatchEvent(new Event("mixtag-standing"));
}

let asked = false;

/** It is called once there is work to keep, since some browsers ask the user. */
export function askToPersist() {
  if (asked) return;
  asked = true;
  navigator.storage?.persist?.().then((persistent) => report({ persistent }), console.info);
}

const FIRST_RETRY_MS = 5000;
const LAST_RETRY_MS = 300_000;

/**
 * Keeps a copy of the page for use offline, and says when a newer one is ready.
 * @param {Promise<unknown>} [fetched] settles when the page has all its files
 */
export async function keepOffline(fetched) {
  navigator.storage?.persisted?.().then((persistent) => report({ persistent }), console.info);
  if (RELEASE.singleFile) return report({ offline: "file" });
  if (!isSecureContext) return report({ offline: "insecure" });
  const { serviceWorker } = navigator;
  if (!serviceWorker) return report({ offline: "unsupported" });
  void serviceWorker.ready.then(() => report({ offline: "ready" }));
  if (serviceWorker.controller) {
    serviceWorker.addEventListener("controllerchange", () => dispatchEvent(new Event("mixtag-release")));
  } else {
    await fetched; // so that the service worker finds them in the browser's cache
  }
  for (let delay = FIRST_RETRY_MS; !(await install()) && standing.offline !== "ready"; delay = Math.min(2 * delay, LAST_RETRY_MS)) {
    report({ offline: "failed" });
    await new Promise((resolve) => {
      setTimeout(resolve, delay);
      addEventListener("online", resolve, { once: true });
    });
  }
}

/** Installs the host's release, unless it is there already, and says whether that went well. */
async function install() {
  try {
    const registration = await navigator.serviceWorker.register("service-worker.js", { updateViaCache: "none" });
    const { installing } = registration;
    if (!installing) return Boolean(await registration.update());
    return await new Promise((resolve) => {
      installing.addEventListener("statechange", () => resolve(installing.state !== "redundant"));
    });
  } catch (cause) {
    console.info("mixtag: the offline copy was not updated:", cause);
    return false;
  }
}
