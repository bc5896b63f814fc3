// What the element tells a reader about a token. The facts are the page's, and
// a test holds these rules to their Go forms in wasm/legend and core.

import facts from "../../legend/legend.json";

/** @import { Language, Token } from "../mixtag.js" */

/** @param {Token} token */
export function isDoubtful({ confidence, lang, langConfidence }) {
  return confidence < facts.doubtfulBelow || (lang !== null && langConfidence < facts.doubtfulBelow);
}

/**
 * @param {Token} token
 * @param {Language} [language]
 */
export function explain(token, language) {
  const tagName = (/** @type {string} */ pos) => facts.tags.find(({ code }) => code === pos)?.name ?? pos;
  const meaning = (token.words ?? [token]).map(({ pos, lemma }) => `${lemma}: ${tagName(pos)}`).join(" + ");
  const name = language?.name ?? (token.lang === "und" ? facts.undetermined : token.lang);
  // Only certainty is 100%.
  const percent = token.confidence < 1 ? Math.min(Math.round(token.confidence * 100), 99) : 100;
  return [meaning, name, `${percent}% sure`].filter(Boolean).join(" · ");
}

/**
 * Gives the BCP 47 tag of a word, as core.Language.Tag does.
 * @param {string} word
 * @param {string} code
 * @param {string[]} [scripts]
 */
export function languageTag(word, code, [ownScript = "Latn"] = []) {
  if (!/^[a-z]{2,3}(-[a-z0-9]{2,8})*$/i.test(code)) return "und";
  const romanised = ownScript !== "Latn" && /\p{Script=Latin}/u.test(word) && !/(?!\p{Script=Latin})\p{L}/u.test(word);
  return romanised && !code.includes("-") ? `${code}-Latn` : code;
}
