// Runs the tagger module off the main thread. It carries the module's requests
// and replies as they are: site/internal/browser writes and reads them.

import { Instance } from "../../wasm/js/instance.js";

/** @typedef {[name: string, input: Uint8Array | null]} Call */
/** @typedef {{ wasm?: Uint8Array<ArrayBuffer>, calls: Call[] }} Question */

/** @type {Instance} */
let instance;
let queue = Promise.resolve();

onmessage = ({ data }) => {
  queue = queue.then(() => answer(data)).then(
    (replies) => postMessage({ replies }),
    (cause) => postMessage({ error: String(cause?.message ?? cause).replace(/^mixtag: /, "") }),
  );
};

/** @param {Question} question */
async function answer({ wasm, calls }) {
  if (wasm) instance = await Instance.start(wasm);
  else if (instance.crashed) instance = instance.fresh();
  try {
    return calls.map(([name, input]) => instance.exchange(name, input ?? new Uint8Array()));
  } catch (cause) {
    // The page has missed the labels in the replies so far, so both ends start again.
    instance.crashed = true;
    throw cause;
  }
}
