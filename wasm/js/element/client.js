// The page's side of the one worker that all elements share.

/** @import { TagOptions } from "../mixtag.js" */
/** @import { Answer, Files, Tagged } from "./worker.js" */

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
export function tagInWorker(files, text, options) {
  return new Promise((resolve, reject) => {
    worker ??= listen(spawn());
    unanswered.set(++lastId, { resolve, reject });
    worker.postMessage({ id: lastId, files, text, options });
  });
}

function spawn() {
  if (location.protocol === "file:") {
    throw new Error("mixtag: a page opened from file:// cannot load the tagger; serve the folder over HTTP");
  }
  // A worker must come from the page's origin, which a script on a CDN does not.
  if (new URL(import.meta.url).origin !== location.origin) {
    const stub = new Blob([`import ${JSON.stringify(import.meta.url)};`], { type: "text/javascript" });
    return new Worker(URL.createObjectURL(stub), { type: "module", name: "mix-tag" });
  }
  // Bundlers find the worker by this exact form of expression, with no variables.
  return new Worker(new URL("./mixtag-element.js", import.meta.url), { type: "module", name: "mix-tag" });
}

/** @param {Worker} started */
function listen(started) {
  started.addEventListener("message", (/** @type {MessageEvent<Answer>} */ { data: { id, result, error } }) => {
    if (result) unanswered.get(id)?.resolve(result);
    else unanswered.get(id)?.reject(new Error(error));
    unanswered.delete(id);
  });
  started.addEventListener("error", ({ message }) => {
    const cause = message || "the file was renamed or is unreachable, or the Content Security Policy forbids it in worker-src";
    for (const { reject } of unanswered.values()) reject(new Error(`mixtag: cannot start mixtag-element.js as a worker: ${cause}`));
    unanswered.clear();
    started.terminate();
    worker = undefined;
  });
  return started;
}
