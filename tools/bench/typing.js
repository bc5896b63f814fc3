// Runs inside the page, and times a key press until its tags are drawn.

import { offline } from "./size.js";

/** How much of the text's start the tags must spell. It covers all that is typed. */
const LETTERS = 90;
const PATIENCE_MS = 60_000;

/** @type {Promise<number>} */
let lastDelay;

/**
 * Replaces the page's example, and leaves the caret at the start.
 * @param {string} text
 */
export async function fill(text) {
  await drawn("");
  await offline(); // by when all languages have come
  const editor = /** @type {HTMLTextAreaElement} */ (document.querySelector("textarea"));
  editor.value = text;
  editor.dispatchEvent(new InputEvent("input", { bubbles: true }));
  editor.focus();
  editor.setSelectionRange(0, 0);
  editor.scrollTop = 0;
  return drawn(text);
}

/**
 * Starts timing at the next key press, which will make the text this.
 * @param {string} text
 */
export function expect(text) {
  lastDelay = new Promise((resolve) => {
    addEventListener("keydown", ({ timeStamp }) => resolve(drawn(text).then((now) => now - timeStamp)), { once: true, capture: true });
  });
  return 0;
}

export function delay() {
  return lastDelay;
}

/**
 * Gives the time at the end of the first frame whose tagged words spell text.
 * @param {string} text
 * @returns {Promise<number>}
 */
function drawn(text) {
  const want = text.replace(/\s/g, "").slice(0, LETTERS);
  const spelled = () => {
    const words = [...document.querySelectorAll("[data-pos]")].slice(0, LETTERS);
    return words.length > 0 && words.map((word) => word.textContent).join("").startsWith(want);
  };
  const deadline = performance.now() + PATIENCE_MS;
  return new Promise((resolve, reject) => {
    const onFrame = () => {
      // A task queued from a frame's callback runs after that frame's layout and paint.
      if (spelled()) setTimeout(() => resolve(performance.now()));
      else if (performance.now() > deadline) reject(new Error(`the page never showed "${want}"`));
      else requestAnimationFrame(onFrame);
    };
    requestAnimationFrame(onFrame);
  });
}
