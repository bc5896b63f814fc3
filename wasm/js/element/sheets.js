// The style sheets. They are constructed, because a Content Security Policy
// counts a <style> as inline.

import frameCSS from "./style.css";
import tokensCSS from "./tokens.css";
import { PART } from "./runs.js";

/** @type {Map<string, CSSStyleSheet>} */
const constructed = new Map();
/** @type {WeakMap<Document | ShadowRoot, () => void>} */
const refreshers = new WeakMap();

/** @param {string} css */
function sheetOf(css) {
  const sheet = constructed.get(css) ?? new CSSStyleSheet();
  if (!constructed.has(css)) sheet.replaceSync(css);
  constructed.set(css, sheet);
  return sheet;
}

export const tokenSheet = () => sheetOf(tokensCSS);

/** @param {ShadowRoot} root */
export function styleShadow(root) {
  root.adoptedStyleSheets = [sheetOf(frameCSS), tokenSheet()];
}

/**
 * Styles the tokens that stand among the author's elements. ::part() cannot reach
 * them there, so the page's ::part() rules are repeated with selectors that can.
 * @param {Document | ShadowRoot} root
 */
export function stylePage(root) {
  const refresh = refreshers.get(root) ?? follow(root);
  refreshers.set(root, refresh);
  refresh();
}

/** @param {Document | ShadowRoot} root */
function follow(root) {
  const repeated = new CSSStyleSheet();
  let css = "";
  let due = false;
  const repeat = () => {
    due = false;
    const sheets = [...root.styleSheets, ...root.adoptedStyleSheets].filter((sheet) => sheet !== repeated);
    const latest = sheets.map(partRulesOfSheet).join("");
    if (latest !== css) repeated.replaceSync((css = latest));
  };
  // Many elements and many sheets then cost one reading a frame.
  const repeatSoon = () => {
    if (!due) requestAnimationFrame(repeat);
    due = true;
  };
  const watcher = new MutationObserver(repeatSoon);
  const holder = root instanceof Document ? root.head : root;
  if (holder) watcher.observe(holder, { subtree: true, childList: true, characterData: true, attributeFilter: ["media", "disabled"] });
  root.addEventListener("load", ({ target }) => target instanceof HTMLLinkElement && repeatSoon(), true);
  repeat();
  return () => {
    if (!root.adoptedStyleSheets.includes(repeated)) root.adoptedStyleSheets = [tokenSheet(), ...root.adoptedStyleSheets, repeated];
    repeatSoon();
  };
}

/**
 * @param {CSSStyleSheet | null} sheet
 * @returns {string}
 */
function partRulesOfSheet(sheet) {
  try {
    return sheet && !sheet.disabled ? within(`@media ${sheet.media.mediaText || "all"}`, partRules(sheet.cssRules)) : "";
  } catch {
    return ""; // a sheet from another origin, without CORS
  }
}

/**
 * @param {CSSRuleList} rules
 * @returns {string}
 */
function partRules(rules) {
  let css = "";
  for (const rule of rules) {
    if (rule instanceof CSSImportRule) {
      css += partRulesOfSheet(rule.styleSheet);
    } else if (rule instanceof CSSStyleRule && rule.selectorText.includes("::part(")) {
      css += translate(rule.selectorText) + rule.cssText.slice(rule.selectorText.length);
    } else if ("cssRules" in rule) {
      // @media, @supports, @layer and their like, or a rule with others nested in it.
      const inner = partRules(/** @type {CSSRuleList} */ (rule.cssRules));
      if (inner) css += within(rule instanceof CSSStyleRule ? rule.selectorText : rule.cssText.split("{")[0], inner);
    }
  }
  return css;
}

/**
 * @param {string} opening
 * @param {string} css
 */
const within = (opening, css) => css && `${opening} { ${css} }`;

/**
 * Turns `.post::part(token switch):hover` into `.post:where(mix-tag) mix-part[part~=token][part~=switch]:hover`.
 * The list's other selectors are dropped, since a repeat of them could beat a later rule.
 * @param {string} list
 */
function translate(list) {
  const selectors = [""];
  let depth = 0;
  for (const [piece] of list.matchAll(/"(?:\\.|[^"])*"|\\.|[^]/g)) {
    depth += Number(piece === "(") - Number(piece === ")");
    if (piece === "," && depth === 0) selectors.push("");
    else selectors[selectors.length - 1] += piece;
  }
  /** @type {(all: string, names: string) => string} */
  const byAttribute = (_, names) => `:where(mix-tag) ${PART}:where(${names.replace(/(\S+)\s*/g, '[part~="$1"]')})`;
  return selectors.filter((one) => one.includes("::part(")).map((one) => one.replace(/::part\(([^)]*)\)/, byAttribute)).join();
}
