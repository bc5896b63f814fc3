// Draws tagged text. Everything goes in as text nodes and attributes, never as markup.

import { explain, isDoubtful, languageTag } from "./legend.js";

/** @import { Language, Sentence, Token } from "../mixtag.js" */

/** The kinds of line, which a model's languages take in turn. */
const LINES = ["2px solid", "2px dashed", "2px dotted", "3px double", "2px dotted", "3px double"];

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
 * @param {Language[]} languages
 */
export function drawSentences(text, sentences, languages) {
  const drawing = document.createDocumentFragment();
  let at = sentences[0]?.start ?? 0;
  /** @type {string | null} */
  let language = null;
  for (const { start, tokens } of sentences) {
    const sentence = createPart("span", "sentence");
    drawing.append(text.slice(at, start), sentence);
    at = start;
    for (const token of tokens) {
      const element = drawToken(token, languages);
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

/**
 * @param {Token} token
 * @param {Language[]} languages
 */
function drawToken(token, languages) {
  const language = languages.find(({ code }) => code === token.lang);
  const element = createPart("span", "token");
  element.dataset.pos = token.pos;
  element.dataset.lang = token.lang ?? "";
  if (token.xpos) element.dataset.xpos = token.xpos;
  if (token.lang) element.lang = languageTag(token.text, token.lang, language?.scripts);
  if (language) colour(element, language, languages.indexOf(language));
  // ::part() cannot select by attribute. A trained model's labels may hold spaces.
  element.part.add(...[`pos-${token.pos}`, `lang-${token.lang ?? "none"}`].map((name) => name.replace(/\s/g, "-")));
  if (isDoubtful(token)) element.part.add("doubtful");
  element.title = explain(token, language);

  const word = createPart("span", "word");
  word.textContent = token.text;
  element.append(word, label("tag", (token.words ?? [token]).map(({ pos, xpos }) => xpos ?? pos).join("+")));
  return element;
}

/**
 * A Content Security Policy allows styles that are set this way.
 * @param {HTMLElement} element
 * @param {Language} language
 * @param {number} place its index in the model
 */
function colour({ style }, { code, hue }, place) {
  const [width, line] = LINES[place % LINES.length].split(" ");
  style.setProperty("--angle", String(hue));
  style.setProperty("--chosen", `var(--mixtag-${CSS.escape(code)}, var(--other))`);
  style.setProperty("--line", line);
  style.setProperty("--line-width", width);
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
