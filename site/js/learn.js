// The page's end of the worker that learns from corrections.

import { readModule, versioned } from "./assets.js";

/**
 * Fetches the learner and gives it a lesson. Stop ends it, and frees its memory.
 * @param {Uint8Array} base
 * @param {Uint8Array} sentences
 * @param {(share: number) => void} onProgress
 */
export function learn(base, sentences, onProgress) {
  /** @type {Worker | undefined} */
  let worker;
  let stop = () => {};
  /** @type {Promise<Uint8Array>} */
  const answer = new Promise((resolve, reject) => {
    let stopped = false;
    stop = () => {
      stopped = true;
      reject(new Error("it was cancelled"));
    };
    readModule("learner.bin").then((wasm) => {
      if (stopped) return;
      worker = new Worker(versioned("learner.js"));
      worker.onerror = ({ message = "its worker could not be fetched" }) => reject(new Error(message));
      worker.onmessage = ({ data }) => {
        if ("progress" in data) onProgress(data.progress);
        else if ("error" in data) reject(new Error(data.error));
        else resolve(data.model);
      };
      worker.postMessage({ wasm, base, sentences });
    }, reject);
  });
  return { model: answer.finally(() => worker?.terminate()), stop };
}
