// Checks what the caller passes, and writes it as the module reads it.
// docs/wasm.md has the format.

/** @import { TagOptions, UntaggedToken } from "./mixtag.js" */

const LAYOUTS = ["running", "lines", "single"];
/** The options that are on or off, in the order of their bits, as in wasm/abi/options.go. */
const SWITCHES = /** @type {const} */ (["alternatives", "incremental", "norm", "alone"]);
const FIRST_SWITCH = 1 << 8;
export const WANT_SUMMARIES = 1 << 24;
const OBEY_WORDS = 1 << 27;
const OPTION_NAMES = ["languages", "tagset", "layout", "words", ...SWITCHES];

const encoder = new TextEncoder();

/** @typedef {{ flags: number, tagset: string, languages: readonly string[], words: string }} Settings */

/** @type {Settings} */
export const DEFAULT_SETTINGS = { flags: 0, tagset: "", languages: [], words: "" };

/**
 * Returns `current` itself when the options ask for nothing different.
 * @param {TagOptions | undefined} options
 * @param {Settings} current
 * @returns {Settings}
 */
export function settingsFor(options, current) {
  if (options === undefined || options === null) return DEFAULT_SETTINGS;
  if (typeof options !== "object" || Array.isArray(options)) {
    throw new TypeError('mixtag: the options must be an object, as in { languages: ["es", "en"] }');
  }
  for (const name in options) {
    if (!OPTION_NAMES.includes(name)) throw new TypeError(`mixtag: there is no option "${name}"; there are ${OPTION_NAMES.join(", ")}`);
  }
  const languages = options.languages ?? DEFAULT_SETTINGS.languages;
  const tagset = options.tagset ?? "";
  const words = options.words ?? "";
  const layout = LAYOUTS.indexOf(options.layout ?? "running");
  if (!Array.isArray(languages) || !languages.every((code) => typeof code === "string")) {
    throw new TypeError('mixtag: languages must be an array of codes, as in ["es", "en"]');
  }
  if (layout < 0) throw new TypeError(`mixtag: there is no layout "${options.layout}"; there are ${LAYOUTS.join(", ")}`);
  requireString(tagset, "tagset");
  requireString(words, "words, the text of a word list,");
  const flags = SWITCHES.reduce((sum, name, i) => (options[name] ? sum | (FIRST_SWITCH << i) : sum), layout | (words ? OBEY_WORDS : 0));
  const unchanged =
    flags === current.flags &&
    tagset === current.tagset &&
    words === current.words &&
    languages.length === current.languages.length &&
    languages.every((code, i) => code === current.languages[i]);
  return unchanged ? current : { flags, tagset, languages: [...languages], words };
}

/**
 * Refuses an option that the module is too old for, and would ignore.
 * @param {Settings} settings
 * @param {number} knownFlags
 */
export function requireKnown({ flags }, knownFlags) {
  const unknown = flags & ~knownFlags;
  const name = unknown & OBEY_WORDS ? "words" : SWITCHES.find((_, i) => unknown & (FIRST_SWITCH << i));
  if (name) throw new Error(`mixtag: the module is older than the option "${name}"; use one from this release`);
}

/**
 * It always asks for summaries, which a module that lacks them ignores.
 * @param {Settings} settings
 */
export function encodeSettings({ flags, tagset, languages }) {
  return encode([flags | WANT_SUMMARIES, tagset, languages.length, ...languages]);
}

/**
 * Gives every token a text, offsets and a list of words.
 * @param {readonly UntaggedToken[]} tokens
 */
export function completeTokens(tokens) {
  if (!Array.isArray(tokens)) throw new TypeError("mixtag: tagTokens() takes an array of tokens");
  let next = 0;
  return Array.from(tokens, (token, i) => {
    const text = textOf(token, `token ${i}`);
    const given = typeof token === "string" ? {} : token;
    const { start = next, end = start + text.length, words = [] } = given;
    next = end + 1;
    return { text, start, end, words: Array.from(words, (word) => textOf(word, `a word of token ${i}`)) };
  });
}

/** @param {{ text: string, words: string[] }[]} tokens */
export function encodeTokens(tokens) {
  return encode([tokens.length, ...tokens.flatMap(({ text, words }) => [text, words.length, ...words])]);
}

/**
 * @param {unknown} value
 * @param {string} name
 * @returns {asserts value is string}
 */
export function requireString(value, name) {
  if (typeof value !== "string") throw new TypeError(`mixtag: ${name} must be a string, not ${value === null ? "null" : typeof value}`);
}

/**
 * @param {unknown} item
 * @param {string} name
 */
function textOf(item, name) {
  const text = typeof item === "object" && item !== null && "text" in item ? item.text : item;
  requireString(text, name);
  return text;
}

/**
 * A number takes a word. A string takes its size, then its padded bytes.
 * @param {(number | string)[]} items
 */
function encode(items) {
  let room = 0;
  for (const item of items) room += typeof item === "string" ? 2 + item.length : 1;
  const words = new Uint32Array(room);
  const bytes = new Uint8Array(words.buffer);
  let at = 0;
  for (const item of items) {
    if (typeof item === "string") {
      const { written } = encoder.encodeInto(item, bytes.subarray(4 * at + 4));
      words[at] = written;
      at += 1 + ((written + 3) >>> 2);
    } else {
      words[at++] = item;
    }
  }
  return bytes.subarray(0, 4 * at);
}
