// Downloads the element's files, and gives up on one that hangs.

import { describe, naming, read, request } from "../source.js";

/** How long nothing may arrive. A slow download is not cut short. */
export const PATIENCE_SECONDS = 15;

/**
 * Gives a file that is named after its address, for the errors to come.
 * @param {string | URL} url
 * @param {string} otherwise names a file whose address says nothing
 */
export function download(url, otherwise) {
  const name = describe(url, otherwise);
  const stop = new AbortController();
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  const wait = () => {
    clearTimeout(timer);
    timer = setTimeout(() => stop.abort(), 1000 * PATIENCE_SECONDS);
  };
  return naming(name, async () => {
    try {
      wait();
      const response = await request(url, stop.signal);
      if (!response.ok || !response.body) return new File([await read(response)], name);
      const chunks = [];
      const reader = response.body.getReader();
      for (;;) {
        wait();
        const { value } = await reader.read();
        if (!value) return new File(chunks, name);
        chunks.push(value);
      }
    } catch (cause) {
      throw stop.signal.aborted ? new Error(`the download has stalled for ${PATIENCE_SECONDS} seconds`, { cause }) : cause;
    } finally {
      clearTimeout(timer);
    }
  });
}
