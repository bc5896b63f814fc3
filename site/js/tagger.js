// The page's end of the worker that runs the tagger.

/** @import { Call, Question } from "./worker.js" */

/**
 * @param {string} address the worker's script
 * @param {Uint8Array<ArrayBuffer>} wasm
 */
export async function startTagger(address, wasm) {
  const worker = new Worker(address);
  /**
   * The worker answers in order.
   * @type {{ resolve: (replies: Uint8Array[]) => void, reject: (cause: Error) => void }[]}
   */
  const waiting = [];
  worker.onmessage = ({ data }) => {
    const asker = waiting.shift();
    if ("error" in data) asker?.reject(new Error(data.error));
    else asker?.resolve(data.replies);
  };
  worker.onerror = ({ message = "it could not be fetched" }) => {
    for (const asker of waiting.splice(0)) asker.reject(new Error(`worker.js: ${message}.`));
  };
  /** @type {(question: Question) => Promise<Uint8Array[]>} */
  const ask = (question) =>
    new Promise((resolve, reject) => {
      waiting.push({ resolve, reject });
      worker.postMessage(question);
    });

  const [opened] = await ask({ wasm, calls: [["mixtag_open", null]] });
  return { opened, send: (/** @type {Call[]} */ calls) => ask({ calls }) };
}
