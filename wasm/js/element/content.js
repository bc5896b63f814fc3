// Reads an element's content as a reader sees it, and says where each piece came from.

import { isRun, PART, textOf } from "./runs.js";

/** Elements whose insides are not prose, or are someone else's to change. */
export const OPAQUE =
  "script, style, template, noscript, rt, rp, textarea, select, svg, math, iframe, object, canvas, audio, video, mix-tag, [contenteditable]:not([contenteditable=false])";
/** Inline elements that still part words: 10<sup>3</sup> is not 103. */
const APART = `sup, sub, img, input, embed, q, ${OPAQUE}`;
/** Outside a document, no style says what a block is. */
const BLOCKS = "p, div, li, dt, dd, tr, td, th, blockquote, pre, h1, h2, h3, h4, h5, h6";

/** @typedef {{ node: Text, start: number, end: number }} Piece a text node, and its place in the text */

/**
 * Like innerText, which gives no offsets and nothing for an element that is
 * hidden. A <br> or a block ends a line, and a line break of the markup is a
 * space unless the CSS keeps line breaks.
 * @param {Element} host
 */
export function readContent(host) {
  const hostStyle = getComputedStyle(host);
  /** @type {Piece[]} */
  const pieces = [];
  // A string that is read as it grows would be copied each time.
  /** @type {string[]} */
  const parts = [];
  let length = 0;
  let parted = false;
  const last = () => parts.at(-1)?.at(-1) ?? "\n";

  /** @param {string} text */
  function add(text) {
    const spaced = parted && /\S/.test(last()) && /\S/.test(text[0]) ? ` ${text}` : text;
    parts.push(spaced);
    length += spaced.length;
    parted = false;
  }

  /**
   * @param {Element} parent
   * @param {CSSStyleDeclaration} style
   */
  function readChildren(parent, style) {
    const keepsLines = /^(pre|break-spaces)/.test(style.whiteSpace);
    const visible = style.visibility === "visible" || style.visibility === hostStyle.visibility;
    for (const node of shownChildren(parent)) {
      if (node instanceof Element && !isRun(node)) readElement(node);
      if (!(node instanceof Text)) continue;
      const text = textOf(node);
      if (!visible) parted = true;
      if (!visible || text === "") continue;
      add(keepsLines ? text : text.replaceAll("\n", " "));
      pieces.push({ node, start: length - text.length, end: length });
    }
  }

  /** @param {Element} element */
  function readElement(element) {
    const style = getComputedStyle(element);
    const { display } = style;
    const hidden = hostStyle.display ? display === "none" || display === "" : element.matches("[hidden], script, style, template");
    if (hidden || element.matches(`rt, rp, noscript, ${PART}[data-label]`)) return;
    if (element.localName === "br") return add("\n");
    const block = display ? !/^(inline|contents|ruby|math)/.test(display) : element.matches(BLOCKS);
    const edge = () => {
      if (block && last() !== "\n") add("\n");
      parted ||= display.startsWith("inline-") || element.matches(APART);
    };
    edge();
    if (!element.matches(OPAQUE) && style.contentVisibility !== "hidden") readChildren(element, style);
    edge();
  }

  readChildren(host, hostStyle);
  return { text: parts.join(""), pieces };
}

/** @param {Element} element */
function shownChildren(element) {
  const closed = element instanceof HTMLDetailsElement && !element.open;
  return closed ? [...element.querySelectorAll(":scope > summary")].slice(0, 1) : element.childNodes;
}

/**
 * Drops the markup's indentation, which a text field would show.
 * @param {string} text
 */
export function unindent(text) {
  return text.replace(/[ \t]+/g, " ").replace(/ ?\n ?/g, "\n").trim();
}
