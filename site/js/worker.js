// Runs the tagger off the main thread, through the npm package's own loader.
// site/internal/wire describes a job and its reply.

import { load } from "mixtag";

/** @import { Tagger, TagOptions, Token, UntaggedToken } from "mixtag" */

/** @typedef {{ job?: string, wasm?: Uint8Array, model?: Uint8Array }} Question */
/** @typedef {{ text: string, layout: TagOptions["layout"], tokens?: UntaggedToken[] }} Piece */

/** @type {Uint8Array | undefined} */
let wasm;
/** @type {Tagger} */
let tagger;
let queue = Promise.resolve();

onmessage = ({ data }) => {
  queue = queue.then(() => answer(data)).then(
    (value) => postMessage({ value }),
    (cause) => postMessage({ error: String(cause?.message ?? cause).replace(/^mixtag: /, "") }),
  );
};

/** @param {Question} question */
async function answer(question) {
  if (question.job) return tag(JSON.parse(question.job));
  wasm ??= question.wasm;
  tagger = await load({ wasm, model: question.model });
  return JSON.stringify({ languages: tagger.languages, tagsets: tagger.tagsets });
}

/** @param {{ pieces: Piece[], options: TagOptions }} job */
function tag({ pieces, options }) {
  const reply = new Reply();
  for (const { text, layout, tokens } of pieces) {
    const sentences = tokens
      ? [{ tokens: tagger.tagTokens(tokens, options) }]
      : tagger.tag(text, { ...options, layout }).sentences;
    reply.list(sentences, (sentence) => reply.list(sentence.tokens, (token) => reply.token(token)));
  }
  return { numbers: new Uint8Array(Uint32Array.from(reply.numbers).buffer), strings: JSON.stringify([...reply.strings.keys()]) };
}

class Reply {
  /** @type {number[]} */
  numbers = [];
  /** @type {Map<string, number>} */
  strings = new Map();

  /** @param {Token} token */
  token(token) {
    this.numbers.push(token.start, token.end, Math.round(token.confidence * 1000), Math.round(token.langConfidence * 1000));
    this.texts(token.lang, token.pos, token.xpos, token.lemma);
    this.list(token.words ?? [], (word) => this.texts(word.text, word.pos, word.xpos, word.lemma));
    this.list(token.alternatives ?? [], ({ pos, confidence }) => {
      this.texts(pos);
      this.numbers.push(Math.round(confidence * 1000));
    });
  }

  /** @param {(string | null | undefined)[]} texts */
  texts(...texts) {
    for (const text of texts) {
      const index = this.strings.get(text ?? "") ?? this.strings.size;
      this.strings.set(text ?? "", index);
      this.numbers.push(index);
    }
  }

  /**
   * @template T
   * @param {T[]} items
   * @param {(item: T) => void} write
   */
  list(items, write) {
    this.numbers.push(items.length);
    for (const item of items) write(item);
  }
}
