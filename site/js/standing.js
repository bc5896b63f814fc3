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

/** Keeps a copy of the page for use offline, and says when a newer one is ready. */
export async function keepOffline() {
  navigator.storage?.persisted?.().then((persistent) => report({ persistent }), console.info);
  if (RELEASE.singleFile) return report({ offline: "file" });
  if (!isSecureContext) return report({ offline: "insecure" });
  const { serviceWorker } = navigator;
  if (!serviceWorker) return report({ offline: "unsupported" });
  if (serviceWorker.controller) {
    serviceWorker.addEventListener("controllerchange", () => dispatchEvent(new Event("mixtag-release")));
  }
  void serviceWorker.ready.then(() => report({ offline: "ready" }));
  const failed = () => standing.offline !== "ready" && report({ offline: "failed" });
  try {
    const registration = await serviceWorker.register("service-worker.js", { updateViaCache: "none" });
    const { installing } = registration;
    installing?.addEventListener("statechange", () => installing.state === "redundant" && failed());
    await registration.update();
  } catch (cause) {
    console.info("mixtag: the offline copy was not updated:", cause);
    failed();
  }
}
