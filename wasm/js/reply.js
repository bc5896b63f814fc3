// Turns the module's replies into plain objects. docs/wasm.md has the format.

/** @import { Alternative, Columns, Language, Sentence, Token, Word } from "./mixtag.js" */

const HEADER_WORDS = 3;
const LABEL_BITS = 16;
const LABEL_MASK = 0xffff;
const CONFIDENCE_BITS = 10;
const CONFIDENCE_MASK = 0x3ff;
const HAS_XPOS = 1 << 20;
const HAS_LEMMA = 1 << 21;
const HAS_WORDS = 1 << 22;
const HAS_ALTERNATIVES = 1 << 23;
const HAS_NORM = 1 << 24;
/** The least that a token takes. */
const TOKEN_WORDS = 4;
/** The bits of the options that every module knows. */
const FIRST_FLAGS = 0x3ff;

/** Up to this size, building a string by hand beats a call to TextDecoder. */
const SHORT_TEXT_BYTES = 12;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Reads the replies of one instance. It must see them all, to learn the labels. */
export class Reply {
  #words = new Int32Array();
  #bytes = new Uint8Array();
  #at = 0;
  #end = 0;
  #labels = [""];

  // The text that the offsets point into, and one place in it, counted both ways.
  #source = "";
  #ascii = true;
  #byte = 0;
  #unit = 0;

