// Finds the page's files: beside it on a host, or inside it in mixtag.html.

/**
 * Returns a WebAssembly module's bytes. It unpacks them itself, so the host
 * needs to know nothing of WebAssembly or of compression.
 * @param {string} name
 * @param {(bytes: number) => void} onProgress
 */
export async function readAsset(name, onProgress) {
  try {
    let file = RELEASE.singleFile ? fromBase64(embedded(name)) : await download(name, onProgress);
    if (startsWith(file, [0x1f, 0x8b])) {
      file = await gunzip(file);
    }
    if (!startsWith(file, [0, 0x61, 0x73, 0x6d])) {
      throw new Error("the server sent something else in its place. Check that the whole folder was uploaded");
    }
    return file;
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
 * @param {(bytes: number) => void} onProgress
 */
async function download(name, onProgress) {
  if (location.protocol === "file:") {
    throw new Error("this folder needs a web server. To work from a file, open mixtag.html instead");
  }
  const interrupted = () => Promise.reject(new Error("the download failed. Check your connection"));
  const response = await fetch(versioned(name)).catch(interrupted);
  if (!response.ok || !response.body) {
    throw new Error(`the server answered ${response.status}. Check that the whole folder was uploaded`);
  }
  const counter = new TransformStream({
    transform(chunk, controller) {
      onProgress(chunk.length);
      controller.enqueue(chunk);
    },
  });
  return collect(response.body.pipeThrough(counter)).catch(interrupted);
}

/** @param {Uint8Array<ArrayBuffer>} file */
function gunzip(file) {
  return collect(new Response(file).body?.pipeThrough(new DecompressionStream("gzip")))
    .catch(() => Promise.reject(new Error("it is damaged or cut short")));
}

/** @param {ReadableStream} [stream] */
async function collect(stream) {
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** @param {string} name */
function embedded(name) {
  const holder = document.getElementById(name);
  if (!holder?.textContent) throw new Error("it is missing from this file, which may be cut short");
  holder.remove();
  return holder.textContent;
}

/** @param {string} text */
function fromBase64(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/**
 * @param {Uint8Array} file
 * @param {number[]} magic
 */
function startsWith(file, magic) {
  return magic.every((byte, i) => file[i] === byte);
}
