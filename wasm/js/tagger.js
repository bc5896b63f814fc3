// The tagger and its streams, over an instance of the module.

import { completeTokens, DEFAULT_SETTINGS, encodeSettings, encodeTokens, requireKnown, requireString, settingsFor, WANT_SUMMARIES } from "./request.js";

/** @import { Instance } from "./instance.js" */
/** @import { Stream, Tagger, TagOptions } from "./mixtag.js" */

/** @type {FinalizationRegistry<() => void>} */
const abandonedStreams = new FinalizationRegistry((close) => close());

/**
 * @param {Instance} instance
 * @param {Uint8Array} [model] replaces the module's own
 * @returns {Tagger}
 */
export function createTagger(instance, model) {
  const { languages, tagsets, flags, described } = open(instance, model);
  let settings = DEFAULT_SETTINGS;
  /** The word list that the instance holds, which outlasts calls that do not use it. */
  let listed = "";

  /**
   * Replaces an instance that crashed, and tells it of options that changed.
   * @param {TagOptions} [options]
   */
  function prepare(options) {
    if (instance.crashed) {
      const fresh = instance.fresh();
      open(fresh, model);
      instance = fresh;
      settings = DEFAULT_SETTINGS;
      listed = "";
    }
    const wanted = settingsFor(options, settings);
    if (wanted !== settings) {
      requireKnown(wanted, flags);
      if (wanted.words && wanted.words !== listed) {
        instance.call(instance.exports.mixtag_words, instance.writeBytes(new TextEncoder().encode(wanted.words)));
        listed = wanted.words;
      }
      instance.call(instance.exports.mixtag_options, instance.writeBytes(encodeSettings(wanted)));
      settings = wanted;
    }
  }

  const summaries = (flags & WANT_SUMMARIES) !== 0;

  /**
   * @param {string} text
   * @param {TagOptions} [options]
   */
  function replyTo(text, options) {
    requireString(text, "the text");
    prepare(options);
    const size = instance.writeText(text);
    return instance.call(instance.exports.mixtag_tag, size).over(text, size);
  }

  return {
    languages: Object.freeze(languages),
    tagsets: Object.freeze(tagsets),
    describe: () => structuredClone(described),
    tag: (text, options) => ({ sentences: replyTo(text, options).sentences(summaries) }),
    tagColumns: (text, options) => replyTo(text, options).columns(summaries),
    tagTokens(tokens, options) {
      const given = completeTokens(tokens);
      prepare(options);
      return instance.call(instance.exports.mixtag_tag_tokens, instance.writeBytes(encodeTokens(given))).tagsOf(given);
    },
    stream(options) {
      prepare(options);
      return openStream(instance);
    },
  };
}

/**
 * @param {Instance} instance
 * @param {Uint8Array} [model]
 */
function open(instance, model) {
  const { mixtag_open, mixtag_open_model, mixtag_options } = instance.exports;
  const reply = model ? instance.call(mixtag_open_model, instance.writeBytes(model)) : instance.call(mixtag_open);
  const about = reply.about();
  instance.maxTextBytes = about.maxTextBytes;
  instance.call(mixtag_options, instance.writeBytes(encodeSettings(DEFAULT_SETTINGS)));
  return about;
}

/**
 * @param {Instance} instance
 * @returns {Stream}
 */
function openStream(instance) {
  const { exports } = instance;
  const handle = { id: instance.call(exports.mixtag_stream_open).word() };
  const close = closer(instance, handle.id);
  // The methods hold the handle, so even a method kept alone keeps the stream.
  abandonedStreams.register(handle, close);
  const running = () => {
    if (instance.crashed) throw new Error("mixtag: the stream ended when the module crashed");
    return instance;
  };
  return {
    push(word) {
      requireString(word, "the word");
      const size = running().writeText(word);
      return instance.call(exports.mixtag_stream_push, handle.id, size).over(word, size).tokens();
    },
    endSentence() {
      running().call(exports.mixtag_stream_end_sentence, handle.id);
    },
    close,
  };
}

/**
 * It is made outside openStream, whose scope would keep the handle alive.
 * @param {Instance} instance
 * @param {number} id
 */
function closer(instance, id) {
  return () => {
    if (!instance.crashed) instance.call(instance.exports.mixtag_stream_close, id);
  };
}
