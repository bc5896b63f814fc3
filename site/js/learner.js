// Runs site/learner in a worker. The Go program posts its own progress and result.

onmessage = async ({ data: { wasm, ...lesson } }) => {
  try {
    Object.assign(globalThis, { mixtagLesson: lesson });
    const go = new Go();
    await go.run((await WebAssembly.instantiate(/** @type {Uint8Array<ArrayBuffer>} */ (wasm), go.importObject)).instance);
    postMessage({ error: "the learner stopped unexpectedly" }); // unheard, if it had answered
  } catch (cause) {
    postMessage({ error: cause instanceof Error ? cause.message : String(cause) });
  }
};
