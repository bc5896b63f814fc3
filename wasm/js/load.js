// The package's entry point. mixtag.d.ts documents the API.

import { defaultModule } from "./address.js";
import { Instance } from "./instance.js";
import { describe, naming, read } from "./source.js";
import { createTagger } from "./tagger.js";

/** @import { LoadOptions, Tagger } from "./mixtag.js" */

/**
 * @param {LoadOptions} [options]
 * @returns {Promise<Tagger>}
 */
export async function load(options = {}) {
  if (Object.prototype.toString.call(options) !== "[object Object]") {
    throw new TypeError("mixtag: load() takes an object, as in load({ wasm: urlOrBytes })");
  }
  const { wasm = await defaultModule(), model, ...unknown } = options;
  for (const name of Object.keys(unknown)) {
    throw new TypeError(`mixtag: load() has no option "${name}"; it has wasm and model`);
  }
  const moduleName = describe(wasm, "the module");
  const modelName = model === undefined ? moduleName : describe(model, "the model");
  const [instance, modelBytes] = await Promise.all([
    naming(moduleName, () => Instance.start(wasm)),
    // The copy stays ours if the caller reuses or transfers its buffer.
    model === undefined ? undefined : naming(modelName, async () => new Uint8Array(await read(model))),
  ]);
  return naming(modelName, async () => createTagger(instance, modelBytes));
}
