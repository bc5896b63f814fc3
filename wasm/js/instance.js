// One running copy of the module, and the calls into it. docs/wasm.md
// describes the exports.

import { Reply } from "./reply.js";
import { compile } from "./source.js";
import { wasiImports } from "./wasi.js";

const VERSION = 1;
const MIB = 1 << 20;
/** Room for any ordinary sentence, which then takes one call into the module. */
const FIRST_BUFFER_BYTES = 1 << 16;
const MAX_BYTES_PER_UNIT = 3;

const encoder = new TextEncoder();

/** @typedef {(first?: number, second?: number) => number} Export */

export class Instance {
  /** A trap leaves Go's runtime in no state to go on. */
  crashed = false;
  maxTextBytes = 0;
  /** @type {Record<string, Export>} */
  exports = {};

  #memory = /** @type {WebAssembly.Memory} */ (/** @type {unknown} */ (null));
  #reply = new Reply();
  #lastWords = "";
  #inputAt = 0;
  #inputSize = 0;
  /** A view of the input buffer. It becomes empty whenever the memory grows. */
  #input = new Uint8Array();

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.module = module;
  }

  /** @param {import("./mixtag.js").Source | WebAssembly.Module} source */
  static async start(source) {
    const module = await compile(source);
    if (!WebAssembly.Module.exports(module).some(({ name }) => name === "mixtag_version")) {
      throw new Error("it is not a mixtag module");
    }
    const instance = new Instance(module);
    return instance.#initialise(await WebAssembly.instantiate(module, instance.#imports()));
  }

  /** Starts another copy of the same module, at once. */
  fresh() {
    const instance = new Instance(this.module);
    return instance.#initialise(new WebAssembly.Instance(this.module, instance.#imports()));
  }

  #imports() {
    return wasiImports(
      this.module,
      () => this.#memory.buffer,
      (text) => (this.#lastWords += text),
    );
  }

  /** @param {WebAssembly.Instance} running */
  #initialise({ exports }) {
    this.#memory = /** @type {WebAssembly.Memory} */ (exports.memory);
    this.exports = /** @type {Record<string, Export>} */ (exports);
    this.#invoke(this.exports._initialize);
    const version = this.#invoke(this.exports.mixtag_version);
    if (version !== VERSION) {
      throw new Error(`it has interface version ${version}, and this script reads version ${VERSION}; use both from one release`);
    }
    this.#reserve(FIRST_BUFFER_BYTES);
    return this;
  }

  /**
   * Calls an export and returns its reply, which is valid until the next call.
   * @param {Export} operation
   * @param {number} [first]
   * @param {number} [second]
   */
  call(operation, first = 0, second = 0) {
    const address = this.#invoke(operation, first, second);
    return this.#reply.begin(this.#memory, address);
  }

  /**
   * Calls an export on some input, and returns a copy of its reply, unread. It
   * is for a host that reads all the replies itself, in place of `call`.
   * @param {string} name
   * @param {Uint8Array} input
   */
  exchange(name, input) {
    const address = this.#invoke(this.exports[name], this.writeBytes(input));
    const [words] = new Uint32Array(this.#memory.buffer, address, 1);
    return new Uint8Array(this.#memory.buffer, address, 4 * words).slice();
  }

  /**
   * Puts text in the input buffer as UTF-8, and returns its size. A lone
   * surrogate becomes U+FFFD, which is also one UTF-16 unit long.
   * @param {string} text
   */
  writeText(text) {
    if (text.length * MAX_BYTES_PER_UNIT <= Math.min(this.#inputSize, this.maxTextBytes)) {
      return encoder.encodeInto(text, this.#inputView()).written;
    }
    const bytes = text.length <= this.maxTextBytes && encoder.encode(text);
    if (!bytes || bytes.length > this.maxTextBytes) {
      throw new RangeError(`mixtag: the text is longer than the limit of ${this.maxTextBytes / MIB} MiB for one call; tag it in pieces`);
    }
    return this.writeBytes(bytes);
  }

  /**
   * Puts bytes in the input buffer, and returns their size.
   * @param {Uint8Array} bytes
   */
  writeBytes(bytes) {
    if (bytes.length > this.#inputSize) this.#reserve(bytes.length);
    this.#inputView().set(bytes);
    return bytes.length;
  }

  /** @param {number} size */
  #reserve(size) {
    const address = this.#invoke(this.exports.mixtag_buffer, size);
    if (address === 0) throw new RangeError(`mixtag: ${Math.ceil(size / MIB)} MiB is more than the module takes in one call`);
    this.#inputAt = address;
    this.#inputSize = size;
    this.#input = new Uint8Array();
  }

  #inputView() {
    if (this.#input.length === 0) this.#input = new Uint8Array(this.#memory.buffer, this.#inputAt, this.#inputSize);
    return this.#input;
  }

  /** @param {Export} operation */
  #invoke(operation, first = 0, second = 0) {
    try {
      return operation(first, second) >>> 0;
    } catch (cause) {
      this.crashed = true;
      throw new Error(`mixtag: the module crashed: ${this.#lastWords.split("\n")[0] || cause}`, { cause });
    }
  }
}
