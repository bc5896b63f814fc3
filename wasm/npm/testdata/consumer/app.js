// Uses the package in each way that a bundled page can, and leaves the answers for the test.

import { load } from "mixtag";
import "mixtag/element";
import spanish from "mixtag/mixtag-es.wasm?url";

/** @import { Result } from "mixtag" */

const worker = new Worker(new URL("./app-worker.js", import.meta.url), { type: "module" });

/** @type {Promise<Result>[]} */
const results = [
  load().then((tagger) => tagger.tag("my sister")),
  load({ wasm: spanish }).then((tagger) => tagger.tag("my sister")),
  new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
  }),
  new Promise((resolve, reject) => {
    document.addEventListener("mixtag-result", ({ detail }) => resolve(detail));
    document.addEventListener("mixtag-error", ({ detail }) => reject(detail));
  }),
];
Object.assign(globalThis, { answers: Promise.all(results.map(async (result) => (await result).sentences[0].tokens[1].pos)) });
