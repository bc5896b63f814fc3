// The <mix-tag> element. docs/embedding.md describes its attributes, events and parts.

import { LoadError, tagInWorker } from "./client.js";
import { readContent, unindent } from "./content.js";
import { createPart } from "./render.js";
import { retryLater, stopRetrying } from "./retry.js";
import { styleShadow } from "./sheets.js";
import { View } from "./view.js";
import { forget, whenWanted } from "./visibility.js";

/** @import { ElementResult } from "../mixtag-element.js" */
/** @import { Tagged } from "./worker.js" */

// A worker or a server that imports this file has no HTMLElement.
const Base = /** @type {typeof HTMLElement} */ (globalThis.HTMLElement ?? Object);

export class MixTagElement extends Base {
  static observedAttributes = ["languages", "tagset", "wasm", "model", "words", "editable", "quiet", "loading"];

  /** @type {ElementResult | null} */
  #result = null;
  /** @type {Error | null} */
  #error = null;

  #editor = /** @type {HTMLTextAreaElement} */ (createPart("editor", "textarea"));
  #message = createPart("error");
  #view = new View(this, () => this.#contentChanged(), () => this.#checkShown());

  /** The reader has typed, so the editor and not the content holds the text. */
  #edited = false;
  /** The text or an attribute changed after tagging last began. */
  #stale = false;
  #tagging = false;

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    styleShadow(root);
    root.append(this.#view.box, this.#message);

    this.#message.setAttribute("role", "status");
    this.#editor.setAttribute("aria-label", "Text to tag");
    this.#editor.spellcheck = false;
    this.#editor.addEventListener("compositionend", () => this.#schedule());
    this.#editor.addEventListener("input", (event) => {
      this.#edited = true;
      if (!(/** @type {InputEvent} */ (event).isComposing)) this.#schedule();
    });
    for (const type of /** @type {const} */ (["keydown", "keypress", "keyup"])) this.#editor.addEventListener(type, keepFromPage);
  }

  get text() {
    this.#view.catchUp();
    return this.#edited || this.#editor.parentNode ? this.#editor.value : readContent(this).text;
  }

  set text(text) {
    this.replaceChildren(...String(text).split("\n").flatMap((line) => [document.createElement("br"), line]).slice(1));
    this.#view.catchUp();
  }

  get result() {
    return this.#result;
  }

  get error() {
    return this.#error;
  }

  connectedCallback() {
    // A value set before this class was defined hides the setter.
    if (Object.hasOwn(this, "text")) {
      const { text } = this;
      Reflect.deleteProperty(this, "text");
      this.text = text;
    }
    this.#view.connect();
    this.#schedule();
  }

  disconnectedCallback() {
    forget(this);
    stopRetrying(this);
    this.#view.disconnect();
  }

  attributeChangedCallback() {
    this.#schedule();
  }

  #contentChanged() {
    this.#edited = false;
    this.#result = this.#error = null;
    this.#message.textContent = "";
    this.#schedule();
  }

  /** Tags again if a style has shown or hidden some words. */
  #checkShown() {
    if (this.#result && !this.#tagging && this.childElementCount > 0 && this.text !== this.#result.text && !this.#editor.parentNode) this.#schedule();
  }

  #schedule() {
    if (!this.isConnected) return;
    const editable = this.hasAttribute("editable");
    if (!editable) this.#editor.remove();
    else if (!this.#editor.parentNode) this.#view.box.before(this.#editor);
    if (editable && !this.#edited) this.#editor.value = unindent(readContent(this).text);
    this.#view.frame();
    this.dataset.state = "loading";
    this.#stale = true;
    whenWanted(this, JSON.stringify(this.#files()), () => this.#tagUntilCurrent());
  }

  /** Keeps one question with the worker at a time, however fast the reader types. */
  async #tagUntilCurrent() {
    if (this.#tagging) return;
    this.#tagging = true;
    await null; // lets changes made together count as one
    while (this.#stale) {
      const { text } = this;
      this.#stale = false;
      const languages = this.getAttribute("languages")?.split(/[\s,]+/).filter(Boolean);
      const tagset = this.getAttribute("tagset") ?? undefined;
      try {
        const tagged = await tagInWorker(this.#files(), text, { languages, tagset });
        // A style may have changed what shows, with no sign.
        if (!this.#editor.parentNode && this.text !== text) this.#stale = true;
        if (!this.#stale) this.#succeed(text, tagged);
      } catch (error) {
        this.#view.catchUp();
        if (!this.#stale) this.#fail(/** @type {Error} */ (error));
      }
    }
    this.#tagging = false;
  }

  /** The worker's own address is no base for a relative URL. */
  #files() {
    const [wasm, model, words] = ["wasm", "model", "words"].map((name) => {
      const url = this.getAttribute(name);
      if (!url) return undefined;
      return URL.canParse(url, this.baseURI) ? new URL(url, this.baseURI).href : url;
    });
    return { wasm, model, words };
  }

  /**
   * @param {string} text
   * @param {Tagged} tagged
   */
  #succeed(text, { sentences, languages }) {
    stopRetrying(this);
    this.#result = { text, sentences };
    this.#error = null;
    this.#view.show(this.#result, languages, this.#edited || this.hasAttribute("editable"));
    this.#announce("ready", "mixtag-result", this.#result);
  }

  /** @param {Error} error */
  #fail(error) {
    if (error instanceof LoadError && this.isConnected) retryLater(this, () => this.#retry());
    else stopRetrying(this);
    // A try that fails as the last one did is no news.
    if (this.dataset.state === "error" && error.message === this.#error?.message) return;
    this.#result = null;
    this.#error = error;
    this.#view.clear();
    this.#announce("error", "mixtag-error", error);
  }

  /** The message stays until there is something better to show. */
  #retry() {
    if (this.#tagging) return;
    this.#stale = true;
    this.#tagUntilCurrent();
  }

  /**
   * @param {string} state
   * @param {string} type
   * @param {ElementResult | Error} detail
   */
  #announce(state, type, detail) {
    this.#message.textContent = this.#error?.message ?? "";
    this.dataset.state = state;
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}

/**
 * To the page a key seems to come from <mix-tag>, not from a text field, so its
 * shortcuts would take it. Escape and Tab go on, since dialogs need them.
 * @param {KeyboardEvent} event
 */
function keepFromPage(event) {
  if (event.isComposing || !["Escape", "Tab"].includes(event.key)) event.stopPropagation();
}
