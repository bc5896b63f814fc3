// The <mix-tag> element. docs/embedding.md describes its attributes, events and parts.

import { tagInWorker } from "./client.js";
import { contentOf, unindent } from "./content.js";
import { createPart, drawSentences } from "./render.js";
import css from "./style.css";
import { forget, whenWanted } from "./visibility.js";

/** @import { ElementResult } from "../mixtag-element.js" */
/** @import { Language } from "../mixtag.js" */

/** @type {CSSStyleSheet | undefined} */
let sheet;

// A worker or a server that imports this file has no HTMLElement.
const Base = /** @type {typeof HTMLElement} */ (globalThis.HTMLElement ?? Object);

export class MixTagElement extends Base {
  static observedAttributes = ["languages", "tagset", "wasm", "model", "words", "editable", "loading"];

  /** @type {ElementResult | null} */
  #result = null;
  /** @type {Error | null} */
  #error = null;
  /** @type {Language[]} */
  #languages = [];

  #editor = createPart("textarea", "editor");
  #plain = document.createElement("slot");
  #tagged = createPart("div", "text");
  #message = createPart("div", "error");
  #contentWatcher = new MutationObserver(() => this.#contentChanged());

  /** The reader has typed, so the editor and not the content holds the text. */
  #edited = false;
  /** The text or an attribute changed after tagging last began. */
  #stale = false;
  #tagging = false;

  constructor() {
    super();
    // A Content Security Policy counts a <style> as inline, but not this.
    if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(css);
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [sheet];
    root.append(this.#plain, this.#tagged, this.#message);

    this.#message.setAttribute("role", "status");
    this.#editor.setAttribute("aria-label", "Text to tag");
    this.#editor.spellcheck = false;
    this.#editor.addEventListener("compositionend", () => this.#schedule());
    this.#editor.addEventListener("input", (event) => {
      this.#edited = true;
      if (!(/** @type {InputEvent} */ (event).isComposing)) this.#schedule();
    });
    this.#contentWatcher.observe(this, { childList: true, characterData: true, subtree: true });
  }

  get text() {
    return this.#edited || this.#editor.parentNode ? this.#editor.value : contentOf(this);
  }

  set text(text) {
    this.replaceChildren(...String(text).split("\n").flatMap((line) => [document.createElement("br"), line]).slice(1));
    this.#contentWatcher.takeRecords();
    this.#contentChanged();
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
    this.#schedule();
  }

  disconnectedCallback() {
    forget(this);
  }

  attributeChangedCallback() {
    this.#schedule();
  }

  #contentChanged() {
    this.#edited = false;
    this.#show(null, null);
    this.#schedule();
  }

  #schedule() {
    if (!this.isConnected) return;
    const editable = this.hasAttribute("editable");
    if (!editable) this.#editor.remove();
    else if (!this.#editor.parentNode) this.#plain.before(this.#editor);
    if (editable && !this.#edited) this.#editor.value = unindent(contentOf(this));
    this.#plain.hidden = editable || this.#result !== null;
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
      this.#stale = false;
      const { text } = this;
      const languages = this.getAttribute("languages")?.split(/[\s,]+/).filter(Boolean);
      const tagset = this.getAttribute("tagset") ?? undefined;
      try {
        const tagged = await tagInWorker(this.#files(), text, { languages, tagset });
        this.#languages = tagged.languages;
        if (!this.#stale) this.#finish({ text, sentences: tagged.sentences }, null);
      } catch (error) {
        if (!this.#stale) this.#finish(null, /** @type {Error} */ (error));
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
   * @param {ElementResult | null} result
   * @param {Error | null} error
   */
  #finish(result, error) {
    this.#show(result, error);
    this.dataset.state = result ? "ready" : "error";
    this.dispatchEvent(new CustomEvent(result ? "mixtag-result" : "mixtag-error", { detail: result ?? error, bubbles: true, composed: true }));
  }

  /**
   * @param {ElementResult | null} result
   * @param {Error | null} error
   */
  #show(result, error) {
    this.#result = result;
    this.#error = error;
    this.#tagged.replaceChildren(result ? drawSentences(result.text, result.sentences, this.#languages) : "");
    this.#message.textContent = error?.message ?? "";
    this.#plain.hidden = result !== null || this.hasAttribute("editable");
  }
}
