// Draws tokens. Everything goes in as text nodes and attributes, never as markup.

import { explain, isDoubtful, languageTag } from "./legend.js";
import { PART } from "./runs.js";

/** @import { Language, Sentence, Token } from "../mixtag.js" */
/** @import { Piece } from "./content.js" */

/** The kinds of line, which a model's languages take in turn. */
const LINES = ["2px solid", "2px dashed", "2px dotted", "3px double", "2px dotted", "3px double"];
/** A longer token, such as a link, may be broken across lines. */
const LONGEST_WHOLE = 20;
/** The blocks that Unicode sets aside for such scripts. */
const RIGHT_TO_LEFT = /^[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/**
 * Makes an element that is a part of that name, for ::part().
 * @param {string} part
 * @param {string} [name]
 */
export function createPart(part, name = PART) {
  const element = document.createElement(name);
  element.part.add(part);
  return element;
}

/**
 * Draws a run for each piece that holds a token, with the piece's own characters.
 * A token that markup divides is drawn in each of its pieces, and labelled in the first.
 * @param {Piece[]} pieces
 * @param {Sentence[]} sentences
 * @param {Language[]} languages
 * @param {"labelled" | "quiet"} look
 */
export function drawRuns(pieces, sentences, languages, look) {
  /** @type {Map<Text, HTMLElement>} */
  const runs = new Map();
  const tokens = sentences.flatMap((sentence) => sentence.tokens.map((token) => ({ token, sentence })));
  let next = 0;
  /** @type {string | null} */
  let language = null;
  for (const { node, start, end } of pieces) {
    const run = document.createElement(PART);
    run.dataset.run = look;
    let at = start;
    /** @param {number} until */
    const take = (until) => node.data.slice(at - start, (at = until) - start);
    const around = { titled: !!node.parentElement?.closest("mix-tag [title]"), declared: !!node.parentElement?.closest("mix-tag [lang]") };
    /** @type {Sentence | undefined} */
    let current;
    let parent = run;

    for (; next < tokens.length && tokens[next].token.start < end; next++) {
      const { token, sentence } = tokens[next];
      (sentence === current ? parent : run).append(take(Math.max(token.start, start)));
      if (sentence !== current) parent = run.appendChild(createPart("sentence"));
      current = sentence;
      const element = parent.appendChild(drawWord(token, take(Math.min(token.end, end)), languages, around));
      const divided = [token.start < start && "before", token.end > end && "after"].filter(Boolean).join(" ");
      if (divided) Object.assign(element.dataset, { divided, share: (element.textContent?.length ?? 0) / token.text.length });
      if (token.start < start) {
        element.append(label("tag", "\u00a0")); // carries the line on
      } else {
        addTag(element, token);
        if (token.lang !== null && token.lang !== language) {
          element.lastElementChild?.before(label("language", token.lang));
          if (language !== null) element.part.add("switch");
          language = token.lang;
        }
      }
      if (token.end > end) break;
    }
    run.append(take(end));
    run.normalize();
    if (current) runs.set(node, run);
  }
  return runs;
}

/**
 * @param {Token} token
 * @param {string} text all of the token, or its share of one piece
 * @param {Language[]} languages
 * @param {{ titled: boolean, declared: boolean }} around whether the author gave a tooltip, and a language
 */
function drawWord(token, text, languages, { titled, declared }) {
  const language = languages.find(({ code }) => code === token.lang);
  const element = createPart("token");
  // ::part() cannot select by attribute. A trained model's labels may hold spaces.
  element.part.add(...[`pos-${token.pos}`, `lang-${token.lang ?? "none"}`].map((name) => name.replace(/\s/g, "-")));
  if (isDoubtful(token)) element.part.add("doubtful");
  if (language || (token.lang && !declared)) element.lang = languageTag(token.text, token.lang ?? "", language?.scripts);
  if (language) colour(element, language, languages.indexOf(language));
  if (!titled) element.title = explain(token, language);
  // Without this, a screen reader could read the title out with each word.
  element.setAttribute("role", "none");
  if (token.text.length > LONGEST_WHOLE) element.dataset.long = "";
  if (/^\p{L}/u.test(token.text)) element.dataset.direction = RIGHT_TO_LEFT.test(token.text) ? "rtl" : "ltr";
  element.appendChild(createPart("word")).append(text);
  return element;
}

/**
 * @param {HTMLElement} element
 * @param {Token} token
 */
function addTag(element, token) {
  element.dataset.pos = token.pos;
  element.dataset.lang = token.lang ?? "";
  if (token.xpos) element.dataset.xpos = token.xpos;
  element.append(label("tag", (token.words ?? [token]).map(({ pos, xpos }) => xpos ?? pos).join("+")));
}

/**
 * A Content Security Policy allows styles that are set this way.
 * @param {HTMLElement} element
 * @param {Language} language
 * @param {number} place its index in the model
 */
function colour({ style }, { code, hue }, place) {
  const [width, line] = LINES[place % LINES.length].split(" ");
  style.setProperty("--mix-angle", String(hue));
  style.setProperty("--mix-chosen", `var(--mixtag-${CSS.escape(code)}, var(--mix-other))`);
  style.setProperty("--mix-line", line);
  style.setProperty("--mix-line-width", width);
}

/**
 * The style sheet draws a label's text, which keeps it out of what is copied or found.
 * @param {string} part
 * @param {string} text
 */
function label(part, text) {
  const element = createPart(part);
  element.dataset.label = text;
  element.lang = "en";
  element.setAttribute("aria-hidden", "true");
  return element;
}
