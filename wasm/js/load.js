// The package's entry point. mixtag.d.ts documents the API.

import { Instance } from "./instance.js";
import { describe, read } from "./source.js";
import { createTagger } from "./tagger.js";

/** @import { LoadOptions, Source, Tagger } from "./mixtag.js" */

/**
 * @param {LoadOptions} [options]
 * @returns {Promise<Tagger>}
 */
export async function load(options = {}) {
  if (Object.prototype.toString.call(options) !== "[object Object]") {
    throw new TypeError("mixtag: load() takes an object, as in load({ wasm: urlOrBytes })");
  }
  // Bundlers find the module by this exact form of expression.
  const { wasm = new URL("./mixtag.wasm", import.meta.url), model, ...unknown } = options;
  for (const name of Object.keys(unknown)) {
    throw new TypeError(`mixtag: load() has no option "${name}"; it has wasm and model`);
  }
  const moduleName = describe(wasm, "the module");
  const modelName = model === undefined ? moduleName : describe(model, "the model");
  const [instance, modelBytes] = await Promise.all([
    naming(moduleName, async () => Instance.start(await compile(wasm))),
    // The copy stays ours if the caller reuses or transfers its buffer.
    model === undefined ? undefined : naming(modelName, async () => new Uint8Array(await read(model))),
  ]);
  return naming(modelName, async () => createTagger(instance, modelBytes));
}

/** @param {Source | WebAssembly.Module} source */
async function compile(source) {
  if (typeof WebAssembly !== "object") throw new Error("WebAssembly is turned off in this browser");
  if (source instanceof WebAssembly.Module) return source;
  // Compiling from bytes works whatever MIME type the host sends.
  const bytes = await read(source);
  const opening = String.fromCharCode(...bytes.subarray(0, 64));
  if (!opening.startsWith("\0asm")) {
    const web = opening.trimStart().startsWith("<");
    throw new Error(web ? "it is a web page, not a WebAssembly module; check the path" : "it is not a WebAssembly module");
  }
  try {
    return await WebAssembly.compile(bytes);
  } catch (cause) {
    const advice = /Content.Security|CSP|unsafe-eval/i.test(String(cause))
      ? "the Content Security Policy needs 'wasm-unsafe-eval' in script-src"
      : "it is damaged or cut short, or this browser lacks WebAssembly SIMD";
    throw new Error(`${advice} (${cause})`, { cause });
  }
}

/**
 * Puts the name of a file in any error of the step that loads it.
 * @template T
 * @param {string} name
 * @param {() => Promise<T>} step
 */
async function naming(name, step) {
  try {
    return await step();
  } catch (cause) {
    const reason = (cause instanceof Error ? cause.message : String(cause)).replace(/^mixtag: /, "");
    throw new Error(`mixtag: cannot load ${name}: ${reason}`, { cause });
  }
}
