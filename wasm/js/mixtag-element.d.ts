import type { Result } from "./mixtag.js";

/** The tagged text. The offsets point into `text`. */
export interface ElementResult extends Result {
  text: string;
}

/** `<mix-tag>`. Its attributes are `languages`, `tagset`, `wasm`, `model`, `words`, `editable`, `quiet` and `loading`. */
export interface MixTagElement extends HTMLElement {
  /** The text to tag: the element's content, or what the reader has typed. */
  text: string;
  /** The result on show, if any. */
  readonly result: ElementResult | null;
  /** Why the text could not be tagged, if so. */
  readonly error: Error | null;
}

declare global {
  interface HTMLElementTagNameMap {
    "mix-tag": MixTagElement;
  }
  interface GlobalEventHandlersEventMap {
    "mixtag-result": CustomEvent<ElementResult>;
    "mixtag-error": CustomEvent<Error>;
  }
}