  /**
   * Starts on the reply at an address, and throws the error that it carries.
   * @param {WebAssembly.Memory} memory
   * @param {number} address
   */
  begin(memory, address) {
    // Growing the memory empties the views of it.
    if (this.#words.length === 0) {
      this.#words = new Int32Array(memory.buffer);
      this.#bytes = new Uint8Array(memory.buffer);
    }
    const start = address >>> 2;
    const size = this.#words[start];
    this.#end = this.#at = start + this.#words[start + 2];
    while (this.#at < start + size) this.#labels.push(this.text());
    this.#at = start + HEADER_WORDS;
    if (this.#words[start + 1] !== 0) throw new Error(`mixtag: ${this.text()}`);
    return this;
  }

  /**
   * Says which text the offsets point into.
   * @param {string} source
   * @param {number} size its length in UTF-8
   */
  over(source, size) {
    this.#source = source;
    this.#ascii = size === source.length;
    this.#byte = this.#unit = 0;
    return this;
  }

  word() {
    return this.#words[this.#at++];
  }

  text() {
    const size = this.word();
    const from = this.#at * 4;
    this.#at += (size + 3) >>> 2;
    if (size <= SHORT_TEXT_BYTES) {
      let text = "";
      for (let i = from; i < from + size && this.#bytes[i] < 0x80; i++) text += String.fromCharCode(this.#bytes[i]);
      if (text.length === size) return text;
    }
    return decoder.decode(this.#bytes.subarray(from, from + size));
  }

  texts() {
    return Array.from({ length: this.word() }, () => this.text());
  }

  /** Reads the reply to opening a model. A module of release 0.1.0 stops after the tagsets. */
  about() {
    const [maxTextBytes, languages, tagsets] = [this.word(), this.texts(), this.texts()];
    const older = this.#at === this.#end;
    const flags = older ? FIRST_FLAGS : this.word();
    /** @type {Language[]} */
    const described = older ? [] : languages.map((code) => ({ code, name: this.text(), scripts: this.texts(), hue: this.word() }));
    return { maxTextBytes, languages, tagsets, flags, described };
  }

  /** @param {boolean} summaries whether the module adds one to each sentence */
  sentences(summaries) {
    /** @type {Sentence[]} */
    const sentences = [];
    while (this.#at < this.#end) {
      const start = this.#offset(this.word());
      const endByte = this.word();
      const tokens = this.tokens();
      const end = this.#offset(endByte);
      const text = this.#source.slice(start, end);
      if (summaries) {
        const summary = this.word();
        this.word(); // the history
        sentences.push({ text, start, end, lang: this.#labels[summary & LABEL_MASK] || null, mixed: summary >>> LABEL_BITS !== 0, tokens });
      } else sentences.push({ text, start, end, tokens });
    }
    return sentences;
  }

  tokens() {
    /** @type {Token[]} */
    const tokens = new Array(this.word());
    for (let i = 0; i < tokens.length; i++) {
      const start = this.#offset(this.word());
      const end = this.#offset(this.word());
      tokens[i] = this.#token(this.#source.slice(start, end), start, end);
    }
    return tokens;
  }

  /**
   * Reads the same reply as `sentences`, and makes no object for a token.
   * @param {boolean} summaries
   * @returns {Columns}
   */
  columns(summaries) {
    // A copy of the reply outlasts the next call, and gives any token in full.
    const copy = new Reply().over(this.#source, 0);
    const words = (copy.#words = this.#words.slice(this.#at, this.#end));
    copy.#bytes = new Uint8Array(words.buffer);
    copy.#labels = this.#labels;

    const most = Math.floor(words.length / TOKEN_WORDS);
    const [places, start, end] = [new Uint32Array(most), new Uint32Array(most), new Uint32Array(most)];
    const [lang, pos, xpos] = [new Uint16Array(most), new Uint16Array(most), new Uint16Array(most)];
    const [confidence, langConfidence] = [new Float64Array(most), new Float64Array(most)];
    const sentences = [0];
    let length = 0;
    for (let at = 0; at < words.length; at += summaries ? 2 : 0) {
      const last = length + words[at + 2];
      for (at += 3; length < last; length++) {
        const detail = words[at + 3];
        places[length] = at + 2;
        start[length] = this.#offset(words[at]);
        end[length] = this.#offset(words[at + 1]);
        pos[length] = words[at + 2] & LABEL_MASK;
        lang[length] = words[at + 2] >>> LABEL_BITS;
        confidence[length] = probability(detail);
        langConfidence[length] = probability(detail >>> CONFIDENCE_BITS);
        if (detail & HAS_XPOS) xpos[length] = words[at + TOKEN_WORDS];
        at = afterExtras(words, at + TOKEN_WORDS, detail);
      }
      sentences.push(length);
    }
    return {
      length,
      labels: [...this.#labels],
      sentences: Uint32Array.from(sentences),
      start: start.subarray(0, length),
      end: end.subarray(0, length),
      lang: lang.subarray(0, length),
      pos: pos.subarray(0, length),
      xpos: xpos.subarray(0, length),
      confidence: confidence.subarray(0, length),
      langConfidence: langConfidence.subarray(0, length),
      token(index) {
        if (!Number.isInteger(index) || index < 0 || index >= length) throw new RangeError(`mixtag: there is no token ${index}; there are ${length}`);
        copy.#at = places[index];
        return copy.#token(copy.#source.slice(start[index], end[index]), start[index], end[index]);
      },
    };
  }

  /**
   * Reads the labels of tokens that the caller split.
   * @param {{ text: string, start: number, end: number }[]} given
   */
  tagsOf(given) {
    this.word();
    return given.map(({ text, start, end }) => {
      this.#at += 2;
      return this.#token(text, start, end);
    });
  }

  /**
   * @param {string} text
   * @param {number} start
   * @param {number} end
   */
  #token(text, start, end) {
    const labels = this.word();
    const detail = this.word();
    const xpos = detail & HAS_XPOS ? this.#labels[this.word()] : "";
    /** @type {Token} */
    const token = {
      text,
      start,
      end,
      lang: labels >>> LABEL_BITS === 0 ? null : this.#labels[labels >>> LABEL_BITS],
      pos: this.#labels[labels & LABEL_MASK],
      lemma: detail & HAS_LEMMA ? this.text() : text,
      confidence: probability(detail),
      langConfidence: probability(detail >>> CONFIDENCE_BITS),
    };
    if (detail & HAS_XPOS) token.xpos = xpos;
    if (detail & HAS_WORDS) token.words = this.#contraction();
    if (detail & HAS_ALTERNATIVES) token.alternatives = this.#alternatives();
    if (detail & HAS_NORM) token.norm = this.text();
    return token;
  }

  #contraction() {
    /** @type {Word[]} */
    const words = [];
    for (let left = this.word(); left > 0; left--) {
      const labels = this.word();
      /** @type {Word} */
      const word = { text: this.text(), pos: this.#labels[labels & LABEL_MASK], lemma: this.text() };
      if (labels >>> LABEL_BITS !== 0) word.xpos = this.#labels[labels >>> LABEL_BITS];
      words.push(word);
    }
    return words;
  }

  #alternatives() {
    /** @type {Alternative[]} */
    const alternatives = [];
    for (let left = this.word(); left > 0; left--) {
      const word = this.word();
      alternatives.push({ pos: this.#labels[word & LABEL_MASK], confidence: probability(word >>> LABEL_BITS) });
    }
    return alternatives;
  }

  /**
   * Converts an offset from UTF-8 to UTF-16. Offsets come in rising order, so
   * all of them together cost one pass over the text.
   * @param {number} target
   */
  #offset(target) {
    if (this.#ascii) return target;
    const source = this.#source;
    let byte = this.#byte;
    let unit = this.#unit;
    while (byte < target) {
      const code = source.charCodeAt(unit++);
      if (code < 0x80) byte += 1;
      else if (code < 0x800) byte += 2;
      else if ((code & 0xfc00) === 0xd800 && (source.charCodeAt(unit) & 0xfc00) === 0xdc00) {
        byte += 4;
        unit++;
      } else byte += 3;
    }
    this.#byte = byte;
    this.#unit = unit;
    return unit;
  }
}

/**
 * Skips the extras that a token's details announce.
 * @param {Int32Array} words
 * @param {number} at
 * @param {number} detail
 */
function afterExtras(words, at, detail) {
  if (detail & HAS_XPOS) at++;
  if (detail & HAS_LEMMA) at = afterText(words, at);
  for (let left = detail & HAS_WORDS ? words[at++] : 0; left > 0; left--) at = afterText(words, afterText(words, at + 1));
  if (detail & HAS_ALTERNATIVES) at += 1 + words[at];
  return detail & HAS_NORM ? afterText(words, at) : at;
}

/**
 * @param {Int32Array} words
 * @param {number} at
 */
function afterText(words, at) {
  return at + 1 + ((words[at] + 3) >>> 2);
}

/** @param {number} thousandths */
function probability(thousandths) {
  return (thousandths & CONFIDENCE_MASK) / 1000;
}
