// Reads a file from wherever the caller has it.

import { VITE_ADVICE } from "./address.js";

/** @import { Source } from "./mixtag.js" */

/** Our own packing, and a host's on top of it. */
const MAX_LAYERS = 2;

/**
 * Names a source for an error message.
 * @param {unknown} source
 * @param {string} otherwise
 */
export function describe(source, otherwise) {
  if (typeof source === "string" || source instanceof URL) {
    return /^(data|blob):/.test(String(source)) ? otherwise : String(source);
  }
  const { url, name } = /** @type {{ url?: string, name?: string }} */ (source ?? {});
  return url || name || otherwise;
}

/**
 * Puts the name of a file in any error of the step that loads it.
 * @template T
 * @param {string} name
 * @param {() => Promise<T>} step
 */
export async function naming(name, step) {
  try {
    return await step();
  } catch (cause) {
    const reason = (cause instanceof Error ? cause.message : String(cause)).replace(/^mixtag: /, "");
    const advice = name.endsWith("/deps/mixtag.wasm") ? `. ${VITE_ADVICE}` : "";
    throw new Error(`mixtag: cannot load ${name}: ${reason}${advice}`, { cause });
  }
}

/**
 * @param {Source} source
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
export async function read(source) {
  if (ArrayBuffer.isView(source)) {
    return new Uint8Array(/** @type {ArrayBuffer} */ (source.buffer), source.byteOffset, source.byteLength);
  }
  if (typeof source === "string" || source instanceof URL) {
    return isLocalFile(source) ? readFile(source) : read(await request(source));
  }
  if (typeof source === "object" && source !== null) {
    if ("byteLength" in source) return new Uint8Array(source);
    if ("ok" in source && !source.ok) throw new Error(`HTTP ${source.status} ${source.statusText}`.trim());
    if ("arrayBuffer" in source) return new Uint8Array(await source.arrayBuffer());
  }
  throw new TypeError("expected a URL, a path or bytes");
}

/**
 * Unpacks a file that is gzipped, and leaves any other as it is. It goes by the
 * bytes, since a host or the browser may have added or removed a layer, whatever
 * the file's name and headers say.
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export async function unpack(bytes) {
  for (let layer = 0; layer < MAX_LAYERS && bytes[0] === 0x1f && bytes[1] === 0x8b; layer++) {
    const stream = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"));
    try {
      bytes = new Uint8Array(await new Response(stream).arrayBuffer());
    } catch (cause) {
      throw new Error("it is damaged or cut short, and does not unpack", { cause });
    }
  }
  return bytes;
}

/** @param {Source | WebAssembly.Module} source */
export async function compile(source) {
  if (typeof WebAssembly !== "object") throw new Error("WebAssembly is turned off in this browser");
  if (source instanceof WebAssembly.Module) return source;
  // Compiling from bytes works whatever MIME type the host sends.
  const bytes = await unpack(await read(source));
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

/** @param {string | URL} location */
function isLocalFile(location) {
  return Boolean(globalThis.process?.versions?.node) && !/^(https?|data|blob):/i.test(String(location));
}

/** @param {string | URL} location */
async function readFile(location) {
  // The name is in a variable so that bundlers for the browser leave it alone.
  const name = "node:fs/promises";
  const fs = process.getBuiltinModule?.(name) ?? (await import(/* @vite-ignore */ /* webpackIgnore: true */ name));
  return fs.readFile(String(location).startsWith("file:") ? new URL(location) : location);
}

/**
 * @param {string | URL} url
 * @param {AbortSignal} [signal]
 */
export async function request(url, signal) {
  try {
    return await fetch(url, { signal });
  } catch (cause) {
    // Browsers keep the reason from scripts.
    const likely =
      globalThis.location?.protocol === "file:"
        ? "a page opened from file:// cannot fetch it; serve the folder over HTTP"
        : "the network is down, or CORS or the Content Security Policy forbids the request";
    throw new Error(`${likely} (${cause})`, { cause });
  }
}
