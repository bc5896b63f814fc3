// Shows a result on an element, and takes it off again.
//
// Plain text is drawn in the shadow tree, where ::part() reaches it, and the page
// is left as it is. Content with markup is annotated where it stands, because only
// there do the page's styles and listeners reach the author's elements.

import { OPAQUE, readContent } from "./content.js";
import { fitSoon } from "./fit.js";
import { makeReachable, moveFocus } from "./focus.js";
import { createPart, drawRuns } from "./render.js";
import { giveBack, lend, PART, unwrapCopies } from "./runs.js";
import { stylePage, tokenSheet } from "./sheets.js";

/** @import { ElementResult } from "../mixtag-element.js" */
/** @import { Language } from "../mixtag.js" */

/** @type {Set<View>} */
const connected = new Set();

export class View {
  /** The part that holds the text: the author's content, or the drawing of it. */
  box = createPart("text");

  #host;
  #content = document.createElement("slot");
  /** @type {Text[]} */
  #lent = [];
  /** @type {HTMLElement[]} */
  #tokens = [];
  #watcher = new MutationObserver((records) => this.#noticed(records));
  // A change of size is the sign that a style has shown or hidden something.
  #sizeWatcher = new ResizeObserver(() => requestAnimationFrame(() => this.#restyled()));
  #onEdit;
  #onRestyle;

  /**
   * @param {HTMLElement} host
   * @param {() => void} onEdit the page has changed the content, and the result is off
   * @param {() => void} onRestyle the page may have changed what shows of it
   */
  constructor(host, onEdit, onRestyle) {
    this.#host = host;
    this.#onEdit = onEdit;
    this.#onRestyle = onRestyle;
    this.box.append(this.#content);
    this.#watcher.observe(host, { childList: true, characterData: true, subtree: true, attributeFilter: ["class", "style", "hidden", "open"] });
    host.addEventListener("keydown", (event) => moveFocus(event, this.#tokens));
  }

  connect() {
    connected.add(this);
    this.#sizeWatcher.observe(this.#host);
    addEventListener("copy", View.#copyUndecorated, true);
    document.fonts.addEventListener("loadingdone", View.#fitAll);
  }

  disconnect() {
    connected.delete(this);
    this.#sizeWatcher.disconnect();
  }

  /** Deals at once with the changes that the page has made so far. */
  catchUp() {
    this.#noticed(this.#watcher.takeRecords());
  }

  /**
   * @param {ElementResult} result
   * @param {Language[]} languages
   * @param {boolean} fromEditor else the result is of the content as it is now
   */
  show({ text, sentences }, languages, fromEditor) {
    const host = this.#host;
    this.clear();
    unwrapCopies(host);
    const look = host.hasAttribute("quiet") ? "quiet" : "labelled";
    const typed = fromEditor && new Text(text);
    const pieces = typed ? [{ node: typed, start: 0, end: text.length }] : readContent(host).pieces;
    const runs = drawRuns(pieces, sentences, languages, look);
    this.#tokens = [...runs.values()].flatMap((run) => [.../** @type {NodeListOf<HTMLElement>} */ (run.querySelectorAll("[data-pos]"))]);

    // A search cannot run from the page's own text on into a shadow tree.
    const sharesLine = /^(inline|contents)$/.test(getComputedStyle(host).display);
    if (typed || !(sharesLine || host.querySelector(":scope > :not(br)"))) {
      this.#content.hidden = true;
      for (const node of typed ? [typed] : host.childNodes) this.box.append(runs.get(/** @type {Text} */ (node)) ?? node.cloneNode());
    } else {
      if (host.isConnected) stylePage(/** @type {Document | ShadowRoot} */ (host.getRootNode()));
      for (const [node, run] of runs) lend(node, run);
      this.#lent = [...runs.keys()];
    }
    this.#watcher.takeRecords();
    if (look === "quiet") makeReachable(this.#tokens);
    this.#fit();
  }

  /**
   * Leaves the content as the author wrote it.
   * @param {Set<Node>} [rewritten] the text nodes that the page has just set
   */
  clear(rewritten) {
    for (const node of this.#lent) giveBack(node, rewritten?.has(node) ?? false);
    this.#watcher.takeRecords();
    this.#lent = [];
    this.#tokens = [];
    while (this.#content.nextSibling) this.#content.nextSibling.remove();
    this.frame();
  }

  /** Suits the box to the element's display, and hides the content behind an editor. */
  frame() {
    this.box.toggleAttribute("data-unboxed", /^(inline|contents)$|flex|grid/.test(getComputedStyle(this.#host).display));
    this.#content.hidden = this.#host.hasAttribute("editable") || this.box.childNodes.length > 1;
  }

  /** @param {MutationRecord[]} records */
  #noticed(records) {
    const ours = records.filter(({ type, target }) => {
      const element = target instanceof Element ? target : target.parentElement;
      if (type === "attributes" && element?.localName === PART) return false;
      // What happens inside a drawing or another <mix-tag> changes no word here.
      const opaque = element?.closest(OPAQUE);
      return !opaque || opaque === this.#host || !this.#host.contains(opaque);
    });
    if (ours.some(({ type }) => type !== "attributes")) {
      this.clear(new Set(ours.map(({ target }) => target)));
      this.#onEdit();
    } else if (ours.length > 0) {
      this.#restyled();
    }
  }

  #restyled() {
    this.frame();
    this.#fit();
    this.#onRestyle();
  }

  #fit() {
    if (this.#tokens.length > 0 && !this.#host.hasAttribute("quiet")) fitSoon(this.#tokens);
  }

  static #fitAll() {
    for (const view of connected) view.#fit();
  }

  /**
   * A browser copies the styles along with the text, and a word processor pastes
   * them. So they are off until the next paint. The heights are held, or the page would scroll.
   */
  static #copyUndecorated() {
    const boxes = [...connected].map(({ box }) => ({ style: box.style, height: getComputedStyle(box).height }));
    for (const { style, height } of boxes) style.minHeight = height;
    tokenSheet().disabled = true;
    requestAnimationFrame(() => {
      tokenSheet().disabled = false;
      for (const { style } of boxes) style.minHeight = "";
    });
  }
}
