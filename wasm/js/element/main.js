// The entry point of <mix-tag>. The built file is also its own worker, so that
// a site has one script to host and its policy need not allow blob: URLs.

import { MixTagElement } from "./mix-tag.js";
import { serve, WORKER_NAME } from "./worker.js";

if (globalThis.customElements) {
  if (!customElements.get("mix-tag")) customElements.define("mix-tag", MixTagElement);
} else if (globalThis.self?.name === WORKER_NAME) {
  serve();
}
