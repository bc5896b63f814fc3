// The worker's side: it holds one tagger for each module and model.

import { load } from "../load.js";

/** @import { Language, Result, Tagger, TagOptions } from "../mixtag.js" */
/** @typedef {{ wasm?: string, model?: string }} Files */
/** @typedef {{ id: number, files: Files, text: string, options: TagOptions }} Question */
/** @typedef {Result & { languages: Language[] }} Tagged */
/** @typedef {{ id: number, result?: Tagged, error?: string }} Answer */

export const WORKER_NAME = "mix-tag";

/** @type {Map<string, Promise<Tagger>>} */
const taggers = new Map();

export function serve() {
  addEventListener("message", async (/** @type {MessageEvent<Question>} */ { data: { id, files, text, options } }) => {
    try {
      const tagger = await taggerFor(files);
      postMessage({ id, result: { ...tagger.tag(text, options), languages: tagger.describe() } });
    } catch (error) {
      postMessage({ id, error: error instanceof Error ? error.message : String(error) });
    }
  });
}

/** @param {Files} files */
function taggerFor(files) {
  const key = JSON.stringify(files);
  let tagger = taggers.get(key);
  if (!tagger) {
    tagger = load(files);
    taggers.set(key, tagger);
    // A failure is forgotten, so that the next question tries again.
    tagger.catch(() => taggers.delete(key));
  }
  return tagger;
}
