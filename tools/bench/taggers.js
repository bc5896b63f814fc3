// The taggers that run in Node, each used as its own manual shows.

import { createRequire } from "node:module";

// The peers are CommonJS, which require loads faster than import does.
const require = createRequire(import.meta.url);

/**
 * Imports and loads a tagger. The function returned tags a text, reads every
 * tag, and returns the number of letters in them.
 * @param {string} name a peer, or the path of a mixtag module, perhaps after "columns:"
 * @returns {Promise<(text: string) => number>}
 */
export async function loadTagger(name) {
  if (name === "wink-nlp") return wink();
  if (name === "jieba-wasm") return jieba();
  return name.startsWith("columns:") ? inColumns(name.slice("columns:".length)) : mixtag(name);
}

/** @param {string | WebAssembly.Module} wasm */
async function loadModule(wasm) {
  /** @type {typeof import("mixtag")} */
  const { load } = await import(new URL("../../dist/npm/mixtag.js", import.meta.url).href);
  return load({ wasm });
}

/** @param {string | WebAssembly.Module} wasm */
export async function mixtag(wasm) {
  const tagger = await loadModule(wasm);
  return (/** @type {string} */ text) => {
    let letters = 0;
    for (const sentence of tagger.tag(text).sentences) {
      for (const token of sentence.tokens) letters += token.pos.length;
    }
    return letters;
  };
}

/** @param {string} wasm */
async function inColumns(wasm) {
  const tagger = await loadModule(wasm);
  return (/** @type {string} */ text) => {
    const { pos, labels } = tagger.tagColumns(text);
    let letters = 0;
    for (let i = 0; i < pos.length; i++) letters += labels[pos[i]].length;
    return letters;
  };
}

function wink() {
  // Only the stages that mixtag has too. The default pipeline is slower.
  const nlp = require("wink-nlp")(require("wink-eng-lite-web-model"), ["sbd", "pos"]);
  return (/** @type {string} */ text) => {
    let letters = 0;
    for (const pos of nlp.readDoc(text).tokens().out(nlp.its.pos)) letters += pos.length;
    return letters;
  };
}

function jieba() {
  const { tag } = require("jieba-wasm");
  return (/** @type {string} */ text) => {
    let letters = 0;
    for (const word of tag(text, true)) letters += word.tag.length;
    return letters;
  };
}
