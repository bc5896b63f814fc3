// The worker's side: it holds one tagger for each module and model.

import { download } from "../download.js";
import { load } from "../load.js";
import { naming, read } from "../source.js";

/** @import { Language, Result, Tagger, TagOptions } from "../mixtag.js" */
/** @typedef {{ wasm?: string, model?: string, words?: string }} Files */
/** @typedef {{ id: number, files: Files & { wasm: string }, text: string, options: TagOptions }} Question */
/** @typedef {Result & { languages: Language[] }} Tagged */
/** @typedef {{ id: number, result?: Tagged, error?: string, loaded?: boolean }} Answer */

export const WORKER_NAME = "mix-tag";

/** @type {Map<string, Promise<Tagger>>} */
const taggers = new Map();
/** @type {Map<string, Promise<string>>} */
const wordLists = new Map();

export function serve() {
  addEventListener("message", async (/** @type {MessageEvent<Question>} */ { data: { id, files, text, options } }) => {
    const { wasm, model, words: list } = files;
    let loaded = false;
    try {
      const [tagger, words] = await Promise.all([
        once(taggers, JSON.stringify([wasm, model]), () => loadTagger(files)),
        list && once(wordLists, list, () => loadWords(list)),
      ]);
      loaded = true;
      postMessage({ id, result: { ...tagger.tag(text, { ...options, words }), languages: tagger.describe() } });
    } catch (error) {
      postMessage({ id, error: error instanceof Error ? error.message : String(error), loaded });
    }
  });
  postMessage({ id: 0 }); // answers no question, but says that the worker runs
}

/** @param {Question["files"]} files */
async function loadTagger(files) {
  const [wasm, model] = await Promise.all([download(files.wasm, "the module"), files.model && download(files.model, "the model")]);
  return load({ wasm, model });
}

/** @param {string} url */
async function loadWords(url) {
  const file = await download(url, "the word list");
  return naming(file.name, async () => decode(await read(file)));
}

/**
 * A failure is forgotten, so that the next question tries again.
 * @template T
 * @param {Map<string, Promise<T>>} loaded
 * @param {string} key
 * @param {() => Promise<T>} start
 */
function once(loaded, key, start) {
  let promise = loaded.get(key);
  if (!promise) {
    loaded.set(key, (promise = start()));
    promise.catch(() => loaded.delete(key));
  }
  return promise;
}

/**
 * A spreadsheet's "Unicode text" is UTF-16, with a byte order mark.
 * @param {Uint8Array} bytes
 */
function decode(bytes) {
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[String(bytes.subarray(0, 2))] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new Error("it is not text in UTF-8 or UTF-16", { cause });
  }
}
