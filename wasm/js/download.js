// Downloads the files of the element and the page, and gives up on one that hangs.

import { describe, naming, read, request } from "./source.js";

/** How long nothing may arrive. A slow download is not cut short. */
export const PATIENCE_SECONDS = 15;

/**
 * Gives a file that is named after its address, for the errors to come.
 * @param {string | URL} url
 * @param {string} otherwise names a file whose address says nothing
 */
export function download(url, otherwise) {
  const name = describe(url, otherwise);
  return naming(name, async () => new File([await receive((signal) => request(url, signal))], name));
}

/**
 * Reads the body of the response that ask gives.
 * @param {(signal: AbortSignal) => Promise<Response>} ask
 * @param {{ onProgress?: (bytes: number) => void, patient?: boolean }} [options] a patient one never gives up
 */
export async function receive(ask, { onProgress, patient } = {}) {
  const stop = new AbortController();
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  const wait = () => {
    clearTimeout(timer);
    if (!patient) timer = setTimeout(() => stop.abort(), 1000 * PATIENCE_SECONDS);
  };
  try {
    wait();
    const response = await ask(stop.signal);
    if (!response.ok || !response.body) return new Blob([await read(response)]);
    const chunks = [];
    const reader = response.body.getReader();
    for (;;) {
      wait();
      const { value } = await reader.read();
      if (!value) return new Blob(chunks);
      chunks.push(value);
      onProgress?.(value.length);
    }
  } catch (cause) {
    throw stop.signal.aborted ? new Error(`the download has stalled for ${PATIENCE_SECONDS} seconds`, { cause }) : cause;
  } finally {
    clearTimeout(timer);
  }
}
