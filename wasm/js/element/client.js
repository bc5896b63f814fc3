// The page's side of the one worker that all elements share.

import { defaultModule, isPrebundled } from "../address.js";
import { PATIENCE_SECONDS } from "../download.js";
import { WORKER_NAME } from "./worker.js";

/** @import { TagOptions } from "../mixtag.js" */
/** @import { Answer, Files, Tagged } from "./worker.js" */

/** A file did not arrive or did not open, which another try may mend. */
export class LoadError extends Error {}

/** @type {Worker | undefined} */
let worker;
let lastId = 0;
/** @type {Map<number, { resolve: (result: Tagged) => void, reject: (error: Error) => void }>} */
const unanswered = new Map();

/**
 * @param {Files} files
 * @param {string} text
 * @param {TagOptions} options
 * @returns {Promise<Tagged>}
 */
export async function tagInWorker(files, text, options) {
  // Only this copy of the script knows where a bundler has put the module.
  const wasm = files.wasm ?? (await defaultModule()).href;
  return new Promise((resolve, reject) => {
    worker ??= listen(spawn());
    unanswered.set(++lastId, { resolve, reject });
    worker.postMessage({ id: lastId, files: { ...files, wasm }, text, options });
  });
}

function spawn() {
  if (location.protocol === "file:") {
    throw new Error("mixtag: a page opened from file:// cannot load the tagger; serve the folder over HTTP");
  }
  // Bundlers copy a file that is named by this exact form of expression. Inside
  // new Worker() they would bundle it, and find that it holds itself.
  const beside = new URL("./mixtag-element.js", import.meta.url);
  // Vite's dev server renames it instead, and a CDN may.
  const onCDN = beside.origin !== location.origin && beside.pathname.endsWith("/mixtag-element.js");
  const script = isPrebundled() || onCDN ? new URL(import.meta.url) : beside;
  // A worker must come from the page's origin, which a script on a CDN does not.
  const stub = () => URL.createObjectURL(new Blob([`import ${JSON.stringify(script)};`], { type: "text/javascript" }));
  return new Worker(script.origin === location.origin ? script : stub(), { type: "module", name: WORKER_NAME });
}

/** @param {Worker} started */
function listen(started) {
  /** @param {string} cause */
  const abandon = (cause) => {
    for (const { reject } of unanswered.values()) reject(new LoadError(`mixtag: cannot start mixtag-element.js as a worker: ${cause}`));
    unanswered.clear();
    clearTimeout(silence);
    started.terminate();
    worker = undefined;
  };
  const silence = setTimeout(abandon, 1000 * PATIENCE_SECONDS, `the download has stalled for ${PATIENCE_SECONDS} seconds`);
  started.addEventListener("message", (/** @type {MessageEvent<Answer>} */ { data: { id, result, error, loaded } }) => {
    clearTimeout(silence);
    if (result) unanswered.get(id)?.resolve(result);
    else unanswered.get(id)?.reject(loaded ? new Error(error) : new LoadError(error));
    unanswered.delete(id);
  });
  started.addEventListener("error", ({ message }) => abandon(message || "the file was renamed or is unreachable, or the Content Security Policy forbids it in worker-src"));
  return started;
}
