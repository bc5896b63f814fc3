// Loads the two modules, shows how far that has got, and starts the Go program.

import { readModule, workerAddress } from "./assets.js";
import { droppedFiles } from "./drop.js";
import { beginFrame, endFrame } from "./frame.js";
import { otherLanguages } from "./languages.js";
import { learn } from "./learn.js";
import { keepOffline, standing } from "./standing.js";
import { openStorage } from "./storage.js";
import { startTagger } from "./tagger.js";

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const progress = /** @type {HTMLProgressElement} */ (element("loading-progress"));

/**
 * @param {string} message
 * @param {unknown} cause
 */
function fail(message, cause) {
  element("app").hidden = true;
  element("loading").hidden = false;
  element("loading-message").textContent = message;
  element("loading-cause").textContent = cause instanceof Error ? cause.message : String(cause);
  element("loading-retry").hidden = false;
  element("loading-retry").onclick = () => location.reload();
  progress.hidden = true;
}

/** Returns a function that moves the progress bar by a number of bytes. */
function progressMeter() {
  const total = Object.values(RELEASE.sizes).reduce((sum, size) => sum + size, 0);
  let received = 0;
  element("loading-message").textContent = "Loading the tagger…";
  progress.hidden = false;
  return (/** @type {number} */ bytes) => {
    received += bytes;
    progress.value = Math.min(received / total, 1);
  };
}

/** @type {Promise<unknown> | undefined} */
let loadedReaders;

/** Starts site/readers, unless it is running, and returns the object that it serves. */
function readers() {
  const forget = () => (loadedReaders = undefined);
  loadedReaders ??= readModule("readers.bin").then(async (bytes) => {
    const go = new Go();
    void go.run((await WebAssembly.instantiate(bytes, go.importObject)).instance).finally(forget);
    return Reflect.get(globalThis, "mixtagReaders");
  });
  loadedReaders.catch(forget);
  return loadedReaders;
}

async function boot() {
  if (typeof WebAssembly !== "object") {
    throw new Error("WebAssembly is turned off in this browser. Turn it on for this site, or use another browser.");
  }
  const meter = progressMeter();
  const go = new Go();
  const module = readModule("tagger.bin", meter);
  const [program, tagger, storage] = await Promise.all([
    readModule("page.bin", meter).then((bytes) => WebAssembly.instantiate(bytes, go.importObject)),
    module.then((bytes) => startTagger(workerAddress(), bytes)),
    openStorage(),
  ]);
  const languages = RELEASE.languages && otherLanguages(RELEASE.languages, await module);
  // site/internal/browser is the other side of this object.
  const drawn = () => (element("loading").hidden = true);
  Object.assign(globalThis, { mixtagHost: { tagger, languages, storage, readers, learn, standing, droppedFiles, beginFrame, endFrame, drawn } });
  return { running: go.run(program.instance), fetched: languages?.fetched };
}

boot().then(
  async ({ running, fetched }) => {
    void keepOffline(fetched);
    await running.catch(console.error);
    fail("The page stopped unexpectedly.", "Reload it to go on from your saved work.");
  },
  (cause) => fail("The tagger could not be loaded.", cause),
);
