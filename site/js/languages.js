// Fetches the languages that the tagger starts without. site/internal/app says
// when, and tries again.

import { unpack } from "../../wasm/js/source.js";
import { download, fromBase64, named, NOT_OURS } from "./assets.js";

const FILE = "languages.bin";
/** Each step of the progress costs a frame. */
const STEPS = 20;

/**
 * @param {NonNullable<typeof RELEASE.languages>} plan
 * @param {Uint8Array<ArrayBuffer>} module the tagger, which holds the first pair
 */
export function otherLanguages({ about, size, pieces }, module) {
  let tried = false;
  let succeed = () => {};
  return {
    about: fromBase64(about),
    atHand: Boolean(navigator.serviceWorker?.controller),
    fetched: new Promise((resolve) => (succeed = () => resolve(true))),
    /**
     * Gives the whole model's file, whose checksum the tagger will check.
     * @param {(share: number) => void} report
     */
    fetch: (report) =>
      named(FILE, async () => {
        let received = 0;
        const step = () => Math.min(Math.floor((STEPS * received) / size), STEPS);
        const onProgress = (/** @type {number} */ bytes) => {
          const before = step();
          received += bytes;
          if (step() > before) report(step() / STEPS);
        };
        // The browser may have cached what was wrong the last time.
        const cache = tried ? "reload" : "default";
        tried = true;
        const rest = await unpack(await download(FILE, { onProgress, cache }));
        if (rest.length !== size) throw new Error(NOT_OURS);
        succeed();
        const model = new Blob(pieces.map(({ inModule, start, end }) => (inModule ? module : rest).subarray(start, end)));
        return new Uint8Array(await model.arrayBuffer());
      }),
  };
}
