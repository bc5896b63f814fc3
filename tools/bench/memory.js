// memory.js MODULE TEXT: tags 100 MB in pieces, and prints the size of the
// module's memory halfway and at the end.

import { readFileSync } from "node:fs";
import { loadTagger } from "./taggers.js";

const TOTAL_BYTES = 100e6;
const LINES_A_PIECE = 1000;

// The API does not show the memory, so catch it as the module starts.
/** @type {WebAssembly.Memory[]} */
const memories = [];
WebAssembly.instantiate = new Proxy(WebAssembly.instantiate, {
  async apply(instantiate, self, args) {
    const instance = await Reflect.apply(instantiate, self, args);
    memories.push(instance.exports.memory);
    return instance;
  },
});

const [wasm, textFile] = process.argv.slice(2);
const tag = await loadTagger(wasm);
const lines = readFileSync(textFile, "utf8").split("\n");

let bytes = 0;
let pieces = 0;

/** @param {number} goal */
function memoryAfter(goal) {
  while (bytes < goal) {
    const first = (pieces++ * LINES_A_PIECE) % lines.length;
    // The text comes round again, so each line gets a word that no cache has seen.
    const piece = lines.slice(first, first + LINES_A_PIECE).map((line, i) => `${line} w${(pieces * LINES_A_PIECE + i).toString(36)}\n`).join("");
    tag(piece);
    bytes += Buffer.byteLength(piece);
  }
  return memories[0].buffer.byteLength;
}

console.log(JSON.stringify({ halfway: memoryAfter(TOTAL_BYTES / 2), end: memoryAfter(TOTAL_BYTES) }));
