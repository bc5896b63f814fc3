// The page's end of the worker that runs the tagger.

/**
 * @param {string} address the worker's script
 * @param {Uint8Array} wasm
 */
export async function startTagger(address, wasm) {
  const worker = new Worker(address);
  /**
   * The worker answers in order.
   * @type {{ resolve: (value: unknown) => void, reject: (cause: Error) => void }[]}
   */
  const waiting = [];
  worker.onmessage = ({ data }) => {
    const asker = waiting.shift();
    if ("error" in data) asker?.reject(new Error(data.error));
    else asker?.resolve(data.value);
  };
  worker.onerror = ({ message = "it could not be fetched" }) => {
    for (const asker of waiting.splice(0)) asker.reject(new Error(`worker.js: ${message}.`));
  };
  /** @param {import("./worker.js").Question} question */
  const ask = (question) =>
    new Promise((resolve, reject) => {
      waiting.push({ resolve, reject });
      worker.postMessage(question);
    });

  return {
    shipped: await ask({ wasm }),
    /** @param {Uint8Array | null} model null for the one inside the module */
    useModel: (model) => ask({ model: model ?? undefined }),
    /** @param {string} job */
    tag: (job) => ask({ job }),
  };
}
