// The few WASI calls that Go's runtime makes. The module gets no files, no
// network and no environment.

const SUCCESS = 0;
const BAD_FILE = 8;
const UNSUPPORTED = 52;
const EVENT_BYTES = 32;

/**
 * @param {WebAssembly.Module} module
 * @param {() => ArrayBuffer} memory
 * @param {(text: string) => void} print receives what the runtime says as it crashes
 * @returns {WebAssembly.Imports}
 */
export function wasiImports(module, memory, print) {
  /** @type {(at: number, value: number) => void} */
  const store = (at, value) => new DataView(memory()).setUint32(at >>> 0, value, true);
  /** @type {(at: number) => number} */
  const fetchWord = (at) => new DataView(memory()).getUint32(at >>> 0, true);
  /** @type {(at: number, size: number) => Uint8Array<ArrayBuffer>} */
  const bytes = (at, size) => new Uint8Array(memory(), at >>> 0, size);
  /** @type {(countAt: number, sizeAt: number) => number} */
  const none = (countAt, sizeAt) => {
    store(countAt, 0);
    store(sizeAt, 0);
    return SUCCESS;
  };

  /** @type {Record<string, (...args: number[]) => number>} */
  const calls = {
    args_sizes_get: none,
    args_get: () => SUCCESS,
    environ_sizes_get: none,
    environ_get: () => SUCCESS,
    sched_yield: () => SUCCESS,
    fd_prestat_get: () => BAD_FILE,
    clock_time_get(_clock, _precision, at) {
      // Go takes a time of zero for a broken clock.
      const nanoseconds = (performance.now() + 1) * 1e6;
      store(at, nanoseconds % 2 ** 32);
      store(at + 4, nanoseconds / 2 ** 32);
      return SUCCESS;
    },
    // It only seeds Go's maps.
    random_get(at, size) {
      const target = bytes(at, size);
      for (let i = 0; i < size; i++) target[i] = Math.random() * 256;
      return SUCCESS;
    },
    // A sleep ends at once, since nothing else could run meanwhile.
    poll_oneoff(_subscriptions, events, count, countAt) {
      bytes(events, count * EVENT_BYTES).fill(0);
      store(countAt, count);
      return SUCCESS;
    },
    fd_write(_file, vectors, count, writtenAt) {
      let written = 0;
      for (let at = vectors; at < vectors + 8 * count; at += 8) {
        const part = bytes(fetchWord(at), fetchWord(at + 4));
        print(new TextDecoder().decode(part));
        written += part.length;
      }
      store(writtenAt, written);
      return SUCCESS;
    },
    proc_exit(status) {
      throw new Error(`exit status ${status}`);
    },
  };
  for (const { name } of WebAssembly.Module.imports(module)) calls[name] ??= () => UNSUPPORTED;
  return { wasi_snapshot_preview1: calls };
}
