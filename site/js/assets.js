// Finds the page's files: beside it on a host, or inside it in mixtag.html.

import { receive } from "../../wasm/js/download.js";
import { read, unpack } from "../../wasm/js/source.js";

export const NOT_OURS = "the server sent something else in its place. Check that the whole folder was uploaded";

/**
 * Returns a WebAssembly module's bytes. It unpacks them itself, so the host
 * needs to know nothing of WebAssembly or of compression.
 * @param {string} name
 * @param {(bytes: number) => void} [onProgress]
 */
export function readModule(name, onProgress) {
  return named(name, async () => {
    // A host may send one file at a time, and the service worker a file only once it has it all.
    const file = await unpack(RELEASE.singleFile ? fromBase64(embedded(name)) : await download(name, { onProgress, patient: true }));
    if (String.fromCharCode(...file.subarray(0, 4)) !== "\0asm") throw new Error(NOT_OURS);
    return file;
  });
}

/**
 * Puts the name of a file in any error of the step that reads it.
 * @template T
 * @param {string} name
 * @param {() => Promise<T>} step
 */
export async function named(name, step) {
  try {
    return await step();
  } catch (cause) {
    throw new Error(`${name}: ${cause instanceof Error ? cause.message : cause}.`, { cause });
  }
}

export function workerAddress() {
  if (!RELEASE.singleFile) return versioned("worker.js");
  return URL.createObjectURL(new Blob([fromBase64(embedded("worker.js"))], { type: "text/javascript" }));
}

/**
 * The query keeps a browser's HTTP cache from mixing two releases.
 * @param {string} name
 */
export function versioned(name) {
  return `${name}?v=${RELEASE.version}`;
}

/**
 * @param {string} name
 * @param {Parameters<typeof receive>[1] & { cache?: RequestCache }} options
 */
export async function download(name, { cache, ...options }) {
  if (location.protocol === "file:") {
    throw new Error("this folder needs a web server. To work from a file, open mixtag.html instead");
  }
  const ask = async (/** @type {AbortSignal} */ signal) => {
    const response = await fetch(versioned(name), { signal, cache });
    if (!response.ok) throw new Error(`the server answered ${response.status}. Check that the whole folder was uploaded`);
    return response;
  };
  try {
    return await read(await receive(ask, options));
  } catch (cause) {
    throw cause instanceof TypeError ? new Error("the download failed. Check your connection", { cause }) : cause;
  }
}

/** @param {string} name */
function embedded(name) {
  const holder = document.getElementById(name);
  if (!holder?.textContent) throw new Error("it is missing from this file, which may be cut short");
  holder.remove();
  return holder.textContent;
}

/** @param {string} text */
export function fromBase64(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
