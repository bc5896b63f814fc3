// Draws tagged text. Everything goes in as text nodes and attributes, never as markup.

/** @import { Sentence, Token } from "../mixtag.js" */

/** A tag with less confidence than this is marked as doubtful. */
const DOUBTFUL = 0.6;

/** @type {Record<string, string>} */
const TAG_NAMES = {
  ADJ: "adjective",
  ADP: "preposition or postposition",
  ADV: "adverb",
  AUX: "auxiliary verb",
  CCONJ: "coordinating conjunction",
  DET: "determiner",
  INTJ: "interjection",
  NOUN: "noun",
  NUM: "number",
  PART: "particle",
  PRON: "pronoun",
  PROPN: "proper noun",
  PUNCT: "punctuation",
  SCONJ: "subordinating conjunction",
  SYM: "symbol",
  VERB: "verb",
  X: "other",
};

/** @type {Map<string, string>} */
const languageNames = new Map([["und", "unknown language"]]);

/**
 * Makes an element that is a part of that name, for ::part().
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} name
 * @param {string} part
 */
export function createPart(name, part) {
  const element = document.createElement(name);
  element.part.add(part);
  return element;
}

/**
 * The gaps between tokens stay as typed, so that copying gives the text back.
 * @param {string} text
 * @param {Sentence[]} sentences
 */
export function drawSentences(text, sentences) {
  const drawing = document.createDocumentFragment();
  let at = sentences[0]?.start ?? 0;
  /** @type {string | null} */
  let language = null;
  for (const { start, tokens } of sentences) {
    const sentence = createPart("span", "sentence");
    drawing.append(text.slice(at, start), sentence);
    at = start;
    for (const token of tokens) {
      const element = drawToken(token);
      if (token.lang !== null && token.lang !== language) {
        element.prepend(label("language", token.lang));
        if (language !== null) element.part.add("switch");
        language = token.lang;
      }
      if (at < token.start) sentence.append(text.slice(at, token.start));
      sentence.append(element);
      at = token.end;
    }
  }
  return drawing;
}

/** @param {Token} token */
function drawToken(token) {
  const element = createPart("span", "token");
  element.dataset.pos = token.pos;
  element.dataset.lang = token.lang ?? "";
  if (token.xpos) element.dataset.xpos = token.xpos;
  if (token.lang) element.lang = token.lang;
  // ::part() cannot select by attribute. A trained model's labels may hold spaces.
  element.part.add(...[`pos-${token.pos}`, `lang-${token.lang ?? "none"}`].map((name) => name.replace(/\s/g, "-")));
  if (token.confidence < DOUBTFUL) element.part.add("doubtful");

  const words = token.words ?? [token];
  const meaning = words.map(({ pos, lemma }) => `${lemma}: ${TAG_NAMES[pos] ?? pos}`).join(" + ");
  element.title = [meaning, token.lang && languageName(token.lang), `${Math.round(token.confidence * 100)}% sure`].filter(Boolean).join(" · ");

  const word = createPart("span", "word");
  word.textContent = token.text;
  element.append(word, label("tag", words.map(({ pos, xpos }) => xpos ?? pos).join("+")));
  return element;
}

/**
 * The style sheet draws a label's text, which keeps it out of what is copied.
 * @param {string} part
 * @param {string} text
 */
function label(part, text) {
  const element = createPart("span", part);
  element.dataset.label = text;
  element.lang = "en";
  return element;
}

/** @param {string} code */
function languageName(code) {
  if (!languageNames.has(code)) {
    // A trained model may use any code, and Intl throws on a malformed one.
    const name = /^[a-z]{2,3}$/.test(code) && new Intl.DisplayNames("en", { type: "language" }).of(code);
    languageNames.set(code, name || code);
  }
  return languageNames.get(code);
}
